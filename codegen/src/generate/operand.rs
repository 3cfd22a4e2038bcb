//! A generated expression, and what is known of it without types.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

#[derive(Clone)]
pub(super) struct Operand {
    pub tokens: TokenStream,
    pub kind: Kind,
    pub storage: Storage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Of a type that only rustc knows.
    Typed,
    /// An `Any`.
    Erased,
    Bool,
    /// A number or string that borrows nothing.
    Scalar,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    /// Not evaluated yet. It must be used once, before anything else is evaluated.
    Pending,
    /// A literal, which can be borrowed for any lifetime.
    Literal,
    /// A `let` made for one use.
    Temporary,
    /// A template's variable.
    Variable,
    /// A template's variable that holds a lasting handle.
    Handle,
}

/// How long a value must stay usable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifetime {
    /// To the end of the block, so it may borrow from the prelude.
    Block,
    /// Past that. See [`super::lasting`].
    Outer,
}

impl Operand {
    pub fn pending(kind: Kind, tokens: TokenStream) -> Self {
        Self { tokens, kind, storage: Storage::Pending }
    }

    /// The result of a typed operation, made into a handle if it must last.
    pub fn typed(tokens: TokenStream, lifetime: Lifetime) -> Self {
        Self::pending(
            Kind::Typed,
            if lifetime == Lifetime::Outer { quote!(rt::IntoHandle::into_handle(#tokens)) } else { tokens },
        )
    }

    /// An expression of type `Any`. It borrows only from a variable that is no handle.
    pub fn erased(&self) -> TokenStream {
        let tokens = &self.tokens;
        match (self.storage, self.kind) {
            (Storage::Pending | Storage::Temporary, Kind::Erased) => tokens.clone(),
            (Storage::Variable | Storage::Handle, Kind::Erased) => quote!(rt::Clone::clone(&#tokens)),
            (Storage::Variable, _) => quote!(rt::any(&#tokens)),
            (Storage::Handle, _) => quote!(rt::Any::new(rt::Clone::clone(&#tokens))),
            _ => quote!(rt::Any::new(#tokens)),
        }
    }

    /// An `Any` for a stored operand. Borrowing it spares an owned value the move to the heap.
    pub fn erased_for(&self, lifetime: Lifetime) -> TokenStream {
        let tokens = &self.tokens;
        let lends = lifetime == Lifetime::Block && self.storage == Storage::Temporary && self.kind != Kind::Erased;
        if lends { quote!(rt::any(&#tokens)) } else { self.erased() }
    }
}

impl ToTokens for Operand {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
