//! The declarations behind each `.Member`, which let rustc report a missing one in the template's terms.

use super::{Field, Hashed, Shape};
use crate::Result;
use crate::data::{FieldName, Name};
use crate::error::at;

/// Gives a template its data back, as a type that rustc can infer only if the data has the derive.
/// Without it there is then this one error, and none for each thing that the template does.
#[diagnostic::on_unimplemented(
    message = "templates cannot read `{Self}`",
    label = "this template is given one",
    note = "add `#[derive(precast::Data)]` to the type; pass a type parameter as `&dyn precast::Data`"
)]
pub trait Readable<'a, Output> {
    fn readable(&'a self) -> Output;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a, Output> Readable<'a, Output> for T
where
    &'a T: Shape<About: Identity<&'a T, Output>>,
{
    #[inline]
    fn readable(&'a self) -> Output {
        <&'a T as Shape>::About::identity(self)
    }
}

/// Equates `T` and `Output`, once `Self` is known.
pub trait Identity<T, Output> {
    fn identity(value: T) -> Output;
}

impl<Subject, Members, T> Identity<T, T> for (Subject, Members) {
    #[inline]
    fn identity(value: T) -> T {
        value
    }
}

/// Never chosen. It leaves rustc two candidates, and so `Output` unknown, when `Self` is the result of an earlier error.
impl<T> Identity<T, ()> for () {
    fn identity(_: T) {}
}

/// Whether a name that finds the method `name` would also find one of `fields`.
pub const fn has_field(mut fields: &[FieldName], name: &str, renamed: bool) -> bool {
    while let [field, rest @ ..] = fields {
        if same_name(field.declared.as_bytes(), name.as_bytes(), !(field.renamed && renamed)) {
            return true;
        }
        fields = rest;
    }
    false
}

const fn same_name(mut left: &[u8], mut right: &[u8], folds: bool) -> bool {
    loop {
        (left, right) = match (left, right) {
            ([b'_', left @ ..], right) | (left, [b'_', right @ ..]) if folds => (left, right),
            ([a, left @ ..], [b, right @ ..]) if *a == *b || (folds && a.eq_ignore_ascii_case(b)) => (left, right),
            _ => return left.is_empty() && right.is_empty(),
        };
    }
}

/// One `.Member`. It takes the parts of a [`Name`] one by one, which rustc checks faster than a struct.
#[inline(always)]
pub fn get<'a, const FOLDED: u64, const EXACT: u64, T: Field<'a, Hashed<FOLDED, EXACT>, A, O>, A, O>(
    receiver: &'a T,
    arguments: A,
    text: &str,
    rules: u8,
    start: u32,
    end: u32,
) -> Result<O> {
    at(receiver.get(&Name::packed(text, FOLDED, EXACT, rules), arguments), (start, end))
}

/// All that a member's trait asks of a type, as one bound, since each such trait costs build time by its size.
pub trait Access<'a, const FOLDED: u64, const EXACT: u64, A, Output, Subject, Members> {
    fn access(&'a self, arguments: A, text: &str, rules: u8, start: u32, end: u32) -> Result<Output>;
}

impl<'a, const FOLDED: u64, const EXACT: u64, T, A, O, S, M> Access<'a, FOLDED, EXACT, A, O, S, M> for T
where
    T: Shape<About = (S, M)> + Field<'a, Hashed<FOLDED, EXACT>, A, O>,
{
    #[inline(always)]
    fn access(&'a self, arguments: A, text: &str, rules: u8, start: u32, end: u32) -> Result<O> {
        get(self, arguments, text, rules, start, end)
    }
}

/// Declares something with a function `get` for each `.Member` in a template.
///
/// `#![no_implicit_prelude]` hides the `diagnostic` attributes, and a macro cannot ask whether it is
/// in force. But it also hides crates, so `use $runtime` finds this one exactly where the attributes
/// work. Elsewhere it finds only the function, and leaves the name `chosen` to the glob.
#[doc(hidden)]
#[macro_export]
macro_rules! __members {
    (:: $runtime:ident; $($members:tt)*) => {
        mod __prelude_probe {
            pub(super) use $crate::__private::without_prelude::*;
            pub(super) fn $runtime() {}
            pub(super) use $runtime as chosen;
        }
        __prelude_probe::chosen::__access_traits! { $($members)* }
    };
}

/// Declares a trait for each member.
///
/// The trait exists for its error: rustc shows `on_unimplemented` for it in place of the bound
/// behind it. `Output` is a parameter because an associated type would bring a second error.
#[doc(hidden)]
#[macro_export]
macro_rules! __access_traits {
    ($(
        $name:ident($text:tt, $folded:tt, $exact:tt, $rules:tt) $(with $arguments:ident: [$b:lifetime; $count:tt])?
            at ($start:tt, $end:tt) else $message:tt $(, $note:tt)*;
    )*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "in this template", $(note = $note),*)]
        trait $name<'a, $($b,)? Output, Subject, Members> {
            fn get(&'a self $(, $arguments: &$b [$crate::Any<$b>; $count])?) -> $crate::Result<Output>;
        }

        #[diagnostic::do_not_recommend]
        impl<'a, $($b,)? T, O, S, M> $name<'a, $($b,)? O, S, M> for T
        where
            T: $crate::__private::Access<'a, $folded, $exact, ($(&$b [$crate::Any<$b>; $count])?), O, S, M>,
        {
            #[inline]
            fn get(&'a self $(, $arguments: &$b [$crate::Any<$b>; $count])?) -> $crate::Result<O> {
                T::access(self, ($($arguments)?), $text, $rules, $start, $end)
            }
        }
    )*};
}

/// Declares a function for each member, with no error of its own.
#[doc(hidden)]
#[macro_export]
macro_rules! __access_functions {
    ($(
        $name:ident($text:tt, $folded:tt, $exact:tt, $rules:tt) $(with $arguments:ident: [$b:lifetime; $count:tt])?
            at ($start:tt, $end:tt) else $message:tt $(, $note:tt)*;
    )*) => {$(
        struct $name;

        impl $name {
            #[inline]
            fn get<'a, $($b,)? T, O>(value: &'a T $(, $arguments: &$b [$crate::Any<$b>; $count])?) -> $crate::Result<O>
            where
                T: $crate::__private::Field<'a, $crate::__private::Hashed<$folded, $exact>, ($(&$b [$crate::Any<$b>; $count])?), O>,
            {
                $crate::__private::get::<$folded, $exact, T, _, O>(value, ($($arguments)?), $text, $rules, $start, $end)
            }
        }
    )*};
}

/// What `chosen` is where crates are hidden.
pub mod without_prelude {
    pub mod chosen {
        pub use crate::__access_functions as __access_traits;
    }
}
