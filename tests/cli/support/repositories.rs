use super::{Ran, Sandbox, wait_until};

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

    #[track_caller]
    pub(crate) fn head(&self, name: &str) -> String {
        self.inside(name, "git rev-parse HEAD")
    }

    /// The subjects of the commits on a remote's branch, newest first.
    #[track_caller]
    pub(crate) fn pushed(&self, name: &str, branch: &str) -> String {
        self.inside(&format!("../remotes/{name}.git"), &format!("git log --format=%s {branch} -- | paste -sd, -"))
    }

    /// All that a user could lose: HEAD, local refs, stashes, the index, and every file's content.
    #[track_caller]
    pub(crate) fn work_in(&self, name: &str) -> String {
        let script = "git symbolic-ref -q HEAD || git rev-parse HEAD; git for-each-ref refs/heads refs/stash refs/tags; git ls-files -s
                      ls .git | grep -E 'rebase-|MERGE_HEAD|lock' || true; find . -name .git -prune -o -type f -exec cksum {} + | sort";
        self.inside(name, script)
    }

    /// A script that notes its own and a child's process id in `../pids`, and then hangs.
    pub(crate) fn hanging_script(&self, relative: &str) {
        self.script(relative, "sleep 600 & printf '%s\\n%s\\n' $$ $! >> [ROOT]/pids; wait");
    }

    /// Presses Ctrl-C once a hanging script has started, and checks that nothing of it is left.
    #[track_caller]
    pub(crate) fn interrupt(&self, line: &str) -> Ran {
        let terminal = self.on_terminal(200, line);
        wait_until("the script hangs", || self.path("../pids").metadata().is_ok_and(|file| file.len() > 0));
        let ran = terminal.press("\x03").finish().exits(130);
        assert!(!self.is_running("../pids"));
        ran
    }
}
