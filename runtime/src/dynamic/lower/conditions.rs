//! Flattens `if` and `with` into tests and jumps.

use precast_parser::tree::{self, Arm, Builtin, Constant, ExprKind, Function, Logic, Node};

use super::Lowering;
use crate::dynamic::code::{Action, Comparison, Question, Test};
use crate::output::Literal;

/// A linked list of the jumps whose target is not known yet. It holds the index of the latest jump. Until
/// [`Lowering::patch`] runs, each jump's target field holds the index of the one before it, back to [`Pending::NONE`].
struct Pending(usize);

impl Pending {
    const NONE: Self = Self(usize::MAX);
}

impl<'t> Lowering<'t, '_> {
    pub(super) fn conditional(&mut self, arms: &'t [Arm], otherwise: &'t [Node]) {
        let mut finished = Pending::NONE;
        for (index, Arm { setup, condition, body }) in arms.iter().enumerate() {
            self.block(setup);
            let is_last = index + 1 == arms.len();
            let picks_text = is_last && !self.host.marks && is_only_text(body) && is_only_text(otherwise);
            if picks_text && self.choice(condition, body, otherwise) {
                return self.patch(finished);
            }
            let mut if_false = Pending::NONE;
            self.branch(condition, false, &mut if_false);
            self.block(body);
            if !(is_last && otherwise.is_empty()) {
                self.jump(&mut finished);
            }
            self.patch(if_false);
        }
        self.block(otherwise);
        self.patch(finished);
    }

    #[inline(never)]
    fn jump(&mut self, pending: &mut Pending) {
        pending.0 = self.push(Action::Jump(pending.0));
    }

    /// Points the pending jumps at the next operation.
    fn patch(&mut self, Pending(mut jump): Pending) {
        while jump < self.ops.len() {
            let here = self.label();
            let (Action::Branch(.., target) | Action::Jump(target)) = &mut self.ops[jump].action else { return };
            jump = std::mem::replace(target, here);
        }
    }

    /// Lowers an `if` that only picks between two texts to one operation. Returns false if the condition is not a
    /// single test.
    #[inline(never)]
    fn choice(&mut self, mut condition: &'t tree::Expr, body: &'t [Node], otherwise: &'t [Node]) -> bool {
        let mut is_negated = false;
        while let Some(opposite) = negated(condition) {
            (condition, is_negated) = (opposite, !is_negated);
        }
        if matches!(condition.kind, ExprKind::Logic(..)) {
            return false;
        }
        let test = self.test(condition);
        let mut texts = [body, otherwise].map(|block| match block {
            [Node::Text(text, span)] => Literal::new(self.edited(text, *span)),
            _ => Literal::new(""),
        });
        if !is_negated {
            texts.reverse();
        }
        self.push(Action::Choose(test, Box::new(texts)));
        true
    }

    /// Lowers `condition` to jumps, and adds to `taken` those that are taken if its truth equals `when`.
    fn branch(&mut self, condition: &'t tree::Expr, when: bool, taken: &mut Pending) {
        if let Some(opposite) = negated(condition) {
            return self.branch(opposite, !when, taken);
        }
        if let ExprKind::Logic(logic, operands) = &condition.kind
            && !operands.piped
            && let [first @ .., last] = &operands.values[..]
        {
            let (stops_at, mut skipped) = (*logic == Logic::Or, Pending::NONE);
            for operand in first {
                self.branch(operand, stops_at, if stops_at == when { taken } else { &mut skipped });
            }
            self.branch(last, when, taken);
            return self.patch(skipped);
        }
        self.branch_on_test(condition, when, taken);
    }

    #[inline(never)]
    fn branch_on_test(&mut self, condition: &'t tree::Expr, when: bool, taken: &mut Pending) {
        let test = self.test(condition);
        taken.0 = self.push(Action::Branch(test, when, taken.0));
    }

    #[inline]
    fn test(&mut self, condition: &'t tree::Expr) -> Test<'t> {
        if let ExprKind::Call(Function::Builtin(builtin), arguments) = &condition.kind
            && !arguments.piped
            && let (Some(results), [subject, others @ ..]) = (results(*builtin), arguments.values.as_slice())
        {
            let (subject, site) = (self.expr(subject), self.site(condition.span));
            let comparison = Comparison { builtin: *builtin, others: self.exprs(others), results, site };
            let question = match (others, builtin) {
                ([tree::Expr { kind: ExprKind::Constant(Constant::Int(number)), .. }], _) => {
                    Question::Integer(comparison, *number)
                }
                ([tree::Expr { kind: ExprKind::Constant(Constant::String(text)), .. }], Builtin::Eq | Builtin::Ne) => {
                    Question::Text(comparison, text)
                }
                _ => Question::Compare(comparison),
            };
            return Test { subject, question };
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

fn is_only_text(block: &[Node]) -> bool {
    matches!(block, [] | [Node::Text(..)])
}

/// The operand of a `not`.
fn negated(condition: &tree::Expr) -> Option<&tree::Expr> {
    let ExprKind::Call(Function::Builtin(Builtin::Not), arguments) = &condition.kind else { return None };
    arguments.values.first()
}
