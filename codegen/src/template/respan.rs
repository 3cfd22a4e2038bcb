//! Moves generated code from the expansion that wrote it to the `template!` that the user wrote.
//!
//! A template with `funcs` is generated inside a call from the module's own macro. rustc's fingerprint of such code
//! includes where that module is in its file, so any edit above the module would compile every template again.

extern crate proc_macro;

use proc_macro::{Group, Span, TokenStream, TokenTree};

/// `code`, with `home` in place of the current call site. Tokens that the user wrote stay as they are.
pub(super) fn respanned(code: proc_macro2::TokenStream, home: proc_macro2::Span) -> proc_macro2::TokenStream {
    if !proc_macro::is_available() {
        return code;
    }
    let respan = Respan { call_site: identity(Span::call_site()), home: home.unwrap() };
    respan.stream(code.into(), respan.home).into()
}

/// Stable Rust has no other way to compare two spans.
fn identity(span: Span) -> String {
    format!("{span:?}")
}

struct Respan {
    call_site: String,
    home: Span,
}

impl Respan {
    /// Asking rustc about a span is slow, so punctuation and literals take that of the token before them.
    fn stream(&self, tokens: TokenStream, mut latest: Span) -> TokenStream {
        let mut moved = Vec::new();
        for mut token in tokens {
            if let TokenTree::Ident(_) | TokenTree::Group(_) = token {
                latest = self.span(token.span());
            }
            if let TokenTree::Group(group) = &token {
                token = TokenTree::Group(Group::new(group.delimiter(), self.stream(group.stream(), latest)));
            }
            token.set_span(latest);
            moved.push(token);
        }
        TokenStream::from_iter(moved)
    }

    fn span(&self, span: Span) -> Span {
        let own = identity(span);
        if own == self.call_site {
            return self.home;
        }
        // Generated code that points at one of the macro's arguments keeps that place.
        let is_generated = own == identity(span.resolved_at(Span::call_site()));
        if is_generated { span.resolved_at(self.home) } else { span }
    }
}
