//! Reads what a function returns.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{
    Error, GenericArgument, Generics, Path, PathArguments, Result, ReturnType, Type, TypeParamBound, parse_quote,
};

use crate::spans::pointing_at;
use crate::template::Returns;
use crate::type_syntax::{first_type_argument, is_named, ungrouped};

const TRUSTED: [&str; 7] = ["Html", "HtmlAttr", "Css", "Js", "JsStr", "Url", "Srcset"];

pub(super) struct Output {
    /// The result's type, with any `impl Trait` replaced by a type that can be named. For `impl Display`, that is the
    /// type in which the text is stored.
    pub ty: Type,
    pub returns: Returns,
    form: Form,
}

enum Form {
    Named,
    /// A type parameter, which is data even if it stands for a `Result`.
    Parameter,
    /// `impl Iterator`, which this type of the runtime wraps.
    Sequence(TokenStream),
    /// `impl Display`, perhaps in a `Result`.
    Display {
        is_result: bool,
    },
}

impl Output {
    pub fn new(written: &ReturnType) -> Result<Self> {
        let data = |ty, form| Ok(Self { ty, returns: Returns::Data, form });
        let ReturnType::Type(_, written) = written else { return data(parse_quote!(()), Form::Named) };
        if let Some(output) = Self::of_display(ungrouped(written)) {
            return Ok(output);
        }
        let Type::ImplTrait(opaque) = ungrouped(written) else { return data((**written).clone(), Form::Named) };
        match opaque.bounds.iter().find_map(item_type) {
            Some(Type::Tuple(pair)) if pair.elems.len() == 2 => {
                let types = &pair.elems;
                data(parse_quote!(__rt::Seq2<'_, #types>), Form::Sequence(quote!(__rt::Seq2)))
            }
            Some(item) => data(parse_quote!(__rt::Seq<'_, #item>), Form::Sequence(quote!(__rt::Seq))),
            None => Err(Error::new_spanned(
                opaque,
                "the only `impl` types that templates can use are `impl Display` and `impl Iterator<Item = T>`",
            )),
        }
    }

    /// Notes that the function is a method of an impl with these `generics`.
    pub fn within(&mut self, generics: &Generics) {
        let is_parameter = |path: &Path| generics.type_params().any(|it| it.ident == path.segments[0].ident);
        let Type::Path(written) = ungrouped(&self.ty) else { return };
        let subject = written.qself.as_ref().map(|subject| ungrouped(&subject.ty));
        if subject.map_or(is_parameter(&written.path), |it| matches!(it, Type::Path(it) if is_parameter(&it.path))) {
            let ty = &self.ty;
            (self.ty, self.form) = (parse_quote!(__rt::Owned<#ty>), Form::Parameter);
        }
    }

    fn of_display(written: &Type) -> Option<Self> {
        let inside = |ty, names: &[&str]| first_type_argument(ty).filter(|_| is_named(ty, names));
        let value = inside(written, &["Result"]);
        let trusted = inside(value.unwrap_or(written), &TRUSTED);
        let Type::ImplTrait(opaque) = trusted.or(value).unwrap_or(written) else { return None };
        let is_display = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Trait(bound) if bound.path.segments.last().is_some_and(|last| last.ident == "Display"));
        if !opaque.bounds.iter().any(is_display) || opaque.bounds.iter().any(|bound| item_type(bound).is_some()) {
            return None;
        }
        let (ty, returns) = match trusted {
            Some(_) => (parse_quote!(__rt::Value), Returns::TrustedDisplay),
            None => (parse_quote!(__rt::GoString), Returns::Display),
        };
        Some(Self { ty, returns, form: Form::Display { is_result: value.is_some() } })
    }

    /// A `Result` of what `call` gives: its value, or for `impl Display` a `Formatted`.
    pub fn result(&self, call: TokenStream) -> TokenStream {
        let at_result = pointing_at(self.ty.span());
        self.result_by(call, |value| quote_spanned!(at_result=> <_ as __rt::Returned>::returned_data(#value)))
    }

    /// [`Output::result`], where `returned` converts a value that should be data or a `Result` of it.
    pub fn result_by(&self, call: TokenStream, returned: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let wrap = if self.returns == Returns::Display { quote!(plain) } else { quote!(trusted) };
        let value = match &self.form {
            Form::Display { is_result: true } => return quote!(__rt::succeeded(#call).map(__rt::Formatted::#wrap)),
            Form::Display { is_result: false } => return quote!(__rt::Result::Ok(__rt::Formatted::#wrap(#call))),
            Form::Sequence(sequence) => quote!(#sequence::once(#call)),
            Form::Parameter => quote!(__rt::Owned(#call)),
            Form::Named => call,
        };
        returned(value)
    }

    /// A `Result` of [`Output::ty`], made from that of [`Output::result`].
    pub fn stored(&self, result: TokenStream) -> TokenStream {
        let store = match self.returns {
            Returns::Data => return result,
            Returns::Display => quote!(into_string),
            Returns::TrustedDisplay => quote!(into_value),
        };
        quote!(#result.and_then(__rt::Formatted::#store).and_then(__rt::Returned::returned_data))
    }
}

fn item_type(bound: &TypeParamBound) -> Option<&Type> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let PathArguments::AngleBracketed(arguments) = &bound.path.segments.last()?.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::AssocType(associated) if associated.ident == "Item" => Some(ungrouped(&associated.ty)),
        _ => None,
    })
}
