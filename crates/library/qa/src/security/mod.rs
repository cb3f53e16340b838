//! Faults of deployment that no linter sees: settings in `.env` files, what is committed, what is served.

mod headers;
mod settings;

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Message, message};
use core_lint::{Finding, Mode, Severity};

use crate::check::Action;
use crate::git::Git;
use crate::run::{Run, lint};
use crate::tree::Tree;
use crate::{Check, Kind, Outcome};

const SERVED_FOLDERS: [&str; 3] = ["public", "public_html", "htdocs"];
const PRIVATE_NAMES: [&str; 7] =
    ["auth.json", "composer.json", "composer.lock", "id_ed25519", "id_rsa", "phpinfo.php", ".git"];
const PRIVATE_ENDINGS: [&str; 9] = [".bak", ".db", ".key", ".log", ".sql", ".sql.gz", ".sqlite", ".sqlite3", ".swp"];

pub(crate) fn check(directory: &Path) -> Check {
    Check {
        kind: Some(Kind::Security),
        uncached: Some(message!("uncached-audit")),
        is_informative: true,
        honoured: vec!["--severity", "--url"],
        ..Check::new("security", directory, Action::Security, message!("why-built-in"))
    }
}

fn finding(id: &str, severity: Severity, file: &Path, line: usize, what: &Message) -> Finding {
    let mut finding = Finding::default();
    (finding.rule_id, finding.severity, finding.title) = (id.to_owned(), severity, what.to_string());
    (finding.file, finding.line) = (file.to_string_lossy().into_owned(), line);
    finding
}

fn is_settings(name: &str) -> bool {
    let is_example = [".example", ".sample", ".dist", ".template"].iter().any(|ending| name.ends_with(ending));
    (name == ".env" || name.starts_with(".env.")) && !is_example
}

impl Run<'_> {
    /// Without `--severity` all is shown, and high fails.
    pub(crate) fn security(&self, check: &Check) -> Result<Outcome, Diagnostic> {
        let (root, flags) = (&check.directory, &self.plan.request.flags);
        let least: Option<Severity> = flags.get("--severity").map(|name| name.parse()).transpose()?;
        // None outside a repository, where nothing can be committed.
        let committed = Git::around(root, self.cancellation).ok().map(|git| {
            git.names("ls-files", &["--cached", "--others", "--exclude-standard"])
                .map(|names| Vec::from_iter(names.iter().map(|name| git.top.join(name))))
        });
        let committed = committed.transpose()?.unwrap_or_default();
        let mut all = self.scan(check, None, Mode::Report, |_, catalogue, filter| {
            let secret = catalogue.rules().iter().filter(|rule| rule.is_enabled() && rule.id().starts_with("secret-"));
            filter.ids = secret.map(|rule| rule.id().to_owned()).collect();
            filter.ids.first().map(drop)
        })?;
        all.retain(|found| !found.file.rsplit('/').next().is_some_and(is_settings));
        let tree = Tree::walk(root, true, &[]);
        let mut served = Vec::<PathBuf>::new();
        for path in tree.own(root, "") {
            let (file, name) = (core_io::relative(path, root), path.file_name().unwrap_or_default().to_string_lossy());
            let folder =
                file.ancestors().skip(1).find(|folder| SERVED_FOLDERS.iter().any(|name| folder.ends_with(name)));
            served.extend(folder.map(Path::to_owned).filter(|folder| !served.contains(folder)));
            if folder.is_some()
                && (is_settings(&name)
                    || PRIVATE_NAMES.contains(&&*name)
                    || PRIVATE_ENDINGS.iter().any(|ending| name.ends_with(ending)))
            {
                all.push(finding("exposed-file", Severity::High, &file, 0, &message!("security-exposed")));
            }
            if is_settings(&name) {
                all.extend(settings::findings(path, &file, committed.iter().any(|one| one == path))?);
            }
        }
        let histories = served.iter().map(|folder| folder.join(".git")).filter(|history| root.join(history).exists());
        all.extend(
            histories
                .map(|history| finding("exposed-file", Severity::High, &history, 0, &message!("security-exposed"))),
        );
        all.sort_by(Finding::order);
        if let Some(address) = flags.get("--url") {
            all.extend(headers::findings(address)?);
        }
        all.retain(|found| found.severity >= least.unwrap_or(Severity::Info));
        let output = lint::listed(&all);
        all.retain(|found| found.severity >= least.unwrap_or(Severity::High));
        Ok(Outcome::of_findings(all, output))
    }
}
