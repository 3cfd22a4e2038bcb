//! Finds the ways in which a page fails to fill its layout, all of which Go accepts in silence.
//!
//! A set is open: any definition may be some other render's entry. So each warning needs a sign that the source is a
//! page of the layout that this program runs.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use precast_common::{Escape, Role, Span, slip_of};

use crate::tree::{Definition, ExprKind, Function, Node};
use crate::{Code, Diagnostic, Parsed, Part, Program, Set};

/// What the warnings must know of a set's definitions.
struct Survey<'s> {
    set: &'s Set,
    program: &'s Program,
    /// The definitions that are there to be replaced, by name: each `block`, and each blank `define`.
    slots: BTreeMap<&'s str, Vec<&'s Definition>>,
}

impl Set {
    /// The warnings about how the pages of `program` fill its layout.
    pub(crate) fn layout_warnings(&self, program: &Program) -> Vec<Diagnostic> {
        let mut survey = Survey { set: self, program, slots: BTreeMap::new() };
        for slot in self.parsed.iter().filter(|it| it.is_block() || (it.is_define() && it.is_blank())) {
            survey.slots.entry(&slot.name).or_default().push(slot);
        }
        let mut warnings = Vec::new();
        for source in self.parsed.chunk_by(|one, other| one.is_beside(other)) {
            warnings.extend(survey.misspelt_defines(source));
            warnings.extend(source.iter().filter_map(|definition| survey.blank_define(definition, source)));
            warnings.extend(survey.stray_text(source));
        }
        warnings
    }
}

impl<'s> Survey<'s> {
    /// The `define`s of one source that nothing calls, and whose names are a slip away from a slot that it leaves empty.
    fn misspelt_defines(&self, source: &'s [Arc<Definition>]) -> Vec<Diagnostic> {
        let defines = || source.iter().filter(|it| it.is_define() && !it.is_blank());
        let is_open = |name: &&str| source.iter().all(|own| own.name != *name) && self.runs_name(name);
        let meant = |define: &Definition| {
            // A partial is often named after its file, as `tile` in `tile.html`, and is then no slip for `title`.
            let may_be_slip = !self.slots.contains_key(&*define.name) && !define.source.label.contains(&define.name);
            slip_of(&define.name, self.slots.keys().copied().filter(|_| may_be_slip)).filter(is_open)
        };
        let mut slips = Vec::from_iter(defines().filter_map(|define| Some((define, meant(define)?))));
        if slips.is_empty() || self.set.parsed.iter().any(|it| self.computes_names(it)) {
            return Vec::new();
        }
        // A file of partials has others that this page does not use either.
        let own_calls = self.callees(source);
        let is_page = defines().any(|define| self.fills_slot(define))
            || defines().all(|define| meant(define).is_some() || own_calls.contains(&*define.name));
        let calls = self.callees(&self.set.parsed);
        slips.retain(|(define, _)| is_page && !calls.contains(&*define.name) && !self.program.runs(define));
        let warning = |(define, meant): (&Arc<Definition>, &str)| {
            let message = format!("nothing calls `{}`, and it replaces no block", define.name);
            let warning = Diagnostic::new(Code::MisspeltDefine, message);
            warning.at(&define.source, define.span).with_respelling(&define.name, meant)
        };
        slips.into_iter().map(warning).collect()
    }

    /// The warning for `define`, if it is blank and so has left an earlier source's text in place.
    fn blank_define(&self, define: &'s Definition, source: &'s [Arc<Definition>]) -> Option<Diagnostic> {
        if !define.is_define() || !define.is_blank() {
            return None;
        }
        let kept = self.current(&define.name).filter(|kept| !kept.is_blank() && self.program.runs(kept))?;
        let layout = Vec::from_iter(self.before(define).filter(|it| it.is_beside(kept)).cloned());
        // A layout that is listed after its page gives a blank default to what it calls, which is meant to yield.
        let is_mistake = self.callees(&layout).contains(&*define.name) && !self.callees(source).contains(&*define.name);
        is_mistake.then(|| {
            let place = kept.source.locate(kept.span).position().to_string();
            let message =
                format!("a blank definition replaces nothing, so the `{}` of {place} still runs", define.name);
            let help = "to print nothing in its place, give it the body `{{\"\"}}`".to_owned();
            Diagnostic::new(Code::BlankDefine, message).at(&define.source, define.span).with_help(help)
        })
    }

    /// The warning for the first text or value at the top level of a source that only fills a layout.
    fn stray_text(&self, source: &'s [Arc<Definition>]) -> Option<Diagnostic> {
        let top = source.iter().find(|it| it.is_top_level() && !it.is_blank() && !self.program.runs(it))?;
        let is_used = |it: &&Arc<Definition>| it.is_define() && self.program.runs(it);
        let used = Vec::from_iter(source.iter().filter(is_used));
        // A source before the entry's is no page of it. It is the layout, if the entry is a fragment of a page.
        let entry = self.program.definitions.first()?;
        if used.is_empty() || !self.before(top).any(|earlier| earlier.is_beside(entry)) {
            return None;
        }
        // Without a block, a page looks like a file of partials, which may have notes between them.
        let fills_slot = used.iter().any(|define| self.fills_slot(define));
        let is_html = self.set.settings.escape == Some(Escape::Html);
        let span = first_output(top, |text| fills_slot || (is_html && text.starts_with('<')))?;
        // A top level that leads to the definitions is a page of its own.
        let reached = self.reached_from(top);
        let is_page = used.iter().any(|define| reached.contains(&*define.name));
        let may_be_called = self.callees(&self.set.parsed).contains(&*top.name)
            || self.set.parsed.iter().any(|it| self.computes_names(it));
        (!is_page && !may_be_called).then(|| {
            let message = "this is never printed, as it is outside any `define` in a page that fills a layout";
            let help = "move it into one of the page's `define`s, or make it a comment, `{{/* ... */}}`".to_owned();
            Diagnostic::new(Code::StrayText, message).at(&top.source, span).with_help(help)
        })
    }

    /// The definitions of the sources that were parsed before that of `definition`.
    fn before(&self, definition: &'s Definition) -> impl Iterator<Item = &'s Arc<Definition>> {
        self.set.parsed.iter().take_while(|it| !it.is_beside(definition))
    }

    fn current(&self, name: &str) -> Option<&'s Arc<Definition>> {
        self.set.get(name).and_then(Parsed::definition)
    }

    fn runs_name(&self, name: &str) -> bool {
        self.current(name).is_some_and(|definition| self.program.runs(definition))
    }

    fn fills_slot(&self, define: &Definition) -> bool {
        self.slots.get(&*define.name).is_some_and(|slots| slots.iter().any(|slot| !slot.is_beside(define)))
    }

    /// The names that `definitions` call.
    fn callees<'d>(&self, definitions: &'d [Arc<Definition>]) -> HashSet<&'d str> {
        let mut names = HashSet::new();
        for definition in definitions {
            Part::walk_block(&definition.body, &mut |part| match *part {
                Part::Node(Node::Invoke(invoke)) => _ = names.insert(&*invoke.name),
                Part::Node(_) => {}
                Part::Expr(expr) => names.extend(self.set.include(expr).map(|include| include.name)),
            });
        }
        names
    }

    /// The names that `start` calls, directly or not.
    fn reached_from(&self, start: &'s Arc<Definition>) -> HashSet<&'s str> {
        let (mut reached, mut pending) = (HashSet::new(), vec![start]);
        while let Some(definition) = pending.pop() {
            let new = self.callees(std::slice::from_ref(definition)).into_iter().filter(|&name| reached.insert(name));
            pending.extend(new.filter_map(|name| self.current(name)));
        }
        reached
    }

    /// Whether `definition` calls a template by a name that is known only at run time.
    fn computes_names(&self, definition: &Definition) -> bool {
        let mut found = false;
        Part::walk_block(&definition.body, &mut |part| {
            if let Part::Expr(expr) = part
                && let ExprKind::Call(Function::Custom(name), _) = &expr.kind
            {
                let role = self.set.settings.functions.get(name).and_then(|function| function.role);
                found |= role.is_some_and(Role::renders_by_name) && self.set.include(expr).is_none();
            }
        });
        found
    }
}

/// Where `definition` first prints a value, or a text that `counts` and is no HTML comment.
fn first_output(definition: &Definition, counts: impl Fn(&str) -> bool) -> Option<Span> {
    let (mut first, mut in_comment) = (None, false);
    Part::walk_block(&definition.body, &mut |part| match part {
        Part::Node(Node::Print(value, _)) if !in_comment => first = first.or(Some(value.span)),
        Part::Node(Node::Text(text, span)) => {
            let rest = after_comments(text, &mut in_comment);
            let line = rest.lines().next().map(str::trim_end).filter(|line| counts(line));
            let start = span.start as usize + text.len() - rest.len();
            first = first.or(line.map(|line| Span::new(start, start + line.len())));
        }
        _ => {}
    });
    first
}

/// `text` without the white space and the HTML comments at its start. A comment may go on from one text to the next.
fn after_comments<'t>(mut text: &'t str, in_comment: &mut bool) -> &'t str {
    loop {
        if *in_comment {
            let Some((_, rest)) = text.split_once("-->") else { return "" };
            text = rest;
        }
        text = text.trim_start();
        *in_comment = text.starts_with("<!--");
        if !*in_comment {
            return text;
        }
    }
}
