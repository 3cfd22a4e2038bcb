//! Writes one case as a Rust module, with real structs and a `template!`.

use conformance::case::Case;

use crate::go_type::GoType;
use crate::libraries::library;

/// A module with `pub fn render(&Json) -> Result<String>`. If it `is_checked`, it has the default `check`.
pub fn module(case: &Case, is_checked: bool) -> Result<String, String> {
    let mut structs = Vec::new();
    let data_type = rust_type(&GoType::parse(case.go_type.as_deref())?, &mut structs);
    let mut arguments: Vec<String> =
        case.sources().map(|(name, source)| format!("source = {source:?} as {name:?}")).collect();
    arguments.push(format!("entry = {:?}", case.entry()));
    arguments.push(format!("dialect = {}", case.dialect()));
    arguments.push(format!("delims = {:?}", case.delims));
    arguments.push(format!("escape = {}", case.escape.as_deref().unwrap_or("none")));
    arguments.push(format!("missing_key = {}", case.missingkey.as_deref().unwrap_or("default")));
    if !is_checked {
        arguments.push("check = off".to_owned());
    }
    if let Some(name) = &case.funcs {
        arguments.push(format!("funcs = {}", library(name)?.0));
    }
    let structs: String =
        structs.iter().enumerate().map(|(index, (name, fields))| declaration(index, name, fields)).collect();
    Ok(format!(
        "use super::*;\n{structs}\
         pub fn render(json: &Json) -> precast::Result<String> {{\n\
         let page: Compiled<{data_type}> = template!({});\n\
         page.render(&FromJson::from_json(json))\n\
         }}\n",
        arguments.join(",\n")
    ))
}

/// Each field's Go name and Rust type.
type Fields = Vec<(String, String)>;

fn rust_type(go_type: &GoType, structs: &mut Vec<(String, Fields)>) -> String {
    match go_type {
        GoType::Scalar(scalar) => scalar.rust.to_owned(),
        GoType::List(item) => format!("Vec<{}>", rust_type(item, structs)),
        GoType::Map(key, value) => format!("HashMap<{}, {}>", rust_type(key, structs), rust_type(value, structs)),
        GoType::Pointer(target) => format!("Option<Box<{}>>", rust_type(target, structs)),
        GoType::Struct(fields) => {
            let fields: Fields =
                fields.iter().map(|(name, go_type)| (name.clone(), rust_type(go_type, structs))).collect();
            let index = structs.iter().position(|known| known.1 == fields).unwrap_or_else(|| {
                structs.push((go_type.to_string(), fields));
                structs.len() - 1
            });
            format!("Struct{index}")
        }
    }
}

/// Renaming makes a field answer only to its exact name, as in Go.
fn declaration(index: usize, go_name: &str, fields: &Fields) -> String {
    let (mut declared, mut read) = (String::new(), String::new());
    for (position, (name, rust_type)) in fields.iter().enumerate() {
        declared += &format!("#[data(rename = {name:?})] field_{position}: {rust_type}, ");
        read += &format!("field_{position}: FromJson::from_json(&json[{name:?}]), ");
    }
    format!(
        "#[derive(Data)]\n#[data(rename = {go_name:?})]\nstruct Struct{index} {{ {declared}}}\n\
         impl FromJson for Struct{index} {{ fn from_json(json: &Json) -> Self {{ Self {{ {read}}} }} }}\n"
    )
}
