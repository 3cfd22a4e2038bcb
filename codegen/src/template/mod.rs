//! The expansion of `template!`.

mod arguments;
mod libraries;
mod sources;

use std::path::{Path, PathBuf};

use precast_parser::{Diagnostic, Set, Settings, Signature};
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use self::arguments::Arguments;
#[cfg(feature = "pretty")]
pub(crate) use self::arguments::SourceArgument;
use self::libraries::Survey;
pub(crate) use self::libraries::{CustomFunction, Functions};
pub(crate) use self::sources::{Loaded, package_folder};
use crate::generate::{Input, generate};

/// The code for one set of templates, and what it was made from.
pub(crate) struct Expansion {
    pub expression: TokenStream,
    pub files: Vec<PathBuf>,
    /// Where globs looked, and so where a new file would change the code.
    #[cfg_attr(not(feature = "pretty"), expect(dead_code, reason = "a macro cannot have cargo watch a folder"))]
    pub folders: Vec<PathBuf>,
}

/// Expands `template!`.
pub fn template(input: TokenStream) -> TokenStream {
    or_error(syn::parse2(input.clone()).and_then(|arguments: Arguments| advance(Survey::new(&arguments.funcs, input))))
}

/// Continues `template!` once a module has told it its functions.
pub fn template_with_funcs(input: TokenStream) -> TokenStream {
    or_error(syn::parse2(input).and_then(advance))
}

/// In braces, because the macro stands for one expression however many errors there are.
fn or_error(result: syn::Result<TokenStream>) -> TokenStream {
    result.unwrap_or_else(|error| {
        let errors = error.into_compile_error();
        quote!({ #errors })
    })
}

fn advance(survey: Survey) -> syn::Result<TokenStream> {
    match survey.next_question() {
        Some(question) => Ok(question),
        None => {
            let arguments = syn::parse2(survey.invocation.clone())?;
            expand(&arguments, &survey.functions(), &package_folder()).map(Expansion::tracked)
        }
    }
}

pub(crate) fn expand(arguments: &Arguments, functions: &Functions, root: &Path) -> syn::Result<Expansion> {
    let signature = |function: &CustomFunction| Signature { arity: function.arity, includes: function.includes };
    let mut set = Set::new(Settings {
        functions: functions.iter().map(|(name, function)| (name.clone(), signature(function))).collect(),
        ..arguments.settings.clone()
    });
    let loaded = sources::load(&arguments.sources, root)?;
    for source in &loaded {
        set.parse_file(source.source.clone()).map_err(|diagnostic| syn::Error::new(source.span, diagnostic))?;
    }
    let blame = |diagnostic: Diagnostic| {
        let holds =
            |source: &&sources::Loaded| diagnostic.location.as_ref().is_some_and(|at| at.label == source.source.label);
        syn::Error::new(
            loaded.iter().find(holds).map_or_else(|| arguments.entry_span(), |source| source.span),
            diagnostic,
        )
    };
    let entry = arguments.entry.as_ref().map_or_else(|| loaded[0].source.name.clone(), syn::LitStr::value);
    let program = set.link(&entry).map_err(blame)?;
    if let Some(mistake) = program.mistakes().into_iter().next() {
        return Err(blame(mistake));
    }
    let input = Input { set: &set, entry: &entry, sources: &loaded, functions, libraries: &arguments.funcs };
    Ok(Expansion {
        expression: generate(&input, program).map_err(blame)?,
        files: loaded.iter().filter_map(|loaded| loaded.path.clone()).collect(),
        folders: sources::searched_folders(&arguments.sources, root),
    })
}

impl Expansion {
    /// The expression, naming its files so that cargo rebuilds when they change.
    fn tracked(self) -> TokenStream {
        let (expression, files) = (self.expression, self.files.iter().filter_map(|path| path.to_str()));
        quote!({
            #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
            #expression
        })
    }
}
