use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};

use super::draft::Builder;
use super::{Detect, Language, Project, text_of, with_dependencies};
use crate::Kind::{Audit, Format, Lint, Test};
use crate::Stage::{Full, Quick, Standard};
use crate::check::Action;
use crate::config::Config;

const MARKER: &str = "go.mod";
static GO: Language = Language {
    name: "go",
    toolchain: Some("go"),
    home_page: "https://go.dev/dl",
    programs: &[],
    settings: &["go.work", "go.sum", "vendor/modules.txt"],
    builds: &[],
    variables: &["GO", "CGO_"],
};

pub(super) fn detect(detect: &Detect) -> Result<Vec<Project>, Diagnostic> {
    let folders = detect.folders_with(MARKER);
    let describe = |folder: &PathBuf| {
        let (mut project, files) = (Builder::new(detect, folder, &GO, MARKER), detect.files(folder, ".go", &folders));
        let format = project
            .check("gofmt", Quick, Format, "gofmt -l")
            .fixer("gofmt -w")
            .files(&files, 500)
            .writing_flag("--diff", &["-d"]);
        if let Action::Run(invocation) = &mut format.check.action {
            invocation.fails_on_output = true;
        }
        // Go's own cache of test results is blind to files outside the module.
        let fresh = (detect.is_fresh || !Config::governing(folder)?.inputs.patterns.is_empty()).then_some("-count=1");
        project.check("vet", Quick, Lint, "go vet ./...");
        let test = project.check("test", Standard, Test, "go test ./...");
        test.flag("--parallel", &[])
            .flag("--filter", &["-run={}"])
            .writing_flag("--coverage", &["-coverprofile=coverage.out"]);
        test.arguments(fresh);
        project.check("race", Full, None, "go test -race ./...").arguments(fresh);
        let audit = project.check("govulncheck", Full, Audit, "govulncheck ./...");
        audit.optional_unless(None).installed_by("go install golang.org/x/vuln/cmd/govulncheck@latest");
        let mut project =
            project.finish(with_dependencies(vec![folder.clone()], |module| dependencies(detect, module)));
        // Go refuses a module that lies in a workspace and is not part of it.
        if workspace_of(folder).is_some_and(|used| !used.contains(folder)) {
            project.checks.iter_mut().for_each(|check| check.variables.push(("GOWORK".into(), "off".into())));
        }
        if files.is_empty() {
            project.checks.iter_mut().for_each(|check| check.action = Action::Skip(message!("no-source")));
        }
        Ok(project)
    };
    folders.iter().map(describe).collect()
}

/// The folders that its `go.work` names.
fn workspace_of(module: &Path) -> Option<Vec<PathBuf>> {
    let top = module.ancestors().find(|above| above.join("go.work").is_file())?;
    Some(paths_in(&top.join("go.work")).iter().map(|path| core_io::normalise(&top.join(path))).collect())
}

fn dependencies(detect: &Detect, module: &Path) -> Vec<PathBuf> {
    let mut all = paths_in(&module.join(MARKER));
    let Some(used) = workspace_of(module) else { return all };
    // In a workspace, a module can import another without requiring it, so only its source tells.
    let files = detect.tree.own(module, ".go").map(Path::to_owned).chain([module.join(MARKER)]);
    let texts: Vec<_> = files.map(|file| text_of(&file)).collect();
    for other in used {
        let manifest = text_of(&other.join(MARKER));
        let name = manifest
            .lines()
            .find_map(|line| line.strip_prefix("module")?.split_whitespace().next())
            .unwrap_or_default();
        if !module.starts_with(&detect.tree.root) || texts.iter().any(|text| text.contains(name.trim_matches('"'))) {
            all.push(other);
        }
    }
    all
}

/// The folders that a `replace` or `use` names.
fn paths_in(file: &Path) -> Vec<PathBuf> {
    let text = text_of(file);
    let lines = text.lines().map(|line| line.split("//").next().unwrap_or_default());
    let ends = lines.map(|line| {
        line.rsplit("=>")
            .next()
            .unwrap_or_default()
            .trim()
            .trim_start_matches("use")
            .trim_matches([' ', '\t', '(', ')', '"'])
    });
    ends.filter(|path| path.starts_with(['.', '/'])).map(PathBuf::from).collect()
}
