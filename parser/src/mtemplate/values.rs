//! Lowers fields, formatters and slots to the shared tree.
//!
//! A field that no cursor has is the empty string and not an error, so a build cannot check fields against the data's
//! type. Each field becomes one call into the runtime's `dialects`, which searches the cursors.

use precast_common::{Escape, Span};

use super::syntax::{Formatter, Insert};
use crate::lowering::build::{call, count, dialect_call, member_name, string, variable};
use crate::tree::{Expr, Function, Variable};
use crate::{Settings, Source};

/// What a value's meaning depends on.
pub(super) struct Context<'c> {
    pub settings: &'c Settings,
    pub source: &'c Source,
    /// The values that fields are looked up in: the data, and then that of each enclosing section.
    pub cursors: &'c [Variable],
}

impl Context<'_> {
    pub fn field(&self, span: Span) -> Expr {
        let written = self.source.slice(span);
        let path = written.trim_start_matches('*');
        let value = match (path, self.cursors) {
            ("@", &[data]) => dialect_call("mtemplate_data", [variable(data, span)], span),
            ("@", &[.., top]) => variable(top, span),
            _ => {
                let cursors = self.cursors.iter().map(|&cursor| variable(cursor, span));
                let names = path.split('.').flat_map(|name| member_name(name, span));
                dialect_call(
                    "mtemplate_field",
                    [count(cursors.len(), span)].into_iter().chain(cursors).chain(names),
                    span,
                )
            }
        };
        if path == written { value } else { dialect_call("mtemplate_follow", [value], span) }
    }

    pub fn insert(&self, Insert { fields, formatters }: &Insert) -> Expr {
        let mut values: Vec<Expr> = fields.iter().map(|&field| self.field(field)).collect();
        let mut span = fields[0].to(fields[fields.len() - 1]);
        let mut previous = None;
        for &(formatter, name) in formatters {
            // Each formatter after the first takes text, so the result of a custom one is converted.
            if previous == Some(Formatter::Custom) {
                values = vec![dialect_call("mtemplate_str", values, span)];
            }
            (span, previous) = (name, Some(formatter));
            values = vec![match formatter {
                Formatter::Str => dialect_call("mtemplate_str", values, span),
                Formatter::Html => dialect_call("mtemplate_html", values, span),
                Formatter::UrlSafe => dialect_call("mtemplate_urlsafe", values, span),
                Formatter::Custom => self.custom(name, values),
            }];
        }
        let text = dialect_call("mtemplate_text", values, span);
        match previous {
            Some(Formatter::Html) => self.trusted("mtemplate_trust_html", text),
            Some(Formatter::UrlSafe) => self.trusted("mtemplate_trust_url", text),
            _ => text,
        }
    }

    fn custom(&self, span: Span, values: Vec<Expr>) -> Expr {
        let name = self.source.slice(span);
        match self.settings.functions.get(name).and_then(|signature| signature.arity.complaint(name, values.len())) {
            Some(complaint) => Expr::mistake(complaint, span),
            None => call(Function::Custom(name.to_owned()), values, span),
        }
    }

    /// Takes the text of the slot called `name`.
    pub fn slot(&self, slots: Variable, name: Span) -> Expr {
        let text = dialect_call("mtemplate_take", [variable(slots, name), string(self.source.slice(name), name)], name);
        self.trusted("mtemplate_trust_html", text)
    }

    /// Keeps contextual escaping from escaping `text` a second time.
    fn trusted(&self, wrapper: &'static str, text: Expr) -> Expr {
        let span = text.span;
        if self.settings.escape == Some(Escape::Html) { dialect_call(wrapper, [text], span) } else { text }
    }
}
