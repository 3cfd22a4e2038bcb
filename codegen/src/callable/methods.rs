use precast_parser::Arity;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, ImplItem, ImplItemFn, ItemImpl, Lifetime, LitStr, Result, parse_quote};

use super::signature::{Callable, has_lifetime};
use super::{Marks, conditions};
use crate::member_name::MemberName;
use crate::runtime_path::runtime_path;

struct Method {
    name: MemberName,
    callable: Callable,
    conditions: TokenStream,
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
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item {
            match Method::new(function) {
                Ok(method) => methods.extend(method),
                Err(error) => errors.extend(error.into_compile_error()),
            }
        }
    }
    let (runtime, erased) = (runtime_path(), erased(&block, &methods));
    let typed = methods.iter().map(|method| typed(&block, method));
    quote! {
        #errors
        #block
        const _: () = {
            use #runtime::__private as __rt;
            #erased
            #(#typed)*
        };
    }
}

impl Method {
    /// `None` for a function that is skipped or does not take `&self`.
    fn new(function: &mut ImplItemFn) -> Result<Option<Self>> {
        let marks = Marks::take(&mut function.attrs, &["rename", "skip"])?;
        let takes_shared_self =
            function.sig.receiver().is_some_and(|this| this.reference.is_some() && this.mutability.is_none());
        if marks.skip || !takes_shared_self {
            return Ok(None);
        }
        let callable = Callable::new(&function.sig)?;
        if callable.takes_context {
            return Err(Error::new_spanned(
                &function.sig.inputs,
                "only a function, not a method, can take the `Context`",
            ));
        }
        let name = MemberName::new(&callable.ident, marks.renames.last().map(LitStr::value));
        Ok(Some(Self { name, callable, conditions: conditions(&function.attrs) }))
    }

    fn call(&self) -> TokenStream {
        let ident = &self.callable.ident;
        self.callable.call(&quote!(Self::#ident), Some(quote!(self)))
    }
}

/// The inherent function that the derive's `member` calls.
fn erased(block: &ItemImpl, methods: &[Method]) -> TokenStream {
    let (self_type, (parameters, _, bounds)) = (&block.self_ty, block.generics.split_for_impl());
    let tests = methods.iter().map(|method| {
        let Method { name, callable: Callable { arity: Arity { required, variadic }, .. }, conditions } = method;
        let (matches, call) = (name.matches(), method.call());
        let borrows = is_generic(block) || method.callable.may_borrow();
        let erase = if borrows { quote!(__rt::Any::new) } else { quote!(__rt::independent) };
        quote! {
            #conditions
            if #matches {
                let checked = __rt::check_arity(arguments, #required, #variadic);
                return __rt::Some(checked.and_then(|()| #call.map(#erase)));
            }
        }
    });
    quote! {
        impl #parameters #self_type #bounds {
            #[doc(hidden)]
            pub fn __precast_method<'__a>(
                &'__a self,
                name: &__rt::Name<'_>,
                arguments: &'__a [__rt::Any<'__a>],
            ) -> __rt::Option<__rt::Result<__rt::Any<'__a>>> {
                #(#tests)*
                __rt::None
            }
        }
    }
}

/// Whether the impl has parameters, declared or written as `'_`, that a result might borrow through.
fn is_generic(block: &ItemImpl) -> bool {
    !block.generics.params.is_empty() || has_lifetime(&block.self_ty)
}

/// The impls of `Field`: one for a call without arguments, and one for a call with them.
fn typed(block: &ItemImpl, method: &Method) -> TokenStream {
    let Arity { required, variadic } = method.callable.arity;
    let without_arguments = (required == 0).then(|| field_impl(block, method, false));
    let with_arguments = (required > 0 || variadic).then(|| field_impl(block, method, true));
    quote!(#without_arguments #with_arguments)
}

fn field_impl(block: &ItemImpl, method: &Method, has_arguments: bool) -> TokenStream {
    let Method { name, callable, conditions } = method;
    let Arity { required, variadic } = callable.arity;
    let (spelling, hashed) = name.hashed();
    let mut generics = block.generics.clone();
    generics.params.insert(0, parse_quote!('__a));
    generics.params.push(parse_quote!(__Value));
    generics.params.extend(spelling);

    let (mut loan, mut list): (Lifetime, _) = (parse_quote!('__a), quote!(()));
    let mut prepare = quote!(let arguments: &[__rt::Any<'__a>] = &[];);
    if has_arguments {
        generics.params[0] = parse_quote!('__a: '__b);
        generics.params.insert(1, parse_quote!('__b));
        generics.params.extend(variadic.then(|| -> syn::GenericParam { parse_quote!(const __COUNT: __rt::usize) }));
        let count = if variadic { quote!(__COUNT) } else { quote!(#required) };
        (loan, list) = (parse_quote!('__b), quote!(&'__b [__rt::Any<'__b>; #count]));
        prepare = quote!(__rt::check_arity(arguments, #required, #variadic)?;);
    }
    // Through a parameter, since the result's type may be more private than the impl.
    let output = callable.output(|_| loan.clone());
    generics.make_where_clause().predicates.push(parse_quote!(#output: __rt::Returned<Value = __Value>));
    generics.make_where_clause().predicates.push(parse_quote!(Self: '__a));

    let (self_type, (parameters, _, bounds), call) = (&block.self_ty, generics.split_for_impl(), method.call());
    quote! {
        #conditions
        #[automatically_derived]
        impl #parameters __rt::Field<'__a, #hashed, #list, __rt::Typed> for #self_type #bounds {
            type Output = __rt::Owned<__Value>;

            #[inline]
            fn get(&'__a self, _: &__rt::Name<'_>, arguments: #list) -> __rt::Result<Self::Output> {
                #prepare
                #call.map(__rt::Owned)
            }
        }
    }
}
