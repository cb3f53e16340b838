use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use tree_sitter::Node;

use super::descend;

/// Quotes and comment marks belong to what they enclose. What is interpolated into a string is code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Scope {
    Code,
    Comment,
    String,
    /// Only in a rule; no byte has it.
    #[default]
    Any,
}

pub(super) fn from_tree(root: Node<'_>, length: usize) -> Vec<Scope> {
    let (mut scopes, mut done) = (Vec::with_capacity(length), 0);
    let mut open: Vec<(usize, Scope)> = Vec::new();
    // Each byte is written once, however deeply strings and code alternate.
    let mut fill_to = |offset: usize, open: &mut Vec<(usize, Scope)>| {
        while done < offset {
            let (end, scope) =
                open.pop_if(|(end, _)| *end <= offset).or(open.last().copied()).unwrap_or((offset, Scope::Code));
            done = done.max(end.min(offset));
            scopes.resize(done, scope);
        }
    };
    for (node, _) in descend(root).filter(|(node, _)| node.is_named()) {
        if let Some(scope) = of_kind(node.kind()) {
            fill_to(node.start_byte().min(length), &mut open);
            open.push((node.end_byte(), scope));
        }
    }
    fill_to(length, &mut open);
    scopes
}

fn of_kind(kind: &str) -> Option<Scope> {
    match kind {
        "comment" | "line_comment" | "block_comment" | "html_comment" => Some(Scope::Comment),
        "string"
        | "string_literal"
        | "raw_string_literal"
        | "interpreted_string_literal"
        | "rune_literal"
        | "char_literal"
        | "template_string"
        | "regex"
        | "jsx_text"
        | "encapsed_string"
        | "heredoc"
        | "nowdoc"
        | "text"
        | "raw_string"
        | "ansi_c_string"
        | "heredoc_body"
        | "single_quote_scalar"
        | "double_quote_scalar"
        | "block_scalar" => Some(Scope::String),
        "interpolation"
        | "template_substitution"
        | "command_substitution"
        | "expansion"
        | "simple_expansion"
        | "arithmetic_expansion"
        | "variable_name"
        | "subscript_expression"
        | "member_access_expression"
        | "member_call_expression" => Some(Scope::Code),
        _ => None,
    }
}
