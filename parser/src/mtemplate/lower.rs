//! Lowers actions to the shared tree.
//!
//! A cursor is a value that fields are looked up in: the data, or the value of an enclosing section. Each is a
//! variable, so an included template becomes one definition for each number of cursors. A template with a parent stores
//! the output of its blocks in a map of slots, and passes that to the parent.

use std::collections::HashSet;
use std::sync::Arc;

use precast_common::Span;

use super::composition::{check_includes, find, not_found};
use super::syntax::{Action, Section, Template};
use super::{Parsed, values};
use crate::lowering::Instances;
use crate::lowering::build::{allocate, dialect_call, string, variable};
use crate::set::Unlowered;
use crate::tree::{Arm, Block, Captured, Definition, Expr, ExprKind, Invoke, Node, Range, Slot, Variable};
use crate::{Code, Diagnostic, Set, Source};

/// Where a template runs, which settles the parameters of its definition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Surroundings {
    cursors: usize,
    /// Whether a child has filled slots for it.
    has_slots: bool,
    /// For an included template, whether the includer collects its blocks for a parent. Otherwise it is `None`.
    includer_keeps_blocks: Option<bool>,
}

const ENTRY: Surroundings = Surroundings { cursors: 1, has_slots: false, includer_keeps_blocks: None };
const PARENT: Surroundings = Surroundings { has_slots: true, ..ENTRY };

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
    check_includes(set)?;
    let mut family = Family { set, instances: Instances::new(set, entry), ancestry: HashSet::from([entry]) };
    let mut definitions = vec![family.definition(entry.to_owned(), template, ENTRY)?];
    while let Some((template, place, name)) = family.instances.take() {
        definitions.push(family.definition(name, template, place)?);
    }
    Ok(definitions)
}

/// What all the definitions for one entry share.
struct Family<'s> {
    set: &'s Set,
    instances: Instances<'s, Template, Surroundings>,
    /// The entry and those of its parents that have been met.
    ancestry: HashSet<&'s str>,
}

impl<'s> Family<'s> {
    fn definition(&mut self, name: String, template: &'s Template, place: Surroundings) -> Parsed<Definition> {
        let mut variables = Vec::new();
        let cursors = (0..place.cursors).map(|_| allocate(&mut variables, "cursor")).collect();
        let slots = place.has_slots.then(|| allocate(&mut variables, "slots"));
        let blocks = (place.includer_keeps_blocks == Some(true)).then(|| allocate(&mut variables, "blocks"));
        let parameters = variables.len();
        let mut lowering = Lowering { family: self, source: &template.source, variables, cursors, slots, blocks };
        let body = match template.parent {
            Some(parent) if place.includer_keeps_blocks.is_none() => lowering.under_parent(parent, &template.body)?,
            _ => lowering.block(&template.body)?,
        };
        let source = Arc::clone(&template.source);
        Ok(Definition { name, source, span: Span::default(), parameters, variables: lowering.variables, body })
    }
}

/// The state while one definition is lowered.
struct Lowering<'f, 's> {
    family: &'f mut Family<'s>,
    source: &'s Source,
    variables: Vec<Slot>,
    /// The values that fields are looked up in: the data, and then that of each enclosing section.
    cursors: Vec<Variable>,
    /// The map that `.child` takes its text from.
    slots: Option<Variable>,
    /// The map that `.block` stores its text in.
    blocks: Option<Variable>,
}

impl<'s> Lowering<'_, 's> {
    fn values(&self) -> values::Context<'_> {
        values::Context { settings: &self.family.set.settings, source: self.source, cursors: &self.cursors }
    }

    fn under_parent(&mut self, span: Span, body: &'s [Action]) -> Parsed<Block> {
        let blocks = *self.blocks.insert(allocate(&mut self.variables, "blocks"));
        let mut block = vec![Node::Let(blocks, dialect_call("mtemplate_new_slots", [], span))];
        self.named_block(Span { end: span.start, ..span }, body, &mut block)?;
        let Family { set, instances, ancestry } = self.family;
        block.push(match find(set, self.source, span) {
            Some((name, template)) if ancestry.insert(name) => {
                let arguments = vec![variable(self.cursors[0], span), variable(blocks, span)];
                Node::Invoke(Invoke { name: instances.request(name, template, PARENT, 0), arguments, span })
            }
            Some((name, _)) => Node::Evaluate(Expr::mistake(
                Diagnostic::new(Code::Syntax, format!("`{name}` would be its own parent")),
                span,
            )),
            None => Node::Evaluate(Expr::mistake(not_found(set, self.source, span), span)),
        });
        Ok(block)
    }

    fn block(&mut self, actions: &'s [Action]) -> Parsed<Block> {
        let mut block = Block::new();
        for action in actions {
            match action {
                Action::Section(section) => self.section(section, &mut block)?,
                Action::Block(name, body) => self.named_block(*name, body, &mut block)?,
                Action::Include(name) => self.include(*name, &mut block)?,
                other => block.extend(self.output(other)),
            }
        }
        Ok(block)
    }

    fn output(&self, action: &Action) -> Option<Node> {
        let value = match action {
            Action::Text(text, span) => return Some(Node::Text(text.clone(), *span)),
            Action::Insert(insert) => self.values().insert(insert),
            Action::Child(name) => self.values().slot(self.slots?, *name),
            _ => return None,
        };
        Some(Node::Print(value, Vec::new()))
    }

    /// Lowers `actions` with `cursor` pushed.
    fn with_cursor(&mut self, cursor: Variable, actions: &'s [Action]) -> Parsed<Block> {
        self.cursors.push(cursor);
        let block = self.block(actions);
        self.cursors.pop();
        block
    }

    fn section(&mut self, section: &'s Section, block: &mut Block) -> Parsed<()> {
        let span = section.field;
        let field = allocate(&mut self.variables, self.source.slice(span));
        block.push(Node::Let(field, self.values().field(span)));
        let cursor = if section.repeated { allocate(&mut self.variables, "item") } else { field };
        let separator = self.with_cursor(cursor, &section.separator)?;
        let body = self.with_cursor(cursor, &section.body)?;
        let otherwise = self.with_cursor(field, &section.otherwise)?;
        block.push(match section.repeated {
            true => self.repetition(variable(field, span), cursor, [separator, body, otherwise]),
            false => branch(dialect_call("mtemplate_is_filled", [variable(field, span)], span), body, otherwise),
        });
        Ok(())
    }

    fn repetition(&mut self, field: Expr, item: Variable, [separator, mut body, otherwise]: [Block; 3]) -> Node {
        let span = field.span;
        let key = (!separator.is_empty()).then(|| allocate(&mut self.variables, "index"));
        if let Some(index) = key {
            body.insert(0, branch(variable(index, span), separator, Block::new()));
        }
        Node::Range(Box::new(Range {
            over: dialect_call("mtemplate_items", [field], span),
            key,
            item,
            body,
            otherwise,
        }))
    }

    /// Lowers a `.block`. Even one that no parent will read must run, since it may fail or empty a slot.
    fn named_block(&mut self, name: Span, body: &'s [Action], block: &mut Block) -> Parsed<()> {
        let text = Expr::new(ExprKind::Capture(self.block(body)?, Captured::Text), name);
        block.push(Node::Evaluate(match self.blocks {
            Some(blocks) => dialect_call(
                "mtemplate_fill",
                [variable(blocks, name), string(self.source.slice(name), name), text],
                name,
            ),
            None => text,
        }));
        Ok(())
    }

    fn include(&mut self, span: Span, block: &mut Block) -> Parsed<()> {
        let Family { set, instances, .. } = self.family;
        let Some((name, template)) = find(set, self.source, span) else { return Ok(()) };
        if self.cursors.len() > set.settings.limits.nesting + 1 {
            return Err(self.source.too_deep(span, set.settings.limits.nesting));
        }
        let (has_slots, includer_keeps_blocks) = (self.slots.is_some(), Some(self.blocks.is_some()));
        let place = Surroundings { cursors: self.cursors.len(), has_slots, includer_keeps_blocks };
        let name = instances.request(name, template, place, template.source.text.len());
        let passed = self.cursors.iter().chain(&self.slots).chain(&self.blocks);
        block.push(Node::Invoke(Invoke {
            name,
            arguments: passed.map(|&passed| variable(passed, span)).collect(),
            span,
        }));
        instances.check(self.source, span)
    }
}

fn branch(condition: Expr, body: Block, otherwise: Block) -> Node {
    Node::If(vec![Arm { setup: Block::new(), condition, body }], otherwise)
}
