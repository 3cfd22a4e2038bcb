//! A generated expression, and what is known of it without types.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

#[derive(Clone)]
pub(super) struct Operand {
    pub tokens: TokenStream,
    pub typing: Typing,
    pub storage: Storage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typing {
    /// Of a type that only rustc knows. A member that it lacks is a build error.
    Typed(Root),
    /// Of a type that only rustc knows, but a member that it lacks is looked up at run time. Values that come through a
    /// `dict`, an `or` and the like are lenient, because a template that names a missing member there must still build.
    Lenient(Origin),
    /// An `Any`.
    Erased,
    Bool,
    /// A number or string that borrows nothing.
    Scalar,
}

/// Where a typed value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Root {
    /// The data, whose type may depend on a type parameter.
    Data,
    /// A function or a constant, whose type cannot.
    Template,
}

/// What limits the further use of a lenient value's type.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Origin {
    /// How many wrappers and alternatives the type is made of. Each `or` could double that, so there is a limit.
    pub layers: usize,
    /// Whether the type depends on that of a variable that changes. Such a value is erased when it is assigned, or the
    /// variable's type could contain itself.
    pub is_assigned: bool,
}

impl Typing {
    const MOST_LAYERS: usize = 12;

    pub fn is_typed(self) -> bool {
        matches!(self, Self::Typed(_) | Self::Lenient(_))
    }

    /// Prepares `handle`, which is of this typing, to become part of a lenient value. One that comes from the data is
    /// erased if the data's type turns out to depend on a type parameter.
    pub fn made_lenient(self, handle: TokenStream) -> TokenStream {
        if self == Self::Typed(Root::Data) { quote!(rt::erased_unless(&is_concrete, #handle)) } else { handle }
    }

    pub fn origin(self) -> Origin {
        if let Self::Lenient(origin) = self { origin } else { Origin::default() }
    }

    /// The typing of a value whose type wraps those of `parts`, unless that would be of no use or too large.
    pub fn wrapping(parts: impl IntoIterator<Item = Self> + Clone) -> Option<Self> {
        let origins = || parts.clone().into_iter().map(Self::origin);
        let layers = origins().map(|origin| origin.layers + 1).sum();
        let is_worthwhile = parts.clone().into_iter().any(Self::is_typed) && layers <= Self::MOST_LAYERS;
        is_worthwhile.then(|| Self::Lenient(Origin { layers, is_assigned: origins().any(|origin| origin.is_assigned) }))
    }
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
    /// A template's variable that holds a handle. See [`super::outliving`].
    Handle,
}

/// How long a value must stay usable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifetime {
    /// To the end of the block, so it may borrow from the prelude.
    Block,
    /// Past that. See [`super::outliving`].
    Outer,
}

impl Operand {
    pub fn pending(typing: Typing, tokens: TokenStream) -> Self {
        Self { tokens, typing, storage: Storage::Pending }
    }

    /// The result of a typed operation, made into a handle if it must outlive its block.
    pub fn typed(typing: Typing, tokens: TokenStream, lifetime: Lifetime) -> Self {
        Self::pending(
            typing,
            if lifetime == Lifetime::Outer { quote!(rt::IntoHandle::into_handle(#tokens)) } else { tokens },
        )
    }

    /// An expression that can be moved into a lenient value, and keeps the type. It borrows only what lives for
    /// `lifetime`, for which the operand must have been made.
    pub fn handle(&self, lifetime: Lifetime) -> TokenStream {
        let tokens = &self.tokens;
        self.typing.made_lenient(match self.storage {
            Storage::Literal => quote!(&#tokens),
            _ if !self.typing.is_typed() => self.erased_for(lifetime),
            Storage::Handle => quote!(rt::Clone::clone(&#tokens)),
            Storage::Variable => quote!(&#tokens),
            Storage::Temporary if lifetime == Lifetime::Block => quote!(&#tokens),
            Storage::Temporary | Storage::Pending => tokens.clone(),
        })
    }

    /// An expression of type `Any`. It borrows only if the operand is a [`Storage::Variable`].
    pub fn erased(&self) -> TokenStream {
        let tokens = &self.tokens;
        match (self.storage, self.typing) {
            (Storage::Pending | Storage::Temporary, Typing::Erased) => tokens.clone(),
            (Storage::Variable | Storage::Handle, Typing::Erased) => quote!(rt::Clone::clone(&#tokens)),
            (Storage::Variable, _) => quote!(rt::any(&#tokens)),
            (Storage::Handle, _) => quote!(rt::Any::new(rt::Clone::clone(&#tokens))),
            _ => quote!(rt::Any::new(#tokens)),
        }
    }

    /// An `Any` for a stored operand. Borrowing it spares an owned value the move to the heap.
    pub fn erased_for(&self, lifetime: Lifetime) -> TokenStream {
        let tokens = &self.tokens;
        let lends = lifetime == Lifetime::Block && self.storage == Storage::Temporary && self.typing != Typing::Erased;
        if lends { quote!(rt::any(&#tokens)) } else { self.erased() }
    }
}

impl ToTokens for Operand {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
