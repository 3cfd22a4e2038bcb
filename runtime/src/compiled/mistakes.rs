//! The types that a build's warnings name.
//!
//! rustc reports a mistake in a template as an unused result of one of these types. Its parameters are the types
//! involved, and the note below it says what is wrong and quotes the template. No program has a value of any of them.

use std::marker::PhantomData;

macro_rules! mistakes {
    ($($(#[$doc:meta])* $name:ident<$($parameter:ident),*>;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<$($parameter),*>(PhantomData<($($parameter,)*)>);
    )*};
}

mistakes! {
    /// A mistake that takes no types to see.
    TemplateMistake<>;
    /// An operation or a parameter cannot take a `Given`.
    WrongType<Given>;
    /// A parameter cannot take a `Given`. `Parameter` is `fn(T)`, for a parameter of type `T`.
    WrongArgument<Given, Parameter>;
    /// The same, for a value that the template itself makes.
    WrongArgumentFor<Parameter>;
    /// No `Receiver` has the field or method.
    NoSuchMember<Receiver>;
    /// No variant of `Enum` is the string that it is compared with.
    NoSuchVariant<Enum>;
    /// The two types do not compare.
    Incomparable<Left, Right>;
    /// A `Key` finds nothing in a `Collection`.
    WrongKey<Key, Collection>;
    /// Nothing guards this `Option`. Only `check = strict` reports it.
    MayBeNone<Given>;
    /// A `Written` is written whole, and holds a field that serde skips.
    SkippedField<Written>;
}
