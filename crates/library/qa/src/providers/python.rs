use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use toml::{Table, Value};

use super::draft::Builder;
use super::{Detect, Language, Project, is_listed, manifest, text_of, texts_under, with_dependencies};
use crate::Kind::{Audit, Format, Lint, Test};
use crate::Stage::{Full, Quick, Standard};
use crate::tree::upward;

const PYPROJECT: &str = "pyproject.toml";
const REQUIREMENTS: &str = "requirements.txt";
const MARKERS: [&str; 6] = [PYPROJECT, "setup.py", "setup.cfg", "Pipfile", "pytest.ini", REQUIREMENTS];
static PYTHON: Language = Language {
    name: "python",
    toolchain: None,
    home_page: "https://www.python.org/downloads",
    programs: &[".venv/bin", "venv/bin"],
    settings: &[
        PYPROJECT,
        "ruff.toml",
        ".ruff.toml",
        "mypy.ini",
        ".mypy.ini",
        "pytest.ini",
        "conftest.py",
        "setup.cfg",
        "tox.ini",
        "uv.lock",
    ],
    builds: &[".mypy_cache", ".pytest_cache", "__pycache__"],
    variables: &["PYTHON", "PYTEST_", "RUFF_", "MYPY"],
};

pub(super) fn detect(detect: &Detect) -> Result<Vec<Project>, Diagnostic> {
    let mut candidates: Vec<_> = MARKERS
        .iter()
        .flat_map(|marker| detect.folders_with(marker).into_iter().map(|folder| (folder, *marker)))
        .collect();
    candidates.sort_by(|one, other| one.0.cmp(&other.0));
    let mut found = Vec::<(PathBuf, &str)>::new();
    for (folder, marker) in candidates {
        // A folder of docs or tests often has such a file of its own, and is no project.
        let is_weak = [REQUIREMENTS, "pytest.ini"].contains(&marker);
        let is_part = |(outer, _): &(PathBuf, _)| {
            *outer == folder || (folder.starts_with(outer) && (is_weak || has_member(outer, &folder)))
        };
        if !found.iter().any(is_part) && (!is_weak || detect.tree.own(&folder, ".py").next().is_some()) {
            found.push((folder, marker));
        }
    }
    let folders: Vec<_> = found.iter().map(|(folder, _)| folder.clone()).collect();
    found.iter().map(|(folder, marker)| describe(detect, folder, marker, &folders)).collect()
}

fn describe(detect: &Detect, folder: &Path, marker: &'static str, all: &[PathBuf]) -> Result<Project, Diagnostic> {
    if marker == PYPROJECT {
        manifest(&folder.join(PYPROJECT), str::parse::<Table>)?;
    }
    let (mut project, files) = (Builder::new(detect, folder, &PYTHON, marker), detect.files(folder, ".py", all));
    let inner = all.iter().chain(&detect.skipped).filter(|other| other.starts_with(folder) && *other != folder);
    let inner: Vec<_> = inner.map(|other| core_io::relative(other, folder).to_string_lossy().into_owned()).collect();
    let section = |folder: &Path, path: &str| {
        path.split('.').try_fold(Value::Table(read(folder)), |value, key| value.get(key).cloned()).is_some()
    };
    let mentions = |file: &str, heading: &str| text_of(&folder.join(file)).contains(heading).then(|| file.to_owned());
    let sign = |tool: &str, files: &[&str]| {
        let in_settings = || ["setup.cfg", "tox.ini"].into_iter().find_map(|file| mentions(file, &format!("{tool}]")));
        project.has(files).or(section(folder, &format!("tool.{tool}")).then(|| PYPROJECT.into())).or_else(in_settings)
    };
    let inherited = upward(folder)
        .any(|above| section(above, "tool.ruff") || above.join("ruff.toml").exists())
        .then(|| PYPROJECT.into());
    let (ruff, mypy) =
        (sign("ruff", &["ruff.toml", ".ruff.toml"]).or(inherited), sign("mypy", &["mypy.ini", ".mypy.ini"]));
    let is_test = |file: &&PathBuf| {
        file.file_name()
            .map(|name| name.to_string_lossy())
            .is_some_and(|name| name.starts_with("test_") || name.ends_with("_test.py"))
    };
    let pytest =
        sign("pytest", &["pytest.ini"]).or(files.iter().find(is_test).map(|file| file.to_string_lossy().into_owned()));
    let is_formatted = section(folder, "tool.ruff.format")
        || ["ruff.toml", ".ruff.toml"].iter().any(|file| mentions(file, "[format]").is_some());
    let names_files = section(folder, "tool.mypy.files")
        || section(folder, "tool.mypy.packages")
        || ["mypy.ini", ".mypy.ini", "setup.cfg"].iter().any(|file| mentions(file, "\nfiles").is_some());

    let left_out = || (!inner.is_empty()).then(|| format!("--config=extend-exclude={}", serde_json::json!(inner)));
    // Using Ruff's linter says nothing about using its formatter.
    let format = project
        .check("format", is_formatted.then_some(Quick), Format, "ruff format --no-cache --check")
        .fixer("ruff format --no-cache");
    format
        .arguments(left_out())
        .writing_flag("--diff", &["--diff"])
        .optional_unless(ruff.clone())
        .installed_by("pip install ruff");
    let lint = project
        .check("ruff", Quick, Lint, "ruff check --no-cache --no-fix --output-format=concise")
        .fixer("ruff check --no-cache --fix-only");
    lint.arguments(left_out()).optional_unless(ruff).installed_by("pip install ruff");
    let types =
        project.check("mypy", Quick, Lint, "mypy").arguments(inner.iter().map(|other| format!("--exclude=^{other}/")));
    types.arguments((!names_files).then_some(".")).only_with(mypy).installed_by("pip install mypy");

    let test = project
        .check("test", Standard, Test, "pytest")
        .arguments(inner.iter().map(|other| format!("--ignore={other}")));
    // The source itself, not a copy of it that was once installed.
    let own = if folder.join("src").is_dir() && !folder.join("src/__init__.py").exists() { ".:src" } else { "." };
    test.variable("PYTHONPATH", &std::env::var("PYTHONPATH").map_or(own.into(), |more| format!("{own}:{more}")));
    // Bytecode is trusted by the second, so a quick edit could go unseen.
    test.variable("PYTHONDONTWRITEBYTECODE", "1");
    test.flag("--filter", &["-k", "{}"]).flag("--group", &["-m", "{}"]).flag("--parallel", &["--numprocesses=auto"]);
    test.writing_flag("--coverage", &["--cov=.", "--cov-report=lcov:lcov.info"]);
    test.skip_if(pytest.is_none(), message!("no-tests")).optional_unless(pytest).installed_by("pip install pytest");

    let requirements = project.has(&[REQUIREMENTS]).map(|file| format!("--requirement={file}"));
    let audited = requirements.clone().or(section(folder, "project").then(|| ".".into()));
    let audit =
        project.check("audit", Full, Audit, "pip-audit --progress-spinner=off").fixer_on_request("pip-audit --fix");
    audit.arguments(audited.clone()).optional_unless(None).installed_by("pip install pip-audit");
    let tools = "python3 -m venv .venv && .venv/bin/pip install ruff mypy pytest pip-audit";
    project.setup.push(format!("{tools} {}", audited.unwrap_or_default()).trim_end().to_owned());
    Ok(project.finish(with_dependencies(vec![folder.to_owned()], dependencies)))
}

fn read(folder: &Path) -> Table {
    text_of(&folder.join(PYPROJECT)).parse().unwrap_or_default()
}

/// In a uv workspace.
fn has_member(top: &Path, folder: &Path) -> bool {
    let (settings, below) = (Value::Table(read(top)), core_io::relative(folder, top));
    let list = |key| ["tool", "uv", "workspace", key].into_iter().try_fold(&settings, |value, key| value.get(key));
    let has =
        |key| is_listed(list(key).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str), &below);
    has("members") && !has("exclude")
}

fn dependencies(folder: &Path) -> Vec<PathBuf> {
    let (requirements, settings) = (text_of(&folder.join(REQUIREMENTS)), Value::Table(read(folder)));
    let named = requirements
        .lines()
        .map(|line| line.trim_start_matches("-e").trim().split(['[', ' ']).next().unwrap_or_default());
    let workspace = upward(folder).skip(1).find(|top| has_member(top, folder)).map(Path::to_owned);
    named
        .filter(|path| path.starts_with(".."))
        .map(PathBuf::from)
        .chain(texts_under(&settings, "path"))
        .chain(workspace)
        .collect()
}
