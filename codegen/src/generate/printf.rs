//! A printed `printf` whose format is constant, taken apart during the build.

use std::mem;

use precast_common::printf::Spec;
use precast_parser::tree::{Arguments, Builtin, Constant, Expr, ExprKind, Function};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::operand::Lifetime;

/// A directive without its `%`, and the text before it.
struct Piece<'f> {
    before: String,
    directive: &'f str,
}

/// The pieces of `format` and the text after them, if each directive is plain.
fn pieces(mut format: &str) -> Option<(Vec<Piece<'_>>, String)> {
    let (mut pieces, mut text) = (Vec::new(), String::new());
    while let Some((literal, rest)) = format.split_once('%') {
        text.push_str(literal);
        if let Some(rest) = rest.strip_prefix('%') {
            text.push('%');
            format = rest;
        } else {
            let directive;
            (directive, format) = rest.split_at(Spec::read_plain(rest)?.1);
            pieces.push(Piece { before: mem::take(&mut text), directive });
        }
    }
    Some((pieces, text + format))
}

impl Generator<'_> {
    /// One typed write for each argument, if `value` is a `printf` whose directives and arguments pair up.
    pub(super) fn constant_printf(&mut self, before: &str, value: &Expr, after: &str) -> Option<TokenStream> {
        let ExprKind::Call(Function::Builtin(Builtin::Printf), arguments @ Arguments { values, .. }) = &value.kind
        else {
            return None;
        };
        let ExprKind::Constant(Constant::String(format)) = &values.first()?.kind else { return None };
        let (mut pieces, tail) = pieces(format).filter(|(pieces, _)| pieces.len() + 1 == values.len())?;
        pieces.first_mut()?.before.insert_str(0, before);
        let (site, tail) = (self.site(value.span), tail + after);
        let operands = self.operands(arguments, Lifetime::Block);
        let writes = pieces.iter().zip(&operands[1..]).enumerate().map(|(index, (piece, operand))| {
            let Piece { before, directive } = piece;
            let after = if index + 1 == pieces.len() { tail.as_str() } else { "" };
            quote!(out.directive(#before, &#operand, const { &rt::Spec::plain(#directive) }, #after, #site)?;)
        });
        Some(quote!(#(#writes)*))
    }
}
