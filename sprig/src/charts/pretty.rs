//! What `toYamlPretty` makes of a value. Unlike `toYaml`, Helm does not pass it through JSON.

use precast::{Any, Context, Error, Kind, Result};

use crate::budget::Meter;
use crate::json::Tree;
use crate::time::{as_time, rfc3339};

/// Converts `value` for the YAML writer. That writes a [`Tree::Number`] without quotes, so times and `.inf` are put in
/// one too.
pub fn tree(context: Context<'_>, value: &Any<'_>) -> Result<Tree> {
    node(&mut Meter::new(context), value)
}

fn node(meter: &mut Meter<'_>, value: &Any<'_>) -> Result<Tree> {
    meter.visit(|meter| match value.kind() {
        Kind::Nil => Ok(Tree::Null),
        Kind::Pointer => value.pointee().map_or(Ok(Tree::Null), |target| node(meter, &target)),
        Kind::Bool => Ok(Tree::Bool(value.is_true())),
        Kind::Int | Kind::Uint | Kind::Float => Ok(Tree::Number(match value.to_string().as_str() {
            "NaN" => ".nan".to_owned(),
            "+Inf" => ".inf".to_owned(),
            "-Inf" => "-.inf".to_owned(),
            digits => digits.to_owned(),
        })),
        Kind::String => text(meter, value.as_str().unwrap_or_default().to_owned()),
        Kind::List => {
            let items = value.items().unwrap_or_default();
            items.iter().map(|item| node(meter, item)).collect::<Result<_>>().map(Tree::List)
        }
        Kind::Struct => as_time(value).map_or_else(|| object(meter, value), |time| Ok(Tree::Number(rfc3339(&time)?))),
        Kind::Map => object(meter, value),
        _ => Err(Error::new(format!("YAML cannot hold a `{}`", value.type_name()))),
    })
}

fn text(meter: &mut Meter<'_>, text: String) -> Result<Tree> {
    meter.spend(text.len())?;
    Ok(Tree::Text(text))
}

fn object(meter: &mut Meter<'_>, object: &Any<'_>) -> Result<Tree> {
    let Some(entries) = object.entries() else { return text(meter, object.to_string()) };
    let mut members = Vec::new();
    for (key, value) in entries {
        let key = if object.kind() == Kind::Struct { key.to_string().to_lowercase() } else { key.to_string() };
        meter.spend(key.len())?;
        members.push((key, node(meter, &value)?));
    }
    Ok(Tree::Object(members))
}
