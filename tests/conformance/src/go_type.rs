//! A case's `type`: a Go type expression.

use std::fmt;

use conformance::from_json::{FromJson, Json};
use precast::__private::Type;
use precast::{Css, Data, Html, HtmlAttr, Js, JsStr, Srcset, Url, Value};

#[derive(Clone, PartialEq)]
pub enum GoType {
    Scalar(&'static Scalar),
    List(Box<GoType>),
    Map(Box<GoType>, Box<GoType>),
    Pointer(Box<GoType>),
    Struct(Vec<(String, GoType)>),
}

/// A type with a name.
pub struct Scalar {
    go: &'static str,
    pub rust: &'static str,
    pub data_type: fn() -> Type,
    pub read: fn(&Json) -> Value,
}

impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        self.go == other.go
    }
}

macro_rules! scalars {
    ($($go:ident: $rust:ty),*) => {
        &[$(Scalar {
            go: stringify!($go),
            rust: stringify!($rust),
            data_type: <$rust>::data_type,
            read: |json| <$rust>::from_json(json).into(),
        }),*]
    };
}

const SCALARS: &[Scalar] = scalars! {
    any: Value, bool: bool, string: String, float32: f32, float64: f64,
    int: isize, int8: i8, int16: i16, int32: i32, int64: i64,
    uint: usize, uint8: u8, uint16: u16, uint32: u32, uint64: u64,
    HTML: Html, HTMLAttr: HtmlAttr, CSS: Css, JS: Js, JSStr: JsStr, URL: Url, Srcset: Srcset
};

impl GoType {
    /// No expression stands for `any`.
    pub fn parse(expression: Option<&str>) -> Result<Self, String> {
        let mut rest = expression.unwrap_or("any");
        Self::take(&mut rest)
            .filter(|_| rest.trim().is_empty())
            .ok_or_else(|| format!("cannot read the type at `{rest}`"))
    }

    fn take(rest: &mut &str) -> Option<Self> {
        if eat(rest, "*") {
            return Some(Self::Pointer(Self::take(rest)?.into()));
        }
        if eat(rest, "[]") {
            return Some(Self::List(Self::take(rest)?.into()));
        }
        match word(rest) {
            "map" => {
                let key = eat(rest, "[").then(|| Self::take(rest))??;
                Some(Self::Map(key.into(), eat(rest, "]").then(|| Self::take(rest))??.into()))
            }
            "struct" => {
                let mut fields = eat(rest, "{").then(Vec::new)?;
                while !eat(rest, "}") {
                    fields.push((word(rest).to_owned(), Self::take(rest)?));
                    eat(rest, ";");
                }
                Some(Self::Struct(fields))
            }
            name => SCALARS.iter().find(|scalar| scalar.go == name).map(Self::Scalar),
        }
    }
}

/// As Go's `%T` spells it, which is all the name that its structs have.
impl fmt::Display for GoType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => write!(f, "{}", (scalar.data_type)()),
            Self::List(item) => write!(f, "[]{item}"),
            Self::Map(key, value) => write!(f, "map[{key}]{value}"),
            Self::Pointer(target) => write!(f, "*{target}"),
            Self::Struct(fields) if fields.is_empty() => f.write_str("struct {}"),
            Self::Struct(fields) => {
                let fields = Vec::from_iter(fields.iter().map(|(name, of)| format!("{name} {of}")));
                write!(f, "struct {{ {} }}", fields.join("; "))
            }
        }
    }
}

fn eat(rest: &mut &str, token: &str) -> bool {
    rest.trim_start().strip_prefix(token).map(|after| *rest = after).is_some()
}

fn word<'t>(rest: &mut &'t str) -> &'t str {
    let text = rest.trim_start();
    *rest = text.trim_start_matches(|character: char| character == '_' || character.is_alphanumeric());
    &text[..text.len() - rest.len()]
}
