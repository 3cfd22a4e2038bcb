//! The templates that the build script wrote, compiled, and the data and functions that they use.

mod data;

pub use data::{Order, helpers};
use precast::{Compiled, Escape, Template};

/// One template, in both back ends.
pub struct Case {
    pub name: &'static str,
    pub source: &'static str,
    pub compiled: Compiled<Order>,
    escape: Escape,
}

impl Case {
    pub fn dynamic(&self) -> Template {
        let parsed = Template::new("source").funcs(helpers::FUNCS).escape(self.escape).parse(self.source);
        parsed.unwrap_or_else(|error| panic!("{}: {error:#}", self.name))
    }
}

macro_rules! case {
    ($name:literal, $source:literal, $escape:ident) => {
        Case {
            name: $name,
            source: $source,
            compiled: precast::template!(source = $source, funcs = helpers, escape = $escape, check = off),
            escape: case!($escape),
        }
    };
    (html) => {
        Escape::Html
    };
    (none) => {
        Escape::None
    };
}

/// Random templates, each named after its seed.
pub static RANDOM: &[Case] = &include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// The longest and deepest templates that must compile.
pub static EXTREME: &[Case] = &include!(concat!(env!("OUT_DIR"), "/extreme.rs"));
