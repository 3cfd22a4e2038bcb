//! Reads what each parameter of a function takes, and writes its conversion.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, PatType, Result, Type, parse_quote};

use super::signature::has_lifetime;
use crate::spans::pointing_at;
use crate::template::Passing;
use crate::type_syntax::{first_type_argument, is_named, referent, ungrouped};

const INTEGERS: [&str; 10] = ["isize", "i8", "i16", "i32", "i64", "usize", "u8", "u16", "u32", "u64"];

pub(super) struct Parameter {
    /// As it is written, or the type that is passed for an `impl Trait`.
    pub ty: Type,
    pub source: Source,
    /// Whether it was written with `impl Trait`, so that rustc cannot infer `ty` from the call.
    is_opaque: bool,
    /// Why no template can pass it. It is reported in place of the conversion, so that the function is still known to
    /// templates, and they raise no errors of their own.
    pub mistake: Option<Error>,
}

/// Where a parameter's value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Context,
    /// `#[state] name: &T`.
    State,
    /// One of the template's arguments.
    Argument,
    /// `Rest<T>`.
    Rest,
    /// `#[rest] name: &[T]`.
    RestSlice,
}

impl Parameter {
    /// Reads a parameter, and removes its `#[state]` or `#[rest]`, which rustc does not know.
    pub fn take(input: &mut PatType) -> Result<Self> {
        let mut marked = |name| input.attrs.extract_if(.., |attribute| attribute.path().is_ident(name)).count() > 0;
        let (is_state, is_rest) = (marked("state"), marked("rest"));
        let mut ty = ungrouped(&input.ty).clone();
        let mut passed = Passed { mistake: None, is_opaque: false };
        passed.visit_type_mut(&mut ty);
        let source = match referent(&ty) {
            Some(Type::Slice(_)) if is_rest => Source::RestSlice,
            _ if is_rest => return Err(Error::new_spanned(ty, "a `#[rest]` parameter is a slice, such as `&[Any]`")),
            Some(_) if is_state => Source::State,
            _ if is_state => return Err(Error::new_spanned(ty, "state is lent, so take it by a shared reference")),
            _ if is_named(&ty, &["Context"]) => Source::Context,
            _ if is_named(&ty, &["Rest"]) => Source::Rest,
            _ => Source::Argument,
        };
        Ok(Self { ty, source, is_opaque: passed.is_opaque, mistake: passed.mistake })
    }

    pub fn is_variadic(&self) -> bool {
        matches!(self.source, Source::Rest | Source::RestSlice)
    }

    /// The type that one argument is converted to.
    pub fn element(&self) -> Option<&Type> {
        match (self.source, referent(&self.ty)) {
            (Source::Argument, _) => Some(&self.ty),
            (Source::RestSlice, Some(Type::Slice(slice))) => Some(ungrouped(&slice.elem)),
            (Source::Rest, _) => first_type_argument(&self.ty),
            _ => None,
        }
    }

    pub fn passing(&self) -> Passing {
        let Some(ty) = self.element() else { return Passing::Other };
        match referent(ty) {
            Some(target) if is_named(target, &["str"]) => Passing::Str,
            target if is_named(target.unwrap_or(ty), &["String"]) => Passing::String,
            target if is_named(target.unwrap_or(ty), &["Any", "Value"]) => Passing::Any,
            _ if is_named(ty, &["bool"]) => Passing::Bool,
            _ if is_named(ty, &INTEGERS) => Passing::Integer,
            _ if is_named(ty, &["f32", "f64"]) => Passing::Float,
            _ => Passing::Other,
        }
    }

    /// Whether the typed wrapper takes it as one argument with its own type, rather than as an `Any`.
    pub fn is_scalar(&self) -> bool {
        !self.is_variadic() && self.passing().is_scalar()
    }

    /// Whether it is `#[rest] &[Any]`, which can be the list of arguments itself.
    pub fn is_argument_list(&self) -> bool {
        self.source == Source::RestSlice && self.element().is_some_and(|ty| is_named(ty, &["Any"]))
    }

    /// Converts what the variable [`argument_name`] holds, or `rest` if this is variadic. `is_kept` says
    /// whether the function's result may borrow from the parameter.
    pub fn conversion(&self, index: usize, is_kept: bool) -> TokenStream {
        let span = pointing_at(self.ty.span());
        let name = argument_name(index);
        // `Taken` lets a parameter be a `Copy` enum, but needs the type written out. A type with a lifetime cannot be
        // such an enum, so it is converted directly.
        let owned = self.element().filter(|ty| !has_lifetime(ty) && self.passing() == Passing::Other);
        let taken = |ty: TokenStream, function: TokenStream| {
            quote_spanned!(span=> {
                use __rt::TakenAsCopy as _;
                __rt::Taken::<#ty>::#function?
            })
        };
        let ty = &self.ty;
        match (self.source, referent(ty)) {
            (Source::Argument, None) if self.is_opaque => quote_spanned!(span=> __rt::argument::<#ty>(#name, #index)?),
            (Source::Rest, _) if owned.is_some() => taken(quote!(#owned), quote_spanned!(span=> rest(rest, #index))),
            (Source::Argument, None) if owned.is_some() => {
                taken(quote!(#owned), quote_spanned!(span=> argument(#name, #index)))
            }
            (Source::Argument, Some(target)) if is_made(target) && !has_lifetime(target) => {
                let may_copy = !is_kept;
                // Without the `*`, rustc would expect the block itself to be the referent.
                quote_spanned!(span=> &*&{
                    use __rt::referent::{Lent as _, Made as _};
                    (&&&&__rt::referent::Referent::<#target, #may_copy>::NEW).referent(#name, #index)?
                })
            }
            (Source::Rest, _) => quote_spanned!(span=> __rt::variadic(rest, #index)?),
            (Source::RestSlice, _) => quote_spanned!(span=> &__rt::variadic::<__rt::Few<_>>(rest, #index)?),
            _ if self.passing() == Passing::Str => quote!(__rt::text(#name, #index)?),
            _ if self.passing().is_scalar() => quote!(__rt::scalar(#name, #index)?),
            (_, Some(Type::Slice(_))) => quote_spanned!(span=> &__rt::argument::<__rt::Vec<_>>(#name, #index)?),
            (_, Some(target)) if is_made(target) => {
                quote_spanned!(span=> &__rt::argument(#name, #index)?)
            }
            _ => quote_spanned!(span=> __rt::argument(#name, #index)?),
        }
    }
}

/// Whether a reference to `target` may be to a value that is made for the call, as far as its name shows.
fn is_made(target: &Type) -> bool {
    matches!(target, Type::Slice(_)) || is_named(target, &["Vec", "String", "Any", "Value"])
}

/// Rewrites a parameter's type as what templates pass for it.
struct Passed {
    is_opaque: bool,
    mistake: Option<Error>,
}

impl VisitMut for Passed {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        let is_static =
            |reference: &syn::TypeReference| reference.lifetime.as_ref().is_some_and(|it| it.ident == "static");
        match ty {
            Type::ImplTrait(opaque) => {
                self.is_opaque = true;
                let bounds = opaque.bounds.iter().map(|bound| bound.to_token_stream().to_string().replace(' ', ""));
                let all_end_with =
                    |names: &[&str]| bounds.clone().all(|it| names.iter().any(|name| it.ends_with(name)));
                *ty = if all_end_with(&["Display", "ToString", "Debug"]) {
                    parse_quote!(__rt::Any<'_>)
                } else if all_end_with(&["AsRef<str>", "Into<String>", "Display", "ToString", "Debug"]) {
                    parse_quote!(&__rt::str)
                } else {
                    let message = "templates cannot pass this `impl Trait`; name a type, or take `precast::Any`";
                    self.mistake = Some(Error::new_spanned(&*opaque, message));
                    parse_quote!(__rt::Any<'_>)
                };
            }
            Type::Reference(reference)
                if is_static(reference) && (is_made(&reference.elem) || is_named(&reference.elem, &["str"])) =>
            {
                let message = "an argument does not live for `'static`; leave the lifetime out, or take an owned value";
                self.mistake = Some(Error::new_spanned(&*reference, message));
                reference.lifetime = None;
            }
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}

pub(super) fn argument_name(index: usize) -> Ident {
    format_ident!("argument_{index}")
}
