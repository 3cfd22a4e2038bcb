//! The traits behind each `.Member`, which let rustc report a missing one in the template's terms.
//!
//! For `.Name`, the macro declares a trait `HasName` whose `#[diagnostic::on_unimplemented]` quotes the template's
//! line. That trait forwards to [`Access`], which finds the member. [`Readable`] and [`having`] keep one mistake to one
//! error. They rely on rustc reporting nothing about a value whose type an earlier error has left unknown.

use crate::Result;
use crate::data::typed::names::Find;
use crate::data::typed::trie::Hashed;
use crate::data::typed::{Described, Field, MemberKey, Names, Shape};
use crate::data::{FieldName, Name};
use crate::error::{Site, at};

/// Returns the reference to the data unchanged, but rustc can infer the result's type only if the data has the derive.
/// A missing derive thus gives this one error, and not one for each action in the template.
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

/// Tells rustc that `Output` is `T`, but only once it knows `Self`, which is a type's [`Shape::About`].
pub trait Identity<T, Output> {
    fn identity(value: T) -> Output;
}

impl<Subject, Members, T> Identity<T, T> for (Subject, Members) {
    #[inline]
    fn identity(value: T) -> T {
        value
    }
}

/// This impl is never chosen. When an earlier error has left `Self` unknown, it gives rustc a second candidate, so that
/// `Output` stays unknown too.
impl<T> Identity<T, ()> for () {
    fn identity(_: T) {}
}

/// Returns `receiver` unchanged, but rustc can infer the result's type only if the lookup of `member` type-checks.
/// `member` is always `None` at run time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn having<R, O: Inferred<R, Output>, Output>(receiver: R, member: Option<Result<O>>) -> Output {
    std::mem::forget(member);
    O::pass(receiver)
}

/// Returns `data` unchanged, but rustc can infer the result's type only once it knows `D`.
///
/// rustc goes through all that it has yet to prove at each call in a function. Of `&D` with `D` unknown, a member leaves
/// it every bound of [`Access`] to prove. Of a type that is wholly unknown, it leaves one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn once_inferred<'a, D: Inferred<&'a D, Output>, Output>(data: &'a D) -> Output {
    D::pass(data)
}

/// Tells rustc that `Output` is `T`, but only once it knows `Self`, which may be any type.
pub trait Inferred<T, Output> {
    fn pass(value: T) -> Output;
}

impl<O, T> Inferred<T, T> for O {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(value: T) -> T {
        value
    }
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

/// A [`Name`] as generated code writes it: its text, its two hashes and its packed rules.
type NameParts = (&'static str, u64, u64, u8);

#[cfg_attr(not(debug_assertions), inline(always))]
fn unpacked((text, folded, exact, rules): NameParts) -> Name<'static> {
    Name::packed(text, folded, exact, rules)
}

/// Takes the member that the key `Self` names from a `Receiver`, which is `&T`, or `(&T, A)` if there are arguments.
/// The last four parameters are the parts of [`Shape::About`], for the error message to print.
///
/// A template declares many traits like `HasName`. Each only forwards to this one, so the bounds are written once. This
/// trait is implemented for the key because that puts its machine code into a codegen unit of the runtime's, which an
/// edit to a template does not invalidate.
#[diagnostic::on_unimplemented(message = "`{Subject}` lacks a field or method that this template uses")]
pub trait Access<Receiver, Output, Subject, Fields, Methods, Flattened> {
    fn access(receiver: Receiver, name: NameParts, site: Site) -> Output;
}

type Checked<T, K> = <<T as Described>::Names as Names>::Checked<K>;

impl<'a, K: MemberKey, T, O, S, F, M, P> Access<&'a T, Result<O>, S, F, M, P> for K
where
    T: Shape<About = (S, (F, M, P))> + Field<'a, Checked<T, K>, (), O>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn access(receiver: &'a T, name: NameParts, site: Site) -> Result<O> {
        at(T::get(receiver, &unpacked(name), ()), site)
    }
}

impl<'a, K: MemberKey, T, A, O, S, F, M, P> Access<(&'a T, A), Result<O>, S, F, M, P> for K
where
    T: Shape<About = (S, (F, M, P))> + Field<'a, Checked<T, K>, A, O>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn access(call: (&'a T, A), name: NameParts, site: Site) -> Result<O> {
        at(T::get(call.0, &unpacked(name), call.1), site)
    }
}

impl<Folded, Exact, Count> Hashed<Folded, Exact, Count>
where
    Self: MemberKey,
{
    /// Takes this member from `receiver`. If the type lacks it, the template still builds, and it is looked up at run
    /// time.
    #[inline]
    pub fn find<'a, T, A, O>(receiver: &'a T, arguments: A, name: NameParts, site: Site) -> Result<O>
    where
        T: Described + Field<'a, Find<T, Self>, A, O>,
    {
        at(receiver.get(&unpacked(name), arguments), site)
    }
}

/// Attaches each trait's error message. `do_not_recommend` makes rustc show that message, and not the failed bound of
/// the impl. As an `item`, a declaration would get a span of this expansion's, and rustc could not reuse its work.
#[doc(hidden)]
#[macro_export]
macro_rules! __worded_traits {
    ($($wording:tt { $($declaration:tt)* } { $($implementation:tt)* })*) => {$(
        #[diagnostic::on_unimplemented $wording]
        $($declaration)*

        #[diagnostic::do_not_recommend]
        $($implementation)*
    )*};
}

/// Declares a function in place of each trait, so that rustc shows the message of [`Access`].
#[doc(hidden)]
#[macro_export]
macro_rules! __plain_functions {
    ($(
        $wording:tt { trait $name:ident<Output, Subject, Fields, Methods, Flattened> $declaration:tt }
        { impl<T, O, S, F, M, P> $_name:ident<O, S, F, M, P> for T where $key:ident: rt::Access<T, O, S, F, M, P> {
            #[inline]
            fn get(self, site: rt::Site) -> O { <$_key:ident as $_access:path>::access(self, $parts:tt, site) }
        } }
    )*) => {$(
        enum $name {}

        impl $name {
            #[inline]
            fn get<T, O, S, F, M, P>(receiver: T, site: $crate::__private::Site) -> O
            where
                $key: $crate::__private::Access<T, O, S, F, M, P>,
            {
                <$key as $crate::__private::Access<T, O, S, F, M, P>>::access(receiver, $parts, site)
            }
        }
    )*};
}

/// What generated code gets in place of this crate, in a crate with `#![no_implicit_prelude]`.
pub mod without_prelude {
    pub mod chosen {
        pub use crate::__plain_functions as __worded_traits;
    }
}
