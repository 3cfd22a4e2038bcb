//! Finds the origins of a call's result. They are known only for functions that return their arguments or parts of
//! them.
//!
//! Each method takes the call's `arguments` as they are written, and the `origins` of their values.

use precast_common::Role;

use super::origin::Origins;
use super::trace::Tracer;
use crate::tree::{Arguments, Builtin, Expr};

impl Tracer<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &Arguments, origins: Vec<Origins>) -> Origins {
        self.note_predefined(&format!("{builtin:?}").to_lowercase());
        let first = origins.into_iter().next().unwrap_or_default();
        match builtin {
            Builtin::Slice => first,
            Builtin::Index => arguments.values.iter().skip(1).fold(first, |collection, key| match key.as_text() {
                Some(key) => self.paths.member(&collection, key),
                None => self.paths.item(&collection),
            }),
            _ => Origins::unknown(),
        }
    }

    pub(super) fn custom(&mut self, name: &str, arguments: &Arguments, mut origins: Vec<Origins>) -> Origins {
        self.functions.insert(name.to_owned());
        match self.set.settings.functions.get(name).and_then(|signature| signature.role) {
            Some(Role::Include | Role::Render) => {
                if let [template, _] = arguments.values.as_slice()
                    && let Some(template) = template.as_text()
                {
                    self.call_template(template, origins.split_off(1));
                }
                Origins::unknown()
            }
            Some(Role::Dict) => self.dict(arguments, origins),
            Some(Role::List) => self.paths.list(origins.into_iter().collect()),
            Some(Role::First | Role::Last) => self.paths.item(&origins.into_iter().collect()),
            Some(Role::Rest | Role::Default | Role::Coalesce) => origins.into_iter().collect(),
            Some(Role::Slice) => origins.into_iter().take(1).collect(),
            Some(Role::Ternary) => origins.into_iter().take(2).collect(),
            _ => Origins::unknown(),
        }
    }

    /// The origins of a call that a front end generated for a rule of its dialect.
    pub(super) fn dialect(&mut self, name: &str, arguments: &Arguments, origins: Vec<Origins>) -> Origins {
        if let Some(predefined) = name.strip_prefix("legacy_") {
            self.note_predefined(predefined);
        }
        match name {
            "upon_new_map" => self.dict(arguments, origins),
            "upon_new_list" => self.paths.list(origins.into_iter().collect()),
            "upon_item" => self.paths.item(&origins.into_iter().collect()),
            // The string arguments of these two are the names in a path, which may start at any of the other arguments.
            "upon_member" | "mtemplate_field" => {
                let names = arguments.values.iter().filter_map(Expr::as_text);
                names.fold(origins.into_iter().collect(), |receiver, name| self.paths.member(&receiver, name))
            }
            _ => origins.into_iter().collect(),
        }
    }

    fn dict(&mut self, arguments: &Arguments, origins: Vec<Origins>) -> Origins {
        let Some(entries) = arguments.entries() else { return Origins::unknown() };
        let keys = entries.iter().filter_map(|[key, _]| key.as_text().map(str::to_owned));
        self.paths.dict(keys.zip(origins.into_iter().skip(1).step_by(2)).collect())
    }
}
