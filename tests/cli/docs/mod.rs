mod browser;
mod building;
mod deploying;
mod exporting;
mod help;
mod links;
mod output;
mod searching;
mod serving;

use crate::support::Sandbox;

/// Four repositories. `api` is on GitHub by ssh, `core-admin` on a Forgejo and a branch of its own, and the others nowhere.
fn workspace() -> Sandbox {
    let sandbox = Sandbox::with_fixture("docs");
    sandbox.shell(
        "for name in *; do git init -q --template= $name; done
         git -C api remote add origin git@github.com:acme/api.git
         git -C core-admin remote add origin https://me:secret@forge.example/acme/admin.git
         git -C core-admin switch -qc next",
    );
    sandbox
}

/// One repository, which the sandbox stands in.
fn repository(pages: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell("git init -q --template= .");
    pages.iter().for_each(|(path, text)| sandbox.write(path, text));
    sandbox
}

impl Sandbox {
    /// Without the site's own.
    fn files_in(&self, folder: &str) -> String {
        self.inside(
            folder,
            "find . -type f ! -path './core-docs/*' ! -name .core-docs.json | cut -c3- | LC_ALL=C sort | xargs",
        )
    }

    #[track_caller]
    fn has_in(&self, file: &str, pieces: &[&str]) {
        let text = self.read(file);
        pieces.iter().for_each(|piece| assert!(text.contains(piece), "no `{piece}` in {file}:\n{text}"));
    }
}
