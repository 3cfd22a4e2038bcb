//! Prometheus Alertmanager's notification data, ported to Rust as a user of precast would port it.
//!
//! `model` has the types, `funcs` the functions that its built-in templates call, and `answers`
//! reads the folder of templates, payloads and Go's outputs.

pub mod answers;
mod model;

pub use model::{Alert, Alerts, Kv, Notification, Pair, Pairs, Strings};

#[precast::funcs]
pub mod funcs {
    /// Go maps each character to one character, so `ß` stays as it is.
    pub fn to_upper(text: &str) -> String {
        let raised = |character: char| match character.to_uppercase() {
            mut upper if upper.len() == 1 => upper.next().unwrap_or(character),
            _ => character,
        };
        text.chars().map(raised).collect()
    }

    pub fn join(separator: &str, items: Vec<String>) -> String {
        items.join(separator)
    }
}
