//! Follows the data through an entry and the templates that it calls.
//!
//! A template is read once for each different argument that it is given. Calls wait in a queue, so
//! a long chain of them takes no stack.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::sync::Arc;

use super::Uses;
use super::origin::{Origins, Paths};
use crate::tree::{Definition, Expr, ExprKind, Function, Logic, Node, Range};
use crate::{Diagnostic, Part, Set};

/// A few templates can call one another with exponentially many different arguments. Once this many nodes and
/// expressions have been read repeatedly, further arguments count as unknown, so each template is read at most once
/// more.
const MOST_REPEATED: usize = 100_000;
/// The arguments of a call that is nested deeper than this also count as unknown.
const DEEPEST_CALL: usize = 32;

/// A call that has yet to be read.
struct Call {
    name: String,
    arguments: Vec<Origins>,
    /// The templates that lead to this call, outermost first.
    callers: Vec<Arc<str>>,
}

pub(super) struct Tracer<'s> {
    pub set: &'s Set,
    pub paths: Paths,
    pub functions: BTreeSet<String>,
    templates: BTreeSet<String>,
    /// The definitions that upon and mtemplate templates were lowered to, under the names by which they call one
    /// another.
    lowered: HashMap<String, Arc<Definition>>,
    waiting: VecDeque<Call>,
    /// The variables of the definition being read, and the templates that lead to it, itself included.
    variables: Vec<Origins>,
    callers: Vec<Arc<str>>,
    /// Whether that definition is in Go's syntax. Other dialects are lowered to builtins that their source never names,
    /// so those are not listed.
    is_go: bool,
    parts_read: usize,
}

pub(super) fn uses(set: &Set, entry: &str) -> Result<Uses, Diagnostic> {
    let waiting =
        VecDeque::from([Call { name: entry.to_owned(), arguments: vec![Origins::data()], callers: Vec::new() }]);
    let (paths, functions, templates, lowered, variables, callers, is_go, parts_read) = Default::default();
    let mut tracer =
        Tracer { set, paths, functions, templates, lowered, waiting, variables, callers, is_go, parts_read };
    let (mut seen, mut repeated) = (HashMap::<String, HashSet<_>>::new(), 0);
    while let Some(mut call) = tracer.waiting.pop_front() {
        if repeated > MOST_REPEATED || call.callers.len() > DEEPEST_CALL {
            call.arguments.fill(Origins::unknown());
            call.callers.clear();
        }
        let earlier = seen.entry(call.name.clone()).or_default();
        if earlier.insert(call.arguments.clone()) {
            let parts = tracer.read(call)?;
            repeated += if earlier.len() > 1 { parts } else { 0 };
        }
    }
    Ok(Uses { members: tracer.paths.members, functions: tracer.functions, templates: tracer.templates })
}

impl Tracer<'_> {
    /// Reads the template that a call names, and returns how many nodes and expressions it read.
    fn read(&mut self, Call { name, arguments, callers }: Call) -> Result<usize, Diagnostic> {
        let Some(definition) = self.definition(&name)? else { return Ok(0) };
        (self.variables, self.callers, self.parts_read) = (arguments, callers, 1);
        self.variables.resize(definition.variables.len(), Origins::default());
        self.callers.push(name.into());
        // In a loop, an assignment also affects the code before it, so a template with assignments is read twice.
        let has_assignments = definition.variables.iter().any(|variable| variable.assigned);
        for _ in 0..=usize::from(has_assignments) {
            definition.body.iter().for_each(|node| self.node(node));
        }
        Ok(self.parts_read)
    }

    fn definition(&mut self, name: &str) -> Result<Option<Arc<Definition>>, Diagnostic> {
        let template = self.set.get(name);
        let parsed = template.and_then(|template| template.definition());
        self.is_go = parsed.is_some();
        if let Some(template) = template.filter(|_| !self.is_go && !self.lowered.contains_key(name)) {
            let definitions = template.lower(name, self.set).map_err(|error| *error)?;
            self.lowered.extend(definitions.into_iter().map(|lowered| (lowered.name.clone(), Arc::new(lowered))));
        }
        Ok(parsed.or_else(|| self.lowered.get(name)).cloned())
    }

    pub(super) fn note_predefined(&mut self, function: &str) {
        if self.is_go {
            self.functions.insert(function.to_owned());
        }
    }

    pub(super) fn call_template(&mut self, name: &str, arguments: Vec<Origins>) {
        let own_name = self.lowered.get(name).filter(|_| self.set.get(name).is_none());
        self.templates.insert(own_name.map_or(name, |definition| &definition.source.name).to_owned());
        // A recursion is followed to its second level, which shows where the data repeats.
        if self.callers.iter().filter(|caller| ***caller == *name).count() < 2 {
            self.waiting.push_back(Call { name: name.to_owned(), arguments, callers: self.callers.clone() });
        }
    }

    fn node(&mut self, node: &Node) {
        self.parts_read += 1;
        match node {
            Node::Let(variable, value) => {
                let origins = self.expr(value);
                self.variables[variable.0].add(origins);
            }
            Node::Range(range) => self.range(range),
            Node::Invoke(invoke) => {
                let arguments = self.exprs(&invoke.arguments);
                self.call_template(&invoke.name, arguments);
            }
            _ => self.children(Part::Node(node)),
        }
    }

    fn children(&mut self, part: Part<'_>) {
        part.children(|child| match child {
            Part::Node(node) => self.node(node),
            Part::Expr(expr) => _ = self.expr(expr),
        });
    }

    fn range(&mut self, Range { over, key, item, body, otherwise }: &Range) {
        let collection = self.expr(over);
        self.variables[item.0] = self.paths.item(&collection);
        if let Some(key) = key {
            self.variables[key.0] = Origins::unknown();
        }
        body.iter().chain(otherwise).for_each(|node| self.node(node));
    }

    fn exprs(&mut self, values: &[Expr]) -> Vec<Origins> {
        values.iter().map(|value| self.expr(value)).collect()
    }

    fn expr(&mut self, expr: &Expr) -> Origins {
        self.parts_read += 1;
        match &expr.kind {
            ExprKind::Variable(variable) => self.variables[variable.0].clone(),
            ExprKind::Assign(variable, value) => {
                let origins = self.expr(value);
                self.variables[variable.0].add(origins.clone());
                origins
            }
            ExprKind::Member(member) => {
                let receiver = self.expr(&member.receiver);
                self.exprs(&member.arguments.values);
                self.paths.member(&receiver, &member.name)
            }
            ExprKind::Logic(logic, operands) => {
                // The parser wraps some parenthesised expressions in an `or` with the same span. The template did not
                // call that one.
                if operands.values.first().is_some_and(|first| first.span != expr.span) {
                    self.note_predefined(if *logic == Logic::And { "and" } else { "or" });
                }
                self.exprs(&operands.values).into_iter().collect()
            }
            ExprKind::Call(function, arguments) => {
                let origins = self.exprs(&arguments.values);
                match function {
                    Function::Builtin(builtin) => self.builtin(*builtin, arguments, origins),
                    Function::Custom(name) => self.custom(name, arguments, origins),
                    Function::Dialect(name) | Function::TypedDialect(name) => self.dialect(name, arguments, origins),
                }
            }
            ExprKind::Constant(_) | ExprKind::Capture(..) | ExprKind::Fail(_) => {
                self.children(Part::Expr(expr));
                Origins::default()
            }
        }
    }
}
