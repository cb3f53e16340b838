//! minijinja's expressions as ours.

use minijinja::machinery::ast::{BinOpKind, CallArg, CompareOpKind, Const, Expr, Spanned, UnaryOpKind};
use minijinja::value::ValueKind;

use super::Lowering;
use super::tree::{Argument, Expression};
use crate::error::{Error, Result};
use crate::python::arithmetic::Operator;
use crate::python::comparison::Relation;
use crate::{Value, filters, is_template, limits, literal, predicates};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, parsed: &Expr<'_>) -> Result<Expression> {
        limits::step()?;
        Ok(match parsed {
            Expr::Var(variable) => Expression::Variable(variable.id.into()),
            Expr::Const(constant) => self.constant(constant)?,
            Expr::List(list) => Expression::List(self.each(&list.items)?),
            Expr::Tuple(tuple) => Expression::Tuple(self.each(&tuple.items)?),
            Expr::Map(map) => {
                Expression::Dictionary(self.each(&map.keys)?.into_iter().zip(self.each(&map.values)?).collect())
            }
            Expr::GetAttr(access) => Expression::Attribute(self.boxed(&access.expr)?, access.name.into()),
            Expr::GetItem(access) => Expression::Item(self.pair(&access.expr, &access.subscript_expr)?),
            Expr::Slice(slice) => {
                let subject = self.expression(&slice.expr)?;
                let mut bound = |bound: &Option<Expr<'_>>| match bound {
                    Some(bound) => self.expression(bound),
                    None => Ok(Expression::Constant(Value::Null)),
                };
                Expression::Slice(Box::new([subject, bound(&slice.start)?, bound(&slice.stop)?, bound(&slice.step)?]))
            }
            Expr::UnaryOp(unary) => match unary.op {
                UnaryOpKind::Not => Expression::Not(self.boxed(&unary.expr)?),
                UnaryOpKind::Neg => Expression::Negative(self.boxed(&unary.expr)?),
            },
            Expr::BinOp(binary) => binary_of(binary.op, self.pair(&binary.left, &binary.right)?),
            Expr::Compare(chain) => {
                let first = self.boxed(&chain.expr)?;
                let links = chain.ops.iter().map(|link| Ok((relation_of(link.op), self.expression(&link.expr)?)));
                Expression::Comparison(first, links.collect::<Result<_>>()?)
            }
            Expr::IfExpr(choice) => self.conditionally(true, |this| {
                let otherwise = choice.false_expr.as_ref().map(|otherwise| this.boxed(otherwise)).transpose()?;
                Ok::<_, Error>(Expression::Choice(this.pair(&choice.test_expr, &choice.true_expr)?, otherwise))
            })?,
            Expr::Filter(filter) => {
                let subject =
                    filter.expr.as_ref().map_or(Ok(Expression::Captured), |subject| self.expression(subject))?;
                let found = self.known(filters::find(filter.name))?;
                Expression::Filter(filter.name.into(), found, Box::new(subject), self.arguments(&filter.args)?)
            }
            Expr::Test(test) => {
                let found = self.known(predicates::find(test.name))?;
                Expression::Test(test.name.into(), found, self.boxed(&test.expr)?, self.arguments(&test.args)?)
            }
            Expr::Call(call) => {
                let is_lookup = matches!(&call.expr, Expr::Var(name) if ["lookup", "query", "q"].contains(&name.id));
                let mut arguments = self.arguments(&call.args)?;
                for argument in arguments.iter_mut().filter(|_| is_lookup) {
                    if let Argument::Positional(term) | Argument::Named(_, term) = argument {
                        render_strings(term);
                    }
                }
                Expression::Call(self.boxed(&call.expr)?, arguments)
            }
        })
    }

    pub(super) fn arguments(&mut self, parsed: &[CallArg<'_>]) -> Result<Vec<Argument>> {
        let lower = |argument: &CallArg<'_>| {
            Ok(match argument {
                CallArg::Pos(value) => Argument::Positional(self.expression(value)?),
                CallArg::Kwarg(name, value) => Argument::Named((*name).into(), self.expression(value)?),
                CallArg::PosSplat(value) => Argument::Spread(self.expression(value)?),
                CallArg::KwargSplat(value) => Argument::SpreadNamed(self.expression(value)?),
            })
        };
        parsed.iter().map(lower).collect()
    }

    pub(super) fn conditionally<T>(&mut self, is_conditional: bool, lower: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.is_conditional, is_conditional);
        let lowered = lower(self);
        self.is_conditional = before;
        lowered
    }

    fn known<T>(&self, found: Result<T>) -> Result<Option<T>> {
        if self.is_conditional { Ok(found.ok()) } else { found.map(Some) }
    }

    fn each(&mut self, parsed: &[Expr<'_>]) -> Result<Vec<Expression>> {
        parsed.iter().map(|item| self.expression(item)).collect()
    }

    fn boxed(&mut self, parsed: &Expr<'_>) -> Result<Box<Expression>> {
        self.expression(parsed).map(Box::new)
    }

    fn pair(&mut self, first: &Expr<'_>, second: &Expr<'_>) -> Result<Box<[Expression; 2]>> {
        Ok(Box::new([self.expression(first)?, self.expression(second)?]))
    }

    fn constant(&self, constant: &Spanned<Const>) -> Result<Expression> {
        let (value, written) = (&constant.value, self.written(constant.span()));
        let value = match value.kind() {
            ValueKind::Bool => Some(value.is_true().into()),
            ValueKind::Number if value.is_integer() => i128::try_from(value.clone()).ok().map(Value::integer),
            ValueKind::Number => f64::try_from(value.clone()).ok().map(Value::Float),
            ValueKind::String => literal::strings(written, self.keeps_backslashes).map(Value::from),
            _ => Some(Value::Null),
        };
        let mut expression = Expression::Constant(value.ok_or_else(|| Error::invalid(written))?);
        if self.renders_strings {
            render_strings(&mut expression);
        }
        Ok(expression)
    }
}

fn render_strings(expression: &mut Expression) {
    match expression {
        Expression::Constant(Value::Text(text)) if is_template(text) => {
            *expression = Expression::Template(text.clone())
        }
        Expression::List(items) | Expression::Tuple(items) => items.iter_mut().for_each(render_strings),
        Expression::Dictionary(entries) => entries.iter_mut().for_each(|(_, value)| render_strings(value)),
        _ => {}
    }
}

fn binary_of(kind: BinOpKind, operands: Box<[Expression; 2]>) -> Expression {
    let relation = match kind {
        BinOpKind::ScAnd => return Expression::And(operands),
        BinOpKind::ScOr => return Expression::Or(operands),
        BinOpKind::Add => return Expression::Arithmetic(Operator::Add, operands),
        BinOpKind::Sub => return Expression::Arithmetic(Operator::Subtract, operands),
        BinOpKind::Mul => return Expression::Arithmetic(Operator::Multiply, operands),
        BinOpKind::Div => return Expression::Arithmetic(Operator::Divide, operands),
        BinOpKind::FloorDiv => return Expression::Arithmetic(Operator::Quotient, operands),
        BinOpKind::Rem => return Expression::Arithmetic(Operator::Remainder, operands),
        BinOpKind::Pow => return Expression::Arithmetic(Operator::Power, operands),
        BinOpKind::Concat => return Expression::Arithmetic(Operator::Join, operands),
        BinOpKind::Eq => Relation::Equal,
        BinOpKind::Ne => Relation::Unequal,
        BinOpKind::Lt => Relation::Less,
        BinOpKind::Lte => Relation::AtMost,
        BinOpKind::Gt => Relation::Greater,
        BinOpKind::Gte => Relation::AtLeast,
        BinOpKind::In => Relation::In,
    };
    let [left, right] = *operands;
    Expression::Comparison(Box::new(left), vec![(relation, right)])
}

fn relation_of(kind: CompareOpKind) -> Relation {
    match kind {
        CompareOpKind::Eq => Relation::Equal,
        CompareOpKind::Ne => Relation::Unequal,
        CompareOpKind::Lt => Relation::Less,
        CompareOpKind::Lte => Relation::AtMost,
        CompareOpKind::Gt => Relation::Greater,
        CompareOpKind::Gte => Relation::AtLeast,
        CompareOpKind::In => Relation::In,
        CompareOpKind::NotIn => Relation::NotIn,
    }
}
