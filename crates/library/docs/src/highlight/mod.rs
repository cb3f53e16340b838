//! Colours for code. Samples in a manual are fragments, so a lexer that never fails serves them better than a grammar,
//! and costs nothing to start.

mod languages;

use self::languages::{Language, Manner};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Comment,
    Text,
    Number,
    Keyword,
    Function,
    /// A key, a variable, a type or an attribute.
    Name,
    Prompt,
    Inserted,
    Deleted,
}

impl Class {
    /// In the style sheet.
    pub(crate) fn name(self) -> &'static str {
        ["c", "s", "n", "k", "f", "v", "p", "i", "d"][self as usize]
    }
}

type Tokens<'a> = Vec<(Option<Class>, &'a str)>;

/// From a fence's `rust,no_run` or `{ .yaml title="x" }`.
pub(crate) fn language_of(info: &str) -> &str {
    let name = info.trim_start_matches(['{', ' ', '.']);
    name.split(|letter: char| !letter.is_ascii_alphanumeric() && !"+#-".contains(letter)).next().unwrap_or_default()
}

/// Together they are the whole of `code`.
pub(crate) fn tokens<'a>(name: &str, code: &'a str) -> Tokens<'a> {
    let mut tokens = Vec::new();
    match languages::find(name) {
        None => tokens.push((None, code)),
        Some(language) if language.manner == Manner::Session => code.split_inclusive('\n').for_each(|line| {
            match ["$ ", "% ", "❯ ", "PS> "].into_iter().find(|prompt| line.starts_with(prompt)) {
                Some(prompt) => {
                    tokens.push((Some(Class::Prompt), prompt));
                    tokens.extend(self::tokens("sh", &line[prompt.len()..]));
                }
                None => tokens.push((None, line)),
            }
        }),
        Some(language) if language.manner == Manner::Difference => {
            let signs = [('+', Class::Inserted), ('-', Class::Deleted), ('@', Class::Comment)];
            let class =
                |line: &str| signs.into_iter().find(|(sign, _)| line.starts_with(*sign)).map(|(_, class)| class);
            tokens.extend(code.split_inclusive('\n').map(|line| (class(line), line)));
        }
        Some(language) => {
            let mut lexer = Lexer { language, code, at: 0, is_line_start: true, is_in_tag: false };
            let mut plain = 0;
            while lexer.at < code.len() {
                let (class, length) = lexer.next();
                let end = code.ceil_char_boundary(lexer.at + length.max(1));
                if class.is_some() {
                    tokens.extend([(None, &code[plain..lexer.at]), (class, &code[lexer.at..end])]);
                    plain = end;
                }
                let piece = &code[lexer.at..end];
                let is_lead = matches!(piece, " " | "\t") || piece == "-" && language.manner == Manner::Colons;
                lexer.is_line_start = piece.ends_with('\n') || lexer.is_line_start && is_lead;
                lexer.at = end;
            }
            tokens.push((None, &code[plain..]));
        }
    }
    tokens
}

struct Lexer<'a> {
    language: &'static Language,
    code: &'a str,
    at: usize,
    /// Only indentation has come so far.
    is_line_start: bool,
    is_in_tag: bool,
}

fn run_of(text: &str, extra: &[u8]) -> usize {
    text.bytes()
        .position(|byte| !(byte.is_ascii_alphanumeric() || byte == b'_' || byte > 127 || extra.contains(&byte)))
        .unwrap_or(text.len())
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

impl Lexer<'_> {
    fn next(&mut self) -> (Option<Class>, usize) {
        let Language { manner, line_comments, block_comment, .. } = *self.language;
        let (before, rest) = self.code.split_at(self.at);
        let (first, last) = (rest.as_bytes()[0], before.bytes().next_back().unwrap_or(b'\n'));
        if first.is_ascii_whitespace() {
            return (None, 1);
        }
        if let Some((opening, closing)) = block_comment.filter(|(opening, _)| rest.starts_with(opening)) {
            return (
                Some(Class::Comment),
                rest[opening.len()..].find(closing).map_or(rest.len(), |end| opening.len() + end + closing.len()),
            );
        }
        if line_comments.iter().any(|mark| rest.starts_with(mark))
            && (last.is_ascii_whitespace() || b";,{".contains(&last))
        {
            return (Some(Class::Comment), line_length(rest));
        }
        match (manner, first) {
            (Manner::Markup, b'<') => {
                self.is_in_tag = true;
                (Some(Class::Keyword), 1 + run_of(&rest[1..], b"/:!?.-"))
            }
            (Manner::Markup, _) if !self.is_in_tag => (None, rest.find('<').unwrap_or(rest.len())),
            (Manner::Markup, b'>') => {
                self.is_in_tag = false;
                (Some(Class::Keyword), 1)
            }
            (Manner::Equals, b'[') if last == b'\n' => (Some(Class::Keyword), line_length(rest)),
            (Manner::Shell | Manner::Dollars, b'$') if let length @ 1.. = run_of(&rest[1..], b"{}") => {
                (Some(Class::Name), 1 + length)
            }
            (Manner::Shell, b'-') if last == b' ' => (Some(Class::Name), run_of(rest, b"-")),
            (Manner::Program, b'@') => (Some(Class::Function), 1 + run_of(&rest[1..], b".")),
            _ if self.language.quotes.as_bytes().contains(&first) => self.quoted(rest, last),
            _ => self.word(before, rest),
        }
    }

    fn quoted(&self, rest: &str, last: u8) -> (Option<Class>, usize) {
        let mark = ["\"\"\"", "'''"].into_iter().find(|mark| rest.starts_with(mark)).unwrap_or(&rest[..1]);
        let limit = if mark.len() == 3 || mark == "`" { rest.len() } else { line_length(rest) };
        let mut end = mark.len();
        while end < limit && !rest.as_bytes()[end..].starts_with(mark.as_bytes()) {
            end += if rest.as_bytes()[end] == b'\\' { 2 } else { 1 };
        }
        // An apostrophe in YAML's plain text, or one of Rust's lifetimes.
        let is_apostrophe = mark == "'"
            && (last.is_ascii_alphanumeric() && self.language.manner == Manner::Colons
                || self.language.names.starts_with("rust")
                    && rest.get(1..end).is_some_and(|inside| inside.chars().count() > 1 && !inside.starts_with('\\')));
        if end >= limit || is_apostrophe {
            return (None, 1);
        }
        let is_key = self.language.manner == Manner::Colons && rest[end + mark.len()..].starts_with(':');
        (Some(if is_key { Class::Name } else { Class::Text }), end + mark.len())
    }

    fn word(&self, before: &str, rest: &str) -> (Option<Class>, usize) {
        let manner = self.language.manner;
        let is_number = rest.starts_with(|letter: char| letter.is_ascii_digit());
        let extra: &[u8] = match manner {
            Manner::Program | Manner::Dollars if is_number => b".",
            Manner::Program | Manner::Dollars => b"",
            _ => b"-./",
        };
        let (word, after) = rest.split_at(run_of(rest, extra));
        let is_command = || {
            self.is_line_start && !before.trim_end().ends_with('\\')
                || ["| ", "&& ", "; ", "$("].iter().any(|mark| before.ends_with(mark))
        };
        let class = match manner {
            _ if word.is_empty() || word == "-" => None,
            Manner::Markup => (word != "/").then_some(Class::Name),
            Manner::Colons
                if after.starts_with(':')
                    && after[1..].starts_with([' ', '\n'])
                    && (self.is_line_start || before.trim_end().ends_with(['{', ','])) =>
            {
                Some(Class::Name)
            }
            Manner::Equals if after.trim_start_matches(' ').starts_with('=') => Some(Class::Name),
            _ if self.language.has_keyword(word) && !before.ends_with('.') => Some(Class::Keyword),
            Manner::Shell if after.starts_with('=') => Some(Class::Name),
            Manner::Shell => is_command().then_some(Class::Function),
            _ if is_number => Some(Class::Number),
            Manner::Colons | Manner::Equals => None,
            _ if after.starts_with('(') || after.starts_with("!(") => Some(Class::Function),
            _ => word.starts_with(|letter: char| letter.is_ascii_uppercase()).then_some(Class::Name),
        };
        (class, word.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(language: &str, code: &str) -> String {
        let mark = |(class, text): (Option<Class>, &str)| {
            class.map_or(text.to_owned(), |class| format!("{}«{text}»", class.name()))
        };
        tokens(language, code).into_iter().map(mark).collect()
    }

    #[test]
    fn each_manner_of_language_is_told_apart_good() {
        for (language, code, expected) in [
            ("Rust", "fn a<'b>(c: &'b T) { 'x' } // \"", "k«fn» a<'b>(c: &'b v«T») { s«'x'» } c«// \"»"),
            ("yaml", "- a-b: it's http://x#y # z\n", "- v«a-b»: it's http://x#y c«# z»\n"),
            ("json", r#"{"a": "b\"", "c": 1.5}"#, r#"{v«"a"»: s«"b\""», v«"c"»: n«1.5»}"#),
            ("console", "$ ls -l $A | wc\nif 1", "p«$ »f«ls» v«-l» v«$A» | f«wc»\nif 1"),
            ("html", "<a b=\"c\">it's</a>", "k«<a» v«b»=s«\"c\"»k«>»it'sk«</a»k«>»"),
            ("toml", "[a]\nb = true", "k«[a]»\nv«b» = k«true»"),
            ("unheard", "if 1", "if 1"),
        ] {
            assert_eq!(marked(language, code), expected);
        }
    }

    #[test]
    fn no_text_is_lost_whatever_the_code_ugly() {
        let pieces = [
            "\"", "'", "\\", "é", "日", "\n", " ", "/*", "#", "<", ">", "$", "-", "a", "1", ":", "\"\"\"", "`", "[",
            "@",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for name in languages::ALL.iter().filter_map(|language| language.names.split(' ').next()).cycle().take(20_000) {
            let code: String = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            assert_eq!(tokens(name, &code).into_iter().map(|(_, text)| text).collect::<String>(), code);
        }
    }
}
