use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, did_you_mean, message};
use core_io::TextFile;
use core_io::yaml::Document;

use super::{Detection, Rule};
use crate::Project;
use crate::project::Adjustment;

const SECRETS: &str = include_str!("../../rules/secrets.yaml");
const BUILT_IN: [&str; 8] = [
    include_str!("../../rules/dockerfile.yaml"),
    include_str!("../../rules/go.yaml"),
    include_str!("../../rules/javascript.yaml"),
    include_str!("../../rules/markers.yaml"),
    include_str!("../../rules/php.yaml"),
    include_str!("../../rules/python.yaml"),
    include_str!("../../rules/rust.yaml"),
    include_str!("../../rules/shell.yaml"),
];

/// Every rule that a project can use, switched on or not.
#[derive(Debug)]
pub struct Catalogue {
    rules: Vec<Rule>,
    /// Our secret rules that were left out or replaced. What they match is still redacted.
    redacting: Vec<Rule>,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) has_built_in: bool,
    warnings: Vec<Diagnostic>,
}

impl Catalogue {
    /// Ours if wanted, then the project's, then `extra`. A user's rule replaces ours of the same id.
    pub fn load(project: &Project, extra: &[PathBuf], has_built_in: bool) -> Result<Self, Diagnostic> {
        let mut catalogue = Self::empty(has_built_in);
        for named in project.catalogue_files()?.into_iter().chain(extra.iter().map(|file| project.resolve(file))) {
            for file in if named.is_dir() { yaml_files(&named)? } else { vec![named] } {
                if !catalogue.files.contains(&file) {
                    catalogue.add(&TextFile::read(&file)?, Some(&file))?;
                    catalogue.files.push(file);
                }
            }
        }
        for text in BUILT_IN.into_iter().filter(|_| has_built_in).chain([SECRETS]) {
            catalogue.add(&TextFile::decode("built-in", text.as_bytes())?, None)?;
        }
        catalogue.rules.sort_by(|one, other| one.id().cmp(other.id()));
        catalogue.adjust(project);
        Ok(catalogue)
    }

    fn empty(has_built_in: bool) -> Self {
        Self { rules: Vec::new(), redacting: Vec::new(), files: Vec::new(), has_built_in, warnings: Vec::new() }
    }

    pub(crate) fn of_secrets() -> Self {
        let mut catalogue = Self::empty(true);
        let text = TextFile::decode("built-in", SECRETS.as_bytes()).map_err(Diagnostic::from);
        text.and_then(|text| catalogue.add(&text, None)).expect("a test loads our own rules");
        catalogue
    }

    fn add(&mut self, text: &TextFile, file: Option<&Path>) -> Result<(), Diagnostic> {
        let document = Document::parse(text)?;
        let root = document.root();
        let not_a_list = || {
            Diagnostic::from(document.reject(root, message!("catalogue-not-list")))
                .with_hint(message!("hint-rule-keys"))
        };
        for node in root.items().or(root.is_null().then_some(&[])).ok_or_else(not_a_list)? {
            let rule = Rule::read(&document, node, file.map(Path::to_owned))?;
            let is_taken = self.rules.iter().any(|earlier| earlier.id() == rule.id());
            if file.is_none() && (is_taken || !self.has_built_in) {
                self.redacting.push(rule);
                continue;
            }
            if is_taken {
                document.warn(node, Diagnostic::input(message!("rule-twice", id = rule.id())));
            }
            self.rules.push(rule);
        }
        self.warnings.extend(document.into_warnings());
        Ok(())
    }

    fn adjust(&mut self, project: &Project) {
        for (id, adjustment, location) in &project.adjustments {
            for rule in
                self.rules.iter_mut().filter(|rule| rule.id() == id && !matches!(rule.detection, Detection::Unknown))
            {
                rule.enabled = *adjustment != Adjustment::Off;
                if let Adjustment::Severity(severity) = adjustment {
                    rule.severity = *severity;
                }
            }
            if let Some(unknown) = self.find(id).err().filter(|_| self.has_built_in) {
                self.warnings.push(unknown.at(location.clone()));
            }
        }
    }

    /// By id.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn find(&self, id: &str) -> Result<&Rule, Diagnostic> {
        self.rules.iter().find(|rule| rule.id() == id).ok_or_else(|| {
            let unknown = Diagnostic::input(message!("rule-unknown", id = id)).with_hint(message!("hint-list"));
            unknown.with_hint(did_you_mean(id, self.rules.iter().map(Rule::id)))
        })
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub(crate) fn secret_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().chain(&self.redacting).filter(|rule| rule.definition.secret)
    }
}

impl Project {
    /// Those in `.core/lint`.
    pub fn catalogue_files(&self) -> Result<Vec<PathBuf>, Diagnostic> {
        let folder = self.root.join(".core/lint");
        if folder.is_dir() { yaml_files(&folder) } else { Ok(Vec::new()) }
    }
}

fn yaml_files(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let listed = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = listed.map_err(|error: std::io::Error| {
        Diagnostic::input(message!("unreadable"))
            .with_cause(&error)
            .at(Location { file: folder.into(), position: None })
    })?;
    // Editors leave hidden files, such as `.#rules.yaml`, beside the one that is open.
    let is_catalogue = |name: &str| !name.starts_with('.') && crate::Language::of_file(name) == crate::Language::Yaml;
    files.retain(|file| file.file_name().is_some_and(|name| is_catalogue(&name.to_string_lossy())));
    files.sort();
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Verdict;

    #[test]
    fn every_built_in_rule_compiles_and_holds_to_its_examples_good() {
        let folder = tempfile::tempdir().unwrap();
        let project = Project::open(&core_io::Places::new(folder.path(), "/"), None).unwrap();
        let ours = Catalogue::load(&project, &[], true).unwrap();
        // As a user's file, a catalogue is compiled in full.
        let compiled =
            Catalogue::load(&project, &[concat!(env!("CARGO_MANIFEST_DIR"), "/rules").into()], false).unwrap();
        assert_eq!((compiled.rules.len(), compiled.warnings.len()), (ours.rules.len(), 0), "{:?}", compiled.warnings);
        assert!(ours.rules.len() >= 60 && ours.redacting.is_empty());
        for rule in &ours.rules {
            let definition = &rule.definition;
            assert!(matches!(rule.test(), Verdict::Passed), "{}: {:?}", rule.id(), rule.test());
            assert!(
                definition.fix.is_some()
                    && !definition.example_bad.0.is_empty()
                    && !definition.example_good.0.is_empty()
            );
        }
    }
}
