mod builders;
mod packaging;
mod recipes;

use crate::support::Sandbox;

/// A recipe whose build is instant, and makes a program that prints its version and target.
pub(crate) const SCRIPTED: &str = r#"
project: {name: shop, description: Sells things}
build:
  script: |
    [ "$TARGET_OS" != windows ] || NAME=$NAME.exe
    printf '#!/bin/sh\necho shop %s %s\nexit $#\n' "$VERSION" "$TARGET_OS/$TARGET_ARCH" > "$OUTPUT_DIR/$NAME"
    chmod +x "$OUTPUT_DIR/$NAME"
"#;

pub(crate) fn host() -> String {
    format!(
        "{}_{}",
        std::env::consts::OS.replace("macos", "darwin"),
        std::env::consts::ARCH.replace("x86_64", "amd64").replace("aarch64", "arm64")
    )
}

fn scripted(more: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(".core/build.yaml", format!("{SCRIPTED}{more}"));
    sandbox
}

fn commit_and_tag(sandbox: &Sandbox) {
    sandbox.shell("git init -q && git add -A && git commit -qm 'feat: open' && git tag v1.2.3");
}

fn listing(sandbox: &Sandbox) -> String {
    sandbox.shell("find dist -type f ! -name '.*' | LC_ALL=C sort | xargs")
}

/// Ends its agent when dropped.
pub(crate) struct Keyring<'a>(&'a Sandbox);

impl<'a> Keyring<'a> {
    pub(crate) fn new(sandbox: &'a Sandbox) -> Self {
        sandbox.shell("gpg --batch --passphrase '' --quick-generate-key 'Test <test@example.org>' ed25519 sign never");
        Self(sandbox)
    }
}

impl Drop for Keyring<'_> {
    fn drop(&mut self) {
        self.0.program("gpgconf", ["--kill", "gpg-agent"]).output().ok();
    }
}
