use std::env::consts::{ARCH, OS};
use std::fmt;
use std::str::FromStr;

use core_i18n::{Diagnostic, message};

/// What Go can build for, which is the most that any builder can.
const KNOWN: [(&str, &[&str]); 12] = [
    (
        "linux",
        &[
            "amd64", "arm64", "386", "arm", "loong64", "mips", "mips64", "mips64le", "mipsle", "ppc64", "ppc64le",
            "riscv64", "s390x",
        ],
    ),
    ("darwin", &["amd64", "arm64"]),
    ("windows", &["amd64", "arm64", "386"]),
    ("freebsd", &["amd64", "arm64", "386", "arm"]),
    ("netbsd", &["amd64", "arm64", "386", "arm"]),
    ("openbsd", &["amd64", "arm64", "386", "arm"]),
    ("android", &["arm64"]),
    ("dragonfly", &["amd64"]),
    ("illumos", &["amd64"]),
    ("solaris", &["amd64"]),
    ("js", &["wasm"]),
    ("wasip1", &["wasm"]),
];

/// By Go's names, such as `darwin/arm64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Target {
    pub os: &'static str,
    pub arch: &'static str,
}

fn go_name(name: &str) -> &str {
    match name {
        "macos" => "darwin",
        "x86_64" | "x64" => "amd64",
        "aarch64" => "arm64",
        "x86" | "i386" | "i686" => "386",
        other => other,
    }
}

/// Such as `libshop.so.1.2`, and unlike `json.sort`.
pub fn is_shared_library(name: &str) -> bool {
    let unnumbered = name.trim_end_matches(|last: char| last.is_ascii_digit() || last == '.');
    [".so", ".dylib", ".dll"].iter().any(|ending| unnumbered.ends_with(ending))
}

impl Target {
    pub fn host() -> Self {
        Self { os: go_name(OS), arch: go_name(ARCH) }
    }

    pub(crate) fn usual() -> Vec<Self> {
        let pairs =
            [("linux", "amd64"), ("linux", "arm64"), ("darwin", "amd64"), ("darwin", "arm64"), ("windows", "amd64")];
        pairs.map(|(os, arch)| Self { os, arch }).into()
    }

    /// `linux_amd64`.
    pub fn folder(self) -> String {
        format!("{}_{}", self.os, self.arch)
    }

    pub fn executable(self, name: &str) -> String {
        if self.os == "windows" && !name.ends_with(".exe") { format!("{name}.exe") } else { name.to_owned() }
    }

    /// The one that a name such as `shop_1.0_linux_amd64.tar.gz` has in it.
    pub fn in_name(name: &str) -> Option<Self> {
        let name = name.replace("x86_64", "amd64");
        name.split(['_', '-', '.']).collect::<Vec<_>>().windows(2).rev().find_map(|pair| pair.join("/").parse().ok())
    }

    /// The prefix of the GNU cross compiler's programs.
    pub(crate) fn cross_prefix(self) -> Option<&'static str> {
        match (self.os, self.arch) {
            ("linux", "amd64") => Some("x86_64-linux-gnu"),
            ("linux", "arm64") => Some("aarch64-linux-gnu"),
            ("linux", "riscv64") => Some("riscv64-linux-gnu"),
            ("windows", "amd64") => Some("x86_64-w64-mingw32"),
            _ => None,
        }
    }
}

impl FromStr for Target {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let lower = text.trim().to_lowercase();
        let (os, arch) = lower.split_once('/').unwrap_or((&lower, ""));
        let unknown = |choices: String| {
            Diagnostic::input(message!("target-unknown", name = text))
                .with_hint(message!("hint-target", choices = choices))
        };
        let (os, all) = KNOWN
            .into_iter()
            .find(|(known, _)| *known == go_name(os))
            .ok_or_else(|| unknown(KNOWN.map(|(os, _)| os).join(", ")))?;
        let arch = all.iter().find(|known| **known == go_name(arch)).ok_or_else(|| unknown(all.join(", ")))?;
        Ok(Self { os, arch })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.os, self.arch)
    }
}
