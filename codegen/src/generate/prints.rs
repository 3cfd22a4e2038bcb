//! Writes text and values to the output.
//!
//! Inside a loop the runtime's fast path is inlined. Most of a page runs once, and there each write is a plain call,
//! which is a fraction of the machine code.

use precast_common::Escaper;
use precast_parser::tree::{Expr, ExprKind, Function};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Generator;
use super::calls::printer;
use super::members::Found;
use super::operand::Lifetime;
use crate::lex::variant;
use crate::template::Returns;

pub(super) fn escapers(chain: &[Escaper]) -> TokenStream {
    use Escaper::{Attribute, Html, UrlPath, UrlQuery, UrlScheme};
    match chain {
        [] => quote!(rt::VERBATIM),
        [Html] => quote!(rt::HTML),
        [Attribute] => quote!(rt::ATTRIBUTE),
        [UrlScheme, UrlPath, Attribute] => quote!(rt::URL),
        [UrlPath, Attribute] => quote!(rt::URL_PATH),
        [UrlQuery, Attribute] => quote!(rt::URL_QUERY),
        _ => {
            let escapers = chain.iter().map(variant);
            quote!(const { &rt::Chain::new(&[#(rt::Escaper::#escapers),*]) })
        }
    }
}

/// The statement that makes `call` on the writer, and returns if it fails.
pub(super) fn or_stop(call: TokenStream) -> TokenStream {
    quote!(if out.#call { return rt::STOP; })
}

impl Generator<'_> {
    /// The writer's method `name`, in the form that suits this place.
    pub(super) fn writer(&self, name: &str) -> Ident {
        let name = if self.inlines_writes { name } else { &format!("{name}_outlined") };
        Ident::new(name, Span::call_site())
    }

    pub(super) fn text(&self, text: &str) -> Option<TokenStream> {
        (!text.is_empty()).then(|| {
            let write = self.writer("text");
            or_stop(quote!(#write(#text)))
        })
    }

    /// Prints `value` between two texts.
    pub(super) fn print(&mut self, before: &str, value: &Expr, chain: &[Escaper], after: &str) -> TokenStream {
        if let Some(writes) = self.constant_printf(before, value, chain, after) {
            return writes;
        }
        let (site, escapers) = (self.site(value.span), escapers(chain));
        if let ExprKind::Call(function, arguments) = &value.kind
            && let Some(printer) = printer(function)
        {
            let list = self.erased_arguments(arguments, Lifetime::Block, false);
            let (before, after) = (self.text(before), self.text(after));
            let write = or_stop(quote!(format(#printer, &#list, #escapers, #site)));
            return quote!(#before #write #after);
        }
        // A `Result` is handed over as it is, which spares rustc a `?`.
        let (method, printed) = match &value.kind {
            ExprKind::Call(Function::Custom(name), arguments)
                if !super::roles::picks_an_argument(&self.input.functions[name]) =>
            {
                let function = &self.input.functions[name];
                let method = if function.returns == Returns::Data { "result" } else { "formatted" };
                (method, self.typed_call(function, arguments))
            }
            ExprKind::Member(member) => match self.lookup(member, value.span, Lifetime::Block) {
                Found::Result(_, found) => ("result", found),
                Found::Entry(entry) => ("escaped", quote!(&#entry)),
            },
            _ => {
                let value = self.value(value, Lifetime::Block);
                ("escaped", quote!(&#value))
            }
        };
        let write = self.writer(method);
        or_stop(quote!(#write(#before, #printed, #escapers, #after, #site)))
    }
}
