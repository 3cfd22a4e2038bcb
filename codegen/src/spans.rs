//! The spans of generated code, which decide where an error points and what an incremental build can reuse.
//!
//! A template with `funcs` is generated inside a call from the module's own macro. rustc's fingerprint of such code
//! includes where that module is in its file, so any edit above the module would compile every template again.
//! [`respanned`] therefore moves the code to the `template!` that the user wrote. Asking rustc about a token's span is
//! slow, so the few tokens that need another span say so with [`placed`].
//!
//! For the same reason, the parameters, bounds and const arguments of a generated `impl` take a steady span: that of a name which the user
//! wrote. rustc checks every template that uses the `impl` again when one of their spans changes, and the span of a
//! macro's own tokens changes with each edit above its call.

extern crate proc_macro;

use proc_macro::TokenTree;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::ToTokens;

/// The span of generated code whose errors should point at `written`, which is in the user's code.
pub(crate) fn pointing_at(written: Span) -> Span {
    Span::call_site().located_at(written)
}

/// `tokens`, which have the span `span`, in an invisible group that tells [`respanned`] so.
pub(crate) fn placed(span: Span, tokens: TokenStream) -> TokenStream {
    if !proc_macro::is_available() {
        return tokens;
    }
    let mut group = Group::new(Delimiter::None, tokens);
    group.set_span(span);
    group.into_token_stream()
}

/// `code`, with `home` in place of the current call site.
pub(crate) fn respanned(code: TokenStream, home: Span) -> TokenStream {
    if !proc_macro::is_available() {
        return code;
    }
    let respan = Respan { call_site: identity(proc_macro::Span::call_site()), home: home.unwrap() };
    respan.stream(code.into(), respan.home).into()
}

/// A text that identifies `span`. Stable Rust has no other way to compare two spans.
fn identity(span: proc_macro::Span) -> String {
    format!("{span:?}")
}

struct Respan {
    call_site: String,
    home: proc_macro::Span,
}

impl Respan {
    fn stream(&self, tokens: proc_macro::TokenStream, span: proc_macro::Span) -> proc_macro::TokenStream {
        let mut moved = Vec::new();
        self.append(&mut moved, tokens, span);
        moved.into_iter().collect()
    }

    fn append(&self, moved: &mut Vec<TokenTree>, tokens: proc_macro::TokenStream, span: proc_macro::Span) {
        for mut token in tokens {
            if let TokenTree::Group(group) = &token {
                if let proc_macro::Delimiter::None = group.delimiter() {
                    self.append(moved, group.stream(), self.new_span(group.span()));
                    continue;
                }
                token = TokenTree::Group(proc_macro::Group::new(group.delimiter(), self.stream(group.stream(), span)));
            }
            token.set_span(span);
            moved.push(token);
        }
    }

    /// The span for the tokens of a [`placed`] group. The call site becomes `home`, and a span from the user's code
    /// stays as it is. One from [`pointing_at`] keeps its location, but resolves names at `home`.
    fn new_span(&self, span: proc_macro::Span) -> proc_macro::Span {
        let own = identity(span);
        if own == self.call_site {
            return self.home;
        }
        let is_generated = own == identity(span.resolved_at(proc_macro::Span::call_site()));
        if is_generated { span.resolved_at(self.home) } else { span }
    }
}
