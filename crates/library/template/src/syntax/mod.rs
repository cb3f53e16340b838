//! From a template's text to a tree, once for each text.

mod dialect;
mod expressions;
mod names;
mod statements;
pub(crate) mod tree;

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use core_i18n::{Location, Position, message};
use minijinja::machinery::{self, Token};
use minijinja::syntax::SyntaxConfig;

pub(crate) use dialect::Dialect;
pub use names::unknown_names;
pub(crate) use tree::Template;
use tree::{Action, Statement};

use crate::error::{Error, Result};

const HEADER: &str = "#jinja2:";
/// minijinja's parser recurses without a limit of its own on chains of operators and of `elif`.
const CHAIN_LIMIT: usize = 1000;

type Cache = LazyLock<RwLock<HashMap<Box<str>, Vec<Arc<Template>>>>>;

static TEMPLATES: Cache = LazyLock::new(RwLock::default);
static EXPRESSIONS: [Cache; 2] = [LazyLock::new(RwLock::default), LazyLock::new(RwLock::default)];

/// ```
/// assert!(core_template::is_template("a {{ b }}"));
/// assert!(!core_template::is_template("{a: {b}}"));
/// ```
pub fn is_template(text: &str) -> bool {
    let opens = |(index, _)| matches!(text.as_bytes().get(index + 1_usize), Some(b'{' | b'%' | b'#'));
    text.match_indices('{').any(opens) || text.starts_with(HEADER)
}

/// What the two halves of the translation from minijinja's tree share.
struct Lowering<'a> {
    /// As written. minijinja saw [`masked`], which has the same offsets.
    text: &'a str,
    dialect: &'a Dialect,
    keeps_backslashes: bool,
    /// Whether a string may hold a template of its own, as in a condition or a lookup's argument.
    renders_strings: bool,
    /// Within an `if`, an unknown filter is only an error if it is reached.
    is_conditional: bool,
    blocks: Vec<(Arc<str>, Arc<[Statement]>)>,
}

pub(crate) fn template(text: &str, dialect: &Dialect, file: Option<&Path>) -> Result<Arc<Template>> {
    let is_same = |known: &Template| known.requested == *dialect && known.file.as_deref() == file;
    cached(&TEMPLATES, text, is_same, || {
        let at = |line: Option<usize>| {
            let position = line.map(|line| Position { line: line + usize::from(text.starts_with(HEADER)), column: 1 });
            file.map(|file| Location { file: file.to_owned(), position })
        };
        let (own, body) = dialect.after_header(text).map_err(|error| error.at(at(None).as_ref()))?;
        let body = body.replace("\r\n", "\n").replace('\r', "\n");
        let (masked, syntax) = (masked(&body), own.syntax()?);
        check_chains(&masked, false, &syntax)?;
        let parsed =
            machinery::parse(&masked, "", syntax).map_err(|error| refusal(&error).at(at(error.line()).as_ref()))?;
        let mut lowering = Lowering::new(&body, &own);
        let statements = lowering.body(std::slice::from_ref(&parsed)).map_err(|error| error.at(at(None).as_ref()))?;
        Ok(Template {
            statements,
            blocks: lowering.blocks,
            final_newlines: if own.keeps_last_newline { 0 } else { body.len() - body.trim_end_matches('\n').len() },
            header_lines: usize::from(text.starts_with(HEADER)),
            file: file.map(Path::to_owned),
            requested: dialect.clone(),
            dialect: own,
        })
    })
}

pub(crate) fn expression(text: &str, is_condition: bool) -> Result<Arc<Template>> {
    let compile = || {
        let (masked, dialect) = (masked(text), Dialect::file());
        check_chains(&masked, true, &SyntaxConfig::default())?;
        let parsed = machinery::parse_expr(&masked).map_err(|error| {
            refusal(&error).diagnostic.with_hint(text.contains("{{").then(|| message!("braces-in-expression")))
        })?;
        let expression =
            Lowering { renders_strings: is_condition, ..Lowering::new(text, &dialect) }.expression(&parsed)?;
        let statements = vec![Statement { line: 1, action: Action::Print(expression) }];
        Ok(Template { statements, ..Template::default() })
    };
    cached(&EXPRESSIONS[usize::from(is_condition)], text, |_| true, compile)
}

impl<'a> Lowering<'a> {
    fn new(text: &'a str, dialect: &'a Dialect) -> Self {
        Self {
            text,
            dialect,
            keeps_backslashes: false,
            renders_strings: false,
            is_conditional: false,
            blocks: Vec::new(),
        }
    }

    fn written(&self, span: machinery::Span) -> &'a str {
        self.text.get(span.start_offset as usize..span.end_offset as usize).unwrap_or_default()
    }
}

fn cached(
    cache: &Cache,
    text: &str,
    is_same: impl Fn(&Template) -> bool,
    compile: impl FnOnce() -> Result<Template>,
) -> Result<Arc<Template>> {
    let readable = cache.read().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = readable.get(text).and_then(|known| known.iter().find(|known| is_same(known))) {
        return Ok(known.clone());
    }
    drop(readable);
    let template = Arc::new(compile()?);
    cache.write().unwrap_or_else(PoisonError::into_inner).entry(text.into()).or_default().push(template.clone());
    Ok(template)
}

/// Hides the escapes that minijinja could refuse, as in `'C:\users'`. Strings are read from the real text.
fn masked(text: &str) -> String {
    let mut previous = ' ';
    let mask = |character| {
        let is_escape = std::mem::replace(&mut previous, character) == '\\';
        if is_escape && matches!(character, 'u' | 'x' | '0'..='7') { 'n' } else { character }
    };
    text.chars().map(mask).collect()
}

fn check_chains(text: &str, is_expression: bool, syntax: &SyntaxConfig) -> Result<()> {
    if text.len() < CHAIN_LIMIT {
        return Ok(());
    }
    // A comma ends a chain, but not those of the brackets around it.
    let (mut chain, mut enclosing, mut branches) = (0, Vec::new(), 0);
    for (token, _) in machinery::tokenize(text, is_expression, syntax.clone()).map_while(std::result::Result::ok) {
        match token {
            Token::VariableStart | Token::BlockStart | Token::Comma => chain = enclosing.last().copied().unwrap_or(0),
            Token::BracketOpen | Token::ParenOpen | Token::BraceOpen => {
                chain += 1;
                enclosing.push(chain);
            }
            Token::BracketClose | Token::ParenClose | Token::BraceClose => chain = enclosing.pop().unwrap_or(chain),
            Token::Ident("elif") => branches += 1,
            _ => chain += 1,
        }
        if chain > CHAIN_LIMIT || branches > CHAIN_LIMIT {
            return Err(message!("too-deep").into());
        }
    }
    Ok(())
}

fn refusal(error: &minijinja::Error) -> Error {
    Error::malformed("Jinja", error.detail().map_or_else(|| error.kind().to_string(), str::to_owned))
}
