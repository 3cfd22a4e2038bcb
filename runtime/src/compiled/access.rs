//! The declarations behind each `.Member`, which let rustc report a missing one in the template's terms.

use crate::Result;
use crate::data::typed::names::Find;
use crate::data::typed::trie::Hashed;
use crate::data::typed::{Described, Field, MemberKey, Names, Shape};
use crate::data::{FieldName, Name};
use crate::error::{Site, at};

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

/// Gives `receiver` back, as a type that rustc can infer only once it knows that of `member`, which is always `None`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn having<R, O: Inferred<R, Output>, Output>(receiver: R, member: Option<Result<O>>) -> Output {
    std::mem::forget(member);
    O::pass(receiver)
}

/// Equates `T` and `Output`, once `Self` is known to be any type at all.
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
type Written = (&'static str, u64, u64, u8);

#[cfg_attr(not(debug_assertions), inline(always))]
fn unpacked((text, folded, exact, rules): Written) -> Name<'static> {
    Name::packed(text, folded, exact, rules)
}

/// Takes the member that this key names from a `Receiver`: `&T`, or `(&T, A)` if there are arguments.
///
/// Each place in a template has a trait that only forwards to this one. Those traits are many, so this one states once
/// what they would all repeat. Implementing it for the key puts its machine code into a codegen unit of the runtime's,
/// which an edit to a template leaves alone.
#[diagnostic::on_unimplemented(message = "`{Subject}` lacks a field or method that this template uses")]
pub trait Access<Receiver, Output, Subject, Members> {
    fn access(receiver: Receiver, name: Written, site: Site) -> Output;
}

type Checked<T, K> = <<T as Described>::Names as Names>::Checked<K>;

impl<'a, K: MemberKey, T, O, S, M> Access<&'a T, Result<O>, S, M> for K
where
    T: Shape<About = (S, M)> + Field<'a, Checked<T, K>, (), O>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn access(receiver: &'a T, name: Written, site: Site) -> Result<O> {
        at(T::get(receiver, &unpacked(name), ()), site)
    }
}

impl<'a, K: MemberKey, T, A, O, S, M> Access<(&'a T, A), Result<O>, S, M> for K
where
    T: Shape<About = (S, M)> + Field<'a, Checked<T, K>, A, O>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn access(call: (&'a T, A), name: Written, site: Site) -> Result<O> {
        at(T::get(call.0, &unpacked(name), call.1), site)
    }
}

impl<Folded, Exact, Count> Hashed<Folded, Exact, Count>
where
    Self: MemberKey,
{
    /// This member of `receiver`, in a place where its absence must not stop the build.
    #[inline]
    pub fn find<'a, T, A, O>(receiver: &'a T, arguments: A, name: Written, site: Site) -> Result<O>
    where
        T: Described + Field<'a, Find<T, Self>, A, O>,
    {
        at(receiver.get(&unpacked(name), arguments), site)
    }
}

/// Declares the trait behind each `.Member` in a template, with the wording of its error where that is possible.
///
/// `#![no_implicit_prelude]` hides the `diagnostic` attributes, and a macro cannot ask whether it is
/// in force. But it also hides crates, so `use $runtime` finds this one exactly where the attributes
/// work. Elsewhere it finds only the function, and leaves the name `chosen` to the glob.
///
/// The caller writes the items themselves. Tokens from here would tie them to the expansion that calls this macro,
/// which can change from one build to the next although the template has not.
#[doc(hidden)]
#[macro_export]
macro_rules! __members {
    (:: $runtime:ident; $members:tt) => {
        mod __prelude_probe {
            pub(super) use $crate::__private::without_prelude::*;
            pub(super) fn $runtime() {}
            pub(super) use $runtime as chosen;
        }
        __prelude_probe::chosen::__worded_traits! { $members }
    };
}

/// Gives each trait its error. rustc shows `on_unimplemented` for it in place of the bound behind it.
#[doc(hidden)]
#[macro_export]
macro_rules! __worded_traits {
    ({ $($wording:tt $declaration:item $implementation:item)* }) => {$(
        #[diagnostic::on_unimplemented $wording]
        $declaration

        #[diagnostic::do_not_recommend]
        $implementation
    )*};
}

/// Declares the traits with no errors of their own.
#[doc(hidden)]
#[macro_export]
macro_rules! __plain_traits {
    ({ $($wording:tt $declaration:item $implementation:item)* }) => { $($declaration $implementation)* };
}

/// What `chosen` is where crates are hidden.
pub mod without_prelude {
    pub mod chosen {
        pub use crate::__plain_traits as __worded_traits;
    }
}
