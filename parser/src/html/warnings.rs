//! Warns of values that Go's rules leave open to attack, where an option would protect them.

use std::collections::HashSet;
use std::sync::Arc;

use precast_common::html::Attribute;
use precast_common::{ATTRIBUTES, Attributes, Dialect, Escape, Span};

use super::callees::Callees;
use super::flow::Flow;
use super::libraries::Claim;
use crate::tree::{Builtin, Definition, Expr, ExprKind, Function, Node, Variable};
use crate::{Code, Diagnostic, Parsed, Part, Set, Source, files};

/// A value or a call in an attribute of a library that the options do not name.
pub(super) struct Exposure {
    pub source: Arc<Source>,
    pub span: Span,
    pub claim: Claim,
}

impl Set {
    /// The warnings about what `entry` prints. One option cures many places, so each file has at most one for each
    /// option.
    pub fn escaping_warnings(&self, entry: &str) -> Vec<Diagnostic> {
        let (allowances, mut seen) = (self.allowances(), HashSet::new());
        let mut is_wanted = |code, source: &Source, span: Span, library: Option<Attributes>| {
            !allowances.cover(code, &source.label, span.start) && seen.insert((source.label.clone(), library))
        };
        let mut warnings = Vec::new();
        match self.settings.escape {
            Some(Escape::Html) => {
                for Exposure { source, span, claim } in self.exposures(entry) {
                    if is_wanted(Code::UnescapedAttribute, &source, span, Some(claim.library)) {
                        warnings.push(unescaped_attribute(claim).at(&source, span));
                    }
                }
            }
            None if self.settings.dialect == Dialect::Go => {
                for definition in self.templates().filter_map(|(_, template)| Parsed::definition(template)) {
                    let source = &definition.source;
                    let is_xml = files::is_xml(&source.name) || files::is_xml(&source.label);
                    let mut spans = is_xml.then(|| unescaped_values(definition)).into_iter().flatten();
                    let span = spans.find(|&span| is_wanted(Code::UnescapedXml, source, span, None));
                    warnings.extend(span.map(|span| unescaped_xml().at(source, span)));
                }
            }
            _ => {}
        }
        warnings
    }

    fn exposures(&self, entry: &str) -> Vec<Exposure> {
        let callees = Callees::new(self, &[entry]);
        let mut flow = Flow::new(&callees, &|_| false);
        // Linking reports the error, if there is one.
        _ = flow.page(entry);
        flow.exposures
    }
}

fn unescaped_attribute(Claim { library, holds, .. }: Claim) -> Diagnostic {
    let name = ATTRIBUTES.iter().find(|named| named.1 == library).map_or("", |named| named.0);
    let content = if holds == Attribute::Url { "a URL" } else { "code" };
    let message = format!("{name} reads this attribute as {content}, but the value is not escaped for that");
    let help = format!("add `attributes = [{name}]`; in `Template::attributes` it is `Attributes::{library:?}`");
    Diagnostic::new(Code::UnescapedAttribute, message).with_help(help)
}

fn unescaped_xml() -> Diagnostic {
    Diagnostic::new(Code::UnescapedXml, "this value is not escaped, so a `<` or `&` in it would break the XML")
        .with_help("add `escape = xml`, or `escape = none` if every value is escaped already".to_owned())
}

/// The places where `definition` prints data as it is.
fn unescaped_values(definition: &Definition) -> Vec<Span> {
    let (mut harmless, mut spans) = (Vec::new(), Vec::new());
    Part::walk_block(&definition.body, &mut |part| match part {
        Part::Node(Node::Let(variable, value)) if !may_be_raw(value, &harmless) => harmless.push(*variable),
        Part::Node(Node::Range(range)) => harmless.extend(range.key),
        Part::Node(Node::Print(value, _)) if may_be_raw(value, &harmless) => spans.push(value.span),
        _ => {}
    });
    spans
}

/// Whether `value` can hold a text of the data unchanged. A custom function may well be an escaper, so it does not count.
fn may_be_raw(value: &Expr, harmless: &[Variable]) -> bool {
    use Builtin::{Index, Print, Printf, Println, Slice};
    match &value.kind {
        ExprKind::Variable(variable) => !harmless.contains(variable),
        ExprKind::Member(_) => true,
        ExprKind::Call(Function::Builtin(Index | Print | Printf | Println | Slice), operands)
        | ExprKind::Logic(_, operands) => operands.values.iter().any(|operand| may_be_raw(operand, harmless)),
        _ => false,
    }
}
