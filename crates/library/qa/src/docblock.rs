//! How much of what Go packages export has a doc comment.

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::TextFile;
use rayon::prelude::*;
use serde::Serialize;
use tree_sitter::{Node, Parser};

use crate::tree::Tree;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Symbol {
    pub file: String,
    pub line: usize,
    /// A method's is `Type.Name`.
    pub name: String,
    /// `func`, `type`, `const` or `var`.
    pub kind: &'static str,
    #[serde(skip)]
    pub is_documented: bool,
}

/// `packages` are folders, or `folder/...` for all below; none means `./...`. Tests and generated files
/// are left out.
pub fn exported(directory: &Path, packages: &[String]) -> Result<Vec<Symbol>, Diagnostic> {
    let (everything, mut files) = (["./...".to_owned()], Vec::<PathBuf>::new());
    for package in if packages.is_empty() { &everything[..] } else { packages } {
        let folder = core_io::normalise(&directory.join(package.trim_end_matches("...")));
        let is_wanted = |file: &&Path| {
            (package.ends_with("...") || file.parent() == Some(&folder))
                && !file.to_string_lossy().ends_with("_test.go")
        };
        let found: Vec<_> =
            Tree::walk(&folder, false, &[]).own(&folder, ".go").filter(is_wanted).map(Path::to_owned).collect();
        if found.is_empty() {
            return Err(
                Diagnostic::input(message!("docblock-absent", package = package)).with_hint(message!("hint-packages"))
            );
        }
        files.extend(found);
    }
    files.sort();
    files.dedup();
    let each: Result<Vec<_>, _> =
        files.par_iter().map(|file| in_file(file, &core_io::relative(file, directory).to_string_lossy())).collect();
    Ok(each?.concat())
}

fn in_file(path: &Path, shown: &str) -> Result<Vec<Symbol>, Diagnostic> {
    let (file, mut parser) = (TextFile::read(path)?, Parser::new());
    let text = file.text();
    if text.lines().any(|line| line.starts_with("// Code generated ") && line.ends_with(" DO NOT EDIT.")) {
        return Ok(Vec::new());
    }
    let tree = parser
        .set_language(&tree_sitter_go::LANGUAGE.into())
        .ok()
        .and_then(|()| parser.parse(format!("{text}\n"), None));
    // What is wrong inside a function hides no declaration.
    let is_readable = |tree: &tree_sitter::Tree| {
        children(tree.root_node()).iter().all(|node| !node.has_error() || node.child_by_field_name("body").is_some())
    };
    let tree = tree
        .filter(|tree| !tree.root_node().is_error() && is_readable(tree))
        .ok_or_else(|| Diagnostic::input(message!("docblock-unparsed")).in_file(path))?;
    let (words, mut all) = (|node: Node<'_>| text.get(node.byte_range()).unwrap_or_default(), Vec::new());
    for declaration in children(tree.root_node()) {
        let (kind, parts) = match declaration.kind() {
            "function_declaration" | "method_declaration" => ("func", vec![declaration]),
            "type_declaration" => ("type", children(declaration)),
            "const_declaration" => ("const", children(declaration)),
            "var_declaration" => (
                "var",
                children(declaration)
                    .into_iter()
                    .flat_map(|part| if part.kind() == "var_spec_list" { children(part) } else { vec![part] })
                    .collect(),
            ),
            _ => continue,
        };
        let receiver = declaration
            .child_by_field_name("receiver")
            .and_then(|list| list.named_child(0)?.child_by_field_name("type"));
        let owner = receiver
            .map(|node| words(node).trim_start_matches(['*', '(']).split(['[', ')']).next().unwrap_or_default());
        for part in parts {
            for name in part.children_by_field_name("name", &mut part.walk()) {
                if [words(name)].into_iter().chain(owner).all(|name| name.starts_with(char::is_uppercase)) {
                    all.push(Symbol {
                        file: shown.to_owned(),
                        line: name.start_position().row + 1,
                        name: owner.map_or(words(name).to_owned(), |owner| format!("{owner}.{}", words(name))),
                        kind,
                        is_documented: has_comment(part, text) || has_comment(declaration, text),
                    });
                }
            }
        }
    }
    Ok(all)
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).collect()
}

/// On lines of its own just above, and more than a directive such as `//go:noinline`.
fn has_comment(mut node: Node<'_>, text: &str) -> bool {
    while let Some(above) = node
        .prev_named_sibling()
        .filter(|above| above.kind() == "comment" && above.end_position().row + 1 == node.start_position().row)
    {
        let (words, before) = (text.get(above.byte_range()).unwrap_or_default(), &text[..above.start_byte()]);
        if !before.rsplit('\n').next().unwrap_or_default().trim().is_empty() {
            return false;
        }
        let is_directive =
            words.split_once(':').is_some_and(|(name, _)| name[2..].bytes().all(|byte| byte.is_ascii_lowercase()))
                || words == "//nolint";
        if !is_directive && words.contains(char::is_alphanumeric) {
            return true;
        }
        node = above;
    }
    false
}
