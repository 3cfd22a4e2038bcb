//! Parses text, actions and the blocks that they open.

use std::mem;
use std::sync::Arc;

use precast_common::Span;

use super::lexer::TokenKind;
use super::pipeline::Pipeline;
use super::scope::Scope;
use super::{Parsed, Parser, literal};
use crate::tree::{Arm, Block, Constant, Definition, Expr, ExprKind, Invoke, Node, Slot, Variable};

/// What ended a list of nodes. The parser stands just after the keyword.
#[derive(Clone, Copy)]
pub(super) enum Closer {
    End(Span),
    Else(Span),
    Source,
}

impl Parser<'_> {
    pub(super) fn top_level(&mut self) -> Parsed<()> {
        let mut body = Block::with_capacity(8);
        match self.nodes(&mut body)? {
            Closer::Source => {
                let variables = mem::take(&mut self.scope.slots);
                self.define(self.source.name.clone(), Span::default(), variables, body)
            }
            Closer::End(span) | Closer::Else(span) => {
                Err(self.error(span, format!("this `{}` has no block to belong to", self.text(span))))
            }
        }
    }

    fn nodes(&mut self, block: &mut Block) -> Parsed<Closer> {
        loop {
            let token = self.next()?;
            match token.kind {
                TokenKind::Text => block.push(Node::Text(self.text(token.span).to_owned(), token.span)),
                TokenKind::Open => {
                    if let Some(closer) = self.action(block)? {
                        return Ok(closer);
                    }
                }
                _ => return Ok(Closer::Source),
            }
        }
    }

    fn action(&mut self, block: &mut Block) -> Parsed<Option<Closer>> {
        let first = self.peek()?;
        let (keyword, span) = (self.text(first.span), first.span);
        if first.kind != TokenKind::Word || !self.is_keyword(keyword) {
            return self.plain_action(block).map(|()| None);
        }
        self.next()?;
        let parsed = match keyword {
            "end" => return Ok(Some(Closer::End(span))),
            "else" => return Ok(Some(Closer::Else(span))),
            "if" | "with" => self.conditional(span, block),
            "range" => self.range(span, block),
            "define" => self.definition(span),
            "template" | "block" => self.invocation(span, block),
            _ => self.loop_control(span, block),
        };
        parsed.map(|()| None)
    }

    pub(super) fn close_action(&mut self) -> Parsed<()> {
        match self.next()? {
            token if token.kind == TokenKind::Close => Ok(()),
            token => Err(self.unexpected(token, "the end of the action")),
        }
    }

    /// Parses the rest of an action as a pipeline, and adds what must precede it to `block`.
    pub(super) fn action_pipeline(&mut self, most_targets: usize, block: &mut Block) -> Parsed<Pipeline> {
        let pipeline = self.pipeline(most_targets, TokenKind::Close)?;
        block.append(&mut self.scope.hoisted);
        Ok(pipeline)
    }

    fn plain_action(&mut self, block: &mut Block) -> Parsed<()> {
        let pipeline = self.action_pipeline(1, block)?;
        if pipeline.targets.is_empty() {
            block.push(Node::Print(pipeline.value, Vec::new()));
        } else {
            self.store(pipeline, block);
        }
        Ok(())
    }

    /// Gives the pipeline's value to its variable, if it has one. Returns an expression for the value.
    fn store(&mut self, Pipeline { targets, assigns, value }: Pipeline, block: &mut Block) -> Expr {
        let Some(&target) = targets.first() else { return value };
        let span = value.span;
        self.store_in(target, assigns, false, value, block);
        match self.scope.resolve(self.text(target)).flatten() {
            Some(variable) => Expr::new(ExprKind::Variable(variable), span),
            None => Expr::new(ExprKind::Constant(Constant::Missing), span),
        }
    }

    pub(super) fn store_in(&mut self, target: Span, assigns: bool, from_range: bool, value: Expr, block: &mut Block) {
        block.push(if assigns {
            Node::Evaluate(self.assignment(target, value))
        } else {
            Node::Let(self.declare(target, from_range), value)
        });
    }

    /// Stores `value` in a new variable that the template cannot name, and replaces `value` with a read of that
    /// variable.
    pub(super) fn remember(&mut self, name: &'static str, value: &mut Expr, block: &mut Block) -> Variable {
        let variable = self.scope.allocate(name, false);
        let reference = Expr::new(ExprKind::Variable(variable), value.span);
        block.push(Node::Let(variable, mem::replace(value, reference)));
        variable
    }

    /// Parses a branch in which dot is `dot`.
    pub(super) fn branch(&mut self, opener: Span, dot: Variable, body: &mut Block) -> Parsed<Closer> {
        self.deepen(opener)?;
        let mark = self.scope.mark();
        let outer_dot = mem::replace(&mut self.scope.dot, dot);
        let closer = self.nodes(body)?;
        self.scope.dot = outer_dot;
        self.scope.leave_branch(mark);
        self.depth -= 1;
        Ok(closer)
    }

    /// Parses the `else` branch, if `closer` starts one, and the `end`.
    pub(super) fn otherwise(&mut self, opener: Span, mut closer: Closer) -> Parsed<Block> {
        let mut body = Block::new();
        if let Closer::Else(_) = closer {
            self.close_action()?;
            closer = self.branch(opener, self.scope.dot, &mut body)?;
        }
        self.end(opener, closer).map(|()| body)
    }

    fn end(&mut self, opener: Span, closer: Closer) -> Parsed<()> {
        let keyword = self.text(opener);
        match closer {
            Closer::End(_) => self.close_action(),
            Closer::Else(span) => {
                let line = self.source.locate(opener).line;
                Err(self.error(span, format!("expected `end` for the `{keyword}` on line {line}, found `else`")))
            }
            Closer::Source => Err(self.error(opener, format!("this `{keyword}` is never closed with `end`"))),
        }
    }

    fn conditional(&mut self, opener: Span, block: &mut Block) -> Parsed<()> {
        let mark = self.scope.mark();
        let mut arms = Vec::with_capacity(1);
        let closer = loop {
            let (mut arm, dot) = self.arm(opener)?;
            let closer = self.branch(opener, dot, &mut arm.body)?;
            arms.push(arm);
            if !matches!(closer, Closer::Else(_)) || self.peek().map(|next| self.text(next.span))? != self.text(opener)
            {
                break closer;
            }
            self.next()?;
        };
        let otherwise = self.otherwise(opener, closer)?;
        self.scope.unwind(mark);
        block.push(Node::If(arms, otherwise));
        Ok(())
    }

    /// Parses the condition of an `if` or `with`. Returns the arm, still without its body, and the dot for that body.
    fn arm(&mut self, opener: Span) -> Parsed<(Arm, Variable)> {
        let mut setup = Block::new();
        let pipeline = self.action_pipeline(1, &mut setup)?;
        let mut condition = self.store(pipeline, &mut setup);
        let dot =
            if self.text(opener) == "with" { self.remember("dot", &mut condition, &mut setup) } else { self.scope.dot };
        Ok((Arm { setup, condition, body: Block::new() }, dot))
    }

    fn template_name(&mut self) -> Parsed<(String, Span)> {
        let token = self.next()?;
        let name = (token.kind == TokenKind::String).then(|| literal::string(self.text(token.span))).flatten();
        name.map(|name| (name, token.span)).ok_or_else(|| self.unexpected(token, "a template's name in quotes"))
    }

    fn invocation(&mut self, opener: Span, block: &mut Block) -> Parsed<()> {
        let (name, span) = self.template_name()?;
        let defines = self.text(opener) == "block";
        let argument = if !defines && self.eat(TokenKind::Close)?.is_some() {
            Expr::new(ExprKind::Constant(Constant::Missing), span)
        } else {
            let pipeline = self.action_pipeline(1, block)?;
            self.store(pipeline, block)
        };
        block.push(Node::Invoke(Invoke { name: name.clone(), arguments: vec![argument], span }));
        if defines { self.definition_body(opener, name, span) } else { Ok(()) }
    }

    fn definition(&mut self, opener: Span) -> Parsed<()> {
        if self.depth > 0 {
            return Err(self.error(opener, "`define` is only allowed at the top level"));
        }
        let (name, span) = self.template_name()?;
        self.close_action()?;
        self.definition_body(opener, name, span)
    }

    fn definition_body(&mut self, opener: Span, name: String, span: Span) -> Parsed<()> {
        let outer = Box::new(mem::replace(&mut self.scope, Scope::new()));
        let mut body = Block::new();
        let closer = self.branch(opener, Scope::DATA, &mut body)?;
        self.end(opener, closer)?;
        let scope = mem::replace(&mut self.scope, *outer);
        self.define(name.clone(), span, scope.slots, body)?;
        self.places.entry(name).or_insert(self.definitions.len() - 1);
        Ok(())
    }

    fn define(&mut self, name: String, span: Span, variables: Vec<Slot>, body: Block) -> Parsed<()> {
        let source = Arc::clone(self.source);
        let mut definition = Definition { name, source, span, parameters: 1, variables, body };
        let blank = definition.is_blank();
        if !blank {
            definition.body.insert(0, Node::Let(Scope::ROOT, Expr::new(ExprKind::Variable(Scope::DATA), span)));
        }
        match self.places.get(&definition.name).map(|&place| &mut self.definitions[place]) {
            None => self.definitions.push(definition),
            Some(earlier) if earlier.is_blank() => *earlier = definition,
            Some(_) if blank => {}
            Some(earlier) => {
                let span = if span == Span::default() { earlier.span } else { span };
                return Err(self.error(span, format!("`{}` is defined twice in this source", definition.name)));
            }
        }
        Ok(())
    }
}
