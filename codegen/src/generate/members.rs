//! `.Member`, and the declarations behind it.

use std::collections::HashMap;
use std::fmt::Write;

use precast_common::{Rules, Span, exact_key, folded_key};
use precast_parser::tree::{ExprKind, Member, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Generator;
use super::missing::Errors;
use super::operand::{Lifetime, Operand, Storage, Typing};
use crate::lex::lex;
use crate::member_name::{Keys, identifier_part};
use crate::spans::{placed, pointing_at};

#[derive(Default)]
pub(super) struct Members {
    /// The declarations are kept as text, which is quicker to make in an unoptimised macro.
    constants: String,
    accesses: String,
    /// The constant for each name and set of rules.
    names: HashMap<(String, u8), Ident>,
    keys: Keys,
    /// The trait for each place in the sources. Instances share it, so one mistake is one error.
    traits: HashMap<usize, Ident>,
    errors: Errors,
}

pub(super) enum Found {
    /// An expression for the `Result` that holds the member.
    Result(Typing, TokenStream),
    /// The value that was written for this key of a `dict`.
    Entry(Operand),
}

impl Members {
    /// `keys` has the names that the checks use.
    pub fn new(keys: Keys) -> Self {
        Self { keys, ..Self::default() }
    }

    pub fn declarations(self, runtime: &TokenStream) -> TokenStream {
        let Self { constants, accesses, keys, .. } = self;
        let traits = (!accesses.is_empty()).then(|| worded_traits(runtime, &lex(&accesses)));
        let (keys, constants) = (keys.declarations(), lex(&constants));
        quote!(#keys #constants #traits)
    }
}

/// Declares the trait behind each `.Member` in a template, with its error message if the user's crate allows that.
///
/// `#![no_implicit_prelude]` hides the `diagnostic` attributes, and a macro cannot ask whether it is in force. But it
/// also hides crates, and `__prelude_probe` tests for that. Normally `use precast as chosen` imports the runtime, whose
/// `__worded_traits!` adds the attributes. Without the prelude it imports only the dummy function, so the module
/// `chosen` comes from the glob of `without_prelude`, whose macro does without them.
///
/// Every item is written here. One that a macro of the runtime's wrote would be tied to the expansion that calls that
/// macro. That can change between builds although the template has not, and rustc would check the template again.
fn worded_traits(runtime: &TokenStream, accesses: &TokenStream) -> TokenStream {
    let name = runtime.clone().into_iter().last();
    quote! {
        mod __prelude_probe {
            pub(super) use #runtime::__private::without_prelude::*;
            pub(super) fn #name() {}
            pub(super) use #name as chosen;
        }
        __prelude_probe::chosen::__worded_traits! { #accesses }
    }
}

impl Generator<'_> {
    pub(super) fn member(&mut self, member: &Member, span: Span, lifetime: Lifetime) -> Operand {
        let at_argument = pointing_at(self.frame.origin);
        match self.lookup(member, span, lifetime) {
            Found::Entry(entry) => entry,
            Found::Result(Typing::Erased, found) => Operand::pending(Typing::Erased, quote!(#found?)),
            Found::Result(typing, found) => {
                Operand::typed(typing, placed(at_argument, quote_spanned!(at_argument=> #found?)), lifetime)
            }
        }
    }

    /// Stores the member in a `let`. Pages have very many of these, so they use `out.ok`, which compiles faster than
    /// `?`.
    pub(super) fn stored_member(&mut self, member: &Member, span: Span, lifetime: Lifetime) -> Operand {
        if lifetime == Lifetime::Outer {
            let value = self.member(member, span, lifetime);
            return self.store(&member.name, value);
        }
        match self.lookup(member, span, lifetime) {
            Found::Entry(entry) => self.store(&member.name, entry),
            Found::Result(typing, found) => {
                let name = self.fresh(&member.name);
                self.prelude.push(quote!(let rt::Some(#name) = out.ok(#found) else { return rt::STOP };));
                Operand { tokens: quote!(#name), typing, storage: Storage::Temporary }
            }
        }
    }

    pub(super) fn lookup(&mut self, member: &Member, span: Span, lifetime: Lifetime) -> Found {
        let piped = self.piped(&member.arguments, lifetime);
        let receiver = match self.dict(&member.receiver, lifetime) {
            Some(dict) => match dict.member(member) {
                Some(entry) => return Found::Entry(entry),
                None => self.store("dict", dict.real_map()),
            },
            None => self.stored(&member.receiver, lifetime),
        };
        let arguments = self.argument_list(&member.arguments, piped, lifetime, true);
        let has_arguments = !member.arguments.values.is_empty();
        // A typed method's result may borrow from its argument list, so a result that must outlive the block is erased.
        if !receiver.typing.is_typed() || (has_arguments && lifetime == Lifetime::Outer) {
            let receiver = if receiver.typing == Typing::Erased { receiver.tokens } else { receiver.erased() };
            let (name, site) = (self.name(member), self.site(span));
            return Found::Result(Typing::Erased, quote!(rt::lookup(&#receiver, &#name, &#arguments, #site)));
        }
        let arguments = has_arguments.then(|| self.store("arguments", Operand::pending(Typing::Erased, arguments)));
        if let Typing::Lenient(_) = receiver.typing {
            let (key, name, site) = (self.key(member), lex(&written_name(member)), self.site(span));
            let arguments = arguments.map_or_else(|| quote!(()), |arguments| quote!(&#arguments));
            return Found::Result(receiver.typing, quote!(#key::find(&#receiver, #arguments, (#name), #site)));
        }
        let (access, site) = (self.shared_access_trait(member, span), self.site(span));
        let at_argument = pointing_at(self.frame.origin);
        let receiver_typing = receiver.typing;
        let reference = match &member.receiver.kind {
            ExprKind::Variable(variable) if !self.frame.changing.contains_key(variable) => {
                self.frame.references.get(variable)
            }
            _ => None,
        };
        let receiver = reference.map_or_else(|| quote!(&#receiver), ToTokens::to_token_stream);
        let receiver = receiver.into_iter().map(|mut token| {
            token.set_span(at_argument);
            token
        });
        let found = match arguments {
            None => quote_spanned!(at_argument=> #access::get(#(#receiver)*, #site)),
            Some(arguments) => quote_spanned!(at_argument=> #access::get((#(#receiver)*, &#arguments), #site)),
        };
        Found::Result(receiver_typing, placed(at_argument, found))
    }

    fn key(&mut self, member: &Member) -> Ident {
        format_ident!("{}", self.members.keys.alias(&member.name, member.arguments.values.len()))
    }

    /// The constant that holds the member's name, for a lookup at run time.
    fn name(&mut self, member: &Member) -> Ident {
        let key = (member.name.clone(), rules(member));
        if let Some(constant) = self.members.names.get(&key) {
            return constant.clone();
        }
        let constant = format_ident!("{}", self.fresh(&member.name).to_string().to_uppercase());
        let parts = written_name(member);
        _ = write!(self.members.constants, "const {constant}: rt::Name<'static> = rt::Name::packed({parts});");
        self.members.names.insert(key, constant.clone());
        constant
    }

    /// The trait through which `member` is taken.
    ///
    /// Declaring a trait costs rustc more than using one. One member of one variable always has the same type, so all
    /// the places that repeat it use the trait of the first, and a mistake is reported there.
    pub(super) fn shared_access_trait(&mut self, member: &Member, span: Span) -> Ident {
        let Some(path) = path(member) else { return self.access_trait(member, span) };
        if let Some(access) = self.frame.accesses.get(&path) {
            return access.clone();
        }
        let access = self.access_trait(member, span);
        self.frame.accesses.insert(path, access.clone());
        access
    }

    fn access_trait(&mut self, member: &Member, span: Span) -> Ident {
        let place = self.frame.offset + span.start as usize;
        if let Some(access) = self.members.traits.get(&place) {
            return access.clone();
        }
        let (access, key) = (self.members.errors.trait_name(&identifier_part(&member.name)), self.key(member));
        let name = written_name(member);
        let (message, notes) = self.members.errors.wording(self.program, self.frame.definition, member, span);
        let notes = String::from_iter(notes.iter().map(|note| format!(", note = {note:?}")));
        // `Output` is a parameter because an associated type would bring a second error.
        _ = write!(
            self.members.accesses,
            "(message = {message:?}, label = \"in this template\"{notes})
            {{ trait {access}<Output, Subject, Fields, Methods, Flattened> {{ fn get(self, site: rt::Site) -> Output; }} }}
            {{ impl<T, O, S, F, M, P> {access}<O, S, F, M, P> for T where {key}: rt::Access<T, O, S, F, M, P> {{
                #[inline]
                fn get(self, site: rt::Site) -> O {{ <{key} as rt::Access<_, _, S, F, M, P>>::access(self, ({name}), site) }}
            }} }}"
        );
        self.members.traits.insert(place, access.clone());
        access
    }
}

/// A variable, and the name, number of arguments and rules of each member that is taken from it, the last one first.
pub(super) type Path = (Variable, Vec<(String, usize, u8)>);

fn path(mut member: &Member) -> Option<Path> {
    let mut steps = Vec::new();
    loop {
        steps.push((member.name.clone(), member.arguments.values.len(), rules(member)));
        match &member.receiver.kind {
            ExprKind::Variable(variable) => return Some((*variable, steps)),
            ExprKind::Member(earlier) => member = earlier,
            _ => return None,
        }
    }
}

/// The parts of the runtime's `Name`, with commas between them.
fn written_name(member: &Member) -> String {
    format!("{:?}, {}, {}, {}", member.name, folded_key(&member.name), exact_key(&member.name), rules(member))
}

fn rules(member: &Member) -> u8 {
    Rules { missing_key: member.missing_key, nil_is_missing: member.nil_is_missing, on_moved_dot: member.on_moved_dot }
        .pack()
}
