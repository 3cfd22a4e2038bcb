//! `.Member`, and the declarations behind it.

use std::collections::HashMap;

use precast_common::{Span, exact_key, folded_key};
use precast_parser::tree::Member;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::operand::{Kind, Lifetime, Operand};
use super::{Generator, variant};

#[derive(Default)]
pub(super) struct Members {
    pub declarations: Vec<TokenStream>,
    /// The constant for each name and set of rules.
    names: HashMap<String, Ident>,
    /// The trait for each place in the sources. Instances share it, so one mistake is one error.
    traits: HashMap<usize, Ident>,
}

impl Generator<'_> {
    pub(super) fn member(&mut self, member: &Member, span: Span, lifetime: Lifetime) -> Operand {
        let piped = self.piped(&member.arguments, lifetime);
        let receiver = self.stored(&member.receiver, lifetime);
        let arguments = self.argument_list(&member.arguments, piped, lifetime, true);
        let has_arguments = !member.arguments.values.is_empty();
        // A typed method's result may borrow from its argument list, which does not last.
        if receiver.kind != Kind::Typed || (has_arguments && lifetime == Lifetime::Lasting) {
            let receiver = if receiver.kind == Kind::Erased { receiver.tokens } else { receiver.erased() };
            let (name, site) = (self.name(member), self.site(span));
            return Operand::pending(Kind::Erased, quote!(rt::lookup(&#receiver, &#name, &#arguments, #site)?));
        }
        let arguments = if has_arguments {
            let list = self.store("arguments", Operand::pending(Kind::Typed, arguments));
            quote!(&#list)
        } else {
            quote!(())
        };
        let access = self.access_trait(member, span);
        let at_argument = proc_macro2::Span::call_site().located_at(self.frame.origin);
        let receiver = receiver.tokens.into_iter().map(|mut token| {
            token.set_span(at_argument);
            token
        });
        Operand::typed(quote_spanned!(at_argument=> #access::get(&#(#receiver)*, #arguments)?), lifetime)
    }

    fn name(&mut self, member: &Member) -> Ident {
        let Member { name: text, missing_key, nil_is_missing, on_moved_dot, .. } = member;
        let key = format!("{text} {missing_key:?} {nil_is_missing} {on_moved_dot}");
        if let Some(constant) = self.members.names.get(&key) {
            return constant.clone();
        }
        let constant = format_ident!("{}", self.fresh(text).to_string().to_uppercase());
        let ([folded, exact], missing_key) = (keys(text), variant(missing_key));
        self.members.declarations.push(quote! {
            const #constant: rt::Name<'static> = rt::Name {
                text: #text,
                folded: #folded,
                exact: #exact,
                missing_key: rt::MissingKey::#missing_key,
                nil_is_missing: #nil_is_missing,
                on_moved_dot: #on_moved_dot,
            };
        });
        self.members.names.insert(key, constant.clone());
        constant
    }

    fn access_trait(&mut self, member: &Member, span: Span) -> Ident {
        let place = self.frame.offset + span.start as usize;
        if let Some(access) = self.members.traits.get(&place) {
            return access.clone();
        }
        let stem: String = member.name.chars().filter(char::is_ascii_alphanumeric).collect();
        let access = format_ident!("Get{stem}At{place}");
        let (name, site, [folded, exact]) = (self.name(member), self.site(span), keys(&member.name));
        let message = match member.arguments.values.len() {
            0 => format!("`{{Subject}}` has no field or method `{}`", member.name),
            1 => format!("`{{Subject}}` has no method `{}` that takes 1 argument", member.name),
            count => format!("`{{Subject}}` has no method `{}` that takes {count} arguments", member.name),
        };
        let excerpt = self.frame.definition.source.locate(span).to_string().replace('{', "{{").replace('}', "}}");
        let hint = member.on_moved_dot.then(|| {
            let hint =
                format!("`range` and `with` move the dot; for the template's own data, write `$.{}`", member.name);
            quote!(, note = #hint)
        });
        self.members.declarations.push(quote! {
            rt::member!(
                #access, rt::Hashed<#folded, #exact>, #name, #site,
                message = #message, label = "in this template", note = #excerpt, note = "it has {Names}" #hint
            );
        });
        self.members.traits.insert(place, access.clone());
        access
    }
}

fn keys(name: &str) -> [Literal; 2] {
    [folded_key(name), exact_key(name)].map(Literal::u64_unsuffixed)
}
