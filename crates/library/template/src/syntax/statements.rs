//! minijinja's statements as ours.

use std::sync::Arc;

use minijinja::machinery::Span;
use minijinja::machinery::ast::{self, Expr, Spanned, Stmt};

use super::Lowering;
use super::tree::{Action, Expression, For, Macro, Name, Statement, Target};
use crate::error::{Error, Result};
use crate::limits;

impl Lowering<'_> {
    pub(super) fn body(&mut self, parsed: &[Stmt<'_>]) -> Result<Vec<Statement>> {
        limits::step()?;
        if let [Stmt::Template(template)] = parsed {
            return self.body(&template.children);
        }
        let lower =
            |parsed| self.statement(parsed).map(|(span, action)| Statement { line: span.start_line.into(), action });
        parsed.iter().map(lower).collect()
    }

    fn scope(&mut self, parsed: &[Stmt<'_>]) -> Result<Vec<Statement>> {
        self.conditionally(false, |this| this.body(parsed))
    }

    fn statement(&mut self, parsed: &Stmt<'_>) -> Result<(Span, Action)> {
        Ok(match parsed {
            Stmt::EmitRaw(raw) => {
                (raw.span(), Action::Text(self.text_at(raw.span()).replace('\n', self.dialect.newline()).into()))
            }
            Stmt::EmitExpr(emit) => {
                self.keeps_backslashes = self.dialect.is_inline;
                let expression = self.expression(&emit.expr);
                self.keeps_backslashes = false;
                (emit.span(), Action::Print(expression?))
            }
            Stmt::IfCond(branch) => self.conditionally(true, |this| {
                let (condition, body) = (this.expression(&branch.expr)?, this.body(&branch.true_body)?);
                Ok::<_, Error>((branch.span(), Action::If(condition, body, this.body(&branch.false_body)?)))
            })?,
            Stmt::ForLoop(each) => (each.span(), Action::For(Arc::new(self.repetition(each)?))),
            Stmt::WithBlock(with) => {
                let lower = |(target, value): &(_, _)| Ok((self.target(target)?, self.expression(value)?));
                let assignments = with.assignments.iter().map(lower).collect::<Result<_>>()?;
                (with.span(), Action::With(assignments, self.scope(&with.body)?))
            }
            Stmt::Set(set) => (set.span(), Action::Set(self.target(&set.target)?, self.expression(&set.expr)?)),
            Stmt::SetBlock(set) => {
                let filter = set.filter.as_ref().map_or(Ok(Expression::Captured), |filter| self.expression(filter))?;
                (set.span(), Action::Capture(Some(self.target(&set.target)?), filter, self.scope(&set.body)?))
            }
            Stmt::FilterBlock(block) => {
                (block.span(), Action::Capture(None, self.expression(&block.filter)?, self.scope(&block.body)?))
            }
            Stmt::Macro(definition) => (definition.span(), Action::Macro(self.definition(definition)?)),
            Stmt::CallBlock(block) => {
                let (callee, arguments) = (self.expression(&block.call.expr)?, self.arguments(&block.call.args)?);
                (block.span(), Action::Call(callee, arguments, self.definition(&block.macro_decl)?))
            }
            Stmt::Block(block) => {
                let body = self.scope(&block.body)?;
                self.blocks.push((block.name.into(), body.into()));
                (block.span(), Action::Block(block.name.into()))
            }
            Stmt::Extends(extends) => (extends.span(), Action::Extends(self.expression(&extends.name)?)),
            Stmt::Include(include) => {
                let (name, has_context) = (self.expression(&include.name)?, !self.asks(include.span(), "without"));
                (include.span(), Action::Include { name, is_optional: include.ignore_missing, has_context })
            }
            Stmt::Import(import) => {
                let bindings = vec![(self.target(&import.name)?, None)];
                self.import(import.span(), &import.expr, bindings)?
            }
            Stmt::FromImport(import) => {
                let lower = |(name, alias): &(Expr<'_>, Option<Expr<'_>>)| {
                    Ok((self.target(alias.as_ref().unwrap_or(name))?, Some(name_of(name)?)))
                };
                let bindings = import.names.iter().map(lower).collect::<Result<_>>()?;
                self.import(import.span(), &import.expr, bindings)?
            }
            Stmt::AutoEscape(block) if block.enabled.as_const().is_some_and(|enabled| !enabled.is_true()) => {
                (block.span(), Action::With(Vec::new(), self.scope(&block.body)?))
            }
            Stmt::AutoEscape(_) => return Err(Error::unsupported("{% autoescape true %}")),
            Stmt::Do(_) | Stmt::Template(_) => return Err(Error::unsupported("{% do %}")),
        })
    }

    /// Jinja keeps the newline after `{% raw %}`, which minijinja trims as after any other tag.
    fn text_at(&self, span: Span) -> String {
        let before = self.text.get(..span.start_offset as usize).and_then(|before| before.strip_suffix('\n'));
        let is_raw = before.is_some_and(|before| self.dialect.ends_with_raw_tag(before));
        format!("{}{}", if is_raw { "\n" } else { "" }, self.written(span))
    }

    fn repetition(&mut self, each: &ast::ForLoop<'_>) -> Result<For> {
        Ok(For {
            target: self.target(&each.target)?,
            items: self.expression(&each.iter)?,
            condition: each.filter_expr.as_ref().map(|condition| self.expression(condition)).transpose()?,
            is_recursive: each.recursive,
            body: self.scope(&each.body)?,
            otherwise: self.scope(&each.else_body)?,
        })
    }

    fn import(&mut self, span: Span, name: &Expr<'_>, bindings: Vec<(Target, Option<Name>)>) -> Result<(Span, Action)> {
        Ok((span, Action::Import { name: self.expression(name)?, bindings, has_context: self.asks(span, "with") }))
    }

    /// minijinja reads `with context` and `without context`, but does not keep them.
    fn asks(&self, span: Span, word: &str) -> bool {
        self.written(span).split_whitespace().rev().take(2).eq(["context", word])
    }

    fn definition(&mut self, parsed: &Spanned<ast::Macro<'_>>) -> Result<Arc<Macro>> {
        let required = parsed.args.len().saturating_sub(parsed.defaults.len());
        let defaults = std::iter::repeat_n(None, required).chain(parsed.defaults.iter().map(Some));
        let lower = |(name, default): (_, Option<_>)| {
            Ok((name_of(name)?, default.map(|default| self.expression(default)).transpose()?))
        };
        let parameters = parsed.args.iter().zip(defaults).map(lower).collect::<Result<_>>()?;
        let written = self.written(parsed.span());
        Ok(Arc::new(Macro {
            name: parsed.name.into(),
            parameters,
            takes_more_positional: written.contains("varargs"),
            takes_more_named: written.contains("kwargs"),
            body: self.scope(&parsed.body)?,
        }))
    }

    fn target(&mut self, parsed: &Expr<'_>) -> Result<Target> {
        Ok(match parsed {
            Expr::GetAttr(access) => Target::Attribute(self.expression(&access.expr)?, access.name.into()),
            Expr::List(list) => {
                Target::Several(list.items.iter().map(|item| self.target(item)).collect::<Result<_>>()?)
            }
            _ => Target::Name(name_of(parsed)?),
        })
    }
}

fn name_of(parsed: &Expr<'_>) -> Result<Name> {
    match parsed {
        Expr::Var(variable) => Ok(variable.id.into()),
        _ => Err(Error::invalid(parsed.description())),
    }
}
