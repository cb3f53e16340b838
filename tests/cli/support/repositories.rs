use super::Sandbox;

impl Sandbox {
    /// Each gets one commit with `file`, pushed to a bare remote in `../remotes`.
    pub(crate) fn with_repositories(names: &[&str]) -> Self {
        let sandbox = Self::new();
        for name in names {
            sandbox.shell(&format!(
                "git init -q --template= --bare '../remotes/{name}.git'
                 git init -q --template= './{name}' && cd './{name}'
                 echo one > file && git add . && git commit -qm first
                 git remote add origin '[ROOT]/remotes/{name}.git' && git push -qu origin main"
            ));
        }
        sandbox
    }

    /// Runs `script` in a repository.
    #[track_caller]
    pub(crate) fn inside(&self, name: &str, script: &str) -> String {
        self.shell(&format!("cd './{name}'\n{script}"))
    }

    #[track_caller]
    pub(crate) fn commit(&self, name: &str, file: &str, content: &str) {
        self.inside(
            name,
            &format!("echo '{content}' > '{file}' && git add '{file}' && git commit -qm 'Write {content}'"),
        );
    }

    /// A commit that somebody else pushed, and that has not been fetched.
    #[track_caller]
    pub(crate) fn commit_elsewhere(&self, name: &str, file: &str, content: &str) {
        self.shell(&format!("git clone -q --template= '../remotes/{name}.git' ../elsewhere"));
        self.commit("../elsewhere", file, content);
        self.shell("git -C ../elsewhere push -q && rm -rf ../elsewhere");
    }
}
