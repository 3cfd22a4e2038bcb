//! Has rustc answer what the parser's checks leave open, and report each mistake as a warning.
//!
//! Each check is one statement in code that never runs. Its value is `()` unless there is a mistake, and the lint
//! `unused_results` reports any other. That lint prints the value's type, which shows the types involved, and the
//! `reason` of its level, which quotes the template. [`questions`] writes the types that the statements ask with. Where
//! the lint is [`forbidden`], there are no warnings.

mod forbidden;
mod questions;

use precast_common::{Check as Level, Severity};
use precast_parser::Program;
use precast_parser::check::{Request, Types};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use self::questions::Writer;
use crate::generate::Input;
use crate::lex::lex;
use crate::member_name::Keys;
use crate::spans::placed;

/// The checks of `program`, as a statement that reads the variable `data`.
pub(crate) fn checks(input: &Input<'_>, program: &Program, keys: &mut Keys) -> TokenStream {
    let (Input { set, functions, origins, .. }, level) = (input, input.arguments.check);
    if level == Level::Off {
        return TokenStream::new();
    }
    let strict = level == Level::Strict;
    let function_type = |name: &str| functions.get(name)?.checked_type();
    let analysis = set.analyse(program, Request { strict, types: Types::AskedLater, function_type });
    if analysis.checks.is_empty() {
        return TokenStream::new();
    }
    let mut writer = Writer::new(&analysis.probes, functions, keys);
    let mut statements = Vec::new();
    // Because of hygiene, `data` must keep the span of its declaration, although the statements around it get another.
    let data = placed(Span::call_site(), quote!(data));
    let may_warn = !forbidden::is_lint_forbidden(input.package);
    for check in analysis.checks.iter().filter(|check| may_warn || check.diagnostic.severity == Severity::Error) {
        // rustc does not report this lint in a macro's own tokens, so the statement takes the span of the user's
        // argument.
        let diagnostic = &check.diagnostic;
        let origin = origins[set.sources().position(|it| diagnostic.file() == Some(&it.label)).unwrap_or_default()];
        let reason = Literal::string(&format!("{diagnostic:#}"));
        let question = lex(&format!("0,Is::<{}>", writer.check(check)));
        let [warn, deny, firm, tentative] =
            ["warn", "deny", "__firm", "__tentative"].map(|word| Ident::new(word, origin));
        let statement = match diagnostic.severity {
            // It depends on the types too whether a mistake is firm enough for an error.
            Severity::Error => {
                let warning = may_warn.then(
                    || quote_spanned!(origin=> #[#warn(unused_results, reason = #reason)] check::show(#tentative);),
                );
                quote_spanned! {origin=>
                    let (#firm, #tentative) = check::ask_strictly(#data, #question);
                    #[#deny(unused_results, reason = #reason)] check::show(#firm);
                    #warning
                }
            }
            _ => quote_spanned!(origin=> #[#warn(unused_results, reason = #reason)] ask(#data, #question);),
        };
        statements.push(placed(origin, statement));
    }
    let functions = writer.function_aliases();
    // Each step of a path adds to every rebuild, so the commonest names are imported. After a glob import, rustc would
    // print the full path of any type that has one of its names.
    quote! {
        if false {
            #functions
            {
                use rt::check::{self, Is, Member, Unless, ask};
                check::stop(0);
                let data = check::subject(&data);
                #(#statements)*
            }
        }
    }
}
