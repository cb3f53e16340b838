//! Reads coverage reports, and holds them to the project's snapshot.

mod formats;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, Message, Position, message};
use core_io::{Charset, TextFile, Visibility};
use serde::{Deserialize, Serialize};

use crate::config::{Config, nearest};
use crate::tree::Tree;

const SNAPSHOT: &str = ".core/coverage.json";
const VERSION: u64 = 1;
const REPORTS: [&str; 7] =
    ["coverage.out", "cover.out", "coverage.txt", "lcov.info", "coverage.lcov", "clover.xml", "coverage.xml"];

/// Percentages of statements, to two places. A package is a folder.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Coverage {
    pub total: f64,
    pub packages: BTreeMap<String, f64>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// None means those that are found by their usual names.
    pub reports: Vec<PathBuf>,
    pub snapshot: Option<PathBuf>,
    /// In percentage points.
    pub tolerance: f64,
    pub minimum: Option<f64>,
    /// Makes today's figures the snapshot, even if they are lower.
    pub accept: bool,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Regression {
    /// `None` for the total.
    pub package: Option<String>,
    pub previous: f64,
    pub current: f64,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    pub reports: Vec<PathBuf>,
    pub snapshot: PathBuf,
    pub current: Coverage,
    pub previous: Option<Coverage>,
    pub regressions: Vec<Regression>,
    pub minimum: Option<f64>,
    pub passed: bool,
}

/// After a pass the snapshot has the higher of each figure, so that small losses cannot add up unseen.
pub fn judge(directory: &Path, request: &Request) -> Result<Verdict, Diagnostic> {
    let root = nearest(directory, SNAPSHOT).filter(|_| !has_report(directory)).unwrap_or(directory);
    let reports = if request.reports.is_empty() {
        find(root)?
    } else {
        request.reports.iter().map(|file| directory.join(file)).collect()
    };
    let snapshot = request.snapshot.as_ref().map_or(root.join(SNAPSHOT), |file| directory.join(file));
    let minimum = request.minimum.or(Config::governing(root)?.thresholds.get("test_coverage").copied());
    let current = measure(&reports, root)?;
    let mut verdict = Verdict {
        reports,
        snapshot: snapshot.clone(),
        current,
        previous: None,
        regressions: Vec::new(),
        minimum,
        passed: false,
    };
    core_io::update_text(&snapshot, Visibility::Shared, |text| {
        verdict.previous = stored(text)?;
        Ok::<_, Diagnostic>(verdict.compare(request).map_or(text.text().to_owned(), |kept| {
            format!("{:#}\n", serde_json::json!({"version": VERSION, "total": kept.total, "packages": kept.packages}))
        }))
    })?;
    Ok(verdict)
}

impl Verdict {
    /// The next snapshot, if it passes.
    fn compare(&mut self, request: &Request) -> Option<Coverage> {
        let mut kept = self.current.clone();
        if let Some(previous) = self.previous.as_ref().filter(|_| !request.accept) {
            let packages = kept
                .packages
                .iter_mut()
                .filter_map(|(name, figure)| Some((Some(name), figure, *previous.packages.get(name)?)));
            for (package, figure, previous) in [(None, &mut kept.total, previous.total)].into_iter().chain(packages) {
                if previous - *figure > request.tolerance + 0.001 {
                    self.regressions.push(Regression { package: package.cloned(), previous, current: *figure });
                }
                *figure = figure.max(previous);
            }
        }
        self.passed = self.regressions.is_empty() && self.minimum.is_none_or(|least| self.current.total >= least);
        self.passed.then_some(kept)
    }
}

fn has_report(folder: &Path) -> bool {
    REPORTS.iter().any(|name| folder.join(name).is_file())
}

fn find(root: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let tree = Tree::walk(root, true, &[]);
    let mut found: Vec<_> = REPORTS
        .iter()
        .flat_map(|name| tree.folders_with(name).into_iter().map(move |folder| folder.join(name)))
        .collect();
    // Jest writes the same figures in two formats, and `coverage.xml` and `.txt` are as often something else.
    let is_ours = |file: &PathBuf| {
        std::fs::read(file).is_ok_and(|bytes| {
            [&b"mode:"[..], b"SF:", b"<project"]
                .iter()
                .any(|sign| bytes.windows(sign.len()).take(2000).any(|part| part == *sign))
        })
    };
    found.retain(|file| {
        file.file_stem().is_none_or(|stem| stem != "coverage")
            || file.extension().is_some_and(|ending| ending == "out")
            || is_ours(file)
    });
    found.retain(|file| !(file.ends_with("clover.xml") && file.with_file_name("lcov.info").exists()));
    if found.is_empty() {
        return Err(Diagnostic::input(message!("coverage-absent")).with_hint(message!("hint-coverage")));
    }
    Ok(found)
}

fn measure(reports: &[PathBuf], root: &Path) -> Result<Coverage, Diagnostic> {
    let mut blocks = formats::Blocks::new();
    for file in reports {
        let refusal = |what: Message, line: Option<usize>| {
            Diagnostic::input(what)
                .at(Location { file: file.clone(), position: line.map(|line| Position { line, column: 1 }) })
        };
        let bytes = std::fs::read(file).map_err(|error| refusal(message!("unreadable"), None).with_cause(&error))?;
        let (mut own, text) =
            (formats::Blocks::new(), Charset::decode(&bytes).map(|(text, _)| text).unwrap_or_default());
        formats::read(&text, &mut own).map_err(|line| refusal(message!("coverage-invalid"), Some(line)))?;
        if own.values().all(|(size, _)| *size == 0) {
            return Err(refusal(message!("coverage-empty"), None));
        }
        // A report names files from its project's folder, or from the root of the machine that made it.
        let near = file.ancestors().skip(1).take_while(|folder| folder.starts_with(root));
        let mut names = BTreeMap::new();
        for ((name, place), (size, is_covered)) in own {
            let name = names.entry(name).or_insert_with_key(|name| portable(name, near.clone(), root)).clone();
            blocks.entry((name, place)).or_insert((size, false)).1 |= is_covered;
        }
    }
    let mut counts = BTreeMap::<Option<String>, (u64, u64)>::new();
    for ((file, _), (size, is_covered)) in blocks.iter().filter(|(_, (size, _))| *size > 0) {
        for key in [None, Some(file.rsplit_once('/').map_or(".", |(folder, _)| folder).to_owned())] {
            let (covered, all) = counts.entry(key).or_default();
            (*covered, *all) = (*covered + size * u64::from(*is_covered), *all + size);
        }
    }
    let percentage = |(covered, all): (u64, u64)| (covered as f64 * 10_000.0 / all as f64).round() / 100.0;
    let total = counts.remove(&None).map_or(0.0, percentage);
    Ok(Coverage {
        total,
        packages: counts.into_iter().filter_map(|(name, count)| Some((name?, percentage(count)))).collect(),
    })
}

/// The name that every checkout would give the file.
fn portable<'a>(name: &str, near: impl Iterator<Item = &'a Path> + Clone, root: &'a Path) -> String {
    let tails = [name]
        .into_iter()
        .chain(name.match_indices('/').filter(|_| name.starts_with('/')).map(|(slash, _)| &name[slash + 1..]));
    let top = core_git::checkout_around(root).unwrap_or(root);
    let mut candidates =
        tails.flat_map(|tail| near.clone().chain([root]).map(move |folder| core_io::normalise(&folder.join(tail))));
    let found = candidates.find(|path| path.starts_with(top) && (path.is_file() || path == Path::new(name)));
    found.map_or(name.to_owned(), |path| core_io::relative(&path, root).to_string_lossy().into_owned())
}

fn stored(text: &TextFile) -> Result<Option<Coverage>, Diagnostic> {
    if !text.path().exists() {
        return Ok(None);
    }
    let refusal = |what| Diagnostic::input(what).in_file(text.path());
    let damaged = |error: serde_json::Error| {
        refusal(message!("snapshot-damaged"))
            .with_cause(Message::verbatim(error.to_string()))
            .with_hint(message!("hint-snapshot"))
    };
    let document: serde_json::Value = serde_json::from_str(text.text()).map_err(damaged)?;
    match document["version"].as_u64() {
        Some(version) if version > VERSION => Err(refusal(message!("snapshot-newer", version = version))),
        _ => serde_json::from_value(document).map(Some).map_err(damaged),
    }
}
