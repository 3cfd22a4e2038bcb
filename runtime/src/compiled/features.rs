//! Lets generated code ask which features this crate has.
//!
//! The proc macros cannot tell from their own features. Cargo builds them once, with the features that any dependency
//! on precast asks for, including that of a build script or of another proc macro.

/// Gives its code with the feature `reload`, and nothing without.
#[cfg(feature = "reload")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_reload {
    ($($code:tt)*) => { $($code)* };
}

/// Gives its code with the feature `reload`, and nothing without.
#[cfg(not(feature = "reload"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_reload {
    ($($code:tt)*) => {};
}

/// Gives nothing with the feature `reload`, and its code without.
#[cfg(feature = "reload")]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_reload {
    ($($code:tt)*) => {};
}

/// Gives nothing with the feature `reload`, and its code without.
#[cfg(not(feature = "reload"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_reload {
    ($($code:tt)*) => { $($code)* };
}

/// Gives its code with the feature `schema`, and nothing without.
#[cfg(feature = "schema")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_schema {
    ($($code:tt)*) => { $($code)* };
}

/// Gives its code with the feature `schema`, and nothing without.
#[cfg(not(feature = "schema"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_schema {
    ($($code:tt)*) => {};
}

/// The kind of a declared type, through which a schema finds the type's members.
#[cfg(feature = "schema")]
#[doc(hidden)]
#[macro_export]
macro_rules! __declared {
    ($kind:ty, $declared:ty) => { $crate::__private::profile::Declared<$kind, $declared> };
}

/// The kind of a declared type, as it is.
#[cfg(not(feature = "schema"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __declared {
    ($kind:ty, $declared:ty) => {
        $kind
    };
}

/// Declares macros that give an expression if a dialect's feature is on, and else one error that says so.
macro_rules! dialects {
    ($dollar:tt $($name:ident: $feature:literal),*) => {$(
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar code:tt)*) => { $dollar($dollar code)* };
        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar code:tt)*) => {
                ::core::compile_error!(::core::concat!(
                    "this dialect needs precast's feature `", $feature, "` under `[dependencies]`, not only for a build script"
                ))
            };
        }
    )*};
}

dialects!($ __needs_upon: "upon", __needs_mtemplate: "mtemplate", __needs_go_legacy: "go-legacy");
