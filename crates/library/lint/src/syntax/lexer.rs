//! Finds comments and strings without parsing, for the languages where that can be done exactly.

use memchr::memmem;

use super::Scope;
use crate::Language;

const DEEPEST_INTERPOLATION: usize = 32;

/// `None` for a language that needs its grammar.
pub(super) fn scopes(text: &str, language: Language) -> Option<Vec<Scope>> {
    let step: fn(&mut Lexer<'_>, usize) -> usize = match language {
        Language::Go => |lexer, at| lexer.go(at),
        Language::Rust => |lexer, at| lexer.rust(at),
        Language::Cpp => |lexer, at| lexer.cpp(at),
        Language::Json => |lexer, at| lexer.json(at),
        Language::Python => |lexer, at| lexer.python(at, 0),
        Language::Dockerfile => |lexer, at| lexer.dockerfile(at),
        Language::Markdown => |lexer, at| lexer.markdown(at),
        Language::Text => return Some(vec![Scope::Code; text.len()]),
        _ => return None,
    };
    let (mut lexer, mut at) = (Lexer { text: text.as_bytes(), scopes: vec![Scope::Code; text.len()] }, 0);
    let is_mark = |byte: &u8| matches!(byte, b'"' | b'\'' | b'`' | b'/' | b'#' | b'!');
    while let Some(skipped) = lexer.rest(at).iter().position(is_mark) {
        at = step(&mut lexer, at + skipped);
    }
    Some(lexer.scopes)
}

/// Each language's step takes the offset of a possible opening, and returns where to go on.
struct Lexer<'a> {
    text: &'a [u8],
    scopes: Vec<Scope>,
}

impl<'a> Lexer<'a> {
    fn rest(&self, at: usize) -> &'a [u8] {
        self.text.get(at..).unwrap_or_default()
    }

    fn mark(&mut self, scope: Scope, start: usize, end: usize) -> usize {
        let end = end.min(self.text.len());
        self.scopes[start..end].fill(scope);
        end
    }

    fn line_end(&self, at: usize) -> usize {
        memchr::memchr(b'\n', self.rest(at)).map_or(self.text.len(), |found| at + found)
    }

    fn after(&self, at: usize, closing: &[u8]) -> usize {
        memmem::find(self.rest(at), closing).map_or(self.text.len(), |found| at + found + closing.len())
    }

    /// The letters and digits just before `at`, as far as a string's prefix could reach and one more.
    fn prefix(&self, at: usize) -> &'a [u8] {
        let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        &self.text[at - self.text[..at].iter().rev().take(4).take_while(is_word).count()..at]
    }

    fn escape_length(&self, at: usize) -> usize {
        if self.rest(at).starts_with(b"\\\r\n") { 3 } else { 2 }
    }

    /// A string with backslash escapes. One that may not span lines also ends at a line end.
    fn quoted(&mut self, prefix: usize, opening: usize, spans_lines: bool) -> usize {
        let mut at = opening + 1;
        let end = loop {
            match self.text.get(at) {
                Some(b'\\') => at += self.escape_length(at),
                Some(b'\n') if !spans_lines => break at,
                Some(byte) if *byte != self.text[opening] => at += 1,
                _ => break at + 1,
            }
        };
        self.mark(Scope::String, opening - prefix, end)
    }

    fn slash(&mut self, at: usize) -> usize {
        match self.rest(at) {
            [b'/', b'/', ..] => self.mark(Scope::Comment, at, self.line_end(at)),
            [b'/', b'*', ..] => self.mark(Scope::Comment, at, self.after(at + 2, b"*/")),
            _ => at + 1,
        }
    }

    fn json(&mut self, at: usize) -> usize {
        if self.text[at] == b'"' { self.quoted(0, at, false) } else { self.slash(at) }
    }

    fn go(&mut self, at: usize) -> usize {
        match self.text[at] {
            b'"' | b'\'' => self.quoted(0, at, false),
            b'`' => self.mark(Scope::String, at, self.after(at + 1, b"`")),
            _ => self.slash(at),
        }
    }

    fn cpp(&mut self, at: usize) -> usize {
        match (self.rest(at), self.prefix(at)) {
            ([b'"', rest @ ..], prefix @ (b"R" | b"LR" | b"uR" | b"UR" | b"u8R")) => {
                let length = rest.iter().take(17).position(|byte| *byte == b'(').unwrap_or(0);
                let end = self.after(at + 1 + length, &[b")", &rest[..length], b"\""].concat());
                self.mark(Scope::String, at - prefix.len(), end)
            }
            ([b'"' | b'\'', ..], prefix @ (b"" | b"L" | b"u" | b"U" | b"u8")) => self.quoted(prefix.len(), at, false),
            // As in `1'000`.
            ([b'\'', ..], digits) if digits.last().is_some_and(u8::is_ascii_hexdigit) && digits != b"case" => at + 1,
            ([b'"' | b'\'', ..], _) => self.quoted(0, at, false),
            ([b'/', b'/', ..], _) => {
                let mut end = self.line_end(at);
                while end < self.text.len() && matches!(self.text[..end], [.., b'\\'] | [.., b'\\', b'\r']) {
                    end = self.line_end(end + 1);
                }
                self.mark(Scope::Comment, at, end)
            }
            _ => self.slash(at),
        }
    }

    fn rust(&mut self, at: usize) -> usize {
        match (self.rest(at), self.prefix(at)) {
            (rest @ [b'"' | b'#', ..], prefix @ (b"r" | b"br" | b"cr")) => {
                let hashes = rest.iter().take_while(|byte| **byte == b'#').count();
                if rest.get(hashes) != Some(&b'"') {
                    return at + hashes;
                }
                let end = self.after(at + hashes + 1, &[b"\"", &rest[..hashes]].concat());
                self.mark(Scope::String, at - prefix.len(), end)
            }
            ([b'"', ..], prefix) => self.quoted(usize::from(matches!(prefix, b"b" | b"c")), at, true),
            // A lifetime has no quote after its first character.
            ([b'\'', first, rest @ ..], prefix)
                if *first == b'\\' || rest.iter().find(|byte| *byte & 0xC0 != 0x80) == Some(&b'\'') =>
            {
                self.quoted(usize::from(prefix == b"b"), at, false)
            }
            ([b'/', b'*', ..], _) => {
                let (mut end, mut depth) = (at + 2, 1);
                while depth > 0 && end < self.text.len() {
                    (end, depth) = match self.rest(end) {
                        [b'/', b'*', ..] => (end + 2, depth + 1),
                        [b'*', b'/', ..] => (end + 2, depth - 1),
                        _ => (end + 1, depth),
                    };
                }
                self.mark(Scope::Comment, at, end)
            }
            _ => self.slash(at),
        }
    }

    fn python(&mut self, at: usize, depth: usize) -> usize {
        let quote = match self.rest(at) {
            [b'#', ..] => return self.mark(Scope::Comment, at, self.line_end(at)),
            [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => &self.text[at..at + 3],
            [b'"' | b'\'', ..] => &self.text[at..=at],
            _ => return at + 1,
        };
        let prefix =
            Some(self.prefix(at)).filter(|word| word.len() < 3 && word.iter().all(|byte| b"rRbBuUfFtT".contains(byte)));
        let has = |letters: &[u8]| prefix.is_some_and(|prefix| prefix.iter().any(|byte| letters.contains(byte)));
        let (interpolates, is_raw) = (has(b"fFtT") && depth < DEEPEST_INTERPOLATION, has(b"rR"));
        let (mut start, mut at) = (at - prefix.map_or(0, <[u8]>::len), at + quote.len());
        loop {
            at = match self.rest(at) {
                [] => break,
                [b'\n', ..] if quote.len() == 1 => break,
                [b'\\', b'N', b'{', ..] if !is_raw => at + 3,
                [b'\\', b'{', ..] => at + 1,
                [b'\\', ..] => at + self.escape_length(at),
                [b'{', b'{', ..] => at + 2,
                [b'{', ..] if interpolates => {
                    self.mark(Scope::String, start, at);
                    start = self.interpolation(at, depth + 1);
                    start
                }
                rest if rest[0] == quote[0] && rest.starts_with(quote) => {
                    return self.mark(Scope::String, start, at + quote.len());
                }
                _ => at + 1,
            };
        }
        self.mark(Scope::String, start, at)
    }

    /// From the `{` of a Python f-string to just past its `}`.
    fn interpolation(&mut self, opening: usize, depth: usize) -> usize {
        let (mut at, mut brackets, mut in_format) = (opening + 1, 0, false);
        while let Some(byte) = self.text.get(at) {
            match byte {
                b'}' if brackets == 0 => return at + 1,
                b'{' => brackets += 1,
                b'}' => brackets -= 1,
                _ if in_format && brackets == 0 => {}
                b'(' | b'[' => brackets += 1,
                b')' | b']' => brackets -= i32::from(brackets > 0),
                b':' if brackets == 0 => in_format = true,
                _ => at = self.python(at, depth) - 1,
            }
            at += 1;
        }
        self.text.len()
    }

    /// A `#` begins a comment only at the start of a line.
    fn dockerfile(&mut self, at: usize) -> usize {
        let starts_line =
            || self.text[..at].iter().rev().take_while(|byte| **byte != b'\n').all(u8::is_ascii_whitespace);
        match self.text[at] {
            b'#' if starts_line() => self.mark(Scope::Comment, at, self.line_end(at)),
            b'"' | b'\'' => self.quoted(0, at, false),
            _ => at + 1,
        }
    }

    fn markdown(&mut self, at: usize) -> usize {
        let opens = at > 0 && self.rest(at - 1).starts_with(b"<!--");
        if opens { self.mark(Scope::Comment, at - 1, self.after(at, b"-->")) } else { at + 1 }
    }
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};
    use std::process::Command;

    use super::*;
    use crate::syntax::{Grammar, scopes::from_tree};

    /// `None` if the grammar cannot parse the text, and so is no judge.
    fn first_difference(text: &str, language: Language) -> Option<Option<String>> {
        let tree = Grammar::of(language, "")?.parse(text).filter(|tree| !tree.root_node().has_error())?;
        let (expected, found) = (from_tree(tree.root_node(), text.len()), scopes(text, language)?);
        let differs = |at: &usize| expected[*at] != found[*at] && !text.as_bytes()[*at].is_ascii_whitespace();
        let around =
            |at: usize| &text[text.floor_char_boundary(at.saturating_sub(60))..text.ceil_char_boundary(at + 1)];
        Some(
            (0..text.len())
                .find(differs)
                .map(|at| format!("{:?}, not {:?}, after {:?}", found[at], expected[at], around(at))),
        )
    }

    const EXPRESSIONS: [(Language, &str, &str, &[&str]); 5] = [
        (
            Language::Go,
            "var _ = f(",
            ")\n",
            &[r#""a\"//b""#, "`\\\n\"/*`", r"'\''", "'\"'", "a/b /* ' */", "/*/ \" */ 1", "// `\n1", r#""\\""#, "'é'"],
        ),
        (
            Language::Rust,
            "fn f() { g(",
            "); }",
            &[
                "r#\"a\"b\"#",
                "br\"\\\"",
                "b'\"'",
                "'é'",
                r"'\''",
                "x::<'a, 'b>()",
                "/* /* \" */ */ 1",
                "\"a\n//\\\"\"",
                "r#type",
                "c\"x\"",
                "// '\n1",
                "'a: loop {}",
                r"'\u{22}'",
            ],
        ),
        (
            Language::Cpp,
            "int a = f(",
            ");",
            &[
                "R\"x(a)\")x\"",
                "1'000'000",
                "L'\"'",
                "u8\"//\"",
                "// a \\\n \" \n1",
                "/* ' */ a / b",
                "\"a\\\nb\"",
                "0xFF'FF",
            ],
        ),
        (Language::Json, "[", "]", &[r#""a\"""#, "/* \" */ 1", r#""//""#, r#"{"'": 1}"#]),
        (
            Language::Python,
            "f(",
            ")\n",
            &[
                "'''a\n'\"#'''",
                r"r'\''",
                "f'{a}{{b}}#'",
                "f\"{d['k']:#x} {e!r:>{w}}\"",
                "# '\n1",
                "b\"\"",
                r"f'\N{BULLET} {f(a[1:], {1: 2})}'",
                r"rf'\{a}'",
                "1 if'a'else 2",
                "'a\\\nb'",
                "f'{f\"{x}\"}'",
            ],
        ),
    ];

    #[test]
    fn random_mixtures_get_the_grammars_answer_good() {
        let mut random = fastrand::Rng::with_seed(5);
        for (language, before, after, expressions) in EXPRESSIONS {
            let mut judged = 0;
            for _ in 0..150 {
                let chosen: Vec<_> = (0..4).map(|_| *random.choice(expressions).unwrap()).collect();
                let text =
                    format!("{before}{}{after}", chosen.join(", ")).replace('\n', ["\n", "\r\n"][random.usize(..2)]);
                let difference = first_difference(&text, language);
                judged += usize::from(difference.is_some());
                assert_eq!(difference.flatten(), None, "{text}");
            }
            // The C++ grammar does not know a string that goes on after a backslash and CRLF.
            assert!(judged == 150 || (language == Language::Cpp && judged > 100), "{language:?}: {judged}");
        }
    }

    #[test]
    fn any_text_is_lexed_to_its_end_ugly() {
        let mut random = fastrand::Rng::with_seed(6);
        let pieces = [
            "\"", "'", "`", "\\", "/", "*", "#", "\n", "\r", "f", "r", "R", "{", "}", "(", ":", "é", "<!--", "'''", "N",
        ];
        for _ in 0..3000 {
            let text: String = (0..random.usize(..14)).map(|_| random.choice(pieces).unwrap()).collect();
            assert!(Language::all().filter_map(|language| scopes(&text, language)).all(|all| all.len() == text.len()));
        }
        assert!(scopes(&"f'{".repeat(100_000), Language::Python).is_some());
    }

    fn sources(folder: &Path, language: Language) -> Vec<PathBuf> {
        let mut all: Vec<_> = ignore::WalkBuilder::new(folder)
            .parents(false)
            .build()
            .flatten()
            .map(ignore::DirEntry::into_path)
            .collect();
        all.retain(|path| path.is_file() && Language::of_file(&path.to_string_lossy()) == language);
        all.sort();
        all
    }

    #[test]
    #[ignore = "needs go and python3"]
    fn real_code_gets_the_grammars_answer_good() {
        let ask = |program: &str, arguments: [&str; 2]| {
            PathBuf::from(
                String::from_utf8(Command::new(program).args(arguments).output().unwrap().stdout).unwrap().trim(),
            )
        };
        let count = std::env::var("CORE_TEST_SEEDS").map_or(40, |count| count.parse().unwrap());
        for (language, folder) in [
            (Language::Go, ask("go", ["env", "GOROOT"]).join("src/")),
            (Language::Python, ask("python3", ["-c", "import os; print(os.path.dirname(os.__file__))"])),
            (Language::Rust, Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")),
        ] {
            let mut files = sources(&folder, language);
            fastrand::Rng::with_seed(7).shuffle(&mut files);
            let judge = |file: &PathBuf| {
                let text = std::fs::read_to_string(file).ok().filter(|text| text.len() < 60_000)?;
                Some(first_difference(&text, language)?.map(|difference| format!("{file:?}: {difference}")))
            };
            let judged: Vec<_> = files.iter().filter_map(judge).take(count).collect();
            assert!(judged.len() >= 40, "{folder:?}");
            assert_eq!(judged.into_iter().flatten().collect::<Vec<_>>(), [] as [&str; 0]);
        }
    }
}
