//! Runs cases through `Template`.

use conformance::case::{Case, Failure};
use precast::{Escape, MissingKey, Template};

use crate::go_type::GoType;
use crate::libraries::library;
use crate::shaped::case_data;

pub fn run(cases: &[Case]) {
    for case in cases {
        match configured(case).and_then(|set| Ok((set, GoType::parse(case.go_type.as_deref())?))) {
            Ok((set, go_type)) => case.report(|| render(case, set, &go_type)),
            Err(problem) => eprintln!("{}: {problem}", case.name),
        }
    }
}

fn configured(case: &Case) -> Result<Template, String> {
    let dialect = precast_common::DIALECTS.iter().find(|named| named.0 == case.dialect()).ok_or("unknown dialect")?.1;
    let escape = if case.escape.is_some() { Escape::Html } else { Escape::None };
    let missing_key = match case.missingkey.as_deref() {
        Some("zero") => MissingKey::Zero,
        Some("error") => MissingKey::Error,
        _ => MissingKey::Default,
    };
    let set = Template::new(case.entry()).dialect(dialect).escape(escape).missing_key(missing_key).delims(&case.delims);
    Ok(match &case.funcs {
        Some(name) => set.funcs(library(name)?.1),
        None => set,
    })
}

fn render(case: &Case, set: Template, go_type: &GoType) -> Result<String, Failure> {
    let set =
        case.sources().try_fold(set, |set, (name, source)| set.add_source(name, source)).map_err(Failure::parsing)?;
    set.render(&case_data(go_type, &case.data)).map_err(Failure::rendering)
}
