//! The escapers of Go's `html/template`. The parser's HTML pass picks them.

use precast_common::Escaper;

use crate::data::{Trust, View};
use crate::output::push_markup;
use crate::{Data, Result, format};

/// Appends `value` after passing it through `chain`, which is not empty.
pub(crate) fn escape(out: &mut String, value: &dyn Data, chain: &[Escaper]) -> Result<()> {
    match (value.printed().followed(), chain) {
        (View::Missing | View::Nil, _) => {}
        (View::Trusted(markup, Trust::Html), [Escaper::Html]) => out.push_str(markup),
        _ => {
            let mut text = String::new();
            format::action(&mut text, value)?;
            push_markup(out, &text);
        }
    }
    Ok(())
}
