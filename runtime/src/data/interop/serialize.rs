//! `Serialize` for [`Value`].

use serde::ser::{Error as _, Serialize, Serializer};

use crate::data::any::describe;
use crate::data::fault::printed_text;
use crate::data::{FloatType, View};
use crate::{Any, Data, Value, budget};

/// Maps go in the order of their keys, and a struct is a map of its fields under their Go names.
/// A complex number, function or iterator is an error, and so is a value that holds itself.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Part(self.as_any()).serialize(serializer)
    }
}

struct Part<'a>(Any<'a>);

impl Serialize for Part<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let _descent = budget::spend_steps(1).and_then(|()| budget::descend()).map_err(S::Error::custom)?;
        match self.0.view() {
            View::Missing | View::Nil => serializer.serialize_unit(),
            View::NilPointer(_) => serializer.serialize_none(),
            View::Pointer(target) => serializer.serialize_some(&Part(Any::from_dyn(target))),
            View::Bool(value) => serializer.serialize_bool(value),
            View::Int(value, _) => serializer.serialize_i64(value),
            View::Uint(value, _) => serializer.serialize_u64(value),
            View::Float(value, FloatType::Float32) => serializer.serialize_f32(value as f32),
            View::Float(value, _) => serializer.serialize_f64(value),
            View::Str(text) | View::Trusted(text, _) => serializer.serialize_str(text),
            View::Display(text) => match (self.0.downcast_ref(), self.0.downcast_ref()) {
                (Some(wide), _) => serializer.serialize_i128(*wide),
                (_, Some(wide)) => serializer.serialize_u128(*wide),
                _ => serializer.serialize_str(&printed_text(&self.0, text).map_err(S::Error::custom)?),
            },
            View::Time(time) => match time.to_time().to_rfc3339() {
                Some(text) => serializer.serialize_str(&text),
                None => Err(S::Error::custom(format_args!("RFC 3339 cannot hold {}", self.0))),
            },
            View::Deferred(deferred) => Part(deferred.resolve().map_err(S::Error::custom)?).serialize(serializer),
            View::List(list) => serializer.collect_seq(list.items().into_iter().map(Part)),
            View::Map(_) | View::Struct(_) => {
                let entries = self.0.entries().ok_or_else(|| S::Error::custom("the value is past a limit"))?;
                serializer.collect_map(entries.into_iter().map(|(key, value)| (Part(key), Part(value))))
            }
            View::Complex(..) | View::Stream(_) | View::Func(_) => {
                Err(S::Error::custom(format_args!("cannot serialize {}", describe(&self.0))))
            }
        }
    }
}
