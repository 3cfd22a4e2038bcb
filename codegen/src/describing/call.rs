//! Describes one `template!`.
//!
//! The description holds the macro's input as text, once the site and the libraries have answered. [`Call::read`] gives
//! that to the macro's own reader, so the tool knows every option that the macro does.

use std::path::Path;

use precast_common::Check;
use precast_parser::Settings;
use precast_parser::check::FunctionType;
use precast_parser::package::Input;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{LitStr, Result};

use super::json::Json;
use super::{may_run, position, printing, unique_number};
use crate::generate::unshadowed;
use crate::runtime_path::runtime_path;
use crate::spans::pointing_at;
use crate::template::{Arguments, Functions, functions_in, needing_feature, package_folder, settings};

/// The arguments of a `template!`, as plain data.
#[derive(Clone, Debug)]
pub struct Call {
    /// Its files, globs and sources. There is at least one.
    pub sources: Vec<Written>,
    /// The entry, if it names one.
    pub entry: Option<String>,
    /// Its options and the signatures of its functions.
    pub settings: Settings,
    /// Its level of checks.
    pub check: Check,
    /// Its functions.
    pub functions: Vec<CalledFunction>,
    /// Whether it names a site or a library.
    pub names_modules: bool,
}

/// An [`Input`] that owns its text.
#[derive(Clone, Debug)]
pub struct Written {
    text: String,
    inline: bool,
    name: Option<String>,
}

impl Written {
    /// What finds its sources.
    pub fn input(&self) -> Input<'_> {
        Input { text: &self.text, inline: self.inline, name: self.name.as_deref() }
    }
}

/// A function under one name.
#[derive(Clone, Debug)]
pub struct CalledFunction {
    /// Its name to templates.
    pub name: String,
    /// Its name in its module.
    pub rust_name: String,
    /// The position of that module among those whose identifiers rustc prints with the data.
    pub library: usize,
    /// What its text shows of its types.
    pub types: Option<FunctionType>,
}

impl Call {
    /// Reads the two texts of a description.
    pub fn read(invocation: &str, answers: &str) -> Result<Self> {
        let arguments: Arguments = syn::parse_str(invocation)?;
        let functions = functions_in(answers.parse()?)?;
        let libraries = libraries(&functions);
        let called = functions.iter().map(|(name, function)| CalledFunction {
            name: name.clone(),
            rust_name: function.rust_name.clone(),
            library: libraries.iter().position(|it| std::ptr::eq(*it, &*function.module)).unwrap_or_default(),
            types: function.checked_type(),
        });
        let sources = arguments.sources.iter().cloned();
        Ok(Self {
            sources: sources.map(|it| Written { text: it.text, inline: it.inline, name: it.name }).collect(),
            entry: arguments.entry.as_ref().map(LitStr::value),
            settings: settings(&arguments, &functions),
            check: arguments.check,
            functions: called.collect(),
            names_modules: !arguments.funcs.is_empty(),
        })
    }
}

/// The modules of `functions`, each once.
fn libraries(functions: &Functions) -> Vec<&syn::Path> {
    let mut libraries = Vec::<&syn::Path>::new();
    for function in functions.values() {
        if !libraries.iter().any(|known| std::ptr::eq(*known, &*function.module)) {
            libraries.push(&function.module);
        }
    }
    libraries
}

/// Prints the description, and gives an expression that makes rustc print the data's type. It reads no template, so a
/// broken one does not matter, and an edit to one rebuilds nothing. Only a crate that may run gets the `real` code too.
pub(crate) fn describe(
    arguments: &Arguments,
    [invocation, answers]: [&TokenStream; 2],
    real: impl FnOnce() -> Result<TokenStream>,
) -> Result<TokenStream> {
    let (invocation, package) = (text(invocation), package_folder());
    let number = unique_number(&invocation);
    // Unlike a lint, this is printed even if the crate has errors. Cargo passes on any line of JSON.
    let call = Json::note(
        "call",
        [
            ("number", number.into()),
            ("package", Path::to_str(&package).into()),
            ("invocation", invocation.as_str().into()),
            ("answers", text(answers).as_str().into()),
            ("origins", Json::list(arguments.sources.iter().map(|source| position(source.span)))),
        ],
    );
    eprintln!("{}", call.as_str());

    let (runtime, functions, written) = (runtime_path(), functions_in(answers.clone())?, arguments.sources[0].span);
    let libraries = libraries(&functions).into_iter().map(unshadowed);
    let data = quote_spanned!(pointing_at(written)=> rt::Readable::readable(data));
    let shown = quote!(rt::profile::outline::shown_with::<(#(#libraries::__Id,)*), _>(&data));
    let printing = printing(&Json::note("data", [("call", number.into())]), &shown, written);
    let stand_in = needing_feature(
        arguments.settings.dialect,
        quote!({
            use #runtime::__private as rt;
            rt::STAND_IN.compiled(|data, _, _| {
                let data = #data;
                #printing
                rt::Ok(())
            })
        }),
    );
    if !may_run() {
        return Ok(stand_in);
    }
    real().map(|real| quote!(match false { true => #stand_in, false => #real }))
}

/// `tokens` as text that can be read again. `$crate` cannot, and which module a path names does not matter to the tool.
fn text(tokens: &TokenStream) -> String {
    fn without_dollars(tokens: TokenStream) -> TokenStream {
        use proc_macro2::{Group, Ident, TokenTree};
        TokenStream::from_iter(tokens.into_iter().map(|token| match token {
            TokenTree::Ident(ident) if ident == "$crate" => Ident::new("crate", ident.span()).into(),
            TokenTree::Group(group) => Group::new(group.delimiter(), without_dollars(group.stream())).into(),
            other => other,
        }))
    }
    without_dollars(tokens.clone()).to_string()
}
