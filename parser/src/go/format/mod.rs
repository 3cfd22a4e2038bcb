//! The formatter. It changes only white space that never reaches the output, and checks that it has.
//!
//! [`style`] reads a file's own habits, [`printer`] writes it out again, and [`meaning`] compares the two trees.

mod meaning;
mod printer;
mod style;

use std::sync::Arc;

use self::meaning::meaning;
use super::syntax::{REPORTED_MISTAKES, Syntax};
use super::{Lowered, lower, put_in_order};
use crate::{Code, Diagnostic, Settings, Source};

/// The text of `source` with regular spacing. It may call any function, whether `settings` have it or not.
///
/// # Errors
///
/// The mistakes in a source that does not parse.
pub fn format(source: &Source, settings: &Settings) -> Result<String, Vec<Diagnostic>> {
    let (syntax, mut settings) = (Syntax::new(source, settings), settings.clone());
    settings.assume_functions(source, &syntax);
    let Lowered { definitions, mut mistakes } = lower(&Arc::new(source.clone()), &settings, REPORTED_MISTAKES);
    if !mistakes.is_empty() {
        put_in_order(&mut mistakes);
        return Err(mistakes);
    }
    let text = printer::print(source, &syntax, &settings);
    if text != source.text {
        let after = lower(&Arc::new(Source::new(&source.name, &text)), &settings, 1);
        if !after.mistakes.is_empty() || meaning(after.definitions) != meaning(definitions) {
            let message =
                format!("{} is left as it is, because regular spacing would change its meaning", source.label);
            return Err(vec![Diagnostic::new(Code::Syntax, message)]);
        }
    }
    Ok(text)
}
