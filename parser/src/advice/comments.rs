//! Finds the conditional comments, such as Outlook's `<!--[if mso]>`, that the HTML pass drops as it does any comment.

use precast_common::{Escape, Span};

use crate::tree::{Definition, Node};
use crate::{Code, Diagnostic, Part, Program, Set};

/// What follows the `<`, which the HTML pass may escape where it keeps the text.
const OPENING: &str = "!--[if ";

impl Set {
    /// A warning for each definition of `program` that has lost a conditional comment. It points at the first.
    pub(crate) fn dropped_conditions(&self, program: &Program) -> Vec<Diagnostic> {
        let is_html = self.settings.escape == Some(Escape::Html);
        let warning = |original: &Definition| {
            let written = conditions(original);
            let first = *written.first()?;
            let escaped = program.definitions.iter().find(|escaped| escaped.is_copy_of(original))?;
            (conditions(escaped).len() < written.len()).then(|| {
                let message = "this conditional comment is left out of the page, as every HTML comment is";
                let help = "print its opening and its end with `safeHTML`, as in `{{safeHTML \"<!--[if mso]>\"}}`";
                Diagnostic::new(Code::DroppedComment, message).at(&original.source, first).with_help(help.to_owned())
            })
        };
        self.parsed.iter().filter(|_| is_html).filter_map(|original| warning(original)).collect()
    }
}

/// The openings of the conditional comments in the texts of `definition`. The spans hold only for a text as it was parsed.
fn conditions(definition: &Definition) -> Vec<Span> {
    let mut found = Vec::new();
    Part::walk_block(&definition.body, &mut |part| {
        if let Part::Node(Node::Text(text, span)) = part {
            let starts = text.match_indices(OPENING).map(|(at, _)| span.start as usize + at);
            found.extend(starts.map(|start| Span::new(start, start + OPENING.trim_end().len())));
        }
    });
    found
}
