use std::sync::OnceLock;

use regex_automata::meta::Regex;
use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

use super::dialect;

/// A regular expression that is compiled when first needed: most rules never meet a candidate.
#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) tree: Hir,
    regex: OnceLock<Regex>,
    literals: OnceLock<Option<Vec<Vec<u8>>>>,
}

impl Expression {
    pub(crate) fn parse(pattern: &str) -> Result<Self, String> {
        let tree = regex_syntax::parse(&dialect::translate(pattern)).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        })?;
        Ok(Self { tree, regex: OnceLock::new(), literals: OnceLock::new() })
    }

    /// Finds in a whole file what it would find in each line by itself.
    pub(crate) fn within_lines(self) -> Self {
        Self { tree: within_line(&self.tree), ..self }
    }

    /// What parses can still be too large to compile.
    pub(crate) fn compile(&self) -> Result<&Regex, String> {
        if let Some(regex) = self.regex.get() {
            return Ok(regex);
        }
        let built = Regex::builder().build_from_hir(&self.tree);
        let regex =
            built.map_err(|error| std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string))?;
        Ok(self.regex.get_or_init(|| regex))
    }

    pub(crate) fn regex(&self) -> &Regex {
        self.compile().expect("users' rules are compiled when loaded, and ours by a test")
    }

    pub(crate) fn is_match(&self, text: &str) -> bool {
        self.regex().is_match(text)
    }

    /// One of these is in every match.
    pub(crate) fn literals(&self) -> Option<&[Vec<u8>]> {
        let is_telling = |literals: &Vec<Vec<u8>>| literals.iter().all(|literal| literal.len() >= 2);
        self.literals.get_or_init(|| required(&self.tree).filter(is_telling)).as_deref()
    }

    pub(crate) fn has_group(&self, name: &str) -> bool {
        fn has(tree: &Hir, name: &str) -> bool {
            matches!(tree.kind(), HirKind::Capture(group) if group.name.as_deref() == Some(name))
                || tree.kind().subs().iter().any(|child| has(child, name))
        }
        has(&self.tree, name)
    }
}

fn within_line(tree: &Hir) -> Hir {
    match tree.kind() {
        HirKind::Literal(literal) if literal.0.contains(&b'\n') => Hir::fail(),
        HirKind::Class(Class::Unicode(class)) => {
            let mut class = class.clone();
            class.difference(&ClassUnicode::new([ClassUnicodeRange::new('\n', '\n')]));
            Hir::class(Class::Unicode(class))
        }
        HirKind::Look(Look::Start) => Hir::look(Look::StartLF),
        HirKind::Look(Look::End | Look::EndLF) => Hir::look(Look::EndCRLF),
        HirKind::Repetition(inner) => Hir::repetition(Repetition { sub: within_line(&inner.sub).into(), ..*inner }),
        HirKind::Capture(inner) => {
            Hir::capture(Capture { sub: within_line(&inner.sub).into(), name: inner.name.clone(), ..*inner })
        }
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(within_line).collect()),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(within_line).collect()),
        _ => tree.clone(),
    }
}

/// The regex crates look only for literals that begin or end a match. Since a candidate's whole line is
/// examined, any part will do here, so this takes the most telling.
fn required(tree: &Hir) -> Option<Vec<Vec<u8>>> {
    let beginnings = |tree: &Hir| {
        let mut found = Extractor::new().limit_class(4).limit_total(40).limit_literal_len(24).extract(tree);
        found.make_inexact();
        found.sort();
        found.dedup();
        Some(found.literals()?.iter().map(|literal| literal.as_bytes().to_vec()).collect::<Vec<_>>())
    };
    let worth = |literals: &Vec<Vec<u8>>| {
        let shortest = literals.iter().map(Vec::len).min().unwrap_or(usize::MAX);
        (shortest.min(4), std::cmp::Reverse(literals.len()), shortest)
    };
    match tree.kind() {
        HirKind::Capture(inner) => required(&inner.sub),
        HirKind::Repetition(inner) if inner.min > 0 => required(&inner.sub),
        HirKind::Alternation(parts) => parts.iter().map(required).collect::<Option<Vec<_>>>().map(|sets| sets.concat()),
        HirKind::Concat(parts) => {
            let run = |start: usize| beginnings(&Hir::concat(parts[start..].iter().take(8).cloned().collect()));
            (0..parts.len()).flat_map(|start| [run(start), required(&parts[start])]).flatten().max_by_key(worth)
        }
        _ => beginnings(tree),
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::process::{Command, Stdio};

    use super::*;
    use crate::scan::Finder;

    const JUDGE: &str = r#"package main
import ("encoding/json"; "os"; "regexp")
func main() {
    var input struct{ Patterns, Lines []string }
    json.NewDecoder(os.Stdin).Decode(&input)
    answers := make([][]int, len(input.Patterns))
    for index, pattern := range input.Patterns {
        if compiled, err := regexp.Compile(pattern); err == nil {
            answers[index] = []int{}
            for number, line := range input.Lines {
                if compiled.MatchString(line) { answers[index] = append(answers[index], number) }
            }
        }
    }
    json.NewEncoder(os.Stdout).Encode(answers)
}"#;

    const PATTERN_PIECES: &str = r"a b ab abc é A 1 - & ~ < . * + ? | ( ) (?i)a (?s). (?:ab|cé) ^ $ \b \B \w \W \s \S \d \A \z \n \< \. \x41 \101
        \Qa.\E { } {2} {1,} {,2} [ [ ] ] [^ && -- [:alpha:] \pL \p{^Greek} \P{Lu} [^b] [a-c] [\w-.] \x{e9} \t #";

    fn matching_lines(pattern: &str, text: &str) -> Option<Vec<usize>> {
        let (expression, mut lines) = (Expression::parse(pattern).ok()?.within_lines(), Vec::new());
        Finder::new([(0, &expression)]).candidates(text, |_, line| {
            if expression.is_match(&text[line.clone()]) {
                lines.push(text[..line.start].matches('\n').count());
            }
        });
        Some(lines)
    }

    #[test]
    #[ignore = "needs go"]
    fn random_patterns_match_the_lines_that_go_matches_good() {
        let mut random = fastrand::Rng::with_seed(9);
        let mut make = |count: usize, pieces: &[&str]| -> Vec<String> {
            (0..count).map(|_| (0..random.usize(1..7)).map(|_| *random.choice(pieces).unwrap()).collect()).collect()
        };
        let patterns = make(2500, &PATTERN_PIECES.split_whitespace().collect::<Vec<_>>());
        let lines = make(
            60,
            &[
                "a", "b", "ab", "c", "é", "É", "A", "1", "٣", " ", "\u{a0}", "\t", "{", "}", "[", "]", "-", "&", "<",
                ".", "λ",
            ],
        );
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("judge.go"), JUDGE).unwrap();
        let mut go = Command::new("go");
        let mut go = go
            .args(["run", "judge.go"])
            .current_dir(&folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        write!(go.stdin.take().unwrap(), "{}", serde_json::json!({"patterns": patterns, "lines": lines})).unwrap();
        let answers: Vec<Option<Vec<usize>>> = serde_json::from_slice(&go.wait_with_output().unwrap().stdout).unwrap();
        assert!(answers.iter().flatten().filter(|lines| !lines.is_empty()).count() > 300);
        for (pattern, expected) in patterns.iter().zip(answers).filter(|(_, answer)| answer.is_some()) {
            let text = lines.join(if pattern.len() % 2 == 0 { "\n" } else { "\r\n" });
            assert_eq!(matching_lines(pattern, &text), expected, "{pattern}");
        }
    }

    #[test]
    fn the_most_telling_literal_is_chosen_good() {
        let literals = |pattern| Expression::parse(pattern).unwrap().literals().map(|all| all.join(&b' '));
        assert_eq!(literals(r"\w+\s*:=\s*http\.(Get|Post)\("), Some(b"http.".into()));
        assert_eq!(literals(r"^\s*(eval|\w+\.exec)"), Some(b"eval .exec".into()));
        assert_eq!(literals(r"\w+|abc"), None);
    }

    #[test]
    fn what_neither_dialect_has_is_named_bad() {
        assert!(Expression::parse("(?<!a)b").unwrap_err().contains("look-around"));
        assert!(Expression::parse(r"(a)\1").unwrap_err().contains("backreferences"));
        assert!(Expression::parse("[a").unwrap_err().contains("unclosed"));
        assert!(Expression::parse(r"(\pL{1000}){1000}").unwrap().compile().unwrap_err().contains("limit"));
    }
}
