//! ast-grep patterns, compiled for one grammar.

use ast_grep_core::matcher::{Pattern, PatternNode};
use ast_grep_core::tree_sitter::StrDoc;
use ast_grep_core::{Language as _, Matcher};
use memchr::memmem;

use crate::Language;
use crate::syntax::{Grammar, Parsed, descend};

/// They look like metavariables, but nobody means them so.
const PHP_GLOBALS: [&str; 9] =
    ["GLOBALS", "_COOKIE", "_ENV", "_FILES", "_GET", "_POST", "_REQUEST", "_SERVER", "_SESSION"];

#[derive(Debug)]
pub(crate) struct Structure {
    pub(crate) grammar: Grammar,
    pub(crate) pattern: Pattern,
    /// `None` if a node of any kind can match.
    pub(crate) kind: Option<u16>,
    /// The pattern's own tokens, longest first.
    tokens: Vec<String>,
}

impl Structure {
    /// `None` unless `source` is one piece of the language. With a `selector`, the pattern is the first
    /// node of that kind within it.
    pub(crate) fn compile(source: &str, selector: Option<&str>, grammar: Grammar) -> Option<Self> {
        let source = disguise(source.trim(), grammar);
        let attempt = |(before, after): &(&str, &str), strictly: bool| {
            let text = format!("{before}{source}{after}");
            let (tree, span) = (grammar.parse(&text)?, before.len()..before.len() + source.len());
            // A metavariable may stand where the grammar wants no name, such as for a list of fields.
            let is_excused = |node: tree_sitter::Node<'_>| {
                !strictly && node.is_error() && grammar.extract_meta_var(&text[node.byte_range()]).is_some()
            };
            if descend(tree.root_node()).any(|(node, _)| (node.is_error() || node.is_missing()) && !is_excused(node)) {
                return None;
            }
            let parsed = Parsed::doc(StrDoc { src: text, lang: grammar, tree });
            let inside = parsed.root().dfs().filter(|node| span.contains(&node.range().start)).collect::<Vec<_>>();
            let node = match selector {
                Some(kind) => inside.into_iter().find(|node| node.kind() == kind)?,
                None => inside
                    .into_iter()
                    .rfind(|node| node.range() == span && node.is_named() && node.parent().is_some())?,
            };
            Some(Pattern::from(node))
        };
        let pattern = [true, false].into_iter().find_map(|strictly| {
            grammar.surroundings().iter().find_map(|surrounding| attempt(surrounding, strictly))
        })?;
        let mut tokens = Vec::new();
        gather_tokens(&pattern.node, &mut tokens);
        tokens.sort_by_key(|token| std::cmp::Reverse(token.len()));
        let kind = pattern.potential_kinds().and_then(|kinds| kinds.iter().next()?.try_into().ok());
        (!tokens.is_empty()).then_some(Self { grammar, pattern, kind, tokens })
    }

    /// False if the file is not worth parsing.
    pub(crate) fn may_match(&self, text: &str) -> bool {
        self.tokens.iter().all(|token| memmem::find(text.as_bytes(), token.as_bytes()).is_some())
    }
}

fn gather_tokens(node: &PatternNode, tokens: &mut Vec<String>) {
    match node {
        PatternNode::Terminal { text, .. } if !text.trim().is_empty() => tokens.push(text.clone()),
        PatternNode::Internal { children, .. } => children.iter().for_each(|child| gather_tokens(child, tokens)),
        _ => {}
    }
}

/// Makes each metavariable a name that the grammar accepts.
fn disguise(source: &str, grammar: Grammar) -> String {
    let (mut rest, mut result) = (source, String::new());
    while let Some(start) = rest.find('$') {
        let after = rest[start..].trim_start_matches('$');
        let count = rest.len() - start - after.len();
        let name = after
            .split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
            .next()
            .unwrap_or_default();
        let is_variable = (count == 3 && name.is_empty())
            || name.starts_with(|first: char| first.is_ascii_uppercase() || first == '_');
        let is_global = grammar.language == Language::Php && PHP_GLOBALS.contains(&name);
        let is_ordinary = is_global || name.contains(|character: char| character.is_ascii_lowercase());
        result += &rest[..start];
        result
            .extend(std::iter::repeat_n(if is_variable && !is_ordinary { grammar.expando_char() } else { '$' }, count));
        rest = after;
    }
    result + rest
}
