//! Walks statements: branches, loops and calls of other templates.

use std::{mem, ptr};

use precast_common::{Class, Escaper, Need};

use super::needs::Operand;
use super::state::State;
use super::value::{Alternative, Case, Identity, Value, alternative};
use super::{Checker, Frame, FunctionTypes, Probe};
use crate::Part;
use crate::tree::{Arm, Constant, Expr, ExprKind, Invoke, Node, Range};

/// How many times a loop is walked to find all that its variables can hold. Any that still change count as unknown.
const TRIAL_ITERATIONS: usize = 3;
/// A template that calls itself is followed this many levels deep.
const RECURSION: usize = 2;
/// Calls nested deeper than this in blocks and expressions are not followed, which bounds the stack.
const DEEPEST_CALL: usize = 64;

/// A call of a definition, with everything that affects its checks. Equal calls are followed only once.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Instance<'p> {
    position: usize,
    arguments: Vec<Vec<Alternative<'p>>>,
    /// The tests around the call that tell of a variant. Under `strict` it is all of them, and the arguments' identities.
    guards: Vec<(Identity, bool)>,
    unreached: bool,
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Walks the current frame's definition.
    pub(super) fn run(&mut self, arguments: Vec<Value<'p>>) {
        for (variable, argument) in self.frame.variables.iter_mut().zip(arguments) {
            *variable = Some(argument);
        }
        self.block(&self.frame.definition.body);
    }

    pub(super) fn block(&mut self, block: &'p [Node]) {
        self.depth += 1;
        for node in block {
            self.excuses.in_action = false;
            match node {
                Node::Text(..) => {}
                Node::Print(expr, chain) => self.print(expr, chain),
                Node::Let(variable, expr) => {
                    let value = self.expr(expr);
                    self.write(*variable, value);
                }
                Node::Evaluate(expr) => _ = self.expr(expr),
                Node::If(arms, otherwise) => self.with_own_tests(|this| this.branches(arms, otherwise)),
                Node::Range(range) => self.range(range),
                Node::Break(_) | Node::Continue(_) => {
                    let exit = self.fork();
                    self.frame.loop_exits.push(exit);
                    self.end_branch();
                }
                Node::Invoke(invoke) => self.invoke(invoke),
            }
        }
        self.depth -= 1;
    }

    /// Notes that nothing runs after this point.
    pub(super) fn end_branch(&mut self) {
        self.state.ended = true;
        self.effects += 1;
    }

    fn print(&mut self, expr: &'p Expr, chain: &[Escaper]) {
        let value = self.expr(expr);
        // With escaping a missing value prints as nothing, which a template may rely on.
        self.use_gap(&value, expr.span, chain.is_empty());
        self.require_listed(&value, expr.span);
        self.require_public(&value, expr.span);
        // Only iterators and functions cannot be printed. They are rare, and asking about each value costs build time.
        if self.request.strict {
            self.require(&value, Need::Printable, true, Operand::new(expr.span, expr.span, &|| "this".to_owned()));
            // In a script, `None` is `null`.
            if !chain.contains(&Escaper::JsValue) {
                self.require_shown(&value, expr.span);
            }
        }
    }

    /// Walks code that the caller's arguments rule out. Only the mistakes that do not depend on variables are reported.
    pub(super) fn unreached(&mut self, walk: impl FnOnce(&mut Self)) {
        let (state, exits) = (self.fork(), self.frame.loop_exits.len());
        let outer = mem::replace(&mut self.unreached, true);
        walk(self);
        (self.state, self.unreached) = (state, outer);
        self.frame.loop_exits.truncate(exits);
    }

    fn branches(&mut self, arms: &'p [Arm], otherwise: &'p [Node]) {
        let mut exits = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            self.tested = Some(arm.condition.span);
            self.block(&arm.setup);
            self.excuses.in_action = false;
            let condition = self.condition(&arm.condition);
            // A `with` is there to take the value out.
            if arm.setup.is_empty() {
                self.require_plain_flag(&condition, arm.condition.span);
            }
            self.note_dependent_reads(&condition, arm);
            // A literal `if false` usually disables a part for a while, so that part is still checked in full.
            match condition.truth().filter(|_| !matches!(arm.condition.kind, ExprKind::Constant(_))) {
                Some(false) => self.unreached(|this| this.block(&arm.body)),
                Some(true) => {
                    self.unreached(|this| this.later_branches(&arms[index + 1..], otherwise));
                    return self.last_branch(&arm.body, exits);
                }
                None => {
                    let before = self.fork();
                    self.assume(condition.identity, true);
                    self.block(&arm.body);
                    exits.push(mem::replace(&mut self.state, before));
                    self.assume(condition.identity, false);
                }
            }
        }
        self.last_branch(otherwise, exits);
    }

    fn later_branches(&mut self, arms: &'p [Arm], otherwise: &'p [Node]) {
        for arm in arms {
            self.block(&arm.setup);
            self.expr(&arm.condition);
            self.block(&arm.body);
        }
        self.block(otherwise);
    }

    fn last_branch(&mut self, body: &'p [Node], mut exits: Vec<State<'p>>) {
        self.block(body);
        exits.push(mem::take(&mut self.state));
        self.state = self.join(exits);
    }

    fn range(&mut self, range: &'p Range) {
        let (over, span) = (self.expr(&range.over), range.over.span);
        let (need, words) = match range.key {
            Some(_) => (Need::RangeWithKey, "what a `range` with two variables walks"),
            None => (Need::Range, "what `range` walks"),
        };
        self.use_gap(&over, span, false);
        self.require(&over, need, true, Operand::new(span, span, &|| words.to_owned()));

        let (over, before) = (self.opened(&over), self.fork());
        if !before.assigned.is_empty() && assigns(&range.body) {
            self.find_fixed_point(range, &over);
        }
        let head = self.fork();
        self.iteration(range, &over);
        self.state = before;
        self.last_branch(&range.otherwise, vec![head]);
    }

    /// Walks the loop's body until the state holds every value that a variable can have at the start of an iteration.
    fn find_fixed_point(&mut self, range: &'p Range, over: &Value<'p>) {
        let outer = mem::replace(&mut self.in_trial, true);
        let mut changing = Vec::from_iter(self.state.assigned.keys().copied());
        for iteration in 0.. {
            if self.steps_left == 0 || iteration >= TRIAL_ITERATIONS {
                for variable in &changing {
                    let unknown = self.values.unknown();
                    let lost = self.state.assigned.insert(*variable, unknown);
                    self.values.lose_track_of_all(lost.as_slice());
                }
            }
            if self.steps_left == 0 {
                break;
            }
            let head = self.fork();
            let mut states = self.iteration(range, over);
            states.push(head.clone());
            self.state = self.join(states);
            let is_settled = |variable: &usize| {
                let (earlier, later) = (&head.assigned[variable], self.state.assigned.get(variable));
                earlier.only() == Some(Case::Unknown) && iteration >= TRIAL_ITERATIONS
                    || later.is_none_or(|later| later.alternatives.iter().all(|it| earlier.alternatives.contains(it)))
            };
            changing = head.assigned.keys().copied().filter(|variable| !is_settled(variable)).collect();
            if changing.is_empty() {
                break;
            }
        }
        self.in_trial = outer;
    }

    /// Walks the body once, and gives each state in which it can end.
    fn iteration(&mut self, range: &'p Range, over: &Value<'p>) -> Vec<State<'p>> {
        if let Some(key) = range.key {
            let keys = Value { is_tentative: over.is_tentative, ..self.keys(over) };
            self.write(key, keys);
        }
        let items = Value { is_static: over.is_static, is_tentative: over.is_tentative, ..self.items(over) };
        self.write(range.item, items);
        let outer = mem::take(&mut self.frame.loop_exits);
        self.block(&range.body);
        let mut exits = mem::replace(&mut self.frame.loop_exits, outer);
        exits.push(mem::take(&mut self.state));
        exits
    }

    fn keys(&mut self, over: &Value<'p>) -> Value<'p> {
        let keys = Vec::from_iter(over.cases().filter(|case| !case.is_nil()).map(|case| match case {
            Case::Typed(probe) => self.typed(Probe::Key(probe)),
            Case::Dict(_) => Case::Known(Class::Text),
            Case::List(_) => Case::Known(Class::Int),
            _ => Case::Unknown,
        }));
        self.values.any_of(keys.into_iter().map(alternative))
    }

    /// Any one of the items of `over`.
    pub(super) fn items(&mut self, over: &Value<'p>) -> Value<'p> {
        let mut items = Vec::new();
        for case in over.cases().filter(|case| !case.is_nil()) {
            match (case, case.class()) {
                (Case::Typed(probe), _) => items.push(alternative(self.typed(Probe::Item(probe)))),
                (Case::List(list), _) => items.extend(&self.values.lists[list].alternatives),
                (Case::Dict(dict), _) => {
                    items.extend(self.values.dicts[dict].entries.iter().flat_map(|entry| &entry.1.alternatives));
                }
                (_, Some(class)) if Need::Integer.accepts(class) => items.push(alternative(Case::Known(class))),
                _ => items.push(alternative(Case::Unknown)),
            }
        }
        self.spend(items.len());
        self.values.any_of(items)
    }

    fn invoke(&mut self, invoke: &'p Invoke) {
        let site = self.site(invoke.span);
        let arguments = Vec::from_iter(invoke.arguments.iter().map(|argument| match argument.kind {
            ExprKind::Constant(Constant::Missing) => self.values.single(Case::NoData(site.key())),
            _ => self.expr(argument),
        }));
        let (Some(position), false) = (self.program.position(&invoke.name), self.in_trial) else { return };
        let callee = &self.program.definitions[position];
        let running = self.callers.iter().chain([&site]).filter(|caller| ptr::eq(caller.0, callee)).count();
        if running >= RECURSION || self.depth > DEEPEST_CALL || self.steps_left == 0 {
            return self.values.lose_track_of_all(&arguments);
        }
        let guards =
            arguments.iter().map(|argument| (argument.identity, true)).chain(self.state.truths.iter().copied());
        let instance = Instance {
            position,
            arguments: arguments.iter().map(|argument| argument.alternatives.clone()).collect(),
            guards: guards.filter(|guard| self.request.strict || self.variant_test(guard.0).is_some()).collect(),
            unreached: self.unreached,
        };
        if !self.followed.insert(instance) {
            return;
        }
        self.spend(callee.variables.len() + callee.body.len());
        let (frame, state) = (mem::replace(&mut self.frame, Frame::new(callee)), self.fork());
        self.state.assigned.clear();
        self.callers.push(site);
        self.run(arguments.into_iter().map(|it| Value { is_static: it.is_static && running == 0, ..it }).collect());
        self.callers.pop();
        (self.frame, self.state) = (frame, state);
    }
}

fn assigns(block: &[Node]) -> bool {
    let mut found = false;
    Part::walk_block(block, &mut |part| found |= matches!(part, Part::Expr(Expr { kind: ExprKind::Assign(..), .. })));
    found
}
