//! What `precast-helm` needs of this crate beyond its functions: Helm's own types, which the dict functions must know,
//! and Go's rules for versions, characters, patterns and URLs.

use precast::{Any, Context, Data, Error, Kind, Result, Value};

use crate::budget::charge_parsing;
pub use crate::go::percent_decoded;
pub use crate::go::unicode::is_printable;
pub use crate::nil::string_map as nil_string_map;
pub use crate::regexp::translate_pattern;
pub use crate::semver::is_strict_version;
use crate::semver::{Constraint, Edition, Version};
pub use crate::urls::Url;

/// The type of `.Files`. It is a map that nothing can change, so `deepCopy` shares it and it keeps its methods.
pub(crate) const FILES: &str = "engine.files";

/// The type of `.Values` and of a chart's dot: a dict with methods.
///
/// As in Go, a function that takes a dict is given the plain one, and `deepCopy` keeps the type.
#[derive(Data)]
#[data(rename = "common.Values")]
pub(crate) struct Values(pub Value);

/// Gives the map `dict` the methods of `.Values`.
pub fn with_values_methods(dict: Value) -> Value {
    Value::new(Values(dict))
}

#[precast::methods]
impl Values {
    /// The plain dict. As in Helm, an empty one is not shared, so changing the result leaves the values empty.
    #[func(rename = "AsMap")]
    fn as_map(&self) -> Value {
        if Any::new(&self.0).is_true() { self.0.clone() } else { Value::map::<&str, Value>([]) }
    }

    #[func(rename = "Table")]
    fn table(&self, path: &str) -> Result<Value> {
        let map = self.at(path)?.filter(|found| found.kind() == Kind::Map);
        map.ok_or_else(|| Error::new(format!("the values have no map at `{path}`")))?
            .to_value()
            .map(with_values_methods)
    }

    #[func(rename = "PathValue")]
    fn path_value(&self, path: &str) -> Result<Value> {
        let value = self.at(path)?.filter(|found| found.kind() != Kind::Map);
        value.ok_or_else(|| Error::new(format!("the values have nothing, or a map, at `{path}`")))?.to_value()
    }

    #[func(rename = "YAML")]
    fn yaml(&self) -> Result<String> {
        Ok(to_yaml(self.0.clone())? + "\n")
    }
}

impl Values {
    fn at(&self, path: &str) -> Result<Option<Any<'static>>> {
        charge_parsing(Context::detached(), path.len())?;
        Ok(path.split('.').try_fold(Any::from(self.0.clone()), |map, key| map.get(key)))
    }
}

/// `mustToYaml` for methods, which are given no `Context`.
pub fn to_yaml(value: Value) -> Result<String> {
    super::documents::funcs::must_to_yaml(Context::detached(), value.into())
}

pub fn base_64(bytes: &[u8]) -> String {
    data_encoding::BASE64.encode(bytes)
}

/// Whether `text` is a semantic version.
pub fn is_version(text: &str) -> bool {
    Version::parse(text).is_ok()
}

/// Whether both are well formed, and `constraint` allows `version`.
pub fn satisfies(version: &str, constraint: &str) -> bool {
    let parsed = Constraint::parse(constraint, Edition::Helm).ok().zip(Version::parse(version).ok());
    parsed.is_some_and(|(constraint, version)| constraint.allows(&version.number()))
}
