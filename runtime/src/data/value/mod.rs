//! [`Value`], the owned form of Go's `any`.
//!
//! - [`make`] has its constructors, and [`data`] implements `Data` for it.
//! - [`list`] is its list, and [`dict`] its shared map, keyed by [`key`]. A [`borrowing_dict`] also holds borrowed
//!   values.
//! - [`byte_string`](mod@byte_string) is a string that is not UTF-8.
//! - [`snapshot`] copies borrowed data into a value, with a [`replica`] for each type that `Value` has no variant for.
//! - [`flat_drop`] drops deep values on a small stack.

mod borrowing_dict;
mod byte_string;
mod data;
mod dict;
mod flat_drop;
mod key;
mod list;
mod make;
mod replica;
mod snapshot;

use std::sync::Arc;

pub(crate) use borrowing_dict::BorrowingDict;
pub use byte_string::{GoString, byte_string};
pub(crate) use byte_string::{non_utf8_bytes, string_value};
pub use dict::Dict;
use flat_drop::FlatDrop;
pub(crate) use list::TypedList;
pub use replica::zero_struct;

use crate::Data;
use crate::data::{FloatType, IntType, Trust};

/// A value of any type: Go's `any`, for data whose shape is known only at run time.
///
/// Cloning is cheap. As in Go, clones of a map share it, so a function such as Sprig's `set` changes them all. The
/// values that a map was made with stay in memory as long as the map does, even once they are replaced or removed.
/// The default is nil.
///
/// ```
/// use precast::Value;
///
/// let chart = Value::map([("name", Value::from("web")), ("ports", Value::list([80, 443]))]);
/// assert_eq!(precast::render!(&chart, source = "{{.name}} {{.ports}}")?, "web [80 443]");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Value(pub(crate) Repr);

/// The tag fills a machine word. With a one-byte tag, moving a value would copy odd bytes, which stalls the
/// processor.
#[derive(Clone, Default)]
#[repr(usize)]
pub(crate) enum Repr {
    #[default]
    Nil,
    Bool(bool),
    Int(i64, IntType),
    Uint(u64, IntType),
    Float(f64, FloatType),
    Complex(f64, f64),
    Str(Arc<str>),
    Trusted(Trust, Arc<String>),
    List(Arc<FlatDrop<TypedList<Value>>>),
    Dict(Dict),
    Object(Arc<dyn Data + Send + Sync>),
}
