use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::tree::{Block, Slot, Variable};

/// What names mean at one point of one definition.
pub(super) struct Scope<'s> {
    pub slots: Vec<Slot>,
    pub dot: Variable,
    /// How many `range` bodies enclose this point.
    pub loops: usize,
    /// Declarations from inside parentheses, which must precede the action being parsed.
    pub hoisted: Block,
    /// For each slot, whether a `range` has filled it last, in the order of the source.
    from_range: Vec<bool>,
    /// For each name, the index in `declared` of its innermost declaration.
    innermost: BTreeMap<&'s str, usize>,
    declared: Vec<Declared<'s>>,
}

struct Declared<'s> {
    name: &'s str,
    /// The variable, or `None` for a name that Go accepts while parsing but fails on at run time: one that is only
    /// assigned, or that belongs to another branch.
    meaning: Option<Variable>,
    /// The index in `declared` of the outer declaration that this one hides.
    hidden: Option<usize>,
}

impl<'s> Scope<'s> {
    /// The definition's argument.
    pub const DATA: Variable = Variable(0);
    /// `$`, which starts as the argument but can be assigned while dot stays.
    pub const ROOT: Variable = Variable(1);

    pub fn new() -> Self {
        let mut scope = Self {
            slots: Vec::with_capacity(8),
            dot: Self::DATA,
            loops: 0,
            hoisted: Vec::new(),
            from_range: Vec::with_capacity(8),
            innermost: BTreeMap::new(),
            declared: Vec::new(),
        };
        scope.allocate("data", false);
        scope.allocate("root", false);
        scope
    }

    pub fn allocate(&mut self, name: impl Into<Cow<'static, str>>, from_range: bool) -> Variable {
        self.slots.push(Slot { name: name.into(), assigned: false });
        self.from_range.push(from_range);
        Variable(self.slots.len() - 1)
    }

    pub fn assign(&mut self, variable: Variable, from_range: bool) {
        (self.slots[variable.0].assigned, self.from_range[variable.0]) = (true, from_range);
    }

    pub fn is_from_range(&self, variable: Variable) -> bool {
        self.from_range[variable.0]
    }

    pub fn bind(&mut self, name: &'s str, meaning: Option<Variable>) {
        let hidden = self.innermost.insert(name, self.declared.len());
        self.declared.push(Declared { name, meaning, hidden });
    }

    /// `None` if the name is unknown, `Some(None)` if it is known but has no value here.
    pub fn resolve(&self, name: &str) -> Option<Option<Variable>> {
        let declared = self.innermost.get(name).map(|&place| self.declared[place].meaning);
        declared.or((name == "$").then_some(Some(Self::ROOT)))
    }

    pub fn names(&self) -> impl Iterator<Item = &'s str> {
        ["$"].into_iter().chain(self.declared.iter().map(|declared| declared.name))
    }

    pub fn mark(&self) -> usize {
        self.declared.len()
    }

    /// Forgets the names declared since `mark`.
    pub fn unwind(&mut self, mark: usize) {
        for Declared { name, hidden, .. } in self.declared.drain(mark..).rev() {
            match hidden {
                Some(place) => self.innermost.insert(name, place),
                None => self.innermost.remove(name),
            };
        }
    }

    /// Ends a branch. Go's parser goes on accepting the branch's variables until `end`, although using one is an
    /// error at run time. So they stay known, without a meaning.
    pub fn leave_branch(&mut self, mark: usize) {
        let mut kept = mark;
        for place in mark..self.declared.len() {
            let Declared { name, hidden, .. } = self.declared[place];
            match hidden {
                Some(outer) if outer < mark => _ = self.innermost.insert(name, outer),
                None if name == "$" => _ = self.innermost.remove(name),
                None => {
                    self.declared[kept] = Declared { name, meaning: None, hidden };
                    self.innermost.insert(name, kept);
                    kept += 1;
                }
                Some(_) => {}
            }
        }
        self.declared.truncate(kept);
    }
}
