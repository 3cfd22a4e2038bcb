//! Keeps the mistakes that a released `strict` let pass from becoming errors.
//!
//! Those releases guessed what a function without a role does, and then left some values unchecked. The guesses live on
//! here, where they never hide a mistake and only make it tentative: a warning under `strict` too. A mistake can also be
//! tentative for the way in which its types are known, which whoever answers the question decides.

use std::collections::HashSet;

use precast_common::Class;

use super::value::{Identity, Value};
use super::{FunctionType, Written};

#[derive(Default)]
pub(super) struct Excuses {
    /// Whether the current action has met a tentative value.
    pub in_action: bool,
    /// Whether a function that was taken for Sprig's guard of the same name has been called.
    past_guard: bool,
    /// The values whose type was taken to have been tested.
    values: HashSet<Identity>,
}

impl Excuses {
    /// Whether a mistake that is found now is tentative.
    pub fn apply(&self) -> bool {
        self.in_action || self.past_guard
    }

    /// Whether a mistake with `value`, or with anything that is made from it, is tentative.
    pub fn cover(&self, value: &Value<'_>) -> bool {
        value.is_tentative || self.values.contains(&value.identity)
    }

    pub fn add(&mut self, value: &Value<'_>) {
        self.values.insert(value.identity);
    }

    /// Notes a call of a function without a role. `subject` is its only argument that may be of any type.
    pub fn note_call(&mut self, name: &str, types: Option<&FunctionType>, subject: Option<&Value<'_>>) {
        self.past_guard |= matches!(name, "fail" | "empty" | "hasKey");
        let Some(subject) = subject else { return };
        let names_a_type = ["kind", "type"].iter().any(|word| name.to_lowercase().contains(word));
        if names_a_type || types.is_none_or(|types| types.result == Written::Plain(Class::Bool)) {
            self.add(subject);
        }
    }
}
