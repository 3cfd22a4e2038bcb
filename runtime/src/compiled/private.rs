//! What generated code needs. Nothing here is stable: the macros and this crate are released together.

pub use std::any::Any as Concrete;
pub use std::clone::Clone;
pub use std::fmt::Display;
pub use std::iter::Iterator;
pub use std::marker::{PhantomData, Sized};
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, str, usize};
pub use std::result::Result::Ok;
pub use std::string::String;
pub use std::vec::Vec;

pub use precast_common::Need;
pub use precast_common::printf::Spec;
pub use precast_common::{Escaper, Role};
pub use precast_macros::__template_with_funcs as template_with_funcs;
#[cfg(feature = "reload")]
pub use precast_parser::package::Input;

pub use crate::__declared as declared_kind;
pub use crate::__if_reload as if_reload;
pub use crate::__if_schema as if_schema;
pub use crate::builtins::{call, eq, ge, gt, index_by_nothing, le, len, lt, ne, slice, string};
pub use crate::compiled::access::{Access, Readable, has_field, having, once_inferred, without_prelude};
pub use crate::compiled::check;
pub use crate::compiled::handle::render;
pub use crate::compiled::nested::{Carries, NoTemplate};
pub use crate::compiled::page::Bound;
pub use crate::compiled::program::{Options, Program, STAND_IN, Source};
#[cfg(feature = "reload")]
pub use crate::compiled::reload::{Package, Reloader};
pub use crate::compiled::shared::{Shared, instance, invoke};
pub use crate::data::any::{independent, kept, project_all};
pub use crate::data::concrete_list::{ConcreteList, Container};
pub use crate::data::date_text::date_text;
pub use crate::data::derived::{
    Choose, Chosen, Clones, Cloning, If, MaybeClone, NotCloning, absent_field, apply, of_variant, unlent,
};
pub use crate::data::displays::{Displays, Prints};
pub use crate::data::literals::{complex, int, untyped_float, untyped_int, untyped_text};
#[cfg(feature = "__count_lookups")]
pub use crate::data::lookup_count::count_lookups;
pub use crate::data::member::{declared, lookup as member_of, plain, promoted};
pub use crate::data::page::rendering;
#[cfg(feature = "schema")]
pub use crate::data::profile::describe;
pub use crate::data::profile::{
    self,
    finding::{Has, Lacking},
    truth::Truth,
};
pub use crate::data::shared::changing::{Changes, Read, Reading};
pub use crate::data::typed::Either::{Left, Right};
pub use crate::data::typed::generic::{erased_unless, is_concrete};
pub use crate::data::typed::guess::{Underived, expected};
pub use crate::data::typed::methods::{MethodsOf, NoMethods, OnlyOneMethodsBlock};
pub use crate::data::typed::span::{after_first, filled_length, span, typed_slice, within};
pub use crate::data::typed::trie::*;
pub use crate::data::typed::{
    Arguments, Described, Erased, Field, IntoHandle, Items, Lenient, ListsFields, Maybe, Members, Owned, Pairs, Shape,
    Stored, Typed, entries, index, items, names, route, stored, visibility,
};
pub use crate::data::value::{byte_string, zero_struct};
pub use crate::data::{Deferred, FieldName, Key, List, Map, Name, Struct, Type, View, truth};
#[cfg(feature = "dynamic")]
pub use crate::dynamic::{Mark, Marks};
pub use crate::error::{Site, at, fail};
pub use crate::escape::{ATTRIBUTE, Chain, HTML, URL, URL_PATH, URL_QUERY, VERBATIM, html, js, urlquery};
pub use crate::format::{print, printf, println};
pub use crate::function::{
    Argument, Boxable, Describing, Entry, Enum, Failure, Few, Formatted, Provides, Returned, Taken, TakenAsCopy, Text,
    TextArgument, argument, check_arity, find_state, given, lent, library, missing_if_nil, parameters, remaining,
    scalar, stored_string, stored_value, succeeded, text, variadic, with_text, with_typed_literals,
};
pub use crate::function::{attempt, referent};
pub use crate::output::codegen_units::*;
pub use crate::output::{STOP, Sink, capture, capture_html};
pub use crate::{
    Any, Attributes, Check, Compiled, Context, Data, Dialect, Error, Escape, Funcs, GoString, MissingKey, NameBy,
    Result, Seq, Seq2, Value,
};

/// The dialects' own functions.
pub mod dialects {
    pub use crate::dialects::*;
}

/// No value.
pub const MISSING: Any<'static> = Any::MISSING;

/// `value` without its static type.
#[inline]
pub fn any<T: Data>(value: &T) -> Any<'_> {
    value.as_any()
}

/// A `bool` as a reference that borrows nothing, so that it can be assigned to a variable of an outer block.
#[inline]
pub fn flag(value: bool) -> &'static bool {
    if value { &true } else { &false }
}

/// A member of an erased value.
#[inline]
pub fn lookup<'a>(receiver: &Any<'a>, name: &Name<'_>, arguments: &[Any<'a>], site: Site) -> Result<Any<'a>> {
    at(receiver.lookup(name, arguments), site)
}

/// What the function in `#[data(members = ...)]` found.
pub fn computed<'a>(
    found: Option<impl Returned<ReturnedData: 'a>>,
    name: &Name<'_>,
    arguments: &[Any<'_>],
) -> Option<Result<Any<'a>>> {
    Some(found?.returned_data().and_then(|value| plain(value.into_any(), name, arguments)))
}

/// The zero value of a type.
pub fn zero(of: Type) -> Value {
    Value::zero(of)
}

/// The error whose message is `data`, as a template prints it.
#[cold]
pub fn printed_error(data: Any<'_>) -> Error {
    let mut message = String::new();
    print(&mut message, &[data]).err().unwrap_or_else(|| Error::new(message))
}
