//! The command line of dnf 4 and dnf 5.

use std::time::{Duration, Instant};

use crate::arguments::Arguments;
use crate::host::program::{Program, Ran};
use crate::outcome::Stop;
use crate::task::Task;
use crate::waiting::{seconds, sleep};

pub(super) struct Tool<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) is_fifth: bool,
}

/// A list's members may be lists with commas themselves.
pub(super) fn members<'a>(arguments: &'a Arguments, name: &str) -> Vec<&'a str> {
    let all = arguments.list(name).into_iter().flat_map(|text| text.split(','));
    all.map(str::trim).filter(|text| !text.is_empty()).collect()
}

impl Tool<'_> {
    /// For every command.
    fn options(&self) -> Vec<String> {
        let arguments = self.arguments;
        let mut options = Vec::new();
        for (name, option) in [
            ("disablerepo", "--disablerepo"),
            ("enablerepo", "--enablerepo"),
            ("exclude", "--exclude"),
            ("disable_plugin", "--disableplugin"),
            ("enable_plugin", "--enableplugin"),
        ] {
            options.extend(members(arguments, name).iter().map(|member| format!("{option}={member}")));
        }
        let excludes = if self.is_fifth { "--setopt=disable_excludes" } else { "--disableexcludes" };
        for (name, option) in
            [("conf_file", "--config"), ("releasever", "--releasever"), ("disable_excludes", excludes)]
        {
            options.extend(arguments.filled(name).map(|value| format!("{option}={value}")));
        }
        options.extend(
            arguments.filled("installroot").filter(|root| *root != "/").map(|root| format!("--installroot={root}")),
        );
        let truth = |name| arguments.raw(name).and_then(|value| value.as_bool());
        let settings = [
            ("best", truth("best").or(truth("nobest").map(|truth| !truth))),
            ("install_weak_deps", truth("install_weak_deps")),
            ("clean_requirements_on_remove", truth("autoremove")),
            ("localpkg_gpgcheck", truth("disable_gpg_check").map(|truth| !truth)),
            ("sslverify", truth("sslverify").filter(|truth| !truth)),
            ("exit_on_lock", Some(true).filter(|_| !self.is_fifth)),
        ];
        options.extend(
            settings.iter().filter_map(|(name, truth)| Some(format!("--setopt={name}={}", u8::from((*truth)?)))),
        );
        options.extend(arguments.flag("disable_gpg_check").then(|| "--nogpgcheck".to_owned()));
        options.extend(arguments.flag("cacheonly").then(|| "--cacheonly".to_owned()));
        options
    }

    /// For `install` and `upgrade`, after which dnf 5 wants them.
    pub(super) fn choices(&self, action: &str) -> Vec<String> {
        let (arguments, is_upgrade) = (self.arguments, action == "upgrade");
        let is_lenient = arguments.flag("skip_broken");
        let chosen = [
            ("--allowerasing", arguments.flag("allowerasing")),
            ("--skip-broken", is_lenient && !(self.is_fifth && is_upgrade)),
            ("--skip-unavailable", is_lenient && self.is_fifth),
            ("--security", arguments.flag("security") && is_upgrade),
            ("--bugfix", arguments.flag("bugfix") && is_upgrade),
            ("--downloadonly", arguments.flag("download_only")),
        ];
        let chosen = chosen.into_iter().filter(|(_, is_chosen)| *is_chosen).map(|(word, _)| word.to_owned());
        let option = if self.is_fifth { "--setopt=destdir" } else { "--destdir" };
        let folder = arguments.filled("download_dir").filter(|_| arguments.flag("download_only"));
        chosen.chain(folder.map(|folder| format!("{option}={folder}"))).collect()
    }

    /// Again while another program holds the lock.
    pub(super) fn run(&self, task: &mut Task<'_>, words: &[&str]) -> Result<Ran, Stop> {
        let (name, options) = (if self.is_fifth { "dnf5" } else { "dnf" }, self.options());
        let has_files = words.iter().any(|word| word.ends_with(".rpm"));
        let wrapper: &[&str] = if has_files { &["sh", "-c", include_str!("links.sh"), "sh"] } else { &[] };
        let all = [wrapper, &[name], &options.iter().map(String::as_str).collect::<Vec<_>>(), words].concat();
        let program = Program::new(&all).untranslated().variable("LC_ALL", "C.UTF-8").watched();
        let (started, patience) = (Instant::now(), seconds(self.arguments, "lock_timeout"));
        loop {
            let ran = Ran { program: name.to_owned(), ..program.run(task)? };
            if ran.is_good() || !ran.stderr.contains("already locked by") || started.elapsed() >= patience {
                return Ok(ran);
            }
            sleep(task, Duration::from_secs(1))?;
        }
    }

    /// The lines of a command that changes nothing.
    pub(super) fn ask(&self, task: &mut Task<'_>, words: &[&str]) -> Result<Vec<String>, Stop> {
        let answer = self.run(task, &[&["--quiet", "--assumeyes"], words].concat())?.require()?.stdout;
        Ok(answer.lines().filter(|line| !line.is_empty()).map(str::to_owned).collect())
    }
}
