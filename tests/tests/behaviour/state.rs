//! Functions that are lent state, and results that are written without being stored.

use precast::{Compiled, Data, Escape, Template, template};
use precast_tests::{agreed, assert_renders, both};

pub struct App {
    base: String,
}

pub struct Locale {
    hello: &'static str,
}

#[precast::funcs]
mod helpers {
    use std::fmt::{self, Display};

    use precast::{Any, Context, Error, Html, Result, Url};

    use super::{App, Locale};

    pub fn hello(#[state] locale: &Locale) -> &str {
        locale.hello
    }

    pub fn either<'a>(#[state] locale: &'a Locale, text: &'a str) -> Option<&'a str> {
        Some(if text.is_empty() { locale.hello } else { text })
    }

    pub fn link(#[state] app: &App, #[state] locale: &Locale, id: u32) -> impl Display {
        fmt::from_fn(move |f| write!(f, "{}/{id}?q={}&", app.base, locale.hello))
    }

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
        context.render(name, &data)
    }

    pub fn tpl(context: Context<'_>, source: &str) -> Result<String> {
        context.render_source(source, &Any::NIL)
    }

    pub fn note(format: &str, #[rest] arguments: &[Any<'_>]) -> impl Display {
        precast::printf(format, arguments)
    }

    pub fn sum(#[rest] numbers: &[f64]) -> f64 {
        numbers.iter().fold(0.0, |sum, number| sum + number)
    }

    pub fn bold(text: &str) -> Result<Html<impl Display>> {
        let bold = fmt::from_fn(move |f| write!(f, "<b>{text}</b>"));
        if text.is_empty() { Err(Error::new("nothing to stress")) } else { Ok(Html::trusted_display(bold)) }
    }

    pub fn trust(text: &str) -> Url<&str> {
        Url::trusted_str(text)
    }

    pub fn broken() -> impl Display {
        fmt::from_fn(|_| Err(fmt::Error))
    }
}

macro_rules! renders_with {
    ($state:expr, $source:literal, $expected:expr) => {{
        let set = Template::new("source").funcs(helpers::FUNCS).parse($source).unwrap();
        let compiled = template!(source = $source, funcs = helpers);
        assert_eq!(
            agreed(compiled.with_state($state).render("a"), set.with_state($state).render("a")).unwrap(),
            $expected
        );
    }};
}

#[test]
fn state_reaches_every_call() {
    let (app, locale) = (App { base: "/x".into() }, Locale { hello: "Salut" });
    renders_with!(
        &locale,
        r#"{{hello}} {{either ""}} {{either .}}{{$x := 0}}{{$x = either ""}} {{$x}}"#,
        "Salut Salut a Salut"
    );
    renders_with!((&locale, &app), "{{link 7}}", "/x/7?q=Salut&");
    renders_with!(
        (&app, &1, &locale),
        r#"{{define "a"}}{{hello}}{{end}}{{include . 0}} {{tpl "{{link 1}}"}}"#,
        "Salut /x/1?q=Salut&"
    );
    renders_with!(&app, "{{.}}", "a");
}

#[test]
fn every_way_to_render_takes_state() {
    static PAGE: Compiled<(), Locale> = template!(source = "{{hello}}", funcs = helpers);
    let (locale, set) = (Locale { hello: "Hej" }, Template::new("t").funcs(helpers::FUNCS).parse("{{hello}}").unwrap());
    let (compiled, dynamic, mut text, mut bytes) =
        (PAGE.with_state(&locale), set.with_state(&locale), String::new(), Vec::new());
    compiled.render_into(&mut text, &()).unwrap();
    dynamic.render_into(&mut text, &()).unwrap();
    compiled.write(&mut text, &()).unwrap();
    dynamic.write(&mut text, &()).unwrap();
    compiled.write_io(&mut bytes, &()).unwrap();
    dynamic.write_io(&mut bytes, &()).unwrap();
    assert_eq!((text, bytes), ("Hej".repeat(4), b"HejHej".to_vec()));
}

#[test]
fn forgotten_state_is_an_error_in_plain_words() {
    let set = Template::new("t").funcs(helpers::FUNCS).parse("{{hello}}").unwrap();
    assert_eq!(
        set.render(&()).unwrap_err().to_string(),
        "t:1:3: at `hello`: this function needs the state `behaviour::state::Locale`, which the render was not lent \
         (render with `.with_state(&state)`)"
    );
}

macro_rules! renders_html {
    ($source:literal, $expected:expr) => {
        assert_renders!($source, "a<b", $expected, funcs = helpers, escape = html => .funcs(helpers::FUNCS).escape(Escape::Html))
    };
}

#[test]
fn a_displayed_result_is_a_string() {
    renders_html!(
        r#"{{note "%s %d %T" . 1 2.5}} <a href="?{{note .}}" onclick="{{note .}}">"#,
        r#"a&lt;b 1 float64 <a href="?a%3cb" onclick="&#34;a\u003cb&#34;">"#
    );
    renders_html!(
        r#"{{len (note .)}} {{eq (note .) .}} {{if note ""}}y{{else}}n{{end}} {{note . | printf "%T"}}"#,
        "3 true n string"
    );
    renders_html!(r#"{{$x := note "%d" 1}}{{$x}}{{$x = note "%d" 2}}{{$x}}{{or "" (note "%d" 3)}}"#, "123");
}

#[test]
fn trusted_results_may_borrow() {
    renders_html!(
        r#"{{bold "x"}} {{$b := bold "y"}}{{$b}} <i title="{{bold "z"}}">"#,
        r#"<b>x</b> <b>y</b> <i title="z">"#
    );
    renders_html!(
        r#"<a href="{{trust "tel:1"}}"><a href="{{or "" (trust "tel:2")}}">"#,
        r#"<a href="tel:1"><a href="tel:2">"#
    );
}

#[test]
fn failures_of_displayed_results() {
    let message = |result: precast::Result<String>| result.unwrap_err().message().to_owned();
    assert_eq!(message(both!(r#"{{bold ""}}"#, &(), funcs = helpers => .funcs(helpers::FUNCS))), "nothing to stress");
    assert_eq!(
        message(both!("{{broken}}", &(), funcs = helpers => .funcs(helpers::FUNCS))),
        "the `Display` of this value failed"
    );
}

#[test]
fn rest_takes_any_number_of_arguments() {
    renders_html!(
        "{{sum}} {{sum 1}} {{sum 1 2}} {{sum 1 2 3}} {{sum 1 2 3 4}} {{0.5 | sum 1 2 3 4}}",
        "0 1 3 6 10 10.5"
    );
}

#[test]
fn methods_take_rest_and_return_display() {
    #[derive(Data)]
    struct Counter {
        unit: &'static str,
    }

    #[precast::methods]
    impl Counter {
        fn count(&self, #[rest] items: &[precast::Any<'_>]) -> impl std::fmt::Display {
            format!("{} {}", items.len(), self.unit)
        }
    }

    assert_renders!(r#"{{.Count}}, {{.Count 1 "b"}}"#, &Counter { unit: "cats" }, "0 cats, 2 cats");
}

#[test]
fn parameters_may_come_from_a_macro() {
    macro_rules! library {
        ($context:ty, $rest:ty, $text:ty) => {
            #[precast::funcs]
            mod made {
                pub fn format(context: $context, text: $text, arguments: $rest) -> precast::Result<String> {
                    context.printf(text, &arguments)
                }
            }
        };
    }
    library!(precast::Context<'_>, precast::Rest<precast::Any<'_>>, &str);

    assert_renders!(r#"{{format "%d-%d" 1 5000000000}}"#, &(), "1-5000000000", funcs = made => .funcs(made::FUNCS));
}
