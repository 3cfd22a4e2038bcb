//! Spells probes and questions as the runtime's types of the same names.
//!
//! They are written as text, since in an unoptimised macro one parse is much quicker than a call for each token.

use std::collections::BTreeSet;

use precast_common::Class;
use precast_parser::check::{Callee, Check, Evidence, Probe, ProbeId, Probes, Question, Selection};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::member_name::{Keys, spelled};
use crate::template::Functions;

pub(super) struct Writer<'w> {
    probes: &'w Probes,
    functions: &'w Functions,
    keys: &'w mut Keys,
    /// The functions that need an alias.
    called: BTreeSet<&'w str>,
}

impl<'w> Writer<'w> {
    pub fn new(probes: &'w Probes, functions: &'w Functions, keys: &'w mut Keys) -> Self {
        Self { probes, functions, keys, called: BTreeSet::new() }
    }

    /// A type that is both a question and its evidence.
    pub fn check(&mut self, check: &'w Check) -> String {
        let text = match (&check.question, &check.evidence) {
            (Question::Lacks(member), Evidence::NoSuchMember(shown))
                if self.probes.get(*member).start() == Some(*shown) =>
            {
                self.probe(*member)
            }
            (Question::Refuses(need, asked), Evidence::WrongType(shown))
                if *self.probes.get(*asked) == Probe::Followed(*shown) =>
            {
                format!("check::Unfit<check::need::{need:?},{}>", self.probe(*shown))
            }
            (exposes @ Question::Exposes(_), _) => self.question(exposes),
            (question, evidence) => format!("check::With<{},{}>", self.question(question), self.evidence(evidence)),
        };
        match &check.unless {
            Question::No => text,
            unless => format!("Unless<{text},{}>", self.question(unless)),
        }
    }

    /// Declares an alias for each function that the checks have used. The aliases hold the user's paths, so they must
    /// stand outside the block in which `check` is the runtime's module, which could shadow one of those paths.
    pub fn function_aliases(&self) -> TokenStream {
        let aliases = self.called.iter().map(|&name| {
            let (alias, function) = (format_ident!("{}", function_alias(name)), &self.functions[name]);
            let (module, signature) = (crate::generate::unshadowed(&function.module), function.signature_type());
            quote!(type #alias = rt::check::Function<#module::#signature>;)
        });
        aliases.collect()
    }

    fn probe(&mut self, id: ProbeId) -> String {
        let probes = self.probes;
        let mut step = |name: &str, from: &ProbeId| format!("check::{name}<{}>", self.probe(*from));
        match probes.get(id) {
            Probe::Data => "check::Data".to_owned(),
            Probe::Of(class) => format!("check::Exactly<{}>", type_of(*class)),
            Probe::Unknown => "check::Exactly<rt::Any<'static>>".to_owned(),
            Probe::Followed(from) => step("Followed", from),
            Probe::Key(from) => step("Key", from),
            Probe::Item(from) => step("Item", from),
            Probe::Element(from) | Probe::Entry(from, _) => step("Element", from),
            Probe::Slice(from) => step("Slice", from),
            Probe::Computed(left, right) => format!("check::Computed<{},{}>", self.probe(*left), self.probe(*right)),
            Probe::At(from, position) => format!("check::At<{},{}>", self.probe(*from), number(*position)),
            Probe::Narrowed(from, selection) => {
                format!("check::Narrowed<{},{}>", self.probe(*from), admitted(selection))
            }
            Probe::Result(name) => self.function(name),
            Probe::Member(from, name, count) => {
                let receiver = if *probes.get(*from) == Probe::Data { String::new() } else { self.probe(*from) };
                format!("Member<{},{receiver}>", self.keys.alias(name, *count))
            }
        }
    }

    fn function(&mut self, name: &'w str) -> String {
        self.called.insert(name);
        function_alias(name)
    }

    /// `callee` without the parameters before `position`.
    fn parameter(&mut self, callee: &'w Callee, position: usize) -> String {
        let callee = match callee {
            Callee::Function(name) => self.function(name),
            Callee::Method(member) => self.probe(*member),
        };
        (0..position).fold(callee, |earlier, _| format!("check::Later<{earlier}>"))
    }

    fn question(&mut self, question: &'w Question) -> String {
        let need = |need| format!("check::need::{need:?}");
        let (name, parts) = match question {
            Question::Yes => return "check::Certain".to_owned(),
            Question::Lacks(member) => return self.probe(*member),
            Question::No => return "check::Impossible".to_owned(),
            Question::Refuses(wanted, probe) => ("Refuses", vec![need(wanted), self.probe(*probe)]),
            Question::Unlike(left, right) => ("Unlike", vec![self.probe(*left), self.probe(*right)]),
            Question::LacksVariant(probe, name) => ("LacksVariant", vec![self.probe(*probe), spelled("rt::", name)]),
            Question::Misprints(outer, inner, probe) => {
                ("Misprints", vec![need(outer), need(inner), self.probe(*probe)])
            }
            Question::BadArgument(callee, position, probe) => {
                ("BadArgument", vec![self.parameter(callee, *position), self.probe(*probe)])
            }
            Question::NoneArgument(callee, position, probe) => {
                ("NoneArgument", vec![self.parameter(callee, *position), self.probe(*probe)])
            }
            Question::BadVariant(callee, position, name) => {
                ("BadVariant", vec![self.parameter(callee, *position), spelled("rt::", name)])
            }
            Question::Vacant(wanted, probe) => ("Vacant", vec![need(wanted), self.probe(*probe)]),
            Question::Exposes(probe) => ("Exposes", vec![self.probe(*probe)]),
            Question::PastTheEnd(item) => return self.probe(*item),
            Question::Not(other) => ("Passes", vec![self.question(other)]),
            Question::And(both) => ("And", both.iter().map(|part| self.question(part)).collect()),
            Question::Or(either) => ("Or", either.iter().map(|part| self.question(part)).collect()),
        };
        format!("check::{name}<{}>", parts.join(", "))
    }

    fn evidence(&mut self, evidence: &'w Evidence) -> String {
        let (name, parts) = match evidence {
            Evidence::None => return "check::TemplateMistake".to_owned(),
            Evidence::WrongType(probe) => ("WrongType", vec![self.probe(*probe)]),
            Evidence::NoSuchMember(probe) => ("NoSuchMember", vec![format!("check::Followed<{}>", self.probe(*probe))]),
            Evidence::NoSuchVariant(probe) => ("NoSuchVariant", vec![self.probe(*probe)]),
            Evidence::MayBeNone(probe) => ("MayBeNone", vec![self.probe(*probe)]),
            Evidence::SkippedField(probe) => ("SkippedField", vec![self.probe(*probe)]),
            Evidence::Incomparable(left, right) => ("Incomparable", vec![self.probe(*left), self.probe(*right)]),
            Evidence::WrongKey(key, collection) => ("WrongKey", vec![self.probe(*key), self.probe(*collection)]),
            Evidence::WrongArgument(probe, callee, position) if matches!(self.probes.get(*probe), Probe::Of(_)) => {
                ("WrongArgumentFor", vec![self.parameter(callee, *position)])
            }
            Evidence::WrongConstant(callee, position) => ("WrongArgumentFor", vec![self.parameter(callee, *position)]),
            Evidence::WrongArgument(probe, callee, position) => {
                ("WrongArgument", vec![self.probe(*probe), self.parameter(callee, *position)])
            }
        };
        format!("check::{name}<{}>", parts.join(", "))
    }
}

/// `position` as the runtime counts it in types.
fn number(position: usize) -> String {
    format!("{}(){}", "check::Next<".repeat(position), ">".repeat(position))
}

fn admitted(Selection { names, excludes }: &Selection) -> String {
    let among =
        names.iter().fold(String::new(), |others, name| format!("check::Among<{},{others}>", spelled("rt::", name)));
    if *excludes { format!("check::Except<{among}>") } else { among }
}

/// The alias for a function. It is made from a hash, since a template's name for a function need not be an identifier.
fn function_alias(name: &str) -> String {
    format!("Function{:X}", precast_common::exact_key(name))
}

/// A Rust type of this class. Warnings print it, so it is a familiar one where possible.
fn type_of(class: Class) -> String {
    match class {
        Class::Bool => "rt::bool".to_owned(),
        Class::Int => "::core::primitive::isize".to_owned(),
        Class::Float => "::core::primitive::f64".to_owned(),
        Class::Text => "&'static rt::str".to_owned(),
        _ => format!("check::Constant<check::class::{class:?}>"),
    }
}
