//! Decides which calls of templates are written in place, where they cost no frame.

use std::cell::Cell;

use precast_parser::tree::Node;
use precast_parser::{Part, Program};

/// The most nodes and expressions that one call may bring, with all that it calls in turn.
/// It also bounds the nesting that a call adds.
const HEAVIEST: usize = 100;
/// The same for all the calls of a program.
const ALLOWANCE: usize = 10_000;

pub(super) struct Inlining {
    /// Each definition's own weight, and the positions of those that it calls.
    definitions: Vec<(usize, Vec<usize>)>,
    allowance: Cell<usize>,
}

impl Inlining {
    pub fn none() -> Self {
        Self { definitions: Vec::new(), allowance: Cell::new(0) }
    }

    pub fn of(program: &Program) -> Self {
        if program.definitions.len() == 1 {
            return Self::none();
        }
        let definitions = program.definitions.iter().map(|definition| {
            let (mut weight, mut callees) = (1, Vec::new());
            Part::walk_block(&definition.body, &mut |part| {
                weight += 1;
                if let Part::Node(Node::Invoke(invoke)) = part {
                    callees.extend(program.position(&invoke.name));
                }
            });
            (weight, callees)
        });
        Self { definitions: definitions.collect(), allowance: Cell::new(ALLOWANCE) }
    }

    /// Whether to write this call of the definition at `position` in place.
    pub fn admits(&self, position: usize) -> bool {
        let room = self.allowance.get().min(HEAVIEST);
        self.room_after(position, room).inspect(|left| self.allowance.update(|all| all - (room - left))).is_some()
    }

    /// Recursion uses up any room, and so is never written in place.
    fn room_after(&self, position: usize, room: usize) -> Option<usize> {
        let (weight, callees) = self.definitions.get(position)?;
        callees.iter().try_fold(room.checked_sub(*weight)?, |room, &callee| self.room_after(callee, room))
    }
}
