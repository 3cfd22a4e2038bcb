//! Helpers for the front ends of upon and mtemplate, which make their trees only when an entry is linked.
//!
//! A name in an upon template or an mtemplate can mean something else at each place that includes
//! it. So such a template stays in its own syntax until an entry is linked, and then becomes one
//! [`Definition`](crate::tree::Definition) for each kind of place. [`instances`] keeps track of
//! those, and [`build`] has shorthands for their nodes.

pub(crate) mod build;
mod instances;

pub(crate) use instances::Instances;
