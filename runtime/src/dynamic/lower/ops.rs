//! Flattens statements into operations and jumps.

use std::mem;

use precast_common::Escaper;
use precast_common::printf::{self, Piece};
use precast_parser::tree::{self, Arm, Builtin, Constant, ExprKind, Function, Logic, Node};

use super::Lowering;
use super::exprs::{is_path, unresolved};
use crate::dynamic::code::{Action, Comparison, Expr, Op, Ops, Print, Question, Range, Test};
use crate::escape::FastPath;
use crate::output::Literal;

/// The operations that jump to a place not yet reached.
type Pending = Vec<usize>;

struct Assembler<'t, 'f> {
    lowering: &'f Lowering<'t, 'f>,
    ops: Ops<'t>,
    /// What the next operation writes first.
    text: &'t str,
}

impl<'t> Lowering<'t, '_> {
    pub(super) fn ops(&self, body: &'t [Node]) -> Ops<'t> {
        let mut assembler = Assembler { lowering: self, ops: Vec::with_capacity(body.len() + 4), text: "" };
        assembler.block(body);
        assembler.push(Action::Return);
        assembler.ops
    }

    fn test(&self, condition: &'t tree::Expr) -> Test<'t> {
        if let ExprKind::Call(Function::Builtin(builtin), arguments) = &condition.kind
            && !arguments.piped
            && let (Some(results), [subject, others @ ..]) = (results(*builtin), arguments.values.as_slice())
        {
            let lowered = others.iter().map(|other| self.expr(other)).collect();
            let comparison =
                Comparison { builtin: *builtin, others: lowered, results, site: self.site(condition.span) };
            let question = match (others, builtin) {
                ([tree::Expr { kind: ExprKind::Constant(Constant::Int(number)), .. }], _) => {
                    Question::Integer(comparison, *number)
                }
                ([tree::Expr { kind: ExprKind::Constant(Constant::String(text)), .. }], Builtin::Eq | Builtin::Ne) => {
                    Question::Text(comparison, text)
                }
                _ => Question::Compare(comparison),
            };
            return Test { subject: self.expr(subject), question };
        }
        Test { subject: self.expr(condition), question: Question::Truth }
    }
}

/// What a comparison gives for less, equal and greater.
fn results(builtin: Builtin) -> Option<[bool; 3]> {
    Some(match builtin {
        Builtin::Lt => [true, false, false],
        Builtin::Le => [true, true, false],
        Builtin::Eq => [false, true, false],
        Builtin::Ne => [true, false, true],
        Builtin::Ge => [false, true, true],
        Builtin::Gt => [false, false, true],
        _ => return None,
    })
}

/// The text of a block that has nothing else.
fn only_text(block: &[Node]) -> Option<&str> {
    match block {
        [] => Some(""),
        [Node::Text(text, _)] => Some(text),
        _ => None,
    }
}

/// The operand of a `not`.
fn negated(condition: &tree::Expr) -> Option<&tree::Expr> {
    let ExprKind::Call(Function::Builtin(Builtin::Not), arguments) = &condition.kind else { return None };
    arguments.values.first()
}

impl<'t> Assembler<'t, '_> {
    /// Returns the new operation's place.
    fn push(&mut self, action: Action<'t>) -> usize {
        self.ops.push(Op { text: Literal::new(mem::take(&mut self.text)), action });
        self.ops.len() - 1
    }

    /// The place of the next operation, with no earlier text left for it to write.
    fn label(&mut self) -> usize {
        if !self.text.is_empty() {
            self.push(Action::Nothing);
        }
        self.ops.len()
    }

    fn text(&mut self, text: &'t str) {
        self.label();
        self.text = text;
    }

    /// Makes the `pending` jumps come here.
    fn land(&mut self, pending: Pending) {
        for jump in pending {
            let here = self.label();
            if let Action::Branch(.., target) | Action::Jump(target) = &mut self.ops[jump].action {
                *target = here;
            }
        }
    }

    fn block(&mut self, nodes: &'t [Node]) {
        for node in nodes {
            match node {
                Node::Text(text, _) => self.text(text),
                Node::Print(value, chain) => self.print(value, chain),
                Node::If(arms, otherwise) => self.conditional(arms, otherwise),
                Node::Range(range) => self.range(range),
                Node::Let(variable, value) => self.store(*variable, value),
                Node::Evaluate(value) => self.evaluation(value),
                Node::Break(_) => self.leave(Action::Return),
                Node::Continue(_) => self.leave(Action::Next),
                Node::Invoke(invoke) => self.invoke(invoke),
            }
        }
    }

    fn leave(&mut self, action: Action<'t>) {
        self.push(action);
    }

    fn store(&mut self, variable: tree::Variable, value: &'t tree::Expr) {
        self.push(Action::Let(self.lowering.slot(variable), self.lowering.expr(value)));
    }

    fn evaluation(&mut self, value: &'t tree::Expr) {
        match &value.kind {
            ExprKind::Assign(variable, value) => self.store(*variable, value),
            _ => _ = self.push(Action::Evaluate(self.lowering.expr(value))),
        }
    }

    fn invoke(&mut self, tree::Invoke { name, arguments, span }: &'t tree::Invoke) {
        let (lowering, site) = (self.lowering, self.lowering.site(*span));
        let Some(position) = lowering.program.position(name) else {
            self.push(Action::Evaluate(unresolved(name, site)));
            return;
        };
        let callee = &lowering.program.definitions[position];
        match lowering.inlining.admits(position).then(|| lowering.whole.offset_of(&callee.source)).flatten() {
            Some(offset) => self.inline(callee, arguments, offset),
            None => {
                _ = self.push(Action::Invoke(
                    position,
                    arguments.iter().map(|value| lowering.expr(value)).collect(),
                    site,
                ))
            }
        }
    }

    fn inline(&mut self, callee: &'t tree::Definition, arguments: &'t [tree::Expr], offset: u32) {
        let base = self.lowering.free;
        let caller = Lowering { free: base + callee.variables.len(), ..*self.lowering };
        caller.whole.slots.update(|most| most.max(caller.free));
        let parameters = Vec::from_iter((base..).zip(arguments).map(|(own, argument)| match caller.expr(argument) {
            Expr::Variable(shared) => shared,
            value => {
                self.push(Action::Let(own, value));
                own
            }
        }));
        let lowering = &Lowering { parameters: &parameters, base, offset, ..caller };
        let mut inner = Assembler { lowering, ops: mem::take(&mut self.ops), text: self.text };
        inner.block(&callee.body);
        (self.ops, self.text) = (inner.ops, inner.text);
    }

    fn print(&mut self, value: &'t tree::Expr, chain: &'t [Escaper]) {
        if self.constant_printf(value, chain).is_some() {
            return;
        }
        let (fast_path, site) = (FastPath::of(chain), self.lowering.site(value.span));
        self.push(Action::Print(Print { value: self.lowering.expr(value), fast_path, chain, site }));
    }

    /// Prints each argument in turn, if `call` is a `printf` of paths that pair up with a constant format.
    fn constant_printf(&mut self, call: &'t tree::Expr, chain: &'t [Escaper]) -> Option<()> {
        let ExprKind::Call(Function::Builtin(Builtin::Printf), arguments) = &call.kind else { return None };
        let (format, values) = arguments.values.split_first()?;
        let ExprKind::Constant(Constant::String(format)) = &format.kind else { return None };
        if !values.iter().all(is_path) || (arguments.piped && values.len() > 1) {
            return None;
        }
        let pieces = printf::pieces(format, values.len(), chain)?;
        let mut values = values.iter();
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.text(text),
                Piece::Directive(_, spec) => {
                    let (value, site) = (self.lowering.expr(values.next()?), self.lowering.site(call.span));
                    self.push(Action::Directive(Print { value, fast_path: FastPath::of(chain), chain, site }, spec));
                }
            }
        }
        Some(())
    }

    fn conditional(&mut self, arms: &'t [Arm], otherwise: &'t [Node]) {
        let mut finished = Pending::new();
        for (index, Arm { setup, condition, body }) in arms.iter().enumerate() {
            self.block(setup);
            let is_last = index + 1 == arms.len();
            if is_last && self.choice(condition, body, otherwise).is_some() {
                return self.land(finished);
            }
            let mut refused = Pending::new();
            self.branch(condition, false, &mut refused);
            self.block(body);
            if !(is_last && otherwise.is_empty()) {
                finished.push(self.push(Action::Jump(0)));
            }
            self.land(refused);
        }
        self.block(otherwise);
        self.land(finished);
    }

    /// Writes a condition that only picks between two texts as one operation.
    fn choice(&mut self, condition: &'t tree::Expr, body: &'t [Node], otherwise: &'t [Node]) -> Option<()> {
        if let Some(opposite) = negated(condition) {
            return self.choice(opposite, otherwise, body);
        }
        let texts = [only_text(otherwise)?, only_text(body)?];
        (!matches!(condition.kind, ExprKind::Logic(..)))
            .then(|| _ = self.push(Action::Choose(self.lowering.test(condition), Box::new(texts.map(Literal::new)))))
    }

    /// Adds jumps to `taken`, of which one is taken if `condition` comes out as `when`.
    fn branch(&mut self, condition: &'t tree::Expr, when: bool, taken: &mut Pending) {
        if let Some(opposite) = negated(condition) {
            return self.branch(opposite, !when, taken);
        }
        match &condition.kind {
            ExprKind::Logic(logic, operands)
                if !operands.piped
                    && let [first @ .., last] = &operands.values[..] =>
            {
                let (stops_at, mut skipped) = (*logic == Logic::Or, Pending::new());
                for operand in first {
                    self.branch(operand, stops_at, if stops_at == when { taken } else { &mut skipped });
                }
                self.branch(last, when, taken);
                self.land(skipped);
            }
            _ => taken.push(self.test(condition, when)),
        }
    }

    fn test(&mut self, condition: &'t tree::Expr, when: bool) -> usize {
        self.push(Action::Branch(self.lowering.test(condition), when, 0))
    }

    fn range(&mut self, range: &'t tree::Range) {
        let head = self.range_head(range);
        self.block(&range.body);
        self.leave(Action::Next);
        let otherwise = self.label();
        self.block(&range.otherwise);
        let end = self.label();
        if let Action::Range(range) = &mut self.ops[head].action {
            (range.otherwise, range.end) = (otherwise, end);
        }
    }

    /// Apart from [`Self::range`], so that its large locals are not on the stack at each level of nesting.
    fn range_head(&mut self, tree::Range { over, key, item, .. }: &'t tree::Range) -> usize {
        let (site, key) = (self.lowering.site(over.span), key.map(|key| self.lowering.slot(key)));
        self.push(Action::Range(Range {
            over: self.lowering.expr(over),
            key,
            item: self.lowering.slot(*item),
            otherwise: 0,
            end: 0,
            site,
        }))
    }
}
