//! The table of the dialects' functions, under the names that the tree calls them by.

#[cfg(feature = "go-legacy")]
use super::legacy;
#[cfg(feature = "mtemplate")]
use super::mtemplate;
#[cfg(feature = "upon")]
use super::{names, upon};
pub use crate::escape::escaper_arguments;
use crate::{Any, Result};

/// The type of every function in the table.
pub type DialectFn = for<'a> fn(&[Any<'a>]) -> Result<Any<'a>>;

/// Tells whether a call can be skipped, because its one argument prints or tests just as its result would.
#[cfg(feature = "dynamic")]
pub(crate) type SkipTest = fn(&dyn crate::Data) -> bool;

/// Declares each `name(pattern) => result`, where the pattern is that of the argument list.
macro_rules! functions {
    ($($feature:literal { $($name:ident($arguments:pat) => $result:expr,)* })*) => {
        $($(
            #[cfg(feature = $feature)]
            #[doc = concat!("One of the rules of `", $feature, "`.")]
            #[inline]
            #[allow(irrefutable_let_patterns, reason = "some take any number of arguments")]
            pub fn $name<'a>(arguments: &[Any<'a>]) -> Result<Any<'a>> {
                let $arguments = arguments else { return Err(malformed(stringify!($name))) };
                $result
            }
        )*)*

        /// The function called `name`.
        #[cfg(feature = "dynamic")]
        pub(crate) fn find(name: &str) -> Option<DialectFn> {
            match name {
                "escaper_arguments" => Some(escaper_arguments),
                $($(
                    #[cfg(feature = $feature)]
                    stringify!($name) => Some($name),
                )*)*
                _ => None,
            }
        }
    };
}

functions! {
    "upon" {
        upon_text([value]) => upon::text(value),
        upon_truth([value]) => upon::typed::upon_truth(value).map(Any::new),
        upon_number([value]) => Ok(value.clone()),
        upon_new_list(items) => Ok(Any::list(items.iter().cloned())),
        upon_new_map(parts) => Ok(upon::new_map(parts)),
        upon_member([receiver, optional, text, folded, exact]) =>
            upon::member(receiver, optional.is_true(), &names::from_parts(text, folded, exact)),
        upon_item([receiver, optional, index]) => upon::item(receiver, optional, index),
        upon_or_none([value]) => upon::typed::upon_or_none(value),
        upon_list([value]) => upon::typed::upon_list(value).cloned(),
        upon_items([value]) => upon::typed::upon_items(value).cloned(),
        upon_entries([value]) => upon::entries(value),
        upon_last_index([items]) => upon::typed::upon_last_index(items).map(Any::new),
        upon_next([count]) => upon::typed::upon_next(count).map(Any::new),
        upon_deeper([depth, limit]) => upon::typed::upon_deeper(depth, limit).map(Any::new),
    }
    "mtemplate" {
        mtemplate_data([data]) => Ok(mtemplate::data(data)),
        mtemplate_field([cursors, rest @ ..]) => mtemplate::field(cursors, rest),
        mtemplate_follow([value]) => value.followed(),
        mtemplate_is_filled([value]) => Ok(Any::new(mtemplate::is_filled(value))),
        mtemplate_items([value]) => mtemplate::items(value),
        mtemplate_str(values) => mtemplate::str(values),
        mtemplate_html(values) => mtemplate::html(values),
        mtemplate_urlsafe(values) => mtemplate::urlsafe(values),
        mtemplate_text(values) => mtemplate::text(values),
        mtemplate_trust_html([text]) => Ok(mtemplate::trusted(text, crate::data::Trust::Html)),
        mtemplate_trust_url([text]) => Ok(mtemplate::trusted(text, crate::data::Trust::Url)),
        mtemplate_new_slots([]) => Ok(mtemplate::new_slots()),
        mtemplate_fill([slots, name, text]) => mtemplate::fill(slots, name, text),
        mtemplate_take([slots, name]) => mtemplate::take(slots, name),
    }
    "go-legacy" {
        legacy_and(operands) => Ok(legacy::deciding(operands, false)),
        legacy_or(operands) => Ok(legacy::deciding(operands, true)),
        legacy_html(values) => legacy::html(values),
        legacy_js(values) => legacy::js(values),
    }
}

/// The [`SkipTest`] of the function called `name`, if it leaves most values as they are. Skipping the call lets the
/// interpreter go on reading borrowed data in place.
#[cfg(feature = "dynamic")]
pub(crate) fn skip_test(name: &str) -> Option<SkipTest> {
    match name {
        #[cfg(feature = "upon")]
        "upon_text" => Some(upon::prints_as_in_go),
        #[cfg(feature = "upon")]
        "upon_truth" => Some(upon::tests_as_in_go),
        #[cfg(feature = "upon")]
        "upon_list" | "upon_items" => Some(|value| matches!(value.view(), crate::data::View::List(_))),
        #[cfg(feature = "mtemplate")]
        "mtemplate_text" => Some(mtemplate::prints_as_in_go),
        _ => None,
    }
}

/// The error for a call with the wrong number of arguments, which would be a bug in a front end.
#[cfg(any(feature = "upon", feature = "mtemplate", feature = "go-legacy"))]
#[cold]
fn malformed(function: &str) -> crate::Error {
    crate::Error::new(format!("`{function}` is given the wrong number of arguments"))
}
