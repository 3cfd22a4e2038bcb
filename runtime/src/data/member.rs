//! Finds a member of a value whose type is known only at run time.

use precast_common::{MissingKey, Rules, keys, nearest};

use super::{Data, Map, Type, View, type_name};
use crate::{Any, Error, Result, Value, budget};

/// The name in one `.Member`, with the rules that hold at that place.
#[derive(Clone, Copy, Debug)]
pub struct Name<'n> {
    pub text: &'n str,
    pub folded: u64,
    pub exact: u64,
    pub missing_key: MissingKey,
    /// Whether a member of a nil `any` is no value. Otherwise taking one is an error.
    pub nil_is_missing: bool,
    /// Whether `range` or `with` has moved the dot, so that an error should suggest `$.Member`.
    pub on_moved_dot: bool,
}

impl<'n> Name<'n> {
    #[inline]
    pub(crate) fn new(text: &'n str) -> Self {
        let (folded, exact) = keys(text);
        Self { text, folded, exact, missing_key: MissingKey::Default, nil_is_missing: true, on_moved_dot: false }
    }

    /// A name as generated code spells it, with its [`Rules`] in one byte.
    #[inline]
    pub const fn packed(text: &'n str, folded: u64, exact: u64, rules: u8) -> Self {
        let Rules { missing_key, nil_is_missing, on_moved_dot } = Rules::unpack(rules);
        Self { text, folded, exact, missing_key, nil_is_missing, on_moved_dot }
    }

    #[cold]
    pub(crate) fn on_nil(&self) -> Error {
        Error::new(format!("cannot take `{}` of nil", self.text))
    }

    #[cold]
    fn error(&self, message: String) -> Error {
        Error::new(message).with_help(
            self.on_moved_dot.then(|| {
                format!("`range` and `with` move the dot; for the template's own data, write `$.{}`", self.text)
            }),
        )
    }

    #[cold]
    fn lacking(&self, data: &dyn Data) -> Error {
        let error = self.error(format!("`{}` has no field or method `{}`", type_name(data), self.text));
        let View::Struct(fields) = data.view() else { return error };
        match nearest(self.text, fields.names().iter().map(|name| name.exported)) {
            Some(name) => error.with_help(format!("did you mean `{name}`?")),
            None => error,
        }
    }
}

/// `data.name arguments`, by Go's rules.
pub fn lookup<'a>(mut data: &'a dyn Data, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Result<Any<'a>> {
    let view = loop {
        if let Some(found) = declared(data, name, arguments) {
            return found;
        }
        match data.view() {
            View::Pointer(target) => data = target,
            view => break view,
        }
    };
    match view {
        View::Map(map) => match map.get(View::Str(name.text)) {
            Some(value) => plain(value, name, arguments),
            None => plain(absent_key(map, name)?, name, arguments),
        },
        View::Deferred(_) => super::resolve(data)?.lookup(name, arguments),
        View::NilPointer(_) => Err(name.on_nil()),
        View::Nil if !name.nil_is_missing => Err(name.on_nil()),
        View::Missing | View::Nil if name.missing_key == MissingKey::Error => {
            Err(Error::new(format!("there is no data to take `{}` from", name.text)))
        }
        View::Missing | View::Nil => Ok(Any::MISSING),
        _ => Err(name.lacking(data)),
    }
}

/// The member of a flattened field, if it has one of that name.
pub fn promoted<'a>(data: &'a dyn Data, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
    let _descent = match budget::descend() {
        Ok(descent) => descent,
        Err(error) => return Some(Err(error)),
    };
    declared(data, name, arguments).or_else(|| match data.view() {
        View::Map(map) => Some(plain(map.get(View::Str(name.text))?, name, arguments)),
        View::Pointer(target) => promoted(target, name, arguments),
        View::Deferred(deferred) => match deferred.resolve() {
            Ok(value) => value.promoted(name, arguments),
            Err(error) => Some(Err(error)),
        },
        _ => None,
    })
}

/// A field or method of `data` itself.
pub fn declared<'a>(data: &'a dyn Data, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
    #[cfg(feature = "__count_lookups")]
    super::lookup_count::note(data);
    match data.field(name) {
        Some(field) => Some(plain(Any::from_dyn(field), name, arguments)),
        None => data.member(name, arguments),
    }
}

/// Gives `value` as the result of a field or a map's entry, or an error if the template passed arguments to it.
#[inline]
pub fn plain<'a>(value: Any<'a>, name: &Name<'_>, arguments: &[Any<'_>]) -> Result<Any<'a>> {
    if arguments.is_empty() {
        return Ok(value);
    }
    let help = matches!(value.view(), View::Func(_)).then(|| "to call a function value, use `call`".to_owned());
    Err(Error::new(format!("`{}` is no method, so it takes no arguments", name.text)).with_help(help))
}

/// What `name` gives on a map that lacks it.
pub(super) fn absent_key(map: &dyn Map, name: &Name<'_>) -> Result<Any<'static>> {
    let key_type = map.key_type();
    if !matches!(key_type, Type::Str | Type::Any | Type::Named(..)) {
        return Err(name.error(format!("a map with `{key_type}` keys has no member `{}`", name.text)));
    }
    match name.missing_key {
        MissingKey::Error => Err(name.error(format!("the map has no key `{}`", name.text))),
        MissingKey::Zero => Ok(Value::zero(map.value_type()).into()),
        _ => Ok(Any::MISSING),
    }
}
