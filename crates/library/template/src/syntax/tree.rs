//! A compiled template. Unlike minijinja's tree it owns its text, so it can be kept and shared between threads.

use std::path::PathBuf;
use std::sync::Arc;

use super::Dialect;
use crate::Value;
use crate::filters::Filter;
use crate::predicates::Predicate;
use crate::python::arithmetic::Operator;
use crate::python::comparison::Relation;

pub(crate) type Name = Arc<str>;

#[derive(Default)]
pub(crate) struct Template {
    pub(crate) statements: Vec<Statement>,
    pub(crate) blocks: Vec<(Name, Arc<[Statement]>)>,
    /// Jinja drops the last newline, and Ansible gives a text back as many as its template had.
    pub(crate) final_newlines: usize,
    pub(crate) header_lines: usize,
    pub(crate) file: Option<PathBuf>,
    pub(super) requested: Dialect,
    /// With its header's settings.
    pub(crate) dialect: Dialect,
}

pub(crate) struct Statement {
    pub(crate) line: usize,
    pub(crate) action: Action,
}

pub(crate) enum Action {
    Text(Arc<str>),
    Print(Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    For(Arc<For>),
    With(Vec<(Target, Expression)>, Vec<Statement>),
    Set(Target, Expression),
    /// A block's output, through a filter whose innermost subject is [`Expression::Captured`], set or else printed.
    Capture(Option<Target>, Expression, Vec<Statement>),
    Macro(Arc<Macro>),
    Call(Expression, Vec<Argument>, Arc<Macro>),
    Block(Name),
    Extends(Expression),
    Include {
        name: Expression,
        is_optional: bool,
        has_context: bool,
    },
    /// Each name to set, with the member that it takes, or else the whole module.
    Import {
        name: Expression,
        bindings: Vec<(Target, Option<Name>)>,
        has_context: bool,
    },
}

pub(crate) struct For {
    pub(crate) target: Target,
    pub(crate) items: Expression,
    pub(crate) condition: Option<Expression>,
    pub(crate) is_recursive: bool,
    pub(crate) body: Vec<Statement>,
    pub(crate) otherwise: Vec<Statement>,
}

pub(crate) struct Macro {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<(Name, Option<Expression>)>,
    pub(crate) takes_more_positional: bool,
    pub(crate) takes_more_named: bool,
    pub(crate) body: Vec<Statement>,
}

pub(crate) enum Target {
    Name(Name),
    Attribute(Expression, Name),
    Several(Vec<Target>),
}

pub(crate) enum Expression {
    Constant(Value),
    /// A string that holds a template, where Ansible still allows that.
    Template(Arc<str>),
    Variable(Name),
    Captured,
    List(Vec<Expression>),
    Tuple(Vec<Expression>),
    Dictionary(Vec<(Expression, Expression)>),
    Attribute(Box<Expression>, Name),
    Item(Box<[Expression; 2]>),
    /// The subject, start, stop and step.
    Slice(Box<[Expression; 4]>),
    Not(Box<Expression>),
    Negative(Box<Expression>),
    And(Box<[Expression; 2]>),
    Or(Box<[Expression; 2]>),
    Arithmetic(Operator, Box<[Expression; 2]>),
    Comparison(Box<Expression>, Vec<(Relation, Expression)>),
    /// The condition and its value, then the other value.
    Choice(Box<[Expression; 2]>, Option<Box<Expression>>),
    Filter(Name, Option<Filter>, Box<Expression>, Vec<Argument>),
    Test(Name, Option<Predicate>, Box<Expression>, Vec<Argument>),
    Call(Box<Expression>, Vec<Argument>),
}

pub(crate) enum Argument {
    Positional(Expression),
    Named(Name, Expression),
    Spread(Expression),
    SpreadNamed(Expression),
}
