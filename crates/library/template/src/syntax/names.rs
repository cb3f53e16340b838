//! The filters, tests and lookups that a text names, without running it.

use core_i18n::Message;
use minijinja::machinery::{self, Token};
use minijinja::syntax::SyntaxConfig;

use crate::{Value, filters, lookups, predicates};

/// A message for each that does not exist. With `is_expression`, a text without braces is one, as in `when`.
///
/// ```
/// let value = core_template::Value::source("a | first is odd and b | net.utils.wrap", None);
/// assert!(core_template::unknown_names(&value, true)[0].to_string().contains("net.utils.wrap"));
/// assert!(core_template::unknown_names(&value, false).is_empty());
/// ```
pub fn unknown_names(value: &Value, is_expression: bool) -> Vec<Message> {
    match value {
        Value::Source(source) => in_text(&source.text, is_expression && !super::is_template(&source.text)),
        Value::List(items) => items.iter().flat_map(|item| unknown_names(item, is_expression)).collect(),
        Value::Map(pairs) => pairs.entries.values().flat_map(|item| unknown_names(item, false)).collect(),
        _ => Vec::new(),
    }
}

fn in_text(text: &str, is_expression: bool) -> Vec<Message> {
    let masked = super::masked(text);
    let tokens = machinery::tokenize(&masked, is_expression, SyntaxConfig::default());
    let tokens: Vec<_> = tokens.map_while(Result::ok).map(|(token, _)| token).collect();
    let problem = |start: usize| match &tokens[start..] {
        [Token::Pipe, rest @ ..] => filters::find(&dotted(rest)?).err(),
        [Token::Ident("is"), Token::Ident("not"), rest @ ..] | [Token::Ident("is"), rest @ ..] => {
            predicates::find(&dotted(rest)?).err()
        }
        [
            Token::Ident("lookup" | "query" | "q"),
            Token::ParenOpen,
            Token::Str(name),
            Token::Comma | Token::ParenClose,
            ..,
        ] => lookups::find(name).err(),
        _ => None,
    };
    (0..tokens.len()).filter_map(problem).map(|error| error.diagnostic.message().clone()).collect()
}

fn dotted(tokens: &[Token<'_>]) -> Option<String> {
    match tokens {
        [Token::Ident(first), Token::Dot, rest @ ..] => {
            Some(format!("{first}.{}", dotted(rest.get(..rest.len().min(16))?)?))
        }
        [Token::Ident(name), ..] => Some((*name).to_owned()),
        _ => None,
    }
}
