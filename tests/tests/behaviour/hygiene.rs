//! Generated code in a module with no prelude, its own `Result`, and every lint that a user might deny.

#![no_implicit_prelude]
#![forbid(unsafe_code, unused, unused_imports, nonstandard_style)]
#![deny(warnings, rust_2018_idioms, missing_docs, missing_debug_implementations, trivial_casts, trivial_numeric_casts)]
#![deny(unused_qualifications, unused_results, unused_lifetimes, single_use_lifetimes, let_underscore_drop)]
#![deny(unreachable_pub, unnameable_types, redundant_lifetimes, explicit_outlives_requirements)]
#![deny(clippy::pedantic, clippy::nursery, clippy::unwrap_used, clippy::indexing_slicing, clippy::shadow_unrelated)]

#[derive(::precast::Data)]
struct Result(u8);
#[derive(::precast::Data)]
struct Option<'a> {
    some: &'a str,
    #[data(flatten)]
    vec: Vec,
}
#[derive(::precast::Data)]
struct Vec {
    results: [Result; 2],
}
#[derive(::precast::Data)]
enum Kind {
    Ok,
    Err(u8),
}

#[::precast::methods]
impl Option<'_> {
    const fn kind(&self, number: u8) -> Kind {
        if self.some.is_empty() { Kind::Ok } else { Kind::Err(number) }
    }

    fn bytes(&self) -> impl ::std::iter::Iterator<Item = u8> {
        self.some.bytes()
    }
}

#[::precast::funcs]
mod helpers {
    pub(super) const fn twice(number: i64) -> i64 {
        number * 2
    }

    pub(super) const fn same(letter: char) -> char {
        letter
    }
}

#[::std::prelude::v1::test]
fn generated_code_is_at_home_anywhere() -> ::precast::Result<()> {
    let page = ::precast::template!(
        source = r#"{{define "r"}}{{if .}}{{template "r" 0}}{{end}}{{end}}{{define "unused"}}{{end}}
            {{- $unused := 1}}{{$x := 0}}{{$x = 1}}{{$x = .Some}}
            {{- range $i, $r := .Results}}{{if eq $r 2}}{{break}}{{else}}{{continue}}{{end}}never{{else}}none{{end}}
            {{- range .Bytes}}{{twice .}}{{end}}{{template "r" 1}} {{.Kind 3}} {{or $x 1 | printf "%v"}}
            {{- if and (not .Some) (or true false)}}{{else if (len .Some)}}!{{end}}"#,
        funcs = helpers,
    );
    let data = Option { some: "a", vec: Vec { results: [Result(1), Result(2)] } };
    ::std::assert_eq!(page.render(&data)?, "194 3 a!");
    ::std::assert_eq!(::precast::template!(source = "").render(&::precast::data! { a = 1 })?, "");
    ::std::result::Result::Ok(())
}
