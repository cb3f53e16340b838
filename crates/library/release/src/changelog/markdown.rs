use super::Section;
use crate::commit::Change;

const HEADINGS: [(&str, &str); 11] = [
    ("feat", "Features"),
    ("fix", "Bug Fixes"),
    ("perf", "Performance Improvements"),
    ("refactor", "Code Refactoring"),
    ("docs", "Documentation"),
    ("style", "Styles"),
    ("test", "Tests"),
    ("build", "Build System"),
    ("ci", "Continuous Integration"),
    ("chore", "Chores"),
    ("revert", "Reverts"),
];

impl Section {
    pub(super) fn markdown(&self) -> String {
        let heading = |change: &Change| match HEADINGS.iter().position(|(kind, _)| *kind == change.kind) {
            _ if change.is_breaking => (0, "BREAKING CHANGES"),
            Some(place) => (place + 1, HEADINGS[place].1),
            None => (HEADINGS.len() + 1, "Other Changes"),
        };
        let mut changes: Vec<_> = self.changes.iter().map(|change| (heading(change), change)).collect();
        changes.sort_by_key(|(heading, _)| heading.0);
        let mut text = format!("## v{}\n", self.version);
        for group in changes.chunk_by(|left, right| left.0 == right.0) {
            text += &format!("\n### {}\n\n", group[0].0.1);
            for (_, Change { commit, scope, description, note, .. }) in group {
                let scope = scope.as_ref().map(|scope| format!("**{}**: ", as_text(scope))).unwrap_or_default();
                text += &format!("- {scope}{} ({commit:.7})\n", as_text(description));
                text.extend(note.iter().map(|note| format!("  - {}\n", as_text(note))));
            }
        }
        if changes.is_empty() { text + "\nNo notable changes.\n" } else { text }
    }
}

/// Markdown that reads as `text` does. A plain span of code stays one, as its author meant.
fn as_text(text: &str) -> String {
    let has_spans = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let characters: Vec<_> =
        text.chars().map(|character| if character.is_control() { ' ' } else { character }).collect();
    let (mut result, mut is_code) = (String::with_capacity(text.len()), false);
    for (place, &character) in characters.iter().enumerate() {
        let (before, after) = (&characters[..place], characters.get(place + 1).copied().unwrap_or(' '));
        let is_markup = match character {
            '`' if has_spans => {
                is_code = !is_code;
                false
            }
            _ if is_code => false,
            '\\' | '`' | '*' | '<' | '[' | '~' => true,
            '&' => after != ' ',
            '_' => !(before.last().is_some_and(|before| before.is_alphanumeric()) && after.is_alphanumeric()),
            '>' => place == 0,
            '#' | '-' | '+' => place == 0 && (after == ' ' || after == '#'),
            '.' | ')' => place > 0 && after == ' ' && before.iter().all(char::is_ascii_digit),
            _ => false,
        };
        result.extend(is_markup.then_some('\\').into_iter().chain([character]));
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_subject_stays_text_ugly() {
        assert_eq!(as_text("use `Vec<T>` for max_size, a & b, #12"), "use `Vec<T>` for max_size, a & b, #12");
        assert_eq!(
            as_text("<img src=x> [a](b) __init__ *x* &lt;\x1b"),
            r"\<img src=x> \[a](b) \_\_init\_\_ \*x\* \&lt; "
        );
        assert_eq!(as_text("`` <b> ` `"), r"\`\` \<b> \` \`");
        assert_eq!([as_text("# one"), as_text("1. two")], [r"\# one", r"1\. two"]);
    }
}
