//! [`Any`], the erased value of a running template.
//!
//! - [`make`] has its constructors, and [`data`] implements `Data` for it.
//! - [`inspect`] has the methods that custom functions call.
//! - [`index`] implements `index` and `slice`, with [`sublist`] for long lists, and [`range`] implements `range`.
//! - [`project`] lets a part of a value outlive the expression that took it.
//! - [`nesting`] drops deep values on a small stack.

mod data;
mod index;
mod inspect;
mod make;
mod nesting;
mod project;
mod range;
mod sublist;

use std::fmt;
use std::rc::Rc;

pub(crate) use data::describe;
pub(crate) use index::{check_key, index_any, position, slice_any, slice_range, unsupported};
pub use inspect::Kind;
pub use make::displayed;
pub(crate) use make::footprint;
pub(crate) use nesting::dismantle;
use nesting::{BorrowingList, Nested, deepest};
pub use nesting::{independent, kept};
pub use project::project_all;
pub use range::RangeIter;
pub(crate) use range::needs_one_variable;
use sublist::Sublist;

use crate::data::value::BorrowingDict;
use crate::{Data, Value};

/// Any value in a running template: what a function takes where Go's would take `any`.
///
/// Unlike a [`Value`] it may borrow from the data being rendered, so nothing is copied and structs
/// keep their methods. Cloning is cheap. The default is nil.
///
/// ```
/// #[precast::funcs]
/// mod helpers {
///     use precast::Any;
///
///     pub fn fallback<'a>(otherwise: Any<'a>, value: Any<'a>) -> Any<'a> {
///         if value.is_true() { value } else { otherwise }
///     }
/// }
///
/// fn main() -> precast::Result<()> {
///     let page = precast::template!(source = r#"{{. | fallback "none"}}"#, funcs = helpers);
///     assert_eq!(page.render(&0)?, "none");
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Any<'a>(pub(crate) Repr<'a>);

#[derive(Clone)]
pub(crate) enum Repr<'a> {
    Missing,
    Value(Value),
    Str(&'a str),
    /// A string that is written in the template as an argument.
    Literal(&'a str),
    Ref(&'a dyn Data),
    Display(&'a dyn fmt::Display),
    List(Rc<Nested<BorrowingList<'a>>>),
    Sublist(Rc<Sublist<'a>>),
    Dict(Rc<Nested<BorrowingDict<'a>>>),
    Boxed(Rc<Nested<dyn Data + 'a>>),
    /// Boxed, and known to borrow nothing.
    Independent(Rc<Nested<dyn Data>>),
}

const _: () = assert!(size_of::<Any<'_>>() <= 24, "the interpreter moves one for every operation");
