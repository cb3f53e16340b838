//! Rules: reading them, and refusing a bad one before any file is checked.

mod catalogue;
mod definition;
mod dialect;
mod examples;
mod expression;
mod structure;

use std::collections::BTreeMap;
use std::path::PathBuf;

use core_i18n::{Diagnostic, Message, message};
use core_io::yaml::{Document, Node};

use crate::syntax::{Grammar, Scope};
use crate::{Language, Severity};
pub use catalogue::Catalogue;
use definition::Definition;
pub use definition::catalogue_schema;
pub use examples::Verdict;
pub(crate) use expression::Expression;
pub(crate) use structure::Structure;

/// The group or pseudo-variable that stands for what a finding points at.
pub(crate) const MATCH: &str = "match";

#[derive(Debug)]
pub struct Rule {
    pub(crate) definition: Definition,
    pub(crate) detection: Detection,
    pub(crate) exclude: Option<Expression>,
    pub(crate) requires: Option<Expression>,
    pub(crate) unless: Option<Expression>,
    pub(crate) unless_near: Option<Expression>,
    pub(crate) conditions: Vec<Condition>,
    languages: Vec<Language>,
    severity: Severity,
    enabled: bool,
    file: Option<PathBuf>,
}

#[derive(Debug)]
pub(crate) enum Detection {
    Lines(Expression),
    Structures(Vec<Structure>),
    /// The Go toolchain loads a rule with any `detection`, and runs only `regex`.
    Unknown,
}

#[derive(Debug)]
pub(crate) struct Condition {
    pub(crate) variable: String,
    pub(crate) test: Test,
    pub(crate) expression: Expression,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Test {
    Matches,
    DoesNotMatch,
    ComesFrom,
}

impl Rule {
    pub fn id(&self) -> &str {
        &self.definition.id
    }

    pub fn title(&self) -> &str {
        &self.definition.title
    }

    pub fn severity(&self) -> Severity {
        self.severity
    }

    pub fn is_enabled(&self) -> bool {
        self.enabled
    }

    pub fn applies_to(&self, language: Language) -> bool {
        self.languages.contains(&language)
    }

    /// The catalogue that it comes from, unless it is built in.
    pub fn file(&self) -> Option<&std::path::Path> {
        self.file.as_deref()
    }

    /// Every key of the catalogue format, with the project's settings applied.
    pub fn to_json(&self) -> serde_json::Value {
        let mut document = serde_json::json!(self.definition);
        document["severity"] = self.severity.name().into();
        document["scope"] = serde_json::json!(self.scope());
        document["enabled"] = self.enabled.into();
        document["auto_fixable"] = self.definition.replace.is_some().into();
        document["builtin"] = self.file.is_none().into();
        document
    }

    pub(crate) fn scope(&self) -> Scope {
        self.definition.scope.unwrap_or_default()
    }

    pub(crate) fn is_security(&self) -> bool {
        self.definition.secret || self.definition.tags.iter().any(|tag| tag == "security")
    }

    /// `file` is `None` for our own, whose expressions a test compiles, so that a run need not.
    fn read(document: &Document, node: &Node, file: Option<PathBuf>) -> Result<Self, Diagnostic> {
        let id = node.get("id").and_then(Node::text).filter(|id| !id.is_empty()).unwrap_or("?");
        let reader = Reader { document, node, id, compiles: file.is_some() };
        let definition = Definition::read(document, node).map_err(|error| reader.about(error.into()))?;
        let optional = |key, pattern: &Option<String>| {
            pattern.as_ref().map(|pattern| reader.compiled(key, pattern, false)).transpose()
        };
        reader.require_keys(&definition)?;
        let languages = reader.languages(&definition);
        let detection = reader.detection(&definition, &languages)?;
        Ok(Self {
            severity: definition.severity.parse().map_err(|error| reader.at("severity", error))?,
            exclude: optional("exclude_pattern", &definition.exclude_pattern)?,
            requires: optional("requires", &definition.requires)?,
            unless: optional("unless", &definition.unless)?,
            unless_near: optional("unless_near", &definition.unless_near)?,
            conditions: reader.conditions(&definition, &detection)?,
            enabled: definition.enabled.unwrap_or(true) && !matches!(detection, Detection::Unknown),
            definition,
            detection,
            languages,
            file,
        })
    }
}

struct Reader<'a> {
    document: &'a Document,
    node: &'a Node,
    id: &'a str,
    compiles: bool,
}

impl Reader<'_> {
    fn about(&self, problem: Diagnostic) -> Diagnostic {
        problem.reworded(|problem| message!("rule-problem", id = self.id, problem = problem))
    }

    fn value(&self, key: &str) -> &Node {
        self.node.get(key).unwrap_or(self.node)
    }

    fn at(&self, key: &str, problem: Diagnostic) -> Diagnostic {
        self.about(problem).at(self.document.location(self.value(key)))
    }

    fn reject(&self, key: &str, why: Message) -> Diagnostic {
        self.at(key, Diagnostic::input(why))
    }

    fn require_keys(&self, definition: &Definition) -> Result<(), Diagnostic> {
        let Definition { id, title, severity, languages, pattern, detection, .. } = definition;
        let lengths = [id.len(), title.len(), severity.len(), languages.len(), pattern.0.len(), detection.len()];
        let mut keys = ["id", "title", "severity", "languages", "pattern", "detection"].into_iter().zip(lengths);
        keys.find(|(_, length)| *length == 0).map_or(Ok(()), |(key, _)| {
            Err(self.reject(key, message!("rule-key-missing", key = key)).with_hint(message!("hint-rule-keys")))
        })
    }

    fn compiled(&self, key: &str, pattern: &str, within_lines: bool) -> Result<Expression, Diagnostic> {
        let checked = Expression::parse(pattern).and_then(|parsed| {
            let expression = if within_lines { parsed.within_lines() } else { parsed };
            if self.compiles {
                expression.compile()?;
            }
            Ok(expression)
        });
        checked.map_err(|cause| {
            let refusal = self.reject(key, message!("rule-regex-invalid", key = key));
            refusal.with_cause(Message::verbatim(cause)).with_hint(message!("hint-regex"))
        })
    }

    fn languages(&self, definition: &Definition) -> Vec<Language> {
        if definition.languages.iter().any(|name| name.eq_ignore_ascii_case("any")) {
            return Language::all().collect();
        }
        let warn = |unknown| self.document.warn(self.value("languages"), self.about(unknown));
        definition.languages.iter().filter_map(|name| name.parse().map_err(warn).ok()).collect()
    }

    fn detection(&self, definition: &Definition, languages: &[Language]) -> Result<Detection, Diagnostic> {
        let misplaced =
            |key: &str| self.reject(key, message!("rule-key-misplaced", key = key, detection = &definition.detection));
        match (definition.detection.trim().to_lowercase().as_str(), &definition.pattern.0[..]) {
            ("regex", _) if definition.selector.is_some() => Err(misplaced("selector")),
            ("regex", [pattern]) => self.compiled("pattern", pattern, true).map(Detection::Lines),
            ("regex", _) => Err(self.reject("pattern", message!("rule-several-patterns"))),
            ("ast", _) if !matches!(definition.scope, None | Some(Scope::Any | Scope::Code)) => Err(misplaced("scope")),
            ("ast", patterns) => {
                let mut structures = Vec::new();
                for (language, pattern) in
                    languages.iter().flat_map(|language| patterns.iter().map(|one| (*language, one)))
                {
                    let compile = |grammar| Structure::compile(pattern, definition.selector.as_deref(), grammar);
                    let before = structures.len();
                    structures.extend(Grammar::all_of(language).filter_map(compile));
                    if structures.len() == before {
                        let why = match Grammar::all_of(language).next() {
                            Some(_) => {
                                message!("rule-structure-invalid", pattern = pattern.trim(), language = language.name())
                            }
                            None => message!("rule-no-grammar", language = language.name()),
                        };
                        return Err(self.reject("pattern", why).with_hint(message!("hint-structure")));
                    }
                }
                Ok(Detection::Structures(structures))
            }
            (other, _) => {
                let unknown = Diagnostic::input(message!("rule-detection-unknown", detection = other));
                self.document.warn(
                    self.value("detection"),
                    self.about(unknown).with_hint(message!("hint-choices", choices = "regex, ast")),
                );
                Ok(Detection::Unknown)
            }
        }
    }

    /// Also holds `replace` to the variables that the pattern has.
    fn conditions(&self, definition: &Definition, detection: &Detection) -> Result<Vec<Condition>, Diagnostic> {
        let require = |key: &str, name: &str| {
            let is_known = match detection {
                Detection::Lines(expression) => {
                    let groups = expression.tree.properties().explicit_captures_len();
                    expression.has_group(name)
                        || (key == "replace" && name.parse().is_ok_and(|number: usize| number <= groups))
                }
                Detection::Structures(all) => all.iter().all(|one| one.pattern.defined_vars().contains(name)),
                Detection::Unknown => true,
            };
            let unknown = || {
                self.reject(key, message!("rule-variable-unknown", key = key, name = name))
                    .with_hint(message!("hint-variable"))
            };
            if is_known || (name == MATCH && key != "replace") { Ok(()) } else { Err(unknown()) }
        };
        for name in crate::scan::variables_in(definition.replace.as_deref().unwrap_or_default(), detection) {
            require("replace", &name)?;
        }
        let sets: [(_, _, &BTreeMap<_, _>); 3] = [
            ("where", Test::Matches, &definition.conditions),
            ("where_not", Test::DoesNotMatch, &definition.where_not),
            ("from", Test::ComesFrom, &definition.from),
        ];
        let mut conditions = Vec::new();
        for (key, test, set) in sets {
            for (name, pattern) in set {
                let variable = name.trim_start_matches('$').to_owned();
                require(key, &variable)?;
                conditions.push(Condition { variable, test, expression: self.compiled(key, pattern, false)? });
            }
        }
        Ok(conditions)
    }
}
