//! The `static`s beside a template's code: what errors quote, and what the interpreter needs to stand in for it.

use std::path::Path;

use precast_common::Escape;
use precast_parser::tree::Node;
use precast_parser::{Part, Program, Source};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Input, optional};
use crate::lex::variant;

/// What a printed value is expected to add to the output, before any render has been seen.
const BYTES_PER_VALUE: usize = 16;

/// Declares `PROGRAM`. `named` is the table for names computed at run time.
pub(super) fn declaration(
    input: &Input<'_>,
    program: &Program,
    named: &[TokenStream],
    interprets: bool,
) -> TokenStream {
    let sources = input
        .set
        .sources()
        .map(|Source { name, label, text, .. }| quote!(rt::Source { name: #name, label: #label, text: #text }));
    let expected_bytes = Literal::usize_unsuffixed(expected_bytes(program));
    let options = optional(interprets.then(|| options(input)));
    let html = (input.set.settings.escape == Some(Escape::Html)).then(|| quote!(.of_html()));
    quote! {
        static PROGRAM: rt::Program = rt::Program::new(&[#(#sources),*], #expected_bytes, &[#(#named),*], #options) #html;
    }
}

/// The statement with which a debug build turns to the interpreter once a file has changed.
pub(super) fn reload(input: &Input<'_>) -> Option<TokenStream> {
    let arguments = input.arguments;
    if !arguments.reloads || arguments.sources.iter().all(|source| source.inline) {
        return None;
    }
    let inputs = arguments.sources.iter().map(|source| {
        let (text, inline, name) = (&source.text, source.inline, optional(source.name.as_ref()));
        quote!(rt::Input { text: #text, inline: #inline, name: #name })
    });
    let (package, entry, options) = (package(input.package)?, optional(arguments.entry.as_ref()), options(input));
    let check = variant(arguments.check);
    Some(quote! {
        #[cfg(debug_assertions)]
        rt::if_reload! {{
            static FILES: rt::Reloader = rt::Reloader::new(&PROGRAM, #package, &[#(#inputs),*], #entry, #options);
            if let rt::Some(edited) = FILES.edited(&data, rt::Check::#check)? {
                return edited.run(rt::any(&data), context, sink);
            }
        }}
    })
}

/// The runtime's `Package` for the one in `folder`. Cargo runs rustc in the root of the workspace.
fn package(folder: &Path) -> Option<TokenStream> {
    let name = std::env::var("CARGO_PKG_NAME").unwrap_or_default();
    let in_workspace = std::env::current_dir().ok().and_then(|root| folder.strip_prefix(root).ok()).unwrap_or(folder);
    let (folder, in_workspace) = (folder.to_str()?, in_workspace.to_str()?);
    Some(quote!(rt::Package { name: #name, folder: #folder, in_workspace: #in_workspace }))
}

fn expected_bytes(program: &Program) -> usize {
    let mut bytes = 0;
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| match part {
            Part::Node(Node::Text(text, _)) => bytes += text.len(),
            Part::Node(Node::Print(..)) => bytes += BYTES_PER_VALUE,
            _ => {}
        });
    }
    bytes
}

fn options(input: &Input<'_>) -> TokenStream {
    let settings = &input.set.settings;
    let (dialect, missing_key) = (variant(settings.dialect), variant(settings.missing_key));
    let (escape, name_by) = (variant(settings.escape.unwrap_or(Escape::None)), variant(settings.name_by));
    let (delimiters, include_depth) = (&settings.delimiters, settings.limits.include_depth);
    let attributes = settings.attributes.iter().map(variant);
    let libraries = input.arguments.funcs.iter().map(super::unshadowed);
    quote! {
        &rt::Options {
            dialect: rt::Dialect::#dialect,
            delimiters: &[#(#delimiters),*],
            escape: rt::Escape::#escape,
            attributes: &[#(rt::Attributes::#attributes),*],
            missing_key: rt::MissingKey::#missing_key,
            name_by: rt::NameBy::#name_by,
            include_depth: #include_depth,
            funcs: &[#(#libraries::FUNCS),*],
        }
    }
}
