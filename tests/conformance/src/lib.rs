//! What the case runner shares with the crates that it generates.

pub mod alertmanager;
pub mod case;
pub mod from_json;
pub mod upon_test;
