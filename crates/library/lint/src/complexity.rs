//! Cyclomatic complexity: one for the function, and one for each place where it can branch.

use core_i18n::{Diagnostic, Location, message};
use serde::Serialize;
use tree_sitter::Node;

use crate::syntax::{Grammar, Syntax, descend};
use crate::{Files, Language, Tally};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Function {
    pub file: String,
    pub line: usize,
    /// With its type or class, if it has one.
    pub name: String,
    pub complexity: usize,
}

const NAMED: [&str; 6] = [
    "function_declaration",
    "function_definition",
    "function_item",
    "generator_function_declaration",
    "method_declaration",
    "method_definition",
];
const ANONYMOUS: [&str; 8] = [
    "anonymous_function",
    "arrow_function",
    "closure_expression",
    "func_literal",
    "function_expression",
    "generator_function",
    "lambda",
    "lambda_expression",
];
const OWNERS: [&str; 8] = [
    "abstract_class_declaration",
    "class_declaration",
    "class_definition",
    "class_specifier",
    "impl_item",
    "struct_specifier",
    "trait_declaration",
    "trait_item",
];

/// The most complex first.
pub fn complexity(files: &Files<'_>, on_file: impl Fn(&str) + Sync) -> (Vec<Function>, Tally) {
    let mut all = Vec::new();
    let work = |file: &crate::files::SourceFile, buffer: &mut Vec<u8>, tally: &mut Tally| {
        on_file(&file.name());
        let is_code = !matches!(file.language, Language::Json | Language::Yaml) && !file.only_secrets;
        let grammar = Grammar::of(file.language, &file.name()).filter(|_| is_code)?;
        files.read(file, buffer, tally, |content, tally| {
            let syntax = Syntax::new(&content.text, file.language, Some(grammar));
            let warning = |what| Diagnostic::input(what).at(Location { file: files.absolute(file), position: None });
            let Some(root) = syntax.root() else {
                tally.unparsed += 1;
                tally.warnings.push(warning(message!("file-unparsed")).with_hint(message!("hint-exclude")));
                return Vec::new();
            };
            tally.warnings.extend(root.has_error().then(|| warning(message!("file-misparsed"))));
            functions(root, &syntax, &file.name())
        })
    };
    let tally = files.in_order(work, |functions| all.extend(functions.into_iter().flatten()));
    all.sort_by_key(|function| std::cmp::Reverse(function.complexity));
    (all, tally)
}

fn functions(root: Node<'_>, syntax: &Syntax<'_>, file: &str) -> Vec<Function> {
    let (mut all, mut path) = (Vec::<Function>::new(), Vec::new());
    // With the depth of each.
    let (mut open, mut owners) = (Vec::<(usize, usize)>::new(), Vec::<(usize, &str)>::new());
    for (node, depth) in descend(root) {
        open.truncate(open.partition_point(|(level, _)| *level < depth));
        owners.truncate(owners.partition_point(|(level, _)| *level < depth));
        path.truncate(depth);
        let (kind, parent, words) =
            (node.kind(), path.last().copied().unwrap_or(root), |node: Node<'_>| &syntax.text[node.byte_range()]);
        path.push(node);
        // As ESLint counts them; the usual tools of the other languages add a closure to its function.
        let stands_alone = open.is_empty() || matches!(syntax.language, Language::JavaScript | Language::TypeScript);
        if node.is_named()
            && (NAMED.contains(&kind) || (ANONYMOUS.contains(&kind) && stands_alone))
            && node.child_by_field_name("body").is_some()
        {
            let receiver = node
                .child_by_field_name("receiver")
                .and_then(|list| descend(list).find(|(part, _)| part.kind() == "type_identifier"));
            let owner = owners
                .last()
                .filter(|(level, _)| open.last().is_none_or(|(inner, _)| inner < level))
                .map(|(_, name)| *name);
            let own = name_of(node, parent).map_or("(anonymous)", words);
            let name = receiver
                .map(|(part, _)| words(part))
                .or(owner)
                .map_or(own.to_owned(), |owner| format!("{owner}.{own}"));
            open.push((depth, all.len()));
            all.push(Function { file: file.to_owned(), line: node.start_position().row + 1, name, complexity: 1 });
        } else if OWNERS.contains(&kind) {
            owners.extend(
                node.child_by_field_name("name").or(node.child_by_field_name("type")).map(|name| (depth, words(name))),
            );
        } else if let Some((_, index)) = open.last().filter(|_| branches(node, parent, syntax)) {
            all[*index].complexity += 1;
        }
    }
    all
}

/// Its own, or that of the variable or key that it is given to.
fn name_of<'a>(function: Node<'a>, parent: Node<'a>) -> Option<Node<'a>> {
    let inner = |node: &Node<'a>| {
        node.child_by_field_name("declarator").or(node.named_child(0).filter(|_| node.kind() == "reference_declarator"))
    };
    let declarator = std::iter::successors(inner(&function), inner).last();
    let given_to = || ["name", "left", "key", "property"].iter().find_map(|field| parent.child_by_field_name(field));
    let is_name = |node: &Node<'_>| *node != function && node.byte_range().len() < 100;
    function.child_by_field_name("name").or(declarator).or_else(|| given_to().filter(is_name))
}

fn branches(node: Node<'_>, parent: Node<'_>, syntax: &Syntax<'_>) -> bool {
    let is_default = |pattern: Option<Node<'_>>| {
        pattern.is_none_or(|pattern| ["_", "*"].contains(&&syntax.text[pattern.byte_range()]))
    };
    match node.kind() {
        "&&" | "||" | "??" | "and" | "or" | "xor" => {
            matches!(parent.kind(), "binary_expression" | "boolean_operator" | "list" | "let_chain")
        }
        "&&=" | "||=" | "??=" => true,
        // A match has as many ways through as arms, and the first is counted already.
        "match_arm" => std::iter::successors(node.prev_named_sibling(), Node::prev_named_sibling)
            .any(|earlier| earlier.kind() == "match_arm"),
        "let_declaration" => node.child_by_field_name("alternative").is_some(),
        "case_statement" => syntax.language != Language::Shell && node.child_by_field_name("value").is_some(),
        "case_item" => !is_default(node.child_by_field_name("value")),
        "case_clause" => !is_default(node.named_child(0)),
        kind => matches!(
            kind,
            "if_statement"
                | "if_expression"
                | "elif_clause"
                | "else_if_clause"
                | "if_clause"
                | "conditional_expression"
                | "ternary_expression"
                | "for_statement"
                | "for_expression"
                | "for_in_statement"
                | "for_in_clause"
                | "foreach_statement"
                | "for_range_loop"
                | "c_style_for_statement"
                | "while_statement"
                | "while_expression"
                | "do_statement"
                | "expression_case"
                | "type_case"
                | "communication_case"
                | "switch_case"
                | "match_conditional_expression"
                | "catch_clause"
                | "except_clause"
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measure(name: &str, text: &str) -> String {
        let language = Language::of_file(name);
        let syntax = Syntax::new(text, language, Grammar::of(language, name));
        assert!(!syntax.root().unwrap().has_error(), "{text}");
        let all = functions(syntax.root().unwrap(), &syntax, name);
        all.iter().map(|function| format!("{} {}", function.name, function.complexity)).collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn each_language_counts_its_branches_good() {
        for (name, text, expected) in [
            (
                "a.go",
                "package a\nfunc (s *S[T]) M() { if a && b {} else if c {}; for range x {}; switch { case a: ; case b: ; default: }\n go func() { select { case <-c: } }() }\nfunc F() { _ = \"if a && b\" }",
                "S.M 8, F 1",
            ),
            (
                "a.rs",
                "impl S { fn m(a: &&u8) { match a { 1 => {}, 2 => {}, _ => {} } let Some(b) = c else { return }; while a || f(|| 1) {} } }",
                "S.m 6",
            ),
            (
                "a.py",
                "class C:\n def m(s):\n  if a or b: pass\n  elif c: pass\n  else: pass\n  def inner(): return [x for x in y if x]\n  try: pass\n  except E: pass\n  match a:\n   case 1: pass\n   case _: pass\n",
                "C.m 6, inner 3",
            ),
            (
                "a.ts",
                "class C { m() { a ? b : c ?? d; for (const x of y) x.map(z => z && 1); } }\nconst f = () => { try {} catch {} switch (a) { case 1: default: } }",
                "C.m 4, (anonymous) 2, f 3",
            ),
            (
                "a.php",
                "<?php class C { function m() { if ($a and $b) {} elseif ($c) {} foreach ($x as $y) {} switch ($a) { case 1: default: } return match ($a) { 1 => 2, default => 3 }; } }",
                "C.m 7",
            ),
            (
                "a.sh",
                "f() { if a; then b || c; elif d; then e; fi; case $1 in a) ;; *) ;; esac; while x; do y; done; }",
                "f 6",
            ),
            (
                "a.cpp",
                "int *S::f(int &&a) { for (;;) if (a) break; switch (a) { case 1: default: ; } return a ? 0 : b; }",
                "S::f 5",
            ),
        ] {
            assert_eq!(measure(name, text), expected, "{name}");
        }
    }
}
