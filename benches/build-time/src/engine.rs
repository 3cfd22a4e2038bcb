//! The engines whose builds are compared.

use std::fmt;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Engine {
    Precast,
    Askama,
}

impl Engine {
    pub const ALL: [Self; 2] = [Self::Precast, Self::Askama];

    /// The lines for `[dependencies]`, with default features. precast takes `dict` from Sprig.
    pub fn dependencies(self, with_dict: bool) -> String {
        let folder = |name: &str| Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name);
        let precast = format!("precast = {{ path = {:?} }}\n", folder("runtime"));
        match self {
            Self::Precast if with_dict => format!("{precast}precast-sprig = {{ path = {:?} }}\n", folder("sprig")),
            Self::Precast => precast,
            Self::Askama => "askama = \"0.16\"\n".to_owned(),
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Precast => "precast",
            Self::Askama => "askama",
        })
    }
}
