//! An mtemplate as it is written. Names and fields are kept as spans of the source.

use std::sync::Arc;

use precast_common::Span;

use crate::Source;

#[derive(Debug)]
pub(crate) struct Template {
    pub source: Arc<Source>,
    pub(super) body: Vec<Action>,
    /// The name in its last `.parent`.
    pub(super) parent: Option<Span>,
    /// The name in each `.include`.
    pub(super) includes: Vec<Span>,
}

#[derive(Debug)]
pub(super) enum Action {
    Text(String, Span),
    Insert(Insert),
    Section(Box<Section>),
    Include(Span),
    /// A `.child` with its slot's name, which is empty for the unnamed slot.
    Child(Span),
    Block(Span, Vec<Action>),
}

#[derive(Debug)]
pub(super) struct Insert {
    /// The fields to insert, of which there is at least one.
    pub fields: Vec<Span>,
    pub formatters: Vec<(Formatter, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Formatter {
    Str,
    Html,
    UrlSafe,
    Custom,
}

#[derive(Debug, Default)]
pub(super) struct Section {
    pub field: Span,
    pub repeated: bool,
    pub body: Vec<Action>,
    pub separator: Vec<Action>,
    pub otherwise: Vec<Action>,
}
