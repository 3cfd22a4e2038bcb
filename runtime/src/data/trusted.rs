//! Strings that the program vouches for, which HTML escaping lets through where they belong.

use std::borrow::Cow;
use std::fmt;

use super::{Data, Type, View, profile};
use crate::data::typed::{Erased, leaf_shape};
use crate::{Any, Value};

/// One of the trusted string types, whichever type holds its text.
pub trait TrustedText: fmt::Display {
    const TRUST: Trust;
}

macro_rules! trusted_types {
    ($($(#[$doc:meta])* $type:ident = $go:literal, $example:literal;)*) => {
        /// What a trusted string holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Trust {
            $($type),*
        }

        impl Trust {
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$type => concat!("template.", $go)),*
                }
            }
        }

        $(
            $(#[$doc])*
            #[doc = concat!("\n\nThis is Go's `template.", $go, "`. It must not hold a stranger's text, so each way")]
            #[doc = "to make one starts with `trusted`, which is easy to search for.\n\n```"]
            #[doc = concat!("let value = precast::", stringify!($type), "::trusted(", stringify!($example), ");")]
            #[doc = concat!("assert_eq!(value.as_str(), ", stringify!($example), ");\n```")]
            #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub struct $type<Text = Cow<'static, str>>(Text);

            impl $type {
                /// Vouches for `text`.
                pub fn trusted(text: impl Into<Cow<'static, str>>) -> Self {
                    Self(text.into())
                }
            }

            impl<'t> $type<&'t str> {
                /// Vouches for `text` without copying it.
                pub fn trusted_str(text: &'t str) -> Self {
                    Self(text)
                }
            }

            impl<Text: fmt::Display> $type<Text> {
                /// Vouches for what `text` displays. A function returns it as
                #[doc = concat!("`", stringify!($type), "<impl Display>`, and it is written straight into the output.")]
                pub fn trusted_display(text: Text) -> Self {
                    Self(text)
                }
            }

            impl<Text: AsRef<str>> $type<Text> {
                /// The text.
                pub fn as_str(&self) -> &str {
                    self.0.as_ref()
                }
            }

            impl Default for $type {
                fn default() -> Self {
                    Self::trusted("")
                }
            }

            impl<Text: fmt::Display> fmt::Display for $type<Text> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    self.0.fmt(f)
                }
            }

            impl<Text: fmt::Display> TrustedText for $type<Text> {
                const TRUST: Trust = Trust::$type;
            }

            impl From<$type> for Value {
                fn from(text: $type) -> Self {
                    Self::trusted(text.0, Trust::$type)
                }
            }

            impl<Text: AsRef<str>> Data for $type<Text> {
                #[inline]
                fn view(&self) -> View<'_> {
                    View::Trusted(self.as_str(), Trust::$type)
                }

                fn data_type() -> Type {
                    Type::Trusted(Trust::$type)
                }

                fn detached(&self) -> Option<Value> {
                    Some(Value::trusted(self.as_str(), Trust::$type))
                }

                fn into_any<'a>(self) -> Any<'a>
                where
                    Self: 'a,
                {
                    Value::trusted(self.as_str(), Trust::$type).into()
                }
            }

            leaf_shape!([Text] $type<Text>, Erased; profile::Text<profile::class::$type, $type>);
        )*
    };
}

trusted_types! {
    /// A safe fragment of an HTML document.
    Html = "HTML", "<b>new</b>";
    /// A safe HTML attribute, with its name.
    HtmlAttr = "HTMLAttr", "dir=ltr";
    /// A safe style sheet, rule, declaration or value.
    Css = "CSS", "color: red";
    /// A safe JavaScript expression.
    Js = "JS", "x + y";
    /// The safe inside of a JavaScript string.
    JsStr = "JSStr", "one line";
    /// A safe URL, whatever its scheme.
    Url = "URL", "tel:555-0100";
    /// A safe `srcset` attribute value.
    Srcset = "Srcset", "a.png 1x, b.png 2x";
}
