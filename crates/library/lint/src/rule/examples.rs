use core_i18n::{Message, message};

use super::{Detection, Rule};
use crate::Language;
use crate::scan::{Engine, Subject, apply};
use crate::syntax::{Grammar, Syntax};

#[derive(Debug)]
pub enum Verdict {
    Passed,
    /// It has no example, or does not run.
    Untested,
    Failed(Vec<Message>),
}

impl Rule {
    /// Each bad example must be found, and be mended by `replace`. No good one may be found.
    pub fn test(&self) -> Verdict {
        let (bad, good) = (&self.definition.example_bad.0, &self.definition.example_good.0);
        if bad.is_empty() && good.is_empty() || matches!(self.detection, Detection::Unknown) {
            return Verdict::Untested;
        }
        let first_line = |example: &str| example.trim().lines().next().unwrap_or_default().to_owned();
        let mut faults = Vec::new();
        // An example is written in one of the rule's languages, and nothing says which.
        let mut written_in = self.languages.clone();
        for example in bad {
            let (found_in, mended): (Vec<_>, Vec<_>) = self
                .languages
                .iter()
                .filter_map(|language| Some((*language, self.mend(&whole(example, *language), *language)?)))
                .unzip();
            if found_in.is_empty() {
                faults.push(message!("example-missed", example = first_line(example)));
                continue;
            }
            if self.definition.replace.is_some() && self.mend(&mended[0], found_in[0]).is_some() {
                faults.push(message!("example-unmended", example = first_line(example)));
            }
            written_in.retain(|language| found_in.contains(language));
        }
        let written_in = if written_in.is_empty() { &self.languages } else { &written_in };
        for example in good {
            if !written_in.iter().any(|language| self.mend(&whole(example, *language), *language).is_none()) {
                faults.push(message!("example-flagged", example = first_line(example)));
            }
        }
        if faults.is_empty() { Verdict::Passed } else { Verdict::Failed(faults) }
    }

    /// The text after `replace`, or `None` if the rule finds nothing in it.
    fn mend(&self, text: &str, language: Language) -> Option<String> {
        let syntax = Syntax::new(text, language, Grammar::of(language, ""));
        let hits =
            Engine::new(vec![self]).hits(&Subject { syntax: &syntax, path: None, is_test: false, only_secrets: false });
        (!hits.is_empty()).then(|| apply(text, &hits).0)
    }
}

/// A fragment with as much around it as it needs to parse.
fn whole(example: &str, language: Language) -> String {
    let Some(grammar) =
        Grammar::of(language, "").filter(|_| !example.contains("<?") && !example.starts_with("package "))
    else {
        return example.to_owned();
    };
    let surrounded = |(before, after): &(&str, &str)| format!("{before}{example}{after}");
    let parses = |text: &String| grammar.parse(text).is_some_and(|tree| !tree.root_node().has_error());
    let own_lines = grammar
        .surroundings()
        .iter()
        .filter(|(before, after)| (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n'));
    own_lines.map(surrounded).find(parses).unwrap_or_else(|| surrounded(&grammar.surroundings()[0]))
}
