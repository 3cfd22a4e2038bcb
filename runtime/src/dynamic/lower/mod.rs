//! Turns a linked tree into [`code`](super::code): [`ops`] its statements, and [`exprs`] its values.

mod exprs;
mod ops;

use std::collections::BTreeMap;

use precast_common::Span;
use precast_parser::Program;

use super::code::{Callee, Code, Linked, Routine};
use crate::error::Site;
use crate::output::SizeHint;

pub(super) fn lower(program: Program, functions: &BTreeMap<String, Callee>) -> Code {
    let routines = Linked::new(program, |program| {
        let lowering = Lowering { program, functions };
        let routines = program.definitions.iter().map(|definition| Routine {
            source: &definition.source,
            slots: definition.variables.len(),
            ops: lowering.ops(&definition.body),
        });
        routines.collect()
    });
    Code { routines, size_hint: SizeHint::default() }
}

#[derive(Clone, Copy)]
struct Lowering<'t, 'f> {
    program: &'t Program,
    functions: &'f BTreeMap<String, Callee>,
}

fn site(span: Span) -> Site {
    (span.start, span.end)
}
