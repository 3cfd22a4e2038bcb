//! Lowers statements to the shared tree.
//!
//! An included template becomes a definition whose parameters are the root, the number of active
//! templates, and those of the includer's variables that it may use.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::mem;
use std::sync::Arc;

use precast_common::Span;

use super::Parsed;
use super::scope::{LoopVariables, Meaning, Scope, Surroundings};
use super::syntax::{Branch, For, Include, Statement, Template, With};
use super::values::typed_dialect_call;
use crate::advice::UndefinedCalls;
use crate::lowering::Instances;
use crate::lowering::build::{allocate, constant, count, variable};
use crate::set::Unlowered;
use crate::tree::{Arm, Block, Constant, Definition, Expr, ExprKind, Invoke, Node, Range, Slot, Variable};
use crate::{Set, Source};

pub(super) const ROOT: Variable = Variable(0);
/// How many branches of one `if` can pass their [guard](super::scope::Guard) on to the later ones. Every path is
/// compared with all the guards, so a long chain would take quadratic time.
const MOST_CARRIED_GUARDS: usize = 8;

impl Unlowered for Template {
    fn source(&self) -> &Arc<Source> {
        &self.source
    }

    fn lower(&self, name: &str, set: &Set) -> Parsed<Vec<Definition>> {
        lower(set, name, self)
    }
}

/// The definitions that run `template`, which is called `entry`.
fn lower<'s>(set: &'s Set, entry: &'s str, template: &'s Template) -> Parsed<Vec<Definition>> {
    let instances = Instances::new(set, entry);
    let mut includes = Includes { set, instances, undefined: UndefinedCalls::default(), wanted: HashMap::new() };
    let mut definitions = vec![includes.definition(entry.to_owned(), template, None)?];
    while let Some((template, place, name)) = includes.instances.take() {
        definitions.push(includes.definition(name, template, Some(place))?);
    }
    Ok(definitions)
}

fn find<'s>(set: &'s Set, name: &str) -> Option<&'s Template> {
    set.get(name)?.syntax()
}

/// What all the definitions for one entry share.
struct Includes<'s> {
    set: &'s Set,
    instances: Instances<'s, Template, Surroundings<'s>>,
    undefined: UndefinedCalls,
    /// For each template, the names that it may take from an includer, including those of the templates that share its
    /// scope.
    wanted: HashMap<&'s str, BTreeSet<&'s str>>,
}

impl<'s> Includes<'s> {
    /// The definition of `template` at `place`, or as the entry.
    fn definition(
        &mut self,
        name: String,
        template: &'s Template,
        place: Option<Surroundings<'s>>,
    ) -> Parsed<Definition> {
        let (mut slots, mut scope) = (Vec::new(), Scope::default());
        allocate(&mut slots, "root");
        let depth = place.is_some().then(|| allocate(&mut slots, "depth"));
        let Surroundings { names, guards } = place.unwrap_or_default();
        for (name, meaning) in names {
            scope.bind(name, meaning.map(|()| allocate(&mut slots, name)));
        }
        guards.into_iter().for_each(|guard| scope.guard(guard));
        let (parameters, source, used) = (slots.len(), &*template.source, HashSet::new());
        let mut lowering = Lowering { set: self.set, includes: self, source, slots, used, scope, depth };
        let body = lowering.block(&template.body)?;
        let source = Arc::clone(&template.source);
        Ok(Definition { name, source, span: Span::default(), parameters, variables: lowering.slots, body })
    }

    fn wanted_by(&mut self, name: &'s str) -> &BTreeSet<&'s str> {
        self.wanted.entry(name).or_insert_with(|| {
            let (mut wanted, mut seen, mut pending) = (BTreeSet::new(), HashSet::from([name]), vec![name]);
            while let Some(next) = pending.pop() {
                let Some(Template { free_names, shares_scope_with, .. }) = find(self.set, next) else { continue };
                self.instances.spend(free_names.len() + shares_scope_with.len());
                wanted.extend(free_names.iter().map(String::as_str));
                pending.extend(shares_scope_with.iter().map(String::as_str).filter(|name| seen.insert(name)));
            }
            wanted
        })
    }
}

/// The state while one definition is lowered.
pub(super) struct Lowering<'i, 's> {
    includes: &'i mut Includes<'s>,
    pub set: &'s Set,
    pub source: &'s Source,
    pub scope: Scope<'s>,
    slots: Vec<Slot>,
    /// The variables read so far, so that a loop computes only the parts of `loop` that its body needs.
    used: HashSet<Variable>,
    /// Holds the number of active templates, unless this is the entry.
    depth: Option<Variable>,
}

impl<'s> Lowering<'_, 's> {
    pub(super) fn read(&mut self, source: Variable, span: Span) -> Expr {
        self.used.insert(source);
        variable(source, span)
    }

    fn block(&mut self, statements: &'s [Statement]) -> Parsed<Block> {
        let mut block = Block::new();
        self.extend(statements, &mut block).map(|()| block)
    }

    fn extend(&mut self, statements: &'s [Statement], block: &mut Block) -> Parsed<()> {
        statements.iter().try_for_each(|statement| {
            match statement {
                Statement::Text(span) => block.push(Node::Text(self.source.slice(*span).to_owned(), *span)),
                Statement::Print(value) => block.push(Node::Print(self.printable(value), Vec::new())),
                Statement::If(branches, otherwise) => return self.conditional(branches, otherwise, block),
                Statement::For(statement) => return self.for_loop(statement, block),
                Statement::With(statement) => return self.with(statement, block),
                Statement::Include(statement) => return self.include(statement, block),
            }
            Ok(())
        })
    }

    fn conditional(&mut self, branches: &'s [Branch], otherwise: &'s [Statement], block: &mut Block) -> Parsed<()> {
        let (outer, mut arms) = (self.scope.mark(), Vec::new());
        for Branch { negated, condition, body } in branches {
            let (test, mark) = (self.condition(condition, *negated), self.scope.mark());
            if let Some(guard) = self.guard_of(condition) {
                self.scope.guard(guard);
            }
            arms.push(Arm { setup: Block::new(), condition: test, body: self.block(body)? });
            // After `if not ?.name`, the name is known to exist in the later branches, so its guard stays.
            if !negated || mark >= outer + MOST_CARRIED_GUARDS {
                self.scope.unwind(mark);
            }
        }
        block.push(Node::If(arms, self.block(otherwise)?));
        self.scope.unwind(outer);
        Ok(())
    }

    fn bind(&mut self, name: Span) -> Variable {
        let name = self.source.slice(name);
        let bound = allocate(&mut self.slots, name);
        self.scope.bind(name, Meaning::Value(bound));
        bound
    }

    fn with(&mut self, With { value, name, body }: &'s With, block: &mut Block) -> Parsed<()> {
        let mark = self.scope.mark();
        if let Some(counters) = self.whole_loop(value) {
            self.scope.bind(self.source.slice(*name), Meaning::Loop(LoopVariables { is_copy: true, ..counters }));
        } else {
            let value = self.value(value);
            block.push(Node::Let(self.bind(*name), value));
        }
        self.extend(body, block)?;
        self.scope.unwind(mark);
        Ok(())
    }

    fn for_loop(&mut self, For { key, item, over, body }: &'s For, block: &mut Block) -> Parsed<()> {
        let mark = self.scope.mark();
        let over = self.value(over);
        // If names are equal the later binding wins: the key hides the value, and `loop` hides both.
        let (item, key) = (self.bind(*item), key.map(|key| self.bind(key)));
        let [index, last_index] = ["index", "last_index"].map(|name| allocate(&mut self.slots, name));
        let counters = LoopVariables { index, last_index, is_copy: false };
        self.scope.bind("loop", Meaning::Loop(counters));
        let body = self.block(body)?;
        self.scope.unwind(mark);
        let walk = match key {
            Some(_) => "upon_entries",
            None if self.used.contains(&index) => "upon_list",
            None => "upon_items",
        };
        let mut range =
            Box::new(Range { over: typed_dialect_call(walk, over), key, item, body, otherwise: Block::new() });
        self.count_iterations(counters, &mut range, block);
        block.push(Node::Range(range));
        Ok(())
    }

    /// Adds the nodes that keep `loop`'s variables up to date, for those that the body of `range` reads.
    fn count_iterations(
        &mut self,
        LoopVariables { index, last_index, .. }: LoopVariables,
        range: &mut Range,
        before: &mut Block,
    ) {
        let span = range.over.span;
        if self.used.contains(&last_index) {
            let items = allocate(&mut self.slots, "items");
            before.push(Node::Let(items, mem::replace(&mut range.over, variable(items, span))));
            before.push(Node::Let(last_index, typed_dialect_call("upon_last_index", variable(items, span))));
        }
        if !self.used.contains(&index) {
            return;
        }
        if range.key.is_none() {
            range.key = Some(index);
            return;
        }
        let counter = allocate(&mut self.slots, "counter");
        self.slots[counter.0].assigned = true;
        before.push(Node::Let(counter, constant(Constant::Int(-1), span)));
        let next = Box::new(typed_dialect_call("upon_next", variable(counter, span)));
        range.body.insert(0, Node::Let(index, Expr::new(ExprKind::Assign(counter, next), span)));
    }

    fn include(&mut self, Include { name, span, root }: &'s Include, block: &mut Block) -> Parsed<()> {
        let span = *span;
        let mut arguments = vec![root.as_ref().map_or_else(|| variable(ROOT, span), |root| self.value(root))];
        let Some(template) = find(self.set, name) else {
            block.push(match self.set.get(name) {
                // A template of another dialect takes only the root.
                Some(_) => Node::Invoke(Invoke { name: name.clone(), arguments, span }),
                None => self.includes.undefined.invocation(self.set, name, span),
            });
            return Ok(());
        };
        let depth = self.depth.map_or_else(|| count(1, span), |depth| variable(depth, span));
        arguments.push(self.deeper(depth));
        let shares = root.is_none() && self.scope.mark() > 0;
        let (place, passed) = if shares { self.scope.share(self.includes.wanted_by(name)) } else { Default::default() };
        arguments.extend(passed.into_iter().map(|passed| self.read(passed, span)));
        let name = self.includes.instances.request(name, template, place, template.source.text.len());
        self.includes.instances.spend(arguments.len());
        block.push(Node::Invoke(Invoke { name, arguments, span }));
        self.includes.instances.check(self.source, span)
    }
}
