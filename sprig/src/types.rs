//! Tests of a value's type, and deep equality.

use precast::{Any, Kind, Result};

use crate::budget::{ITEM_WORK, Meter};
use crate::cast::printed;
use crate::nil::is_nil;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, Result};

    use crate::budget::Meter;

    #[func(rename = "typeOf", type_test)]
    pub fn type_of(value: Any<'_>) -> String {
        value.type_name()
    }

    #[func(rename = "typeIs", type_test)]
    pub fn type_is(name: &str, value: Any<'_>) -> bool {
        value.type_name() == name
    }

    /// Also true of a pointer to that type.
    #[func(rename = "typeIsLike", type_test)]
    pub fn type_is_like(name: &str, value: Any<'_>) -> bool {
        let actual = value.type_name();
        actual == name || actual.strip_prefix('*') == Some(name)
    }

    #[func(rename = "kindOf", type_test)]
    pub fn kind_of(value: Any<'_>) -> &'static str {
        super::kind_name(&value)
    }

    #[func(rename = "kindIs", type_test)]
    pub fn kind_is(name: &str, value: Any<'_>) -> bool {
        super::kind_name(&value) == name
    }

    #[func(rename = "deepEqual")]
    pub fn deep_equal(context: Context<'_>, left: Any<'_>, right: Any<'_>) -> Result<bool> {
        super::deep_equal(&mut Meter::new(context), &left, &right)
    }
}

fn kind_name(value: &Any<'_>) -> &'static str {
    // The name of a user's own type does not tell its width, so such a type gets the first of `names`.
    let sized = |names: &[&'static str]| {
        let name = value.type_name();
        names.iter().copied().find(|&sized| sized == name).unwrap_or(names[0])
    };
    match value.kind() {
        Kind::Nil => "invalid",
        Kind::Bool => "bool",
        Kind::Int if value.type_name() == "time.Duration" => "int64",
        Kind::Int => sized(&["int", "int8", "int16", "int32", "int64"]),
        Kind::Uint => sized(&["uint", "uint8", "uint16", "uint32", "uint64"]),
        Kind::Float => sized(&["float64", "float32"]),
        Kind::Complex => "complex128",
        Kind::String => "string",
        Kind::List => "slice",
        Kind::Map => "map",
        Kind::Pointer => "ptr",
        Kind::Seq if value.type_name() == "chan" => "chan",
        Kind::Seq | Kind::Func => "func",
        _ => "struct",
    }
}

/// Go's `reflect.DeepEqual`: the same type, and equal all the way down.
pub fn deep_equal(meter: &mut Meter<'_>, left: &Any<'_>, right: &Any<'_>) -> Result<bool> {
    meter.context.spend_work(ITEM_WORK / 2)?;
    let same_content = match left.kind() {
        kind if kind != right.kind() => false,
        Kind::Nil => true,
        Kind::Bool => left.as_bool() == right.as_bool(),
        Kind::Int | Kind::Uint => left.as_integer() == right.as_integer(),
        Kind::Float => left.as_float() == right.as_float(),
        Kind::String => {
            let (left, right) = (left.as_bytes().unwrap_or_default(), right.as_bytes().unwrap_or_default());
            left.len() == right.len() && meter.context.spend_work(left.len()).map(|()| left == right)?
        }
        Kind::Seq | Kind::Func => false,
        _ if left.length() != right.length() || is_nil(left) != is_nil(right) => false,
        _ => match (parts(left), parts(right)) {
            (Some(left), Some(right)) => all_equal(meter, &left, &right)?,
            _ => printed(meter.context, left)? == printed(meter.context, right)?,
        },
    };
    let same_content = same_content && left.variant_name() == right.variant_name();
    Ok(same_content && meter.context.spend_work(2 * ITEM_WORK).map(|()| left.type_name() == right.type_name())?)
}

fn all_equal(meter: &mut Meter<'_>, left: &[Any<'_>], right: &[Any<'_>]) -> Result<bool> {
    for (left, right) in left.iter().zip(right) {
        if !meter.visit(|meter| deep_equal(meter, left, right))? {
            return Ok(false);
        }
    }
    Ok(left.len() == right.len())
}

/// The values directly inside `value`: a pointer's target, a list's items, or the keys and values of a map or struct.
/// It is `None` for anything else, such as a type that can only be printed.
pub fn parts<'a>(value: &Any<'a>) -> Option<Vec<Any<'a>>> {
    match value.kind() {
        Kind::Pointer => Some(Vec::from_iter(value.pointee())),
        Kind::List => value.items(),
        _ => Some(Vec::from_iter(value.entries()?.into_iter().map(<[_; 2]>::from)).into_flattened()),
    }
}
