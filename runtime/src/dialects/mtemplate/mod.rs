//! mtemplate at run time: its [`rules`] for fields, sections and slots, and its predefined [`formatters`].

mod formatters;
mod rules;

pub(super) use self::formatters::*;
pub(super) use self::rules::*;
