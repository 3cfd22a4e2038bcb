//! Remembers how many arguments the methods of this crate take, to word an error.
//!
//! The error for a missing member is fixed before rustc knows the type, so it cannot ask whether a method is there and
//! only lacks its arguments. Nothing but those words depends on this file: for a method that is expanded later or in
//! another crate, the error has the usual words, and its list of methods shows the number.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use precast_common::folded_key;
use precast_parser::Arity;

/// By the folded name and the name of the owning type.
static ARITIES: Mutex<BTreeMap<(u64, String), Arity>> = Mutex::new(BTreeMap::new());

/// Notes that the type `owner` has the method `name`.
pub(crate) fn note_arity(owner: String, name: &str, arity: Arity) {
    ARITIES.lock().unwrap_or_else(PoisonError::into_inner).insert((folded_key(name), owner), arity);
}

/// A type whose method `name` does not take `count` arguments, and what that takes.
pub(crate) fn other_arity(name: &str, count: usize) -> Option<(String, Arity)> {
    let (key, arities) = (folded_key(name), ARITIES.lock().unwrap_or_else(PoisonError::into_inner));
    let mut namesakes = arities.range((key, String::new())..).take_while(|((other, _), _)| *other == key);
    namesakes.find(|(_, arity)| !arity.fits(count)).map(|((_, owner), arity)| (owner.clone(), *arity))
}
