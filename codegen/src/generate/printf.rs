//! A printed `printf` whose format is constant, taken apart during the build.

use std::mem;

use precast_common::Escaper;
use precast_common::printf::{Piece, pieces};
use precast_parser::tree::{Builtin, Expr, ExprKind, Function};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::operand::Lifetime;
use super::prints::{escapers, or_stop};

impl Generator<'_> {
    /// One typed write for each argument, if `value` is a `printf` whose directives and arguments pair up.
    pub(super) fn constant_printf(
        &mut self,
        before: &str,
        value: &Expr,
        chain: &[Escaper],
        after: &str,
    ) -> Option<TokenStream> {
        let ExprKind::Call(Function::Builtin(Builtin::Printf), arguments) = &value.kind else {
            return None;
        };
        let values = &arguments.values;
        let format = values.first()?.as_text()?;
        let (mut directives, mut text) = (Vec::new(), before.to_owned());
        for piece in pieces(format, values.len() - 1, chain).filter(|_| values.len() > 1)? {
            match piece {
                Piece::Text(more) => text.push_str(more),
                Piece::Directive(directive, _) => directives.push((mem::take(&mut text), directive)),
            }
        }
        let (site, tail) = (self.site(value.span), text + after);
        let operands = self.operands(arguments, Lifetime::Block);
        let write = self.writer("directive");
        let writes =
            directives.iter().zip(&operands[1..]).enumerate().map(|(index, ((before, directive), operand))| {
                let after = if index + 1 == directives.len() { tail.as_str() } else { "" };
                let (spec, escapers) = (quote!(const { &rt::Spec::plain(#directive) }), escapers(chain));
                or_stop(quote!(#write(#before, &#operand, #spec, #escapers, #after, #site)))
            });
        Some(quote!(#(#writes)*))
    }
}
