//! The expansion of `#[methods]`, which makes each method of an `impl` block a member for both back ends.

use precast_parser::Arity;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Error, GenericArgument, ImplItem, ImplItemFn, ItemImpl, Lifetime, LitStr, PathArguments, Result, Type, parse_quote,
    parse_quote_spanned,
};

use super::checked::finding;
use super::signature::{Callable, has_lifetime};
use super::{Marks, by_value, conditions, outline};
use crate::describing;
use crate::doc_comment::doc_comment;
use crate::member_name::{Counts, Listed, MemberName, holder, listing, method_trie, note_arity, spelling, trie};
use crate::runtime_path::runtime_path;

struct Method {
    name: MemberName,
    callable: Callable,
    conditions: TokenStream,
    /// Whether it takes `self` by value.
    takes_self: bool,
    doc: String,
}

/// Expands `#[methods]`.
pub fn methods(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(mut block) = syn::parse2::<ItemImpl>(item.clone()) else {
        let error = Error::new_spanned(&item, "`#[methods]` goes on an `impl` block").into_compile_error();
        return quote!(#error #item);
    };
    let (mut methods, mut errors) = (Vec::new(), TokenStream::new());
    if !arguments.is_empty() {
        errors.extend(Error::new_spanned(arguments, "`#[methods]` takes no arguments").into_compile_error());
    }
    let mut items = std::mem::take(&mut block.items);
    for item in &mut items {
        if let ImplItem::Fn(function) = item {
            match Method::new(&block, function) {
                Ok(method) => methods.extend(method),
                Err(error) => errors.extend(error.into_compile_error()),
            }
        }
    }
    block.items = items;
    let (runtime, members) = (runtime_path(), members(&block, &methods));
    if let Type::Path(path) = &*block.self_ty
        && let Some(owner) = path.path.segments.last()
    {
        methods.iter().for_each(|it| note_arity(owner.ident.to_string(), &it.name.text, it.callable.arity));
    }
    let clashes = clashes(&block, &methods);
    let typed = methods.iter().map(|method| typed(&block, method));
    let outlines = methods.iter().filter(|_| describing::is_on()).map(|method| method.outline(&block));
    quote! {
        #errors
        #block
        const _: () = {
            use #runtime::__private as __rt;
            #members
            #clashes
            #(#typed)*
            #(#outlines)*
        };
    }
}

impl Method {
    /// `None` for a function that is skipped, or takes neither `&self` nor `self`.
    fn new(block: &ItemImpl, function: &mut ImplItemFn) -> Result<Option<Self>> {
        let marks = Marks::take(&mut function.attrs, &["rename", "skip"])?;
        let Some(receiver) = function.sig.receiver().filter(|_| !marks.skip) else { return Ok(None) };
        let takes_self = receiver.reference.is_none() && receiver.colon_token.is_none();
        let mut callable = if takes_self {
            let is_plain = is_nameable(block) && function.sig.generics.where_clause.is_none();
            match Callable::new(&mut function.sig) {
                Ok(callable) if is_plain && by_value::is_safe_to_offer(block, &callable) => callable,
                _ => return Ok(None),
            }
        } else if receiver.reference.is_some() && receiver.mutability.is_none() {
            Callable::new(&mut function.sig)?
        } else {
            return Ok(None);
        };
        callable.result.within(&block.generics);
        if callable.arguments().count() < callable.parameters.len() {
            return Err(Error::new_spanned(
                &function.sig.inputs,
                "only a function, not a method, can take the `Context` or state",
            ));
        }
        let name = MemberName::new(&callable.ident, marks.renames.last().map(LitStr::value));
        Ok(Some(Self {
            name,
            callable,
            conditions: conditions(&function.attrs),
            doc: doc_comment(&function.attrs),
            takes_self,
        }))
    }

    /// The method's entry in the type's trie of names.
    fn listed(&self, block: &ItemImpl) -> Listed<'_> {
        let counts = match self.callable.arity {
            _ if !self.conditions.is_empty() => Counts::Unknown,
            Arity { required, variadic: true } => Counts::AtLeast(required),
            Arity { required, .. } => Counts::Exactly(required),
        };
        // A method under `#[cfg]` may name types that are not there.
        let is_nameable = self.conditions.is_empty() && is_nameable(block);
        let finding = if is_nameable { finding(&self.callable, Some(&block.self_ty)) } else { quote!(__rt::Has) };
        Listed { name: &self.name, counts, finding }
    }

    fn outline(&self, block: &ItemImpl) -> TokenStream {
        let Self { name, callable, conditions, doc, .. } = self;
        let outline = outline::method(block, callable, name, doc, &self.listed(block).finding, &self.is_offered());
        quote!(#conditions #outline)
    }

    /// A constant that tells whether templates can call the method.
    fn is_offered(&self) -> TokenStream {
        if self.takes_self { by_value::is_offered(&self.callable).into_token_stream() } else { quote!(true) }
    }

    fn call(&self) -> TokenStream {
        let ident = &self.callable.ident;
        let call = self.callable.result.stored(match self.takes_self {
            true => self.callable.result.result(by_value::call(&self.callable, quote!(__rt::Clone::clone(self)))),
            false => self.callable.call(&quote!(Self::#ident), Some(quote!(self))),
        });
        let unpacked = self.callable.unpacked().map(|(name, value)| quote!(let #name = #value;));
        quote!({ #(#unpacked)* let result = #call; result })
    }
}

/// The function that the derive's `member` calls.
fn erased(block: &ItemImpl, methods: &[Method]) -> TokenStream {
    let tests = methods.iter().map(|method| {
        let Method { name, callable: Callable { arity: Arity { required, variadic }, .. }, conditions, .. } = method;
        if method.takes_self {
            let statement = by_value::erased(name, &method.callable);
            return quote!(#conditions #statement);
        }
        let (matches, call) = (name.matches(), method.call());
        let borrows = is_generic(block) || method.callable.may_borrow();
        let erase = if borrows { quote!(__rt::Any::new) } else { quote!(__rt::independent) };
        quote! {
            #conditions
            if #matches {
                let checked = __rt::check_arity(arguments, #required, #variadic);
                return __rt::Some(checked.and_then(|()| __rt::Result::map(#call, #erase)));
            }
        }
    });
    quote! {
        fn call_method<'__a>(
            &'__a self,
            name: &__rt::Name<'_>,
            arguments: &'__a [__rt::Any<'__a>],
        ) -> __rt::Option<__rt::Result<__rt::Any<'__a>>> {
            #(#tests)*
            __rt::None
        }
    }
}

/// The function that lists the methods for a schema.
fn described(block: &ItemImpl, methods: &[Method]) -> Option<TokenStream> {
    if !cfg!(feature = "schema") {
        return None;
    }
    let members = methods.iter().map(|method| {
        let Method { name, callable: Callable { arity: Arity { required, variadic }, .. }, conditions, doc, .. } =
            method;
        let (exported, renamed, finding) = (name.exported(), name.renamed, method.listed(block).finding);
        let types = quote!(__rt::describe::callable::<#finding>(_types, #required, #variadic));
        let is_offered = method.is_offered();
        quote!(#conditions (#is_offered, __rt::describe::method(#exported, #renamed, #doc, #types)))
    });
    Some(quote! {
        __rt::if_schema! {
            fn describe_methods(_types: &mut __rt::describe::Describer) -> __rt::Vec<__rt::describe::Member> {
                __rt::describe::offered([#(#members),*])
            }
        }
    })
}

/// Whether the impl has parameters, declared or written as `'_`, that a result might borrow through.
fn is_generic(block: &ItemImpl) -> bool {
    !block.generics.params.is_empty() || has_lifetime(&block.self_ty)
}

/// Whether a constant in a type can name the impl's type. It cannot name generic parameters, other than lifetimes.
fn is_nameable(block: &ItemImpl) -> bool {
    block.generics.lifetimes().count() == block.generics.params.len()
}

/// Adds the methods to the type's table, and to the members that an error lists.
fn members(block: &ItemImpl, methods: &[Method]) -> TokenStream {
    let listed = |Method { name, callable, .. }: &Method| match callable.arity.required {
        0 => name.exported(),
        1 => format!("{}_with_1_argument", name.exported()),
        count => format!("{}_with_{count}_arguments", name.exported()),
    };
    let listing = Vec::from_iter(listing(methods.iter().map(listed)));
    let listed = listing.first().map_or_else(|| quote!(()), |name| quote!(#name));
    let by_value = || methods.iter().filter(|method| method.takes_self);
    let condition = |name: &MemberName| {
        let method = by_value().find(|method| std::ptr::eq(&method.name, name) && method.conditions.is_empty())?;
        Some(by_value::is_offered(&method.callable))
    };
    let offers = by_value().map(|Method { name, callable, conditions, .. }| {
        let declaration = by_value::declaration(block, name, callable);
        quote!(#conditions #declaration)
    });
    let all = Vec::from_iter(methods.iter().map(|method| method.listed(block)));
    let trie = if is_nameable(block) { method_trie(&all, &condition) } else { trie(&all) };
    let (self_type, (parameters, _, bounds)) = (&block.self_ty, block.generics.split_for_impl());
    let described = described(block, methods);
    let (erased, holder) =
        (erased(block, methods), holder(&block.generics, self_type, quote!(__Block), trie, block.impl_token.span));
    quote! {
        #(pub enum #listing {})*
        pub enum __Block {}
        #(#offers)*
        #holder

        impl #parameters __rt::OnlyOneMethodsBlock for #self_type #bounds {
            type Listing = #listed;
            type Names = __rt::names::Listed<<Self as __rt::names::Holds<__Block>>::Type>;

            #erased
            #described
        }
    }
}

/// Refuses a method that has a field's name. This macro cannot see the fields, so it leaves the comparison to a
/// constant. That constant cannot be generic, so a type with type or const arguments is not checked.
fn clashes(block: &ItemImpl, methods: &[Method]) -> Option<TokenStream> {
    let Type::Path(path) = &*block.self_ty else { return None };
    let mut self_type = path.path.clone();
    if let PathArguments::AngleBracketed(list) = &mut self_type.segments.last_mut()?.arguments {
        for argument in &mut list.args {
            let GenericArgument::Lifetime(lifetime) = argument else { return None };
            *lifetime = parse_quote!('static);
        }
    }
    let checks =
        methods.iter().filter(|method| !method.takes_self).map(|Method { name, callable, conditions, .. }| {
            let (text, renamed) = (&name.text, name.renamed);
            let message = format!(
                "templates cannot tell this method from the field `{text}`; mark one `#[func(skip)]` or `#[data(skip)]`"
            );
            let refusal = quote_spanned!(callable.ident.span()=> ::core::panic!(#message));
            quote! {
                #conditions
                const _: () = if __rt::has_field(<#self_type as __rt::Shape>::FIELDS, #text, #renamed) { #refusal };
            }
        });
    Some(checks.collect())
}

/// The impls of `Field`: one for a call without arguments, and one for a call with them.
fn typed(block: &ItemImpl, method: &Method) -> TokenStream {
    let Arity { required, variadic } = method.callable.arity;
    let without_arguments = (required == 0).then(|| field_impl(block, method, false));
    let with_arguments = (required > 0 || variadic).then(|| field_impl(block, method, true));
    quote!(#without_arguments #with_arguments)
}

fn field_impl(block: &ItemImpl, method: &Method, has_arguments: bool) -> TokenStream {
    let Method { name, callable, conditions, takes_self, .. } = method;
    let Arity { required, variadic } = callable.arity;
    let route = name.route();
    let mut generics = block.generics.clone();
    generics.params.insert(0, parse_quote!('__a));
    let steady = callable.ident.span();
    generics.params.push(parse_quote_spanned!(steady=> __Value));
    generics.params.extend((!name.renamed).then(|| spelling(steady)));

    let (mut borrow, mut list): (Lifetime, _) = (parse_quote!('__a), quote!(()));
    let mut prepare = variadic.then(|| quote!(let arguments: &[__rt::Any<'__a>] = &[];));
    if has_arguments {
        generics.params[0] = parse_quote_spanned!(steady=> '__a: '__b);
        generics.params.insert(1, parse_quote!('__b));
        generics.params.extend(
            variadic.then(|| -> syn::GenericParam { parse_quote_spanned!(steady=> const __COUNT: __rt::usize) }),
        );
        let count = if variadic { quote!(__COUNT) } else { quote!(#required) };
        (borrow, list) = (parse_quote!('__b), quote!(&'__b [__rt::Any<'__b>; #count]));
        prepare = Some(quote!(__rt::check_arity(arguments, #required, #variadic)?;));
    }
    // The unused `for<..>` keeps rustc from checking this bound at the impl. A result that is not `Data` then gives one
    // error and not two.
    let output = callable.output(|_| borrow.clone());
    let unchecked = quote!(for<'__unchecked>);
    generics
        .make_where_clause()
        .predicates
        .push(parse_quote_spanned!(steady=> #unchecked #output: __rt::Returned<ReturnedData = __Value>));
    generics.make_where_clause().predicates.push(parse_quote_spanned!(steady=> Self: '__a));
    if *takes_self {
        let is_offered = by_value::is_offered(callable);
        generics.make_where_clause().predicates.extend::<[syn::WherePredicate; 2]>([
            parse_quote_spanned!(steady=> #unchecked Self: __rt::Clone),
            parse_quote_spanned!(steady=> #unchecked __rt::If<#is_offered>: __rt::Choose<(), __rt::bool, Type = ()>),
        ]);
    }

    let (self_type, (parameters, _, bounds), call) = (&block.self_ty, generics.split_for_impl(), method.call());
    quote! {
        #conditions
        #[automatically_derived]
        impl #parameters __rt::Field<'__a, #route, #list, __rt::Owned<__Value>> for #self_type #bounds {
            #[inline]
            fn get(&'__a self, _: &__rt::Name<'_>, arguments: #list) -> __rt::Result<__rt::Owned<__Value>> {
                #prepare
                __rt::Result::map(#call, __rt::Owned)
            }
        }
    }
}
