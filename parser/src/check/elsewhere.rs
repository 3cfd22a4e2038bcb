//! What the whole set does with dicts' keys, including the templates that the entry never reaches.

use std::collections::HashSet;

use super::report::Report;
use super::{Site, SiteKey};
use crate::tree::{Constant, Definition, Expr, ExprKind, Node};
use crate::{Part, Program, Set};

pub(super) struct Elsewhere<'s> {
    /// Each name that is read as a member, or is given to a function that may look it up.
    read: HashSet<&'s str>,
    /// What the templates outside the program pass to each definition: a dict's key, or `None` for any other data.
    supplied: HashSet<(SiteKey, Option<&'s str>)>,
}

impl<'s> Elsewhere<'s> {
    pub fn new(set: &'s Set, program: &Program) -> Self {
        let linked = HashSet::<_>::from_iter(program.definitions.iter().map(place));
        let mut found = Self { read: HashSet::new(), supplied: HashSet::new() };
        for definition in set.templates().filter_map(|(_, template)| template.definition()) {
            let is_linked = linked.contains(&place(definition));
            Part::walk_block(&definition.body, &mut |part| match *part {
                Part::Node(Node::Invoke(invoke)) if !is_linked => {
                    invoke.arguments.iter().for_each(|data| found.supply(set, &invoke.name, data));
                }
                Part::Expr(expr) => match (&expr.kind, set.include(expr)) {
                    (_, Some(include)) if !is_linked => found.supply(set, include.name, include.data),
                    (ExprKind::Member(member), _) => _ = found.read.insert(&member.name),
                    (ExprKind::Call(_, arguments), _) if set.settings.functions.constant_dict(expr).is_none() => {
                        found.read.extend(arguments.values.iter().filter_map(Expr::as_text));
                    }
                    _ => {}
                },
                Part::Node(_) => {}
            });
        }
        found
    }

    fn supply(&mut self, set: &'s Set, callee: &str, data: &'s Expr) {
        let Some(callee) = set.get(callee).and_then(|callee| callee.definition()).map(|it| place(it)) else { return };
        match set.settings.functions.constant_dict(data).and_then(|(_, arguments)| arguments.entries()) {
            Some(entries) => self.supplied.extend(entries.iter().map(|[key, _]| (callee, key.as_text()))),
            None if matches!(data.kind, ExprKind::Constant(Constant::Missing)) => {}
            None => _ = self.supplied.insert((callee, None)),
        }
    }

    pub fn reads(&self, name: &str) -> bool {
        self.read.contains(name)
    }

    /// Whether another call gives the key `name` to the template in which `gap` is, or to one that leads there.
    pub fn supplies(&self, gap: &Report<'_>, name: &'s str) -> bool {
        let mut way = gap.callers.iter().chain([&gap.site]);
        self.supplied.contains(&(place(gap.site.0), None))
            || way.any(|site| self.supplied.contains(&(place(site.0), Some(name))))
    }
}

fn place(definition: &Definition) -> SiteKey {
    Site(definition, definition.span).key()
}
