//! Reads what is written inside `template!(...)`.

use precast_common::{ATTRIBUTES, Check, DIALECTS, ESCAPES, MissingKey, NameBy, nearest};
use precast_parser::Settings;
use precast_parser::package::Input;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitStr, Path, Result, Token, bracketed, token};

const OPTIONS: &[&str] = &[
    "source",
    "entry",
    "funcs",
    "escape",
    "attributes",
    "dialect",
    "delims",
    "missing_key",
    "include_depth",
    "check",
    "name_by",
    "site",
];
const CHECKS: &[(&str, Check)] = &[("warn", Check::Warn), ("strict", Check::Strict), ("off", Check::Off)];
const MISSING_KEYS: &[(&str, MissingKey)] =
    &[("default", MissingKey::Default), ("zero", MissingKey::Zero), ("error", MissingKey::Error)];
const NAMINGS: &[(&str, NameBy)] = &[
    ("base_name", NameBy::BaseName),
    ("path", NameBy::Path),
    ("path_without_extension", NameBy::PathWithoutExtension),
];

#[derive(Clone, Default)]
pub(crate) struct Arguments {
    /// Never empty, once the site has given its own.
    pub sources: Vec<SourceArgument>,
    pub entry: Option<LitStr>,
    pub funcs: Vec<Path>,
    /// The module that `site!` has made, which is also the first of `funcs`.
    pub site: Option<Path>,
    pub settings: Settings,
    pub check: Check,
    /// Whether a debug build should follow edits to the files.
    pub reloads: bool,
}

/// `"path"` or `source = "text"`, either with `as "name"`.
#[derive(Clone)]
pub(crate) struct SourceArgument {
    pub text: String,
    pub inline: bool,
    pub name: Option<String>,
    pub span: Span,
}

impl SourceArgument {
    pub fn input(&self) -> Input<'_> {
        Input { text: &self.text, inline: self.inline, name: self.name.as_deref() }
    }
}

impl Arguments {
    pub fn entry_span(&self) -> Span {
        self.entry.as_ref().map_or(self.sources[0].span, LitStr::span)
    }

    /// Adds a list of sources and options. Its options override those of an earlier list.
    pub(super) fn read(&mut self, input: ParseStream<'_>) -> Result<()> {
        let mut seen = Vec::new();
        while !input.is_empty() {
            if input.peek(LitStr) {
                self.source(input, false)?;
            } else {
                self.option(input, &mut seen)?;
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    fn source(&mut self, input: ParseStream<'_>, inline: bool) -> Result<()> {
        let literal: LitStr = input.parse()?;
        let name = input.parse::<Option<Token![as]>>()?.map(|_| input.parse::<LitStr>()).transpose()?;
        let (text, name) = (literal.value(), name.as_ref().map(LitStr::value));
        self.sources.push(SourceArgument { text, inline, name, span: literal.span() });
        Ok(())
    }

    fn option(&mut self, input: ParseStream<'_>, seen: &mut Vec<Ident>) -> Result<()> {
        let option: Ident =
            input.parse().map_err(|error| Error::new(error.span(), "expected a file's path or an option"))?;
        let name = option.to_string();
        if !OPTIONS.contains(&name.as_str()) {
            return Err(Error::new(option.span(), format!("`{name}` is not an option; {}", choices(&name, OPTIONS))));
        }
        if seen.contains(&option) && name != "source" && name != "funcs" {
            return Err(Error::new(option.span(), format!("`{name}` is given twice")));
        }
        seen.push(option);
        input.parse::<Token![=]>()?;
        match name.as_str() {
            "source" => self.source(input, true)?,
            "entry" => self.entry = Some(input.parse()?),
            "funcs" => self.funcs.extend(one_or_list(input, Path::parse_mod_style)?),
            "site" => self.funcs.insert(0, self.site.insert(Path::parse_mod_style(input)?).clone()),
            "escape" => self.settings.escape = Some(choice(input, ESCAPES)?),
            "attributes" => self.settings.attributes = one_or_list(input, |input| choice(input, ATTRIBUTES))?,
            "dialect" => self.settings.dialect = choice(input, DIALECTS)?,
            "missing_key" => self.settings.missing_key = choice(input, MISSING_KEYS)?,
            "name_by" => self.settings.name_by = choice(input, NAMINGS)?,
            "check" => self.check = choice(input, CHECKS)?,
            "include_depth" => self.settings.limits.include_depth = input.parse::<syn::LitInt>()?.base10_parse()?,
            _ => self.settings.delimiters = delimiters(input)?,
        }
        Ok(())
    }
}

/// A site puts its own arguments, in braces, before those that the user wrote.
impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut arguments = Self { reloads: cfg!(feature = "reload"), ..Self::default() };
        let has_answer = input.peek(token::Brace);
        if has_answer {
            let of_site;
            syn::braced!(of_site in input);
            arguments.read(&of_site)?;
        }
        let (site_sources, site_entry) = (arguments.sources.len(), arguments.entry.take());
        arguments.read(input)?;
        if let Some(site) = arguments.site.as_ref().and_then(|site| site.segments.last()) {
            // With the site's own spans, any edit above the site would make rustc compile each of its pages again.
            let span = site.ident.span();
            arguments.sources[..site_sources].iter_mut().for_each(|source| source.span = span);
            arguments.entry = arguments.entry.or(site_entry.map(|entry| LitStr::new(&entry.value(), span)));
        }
        if arguments.sources.is_empty() && (has_answer || arguments.site.is_none()) {
            return Err(Error::new(Span::call_site(), "name a file, or give the template as `source = \"...\"`"));
        }
        Ok(arguments)
    }
}

/// One item, or several in brackets or parentheses.
pub(super) fn one_or_list<T>(input: ParseStream<'_>, item: fn(ParseStream<'_>) -> Result<T>) -> Result<Vec<T>> {
    let content;
    if input.peek(token::Bracket) {
        bracketed!(content in input);
    } else if input.peek(token::Paren) {
        syn::parenthesized!(content in input);
    } else {
        return Ok(vec![item(input)?]);
    }
    Ok(content.parse_terminated(item, Token![,])?.into_iter().collect())
}

fn delimiters(input: ParseStream<'_>) -> Result<Vec<String>> {
    let span = input.span();
    let delimiters = one_or_list(input, <LitStr as Parse>::parse)?;
    if delimiters.len() % 2 != 0 {
        return Err(Error::new(span, "delimiters come in pairs, as in `delims = [\"<%\", \"%>\"]`"));
    }
    Ok(delimiters.iter().map(LitStr::value).collect())
}

fn choice<T: Copy>(input: ParseStream<'_>, values: &[(&str, T)]) -> Result<T> {
    let span = input.span();
    let word = if input.peek(LitStr) { input.parse::<LitStr>()?.value() } else { Ident::parse_any(input)?.to_string() };
    values.iter().find(|value| value.0 == word).map(|value| value.1).ok_or_else(|| {
        let names: Vec<&str> = values.iter().map(|value| value.0).collect();
        Error::new(span, format!("`{word}` is not a value of this option; {}", choices(&word, &names)))
    })
}

fn choices(wrong: &str, names: &[&str]) -> String {
    match nearest(wrong, names.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("expected one of `{}`", names.join("`, `")),
    }
}
