//! The build error for a member that a type lacks: its words, and keeping one mistake to one error.

use std::collections::HashMap;
use std::fmt::Write;

use precast_common::Span;
use precast_parser::tree::{Definition, Expr, ExprKind, Invoke, Member, Node, Variable};
use precast_parser::{Part, Program, Source};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Generator;
use super::operand::{Operand, Typing};
use crate::member_name::{capitalised, other_arity};
use crate::spans::{placed, pointing_at};

/// How many members [`Generator::checked_parameter`] tests. A wrong argument almost surely lacks one of them, and each
/// test costs build time.
const CHECKED_MEMBERS: usize = 3;
/// An error quotes this many of the calls of its template.
const QUOTED_CALLS: usize = 2;
/// An error gives the positions of further calls, up to this many in all.
const NAMED_CALLS: usize = 12;

#[derive(Default)]
pub(super) struct Errors {
    /// How many traits are named after each member.
    trait_counts: HashMap<String, usize>,
    /// For each template, the lines that call it. All its instances share an error, which therefore names them all.
    calls: Option<HashMap<String, String>>,
}

impl Errors {
    /// A unique name such as `HasTitle` for the trait behind a member. rustc's error shows the name, so it should read
    /// well there.
    pub fn trait_name(&mut self, stem: &str) -> Ident {
        let name = format!("Has{}", capitalised(stem));
        let count = self.trait_counts.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { format_ident!("{name}") } else { format_ident!("{name}_{count}") }
    }

    /// The message and notes for `on_unimplemented`, which fills in `{Subject}` and the listings.
    pub fn wording(
        &mut self,
        program: &Program,
        definition: &Definition,
        member: &Member,
        span: Span,
    ) -> (String, Vec<String>) {
        let name = &member.name;
        let count = member.arguments.values.len();
        let namesake = other_arity(name, count);
        let message = match count {
            0 if namesake.is_some() => {
                format!("`{{Subject}}` has no field `{name}`, and no such method without arguments")
            }
            0 => format!("`{{Subject}}` has no field or method `{name}`"),
            1 => format!("`{{Subject}}` has no method `{name}` that takes 1 argument"),
            count => format!("`{{Subject}}` has no method `{name}` that takes {count} arguments"),
        };
        let calls = self.calls.get_or_insert_with(|| calling_lines(program)).get(&definition.name);
        let excerpt = definition.source.locate(span).to_string().replace('{', "{{").replace('}', "}}");
        let mut notes = vec![excerpt + calls.map_or("", String::as_str), "its members: {Fields}".to_owned()];
        notes.push("and its methods: {Methods}, and its flattened fields: {Flattened}".to_owned());
        notes.extend(namesake.map(|(owner, arity)| format!("the method `{name}` of `{owner}` takes {arity}")));
        if member.on_moved_dot {
            notes.push("`range` and `with` move the dot; the template's own data is `$`".to_owned());
        }
        notes.push("`precast check` on this crate's folder says more, such as the nearest name".to_owned());
        (message, notes)
    }
}

fn calling_lines(program: &Program) -> HashMap<String, String> {
    let mut calls: HashMap<&str, Vec<(&Source, Span)>> = HashMap::new();
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| {
            if let Part::Node(Node::Invoke(Invoke { name, span, .. })) = part {
                calls.entry(name).or_default().push((&definition.source, *span));
            }
        });
    }
    let lines = |calls: Vec<(&Source, Span)>| {
        let mut lines = String::new();
        for (index, (source, span)) in calls.into_iter().take(NAMED_CALLS).enumerate() {
            _ = match (index, source.locate(span)) {
                (0, location) => write!(lines, "\ncalled from\n{location}"),
                (..QUOTED_CALLS, location) => write!(lines, "\nor from\n{location}"),
                (_, location) => write!(lines, "\nor from {}", location.position()),
            };
        }
        lines.replace('{', "{{").replace('}', "}}")
    };
    calls.into_iter().map(|(name, calls)| (name.to_owned(), lines(calls))).collect()
}

impl Generator<'_> {
    /// Statements that test `parameter` for the first few members that the template reads from it, and the value to use
    /// in its place.
    ///
    /// If a member is missing, rustc cannot infer that value's type, and reports nothing more about it. So a wrong
    /// argument gives one error, not one for each member.
    pub(super) fn checked_parameter(&mut self, variable: Variable, parameter: Operand) -> (TokenStream, Operand) {
        let (mut firsts, mut reads): (Vec<(&Member, Span)>, usize) = (Vec::new(), 0);
        Part::walk_block(&self.frame.definition.body, &mut |part| {
            if let Part::Expr(Expr { kind: ExprKind::Member(member), span }) = part
                && matches!(member.receiver.kind, ExprKind::Variable(receiver) if receiver == variable)
                && member.arguments.values.is_empty()
            {
                reads += 1;
                if firsts.len() < CHECKED_MEMBERS && firsts.iter().all(|first| first.0.name != member.name) {
                    firsts.push((member, *span));
                }
            }
        });
        if reads < 2 || !matches!(parameter.typing, Typing::Typed(_)) {
            return (TokenStream::new(), parameter);
        }
        let at_argument = pointing_at(self.frame.origin);
        let mut name = self.fresh("data");
        name.set_span(at_argument);
        let mut statements = quote!(let #name = &#parameter;);
        for (member, span) in firsts {
            let access = self.shared_access_trait(member, span);
            let found = placed(at_argument, quote_spanned!(at_argument=> #access::get(#name, (0, 0))));
            statements.extend(quote!(let #name = rt::having(#name, if false { rt::Some(#found) } else { rt::None });));
        }
        self.frame.references.insert(variable, name.clone());
        (statements, Operand { tokens: quote!(#name), ..parameter })
    }
}
