use std::collections::{HashMap, HashSet};

use precast_common::ErrorKind;

use crate::tree::{Definition, Expr, ExprKind};
use crate::{Diagnostic, Part};

/// Finding a mistake's line means reading the source up to it, so only this many mistakes are reported.
const REPORTED_MISTAKES: usize = 100;

/// Definitions that are ready to run: every one that they invoke is here.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The entry comes first.
    pub definitions: Vec<Definition>,
    positions: HashMap<String, usize>,
}

impl Program {
    /// Where the definition called `name` is in [`Program::definitions`].
    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// Whether one of its definitions was made from `original`.
    pub(crate) fn runs(&self, original: &Definition) -> bool {
        self.definitions.iter().any(|definition| definition.is_copy_of(original))
    }

    pub(crate) fn push(&mut self, definition: Definition) {
        self.positions.insert(definition.name.clone(), self.definitions.len());
        self.definitions.push(definition);
    }

    /// The mistakes that a build refuses, and that the interpreter reports only on reaching them.
    pub fn mistakes(&self) -> Vec<Diagnostic> {
        // A template that is specialised for several places has its mistakes in each copy.
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        for definition in &self.definitions {
            Part::walk_block(&definition.body, &mut |part| {
                if let Part::Expr(Expr { kind: ExprKind::Fail(failure), span }) = part
                    && failure.refused
                    && !failure.is_placeholder()
                    && found.len() < REPORTED_MISTAKES
                    && seen.insert((&definition.source.label, *span))
                {
                    let diagnostic = Diagnostic { kind: ErrorKind::Execute, ..failure.diagnostic.clone() };
                    found.push(diagnostic.at(&definition.source, *span));
                }
            });
        }
        found
    }
}
