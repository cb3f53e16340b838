//! What a file's text means, worked out only when a rule has a candidate there.

mod grammar;
mod lexer;
mod scopes;

use std::cell::{Cell, OnceCell};
use std::sync::{Mutex, MutexGuard, PoisonError};

use ast_grep_core::AstGrep;
use ast_grep_core::tree_sitter::StrDoc;

use crate::Language;
pub(crate) use grammar::{Grammar, descend};
pub(crate) use scopes::Scope;

pub(crate) type Parsed = AstGrep<StrDoc<Grammar>>;

/// A tree takes some tens of bytes for each byte of source, so large files take turns.
const SHARED_PARSE_BYTES: usize = 128 * 1024;
const PARSE_BYTES: usize = 1024 * 1024;
static LARGE_PARSE: Mutex<()> = Mutex::new(());

pub(crate) struct Syntax<'a> {
    pub(crate) text: &'a str,
    pub(crate) language: Language,
    pub(crate) grammar: Option<Grammar>,
    parsed: OnceCell<Option<(Parsed, Option<MutexGuard<'static, ()>>)>>,
    scopes: OnceCell<Option<Vec<Scope>>>,
    gave_up: Cell<bool>,
}

impl<'a> Syntax<'a> {
    pub(crate) fn new(text: &'a str, language: Language, grammar: Option<Grammar>) -> Self {
        Self { text, language, grammar, parsed: OnceCell::new(), scopes: OnceCell::new(), gave_up: Cell::new(false) }
    }

    pub(crate) fn parsed(&self) -> Option<&Parsed> {
        let parse = || {
            let grammar = self.grammar.filter(|_| self.text.len() <= PARSE_BYTES)?;
            let turn = (self.text.len() > SHARED_PARSE_BYTES)
                .then(|| LARGE_PARSE.lock().unwrap_or_else(PoisonError::into_inner));
            let tree = grammar.parse(self.text)?;
            Some((Parsed::doc(StrDoc { src: self.text.to_owned(), lang: grammar, tree }), turn))
        };
        let parsed = self.parsed.get_or_init(parse).as_ref().map(|(parsed, _)| parsed);
        self.gave_up.update(|before| before || parsed.is_none());
        parsed
    }

    pub(crate) fn root(&self) -> Option<tree_sitter::Node<'_>> {
        self.parsed().map(|parsed| parsed.root().get_inner_node())
    }

    /// One for each byte.
    pub(crate) fn scopes(&self) -> Option<&[Scope]> {
        let from_tree = || Some(scopes::from_tree(self.root()?, self.text.len()));
        self.scopes.get_or_init(|| lexer::scopes(self.text, self.language).or_else(from_tree)).as_deref()
    }

    pub(crate) fn give_up(&self) {
        self.gave_up.set(true);
    }

    /// Something that was asked could not be answered within the limits.
    pub(crate) fn gave_up(&self) -> bool {
        self.gave_up.get()
    }
}
