use std::collections::BTreeMap;
use std::mem;

use precast_common::Span;
use precast_parser::Program;
use precast_parser::tree::{self, Builtin, Constant, ExprKind, Function, Logic, Node};

use super::code::{Arguments, Arm, Block, Call, Callee, Code, Expr, Member, Print, Range, Routine, Step};
use crate::data::Name;
use crate::error::Site;
use crate::output::SizeHint;
use crate::{__private, Any, Value, builtins, format, support};

pub(super) fn lower(mut program: Program, functions: &BTreeMap<String, Callee>) -> Code {
    let definitions = mem::take(&mut program.definitions);
    let lowering = Lowering { program: &program, functions };
    let routines = definitions.into_iter().map(|definition| Routine {
        slots: definition.variables.len(),
        body: lowering.block(definition.body),
        source: definition.source,
    });
    Code { routines: routines.collect(), size_hint: SizeHint::default() }
}

struct Lowering<'p> {
    program: &'p Program,
    functions: &'p BTreeMap<String, Callee>,
}

fn site(span: Span) -> Site {
    (span.start, span.end)
}

/// The parser checks every name, so this stands only for a set that was put together inconsistently.
fn unresolved(name: &str, span: Span) -> Expr {
    let failure = tree::Failure { message: format!("`{name}` is not defined in this set"), help: None, refused: false };
    Expr::Fail(Box::new(failure), site(span))
}

impl Lowering<'_> {
    fn block(&self, nodes: tree::Block) -> Block {
        let mut steps: Vec<Step> = Vec::with_capacity(nodes.len());
        for node in nodes {
            match (steps.last_mut(), self.step(node)) {
                (Some(Step::Print(print)), Step::Text(text)) if print.after.is_empty() => print.after = text,
                (Some(last @ Step::Text(_)), Step::Print(mut print)) => {
                    if let Step::Text(text) = last {
                        print.before = mem::take(text);
                    }
                    *last = Step::Print(print);
                }
                (_, step) => steps.push(step),
            }
        }
        steps.into()
    }

    fn step(&self, node: Node) -> Step {
        match node {
            Node::Text(text, _) => Step::Text(text.into()),
            Node::Print(value, chain) => Step::Print(Box::new(Print {
                site: site(value.span),
                before: "".into(),
                value: self.expr(value),
                chain: chain.into(),
                after: "".into(),
            })),
            Node::Let(variable, value) => Step::Let(variable.0, self.expr(value)),
            Node::Evaluate(value) => Step::Evaluate(self.expr(value)),
            Node::If(arms, otherwise) => {
                Step::If(arms.into_iter().map(|arm| self.arm(arm)).collect(), self.block(otherwise))
            }
            Node::Range(range) => self.range(*range),
            Node::Break(_) => Step::Break,
            Node::Continue(_) => Step::Continue,
            Node::Invoke(tree::Invoke { name, arguments, span }) => match self.program.position(&name) {
                Some(routine) => {
                    Step::Invoke(routine, arguments.into_iter().map(|value| self.expr(value)).collect(), site(span))
                }
                None => Step::Evaluate(unresolved(&name, span)),
            },
        }
    }

    fn arm(&self, arm: tree::Arm) -> Arm {
        Arm { setup: self.block(arm.setup), condition: self.expr(arm.condition), body: self.block(arm.body) }
    }

    fn range(&self, range: tree::Range) -> Step {
        Step::Range(Box::new(Range {
            site: site(range.over.span),
            over: self.expr(range.over),
            key: range.key.map(|key| key.0),
            item: range.item.0,
            body: self.block(range.body),
            otherwise: self.block(range.otherwise),
        }))
    }

    fn expr(&self, tree::Expr { kind, span }: tree::Expr) -> Expr {
        match kind {
            ExprKind::Constant(value) => constant(value),
            ExprKind::Variable(variable) => Expr::Variable(variable.0),
            ExprKind::Assign(variable, value) => Expr::Assign(variable.0, Box::new(self.expr(*value))),
            ExprKind::Member(member) => self.member(*member, span),
            ExprKind::Call(function, arguments) => self.call(function, arguments, span),
            ExprKind::Logic(logic, operands) => Expr::Logic(logic == Logic::Or, self.arguments(operands, false)),
            ExprKind::Capture(body) => Expr::Capture(self.block(body)),
            ExprKind::Fail(failure) => Expr::Fail(failure, site(span)),
        }
    }

    fn member(&self, member: tree::Member, span: Span) -> Expr {
        let tree::Member { receiver, name, arguments, missing_key, nil_is_missing, on_moved_dot } = member;
        let Name { folded, exact, .. } = Name::new(&name);
        Expr::Member(Box::new(Member {
            receiver: self.expr(receiver),
            text: name.into(),
            rules: Name { text: "", folded, exact, missing_key, nil_is_missing, on_moved_dot },
            arguments: self.arguments(arguments, true),
            site: site(span),
        }))
    }

    fn call(&self, function: Function, arguments: tree::Arguments, span: Span) -> Expr {
        let arguments = self.arguments(arguments, matches!(function, Function::Custom(_)));
        let callee = match function {
            Function::Builtin(Builtin::Print) => Callee::Printer(format::print),
            Function::Builtin(Builtin::Printf) => Callee::Printer(format::printf),
            Function::Builtin(Builtin::Println) => Callee::Printer(format::println),
            Function::Builtin(Builtin::Html) => Callee::Printer(builtins::html),
            Function::Builtin(Builtin::Js) => Callee::Printer(builtins::js),
            Function::Builtin(Builtin::Urlquery) => Callee::Printer(builtins::urlquery),
            Function::Builtin(builtin) => Callee::Builtin(builtin),
            Function::Support(name) | Function::TypedSupport(name) => match support::find(name) {
                Some(function) => Callee::Support(function),
                None => return unresolved(name, span),
            },
            Function::Custom(name) => match self.functions.get(&name) {
                Some(callee) => callee.clone(),
                None => return unresolved(&name, span),
            },
        };
        Expr::Call(Box::new(Call { callee, arguments, site: site(span) }))
    }

    /// Numbers written for typed parameters stay `untyped`; a piped one has already become an `int` or `float64`.
    fn arguments(
        &self,
        tree::Arguments { mut values, piped, nil_is_missing }: tree::Arguments,
        untyped: bool,
    ) -> Arguments {
        let piped = values.pop_if(|_| piped).map(|value| Box::new(self.expr(value)));
        let detach = |number: Any<'_>| Expr::Constant(number.to_value().unwrap_or_default());
        let written = values.into_iter().map(|value| match value.kind {
            ExprKind::Constant(Constant::Int(value)) if untyped => detach(__private::untyped_int(value.into())),
            ExprKind::Constant(Constant::Uint(value)) if untyped => detach(__private::untyped_int(value.into())),
            ExprKind::Constant(Constant::Float(value)) if untyped => detach(__private::untyped_float(value)),
            _ => self.expr(value),
        });
        Arguments { written: written.collect(), piped, nil_is_missing: nil_is_missing.into() }
    }
}

fn constant(constant: Constant) -> Expr {
    use crate::data::IntType;
    use crate::value::Repr;
    Expr::Constant(match constant {
        Constant::Missing => return Expr::Missing,
        Constant::String(text) => return Expr::Text(text.into()),
        Constant::Bytes(bytes) => format::string_value(&bytes),
        Constant::Nil => Value::NIL,
        Constant::Bool(value) => value.into(),
        Constant::Int(value) => Value(Repr::Int(value, IntType::Int)),
        Constant::Uint(value) => value.into(),
        Constant::Float(value) => value.into(),
        Constant::Complex(real, imaginary) => Value(Repr::Complex(real, imaginary)),
    })
}
