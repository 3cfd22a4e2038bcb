use std::collections::HashMap;

use crate::tree::{Block, Slot, Variable};

/// What names mean at one point of one definition.
pub(super) struct Scope<'s> {
    pub slots: Vec<Slot>,
    pub dot: Variable,
    /// How many `range` bodies enclose this point.
    pub loops: usize,
    /// Declarations from inside parentheses, which must precede the action being parsed.
    pub hoisted: Block,
    /// For each slot, whether a `range` fills it.
    from_range: Vec<bool>,
    /// Each name's meanings, innermost last. `None` is a name that Go's parser accepts and its
    /// executor does not: one that is only assigned, or that belongs to another branch.
    meanings: HashMap<&'s str, Vec<Option<Variable>>>,
    declared: Vec<&'s str>,
}

impl<'s> Scope<'s> {
    /// The definition's argument.
    pub const DATA: Variable = Variable(0);
    /// `$`, which starts as the argument but can be assigned while dot stays.
    pub const ROOT: Variable = Variable(1);

    pub fn new() -> Self {
        let mut scope = Self {
            slots: Vec::new(),
            dot: Self::DATA,
            loops: 0,
            hoisted: Vec::new(),
            from_range: Vec::new(),
            meanings: HashMap::new(),
            declared: Vec::new(),
        };
        scope.allocate("data", false);
        scope.allocate("root", false);
        scope.bind("$", Some(Self::ROOT));
        scope
    }

    pub fn allocate(&mut self, name: &str, from_range: bool) -> Variable {
        self.slots.push(Slot { name: name.trim_start_matches('$').to_owned(), assigned: false });
        self.from_range.push(from_range);
        Variable(self.slots.len() - 1)
    }

    pub fn is_from_range(&self, variable: Variable) -> bool {
        self.from_range[variable.0]
    }

    pub fn bind(&mut self, name: &'s str, meaning: Option<Variable>) {
        self.meanings.entry(name).or_default().push(meaning);
        self.declared.push(name);
    }

    /// `None` if the name is unknown, `Some(None)` if it is known but has no value here.
    pub fn resolve(&self, name: &str) -> Option<Option<Variable>> {
        self.meanings.get(name)?.last().copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &'s str> {
        self.declared.iter().copied()
    }

    pub fn mark(&self) -> usize {
        self.declared.len()
    }

    /// Forgets the names declared since `mark`, and returns them.
    pub fn unwind(&mut self, mark: usize) -> Vec<&'s str> {
        let names = self.declared.split_off(mark);
        for name in &names {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
        names
    }

    /// Ends a branch. Go's parser keeps its names until `end`, though their values are gone.
    pub fn leave_branch(&mut self, mark: usize) {
        for name in self.unwind(mark) {
            if self.resolve(name).is_none() {
                self.bind(name, None);
            }
        }
    }
}
