use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use ast_grep_core::matcher::{Pattern, PatternBuilder, PatternError};
use ast_grep_core::tree_sitter::{LanguageExt, StrDoc};
use tree_sitter::{Node, ParseOptions, ParseState, Parser, Tree};

use crate::Language;

/// Error recovery can take quadratic time on text that is not the language at all.
const PARSE_TIME: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grammar {
    pub(crate) language: Language,
    /// TypeScript with JSX needs a grammar of its own, because `<T>x` means something else there.
    has_markup: bool,
}

impl Grammar {
    pub(crate) fn of(language: Language, file_name: &str) -> Option<Self> {
        Self::all_of(language).find(|grammar| grammar.has_markup == file_name.ends_with(".tsx"))
    }

    pub(crate) fn all_of(language: Language) -> impl Iterator<Item = Self> {
        let count = match language {
            Language::Dockerfile | Language::Markdown | Language::Text => 0,
            Language::TypeScript => 2,
            _ => 1,
        };
        [false, true].into_iter().take(count).map(move |has_markup| Self { language, has_markup })
    }

    pub(crate) fn parse(self, text: &str) -> Option<Tree> {
        let (mut parser, started) = (Parser::new(), Instant::now());
        parser.set_language(&self.get_ts_language()).ok()?;
        let mut watch = |_: &ParseState| {
            if started.elapsed() > PARSE_TIME { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
        parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut watch)))
    }

    /// What to put before and after a fragment so that it parses, likeliest first.
    pub(crate) fn surroundings(self) -> &'static [(&'static str, &'static str)] {
        match self.language {
            // Outside a function, `pkg.F(x)` reads as a conversion.
            Language::Go => &[("func _() {\n", "\n}\n"), ("", "\n")],
            Language::Php => &[("<?php\n", "\n"), ("<?php\n", ";\n"), ("<?php class C {\n", "\n}"), ("", "\n")],
            Language::Rust => &[("", "\n"), ("fn f() {\n", "\n}\n"), ("fn f() {\n", ";\n}\n")],
            Language::Cpp => &[("void f() {\n", "\n}\n"), ("void f() {\n", ";\n}\n"), ("", "\n")],
            Language::JavaScript | Language::TypeScript => &[("", "\n"), ("(", ")\n"), ("({", "})\n")],
            Language::Json => &[("", "\n"), ("{", "}\n")],
            _ => &[("", "\n")],
        }
    }
}

impl ast_grep_core::Language for Grammar {
    /// Stands in for the `$` of a metavariable where `$` cannot begin a name.
    fn expando_char(&self) -> char {
        match self.language {
            Language::Go | Language::Php | Language::Python | Language::Rust => 'µ',
            Language::Cpp => '𐀀',
            _ => '$',
        }
    }

    fn kind_to_id(&self, kind: &str) -> u16 {
        self.get_ts_language().id_for_node_kind(kind, true)
    }

    fn field_to_id(&self, field: &str) -> Option<u16> {
        self.get_ts_language().field_id_for_name(field).map(Into::into)
    }

    fn build_pattern(&self, builder: &PatternBuilder) -> Result<Pattern, PatternError> {
        builder.build(|source| StrDoc::try_new(source, *self))
    }
}

impl LanguageExt for Grammar {
    fn get_ts_language(&self) -> tree_sitter::Language {
        match self.language {
            Language::Cpp => tree_sitter_cpp::LANGUAGE,
            Language::Go => tree_sitter_go::LANGUAGE,
            Language::JavaScript => tree_sitter_javascript::LANGUAGE,
            Language::Json => tree_sitter_json::LANGUAGE,
            Language::Php => tree_sitter_php::LANGUAGE_PHP,
            Language::Python => tree_sitter_python::LANGUAGE,
            Language::Rust => tree_sitter_rust::LANGUAGE,
            Language::Shell => tree_sitter_bash::LANGUAGE,
            Language::TypeScript if self.has_markup => tree_sitter_typescript::LANGUAGE_TSX,
            Language::TypeScript => tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
            Language::Yaml => tree_sitter_yaml::LANGUAGE,
            Language::Dockerfile | Language::Markdown | Language::Text => {
                unreachable!("`all_of` makes no such grammar")
            }
        }
        .into()
    }
}

/// Every node with its depth, parents first, without recursion.
pub(crate) fn descend(root: Node<'_>) -> impl Iterator<Item = (Node<'_>, usize)> {
    let (mut cursor, mut depth) = (root.walk(), Some(0));
    std::iter::from_fn(move || {
        let current = (cursor.node(), depth?);
        if cursor.goto_first_child() {
            depth = Some(current.1 + 1);
        } else {
            while depth.is_some() && !cursor.goto_next_sibling() {
                depth = depth.filter(|_| cursor.goto_parent()).map(|depth| depth - 1);
            }
        }
        Some(current)
    })
}
