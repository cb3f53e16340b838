//! Conventional commits, by version 1.0.0 of their specification.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub(crate) commit: String,
    /// The whole first line.
    pub(crate) subject: String,
    /// In lower case.
    pub(crate) kind: String,
    pub(crate) scope: Option<String>,
    pub(crate) description: String,
    pub(crate) is_breaking: bool,
    /// What the footer says about the break.
    pub(crate) note: Option<String>,
}

impl Change {
    pub(crate) fn parse(commit: &str, message: &str) -> Option<Self> {
        let mut lines = message.trim_start_matches('\u{feff}').trim_start().lines();
        let subject = lines.next()?.trim_end();
        let (kind, rest) = subject.split_at(subject.find(|character: char| !character.is_ascii_alphanumeric())?);
        let (scope, rest) = match rest.strip_prefix('(') {
            Some(inner) => inner.split_once(')')?,
            None => ("", rest),
        };
        let description = rest.strip_prefix('!').unwrap_or(rest).strip_prefix(": ")?.trim();
        let note = lines
            .by_ref()
            .find_map(|line| line.strip_prefix("BREAKING CHANGE:").or(line.strip_prefix("BREAKING-CHANGE:")));
        let note = note.map(|start| {
            let more = lines
                .skip_while(|line| start.trim().is_empty() && line.trim().is_empty())
                .take_while(|line| !line.trim().is_empty() && !is_footer(line));
            Vec::from_iter([start].into_iter().chain(more).flat_map(str::split_whitespace)).join(" ")
        });
        (kind.starts_with(|first: char| first.is_ascii_alphabetic()) && !description.is_empty()).then(|| Self {
            commit: commit.to_owned(),
            subject: subject.to_owned(),
            kind: kind.to_lowercase(),
            scope: Some(scope.trim().to_owned()).filter(|scope| !scope.is_empty()),
            description: description.to_owned(),
            is_breaking: rest.starts_with('!') || note.is_some(),
            note: note.filter(|note| !note.is_empty()),
        })
    }
}

fn is_footer(line: &str) -> bool {
    let token = line.split_once(": ").or(line.split_once(" #")).map(|(token, _)| token);
    token.is_some_and(|token| token.chars().all(|character| character.is_ascii_alphabetic() || character == '-'))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(message: &str) -> Option<String> {
        let Change { kind, scope, description, is_breaking, note, .. } = Change::parse("", message)?;
        Some(format!("{kind}|{}|{description}|{is_breaking}|{}", scope.unwrap_or_default(), note.unwrap_or_default()))
    }

    #[test]
    fn type_scope_and_both_marks_of_a_break_are_read_good() {
        assert_eq!(parts("Feat(api): add paging\n").unwrap(), "feat|api|add paging|false|");
        assert_eq!(parts("fix(a:b)!: drop: it").unwrap(), "fix|a:b|drop: it|true|");
        assert_eq!(
            parts("chore: x\r\n\r\nBREAKING CHANGE: the key\r\n is gone\r\nRefs: 1").unwrap(),
            "chore||x|true|the key is gone"
        );
        assert_eq!(parts("fix: x\n\nBREAKING-CHANGE:\n\ngone").unwrap(), "fix||x|true|gone");
    }

    #[test]
    fn other_subjects_are_not_changes_bad() {
        for message in [
            "",
            "feat",
            "feat:",
            "feat: ",
            "feat add",
            "see http://a: b",
            "http://a",
            "feat(a: b",
            ": a",
            "12: a",
            "é: a",
        ] {
            assert_eq!(parts(message), None, "{message}");
        }
    }

    #[test]
    fn talk_of_a_break_is_not_one_ugly() {
        assert_eq!(
            parts("fix: no BREAKING CHANGE: here\n\nnot a BREAKING CHANGE: really\nbreaking change: no").unwrap(),
            "fix||no BREAKING CHANGE: here|false|"
        );
    }

    #[test]
    fn a_subject_gives_back_its_parts_whatever_the_description_holds_good() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text = String::from_iter(
                (0..random.usize(..10))
                    .filter_map(|_| random.choice(["a", "é", ": ", "(", ")", "!", " ", "BREAKING CHANGE:", "#"])),
            );
            let (scope, is_breaking) = (random.choice([None, Some("api"), Some("a: b!")]).unwrap(), random.bool());
            let head = format!(
                "Fix{}{}",
                scope.map(|scope| format!("({scope})")).unwrap_or_default(),
                "!".repeat(is_breaking.into())
            );
            let change = Change::parse("1", &format!("{head}: x{text}\n\nx{text}")).unwrap();
            assert_eq!(
                (&*change.kind, change.scope.as_deref(), change.is_breaking),
                ("fix", scope, is_breaking),
                "{text}"
            );
            assert_eq!(change.description, format!("x{text}").trim());
            assert!(Change::parse("1", &text).is_none_or(|change| text.contains(&change.description)));
        }
    }
}
