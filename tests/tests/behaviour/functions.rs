use precast::{Any, Rest, Template, Value, data, template};
use precast_tests::{assert_fails, assert_renders};

#[precast::funcs]
mod text {
    use precast::{Any, Rest};

    pub fn to_upper(text: &str) -> String {
        text.to_uppercase()
    }

    pub fn trim(text: &str) -> &str {
        text.trim()
    }

    pub fn sum(first: i64, others: Rest<i64>) -> i64 {
        first + others.iter().sum::<i64>()
    }

    pub fn divide(left: u8, right: u8) -> Result<u8, &'static str> {
        left.checked_div(right).ok_or("division by zero")
    }

    pub fn total(numbers: &[f64]) -> f64 {
        numbers.iter().sum()
    }

    pub fn either<'a>(first: Any<'a>, second: Any<'a>) -> Any<'a> {
        if first.is_true() { first } else { second }
    }

    #[func(rename = "len", rename = "size")]
    pub fn characters(text: &str) -> usize {
        text.chars().count()
    }

    pub fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(' ')
    }
}

#[precast::funcs(super::text)]
mod site {
    use precast::{Any, Context, Result};

    pub fn trim(text: &str) -> &str {
        text.trim_start()
    }

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
        context.render(name, &data)
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Result<String> {
        context.render_source(source, &data)
    }
}

#[test]
fn typed_variadic_and_borrowing_functions() {
    let values = data! { name = " ada ", prices = [1.5, 2.0] };
    assert_renders!(
        "{{.Name | trim | toUpper}} {{to_upper `x`}} {{sum 1}} {{3 | sum 1 2}} {{total .Prices}} {{either 0 .Prices}}",
        &values,
        "ADA X 1 6 3.5 [1.5 2]",
        funcs = text => .funcs(text::FUNCS)
    );
    assert_renders!(
        r#"{{$last := ""}}{{range words (print "a " "b")}}{{$last = trim .}}{{end}}{{$last}}"#,
        &values,
        "b",
        funcs = text => .funcs(text::FUNCS)
    );
}

#[test]
fn a_function_may_replace_a_builtin() {
    assert_renders!("{{len .}} {{size .}}", "héé", "3 3", funcs = text => .funcs(text::FUNCS));
}

#[test]
fn errors_name_the_call() {
    assert_fails!("{{divide 1 .}}", &0, "source:1:3: at `divide 1 .`: division by zero", funcs = text => .funcs(text::FUNCS));
    assert_fails!(
        "{{divide 1 .}}",
        &300,
        "source:1:3: at `divide 1 .`: argument 2: 300 does not fit `uint8`",
        funcs = text => .funcs(text::FUNCS)
    );
}

#[test]
fn a_later_module_and_a_module_s_own_function_win() {
    assert_renders!("{{trim . | toUpper}}|", " a ", "A |", funcs = site => .funcs(site::FUNCS));
    assert_renders!("{{trim .}}|", " a ", "a|", funcs = [site, text] => .funcs(site::FUNCS).funcs(text::FUNCS));
}

#[test]
fn functions_can_render_the_set() {
    assert_renders!(
        r#"{{define "a"}}<{{.}}>{{end}}{{include "a" 1 | toUpper}} {{include . 2}} {{tpl "{{template `a` .}}{{sum 1 2}}" 3}}"#,
        "a",
        "<1> <2> <3>3",
        funcs = site => .funcs(site::FUNCS)
    );
}

#[test]
fn a_computed_name_leaves_the_entry_of_a_page_as_it_is() {
    assert_renders!(
        r#"{{define "a"}}first{{end}}{{define "z"}}last{{end}}<p>{{include . 0}}</p>"#,
        "z",
        "<p>last</p>",
        funcs = site, escape = html => .funcs(site::FUNCS).escape(precast::Escape::Html)
    );
}

#[precast::funcs]
mod rt {
    pub fn one() -> u8 {
        1
    }
}

#[test]
fn a_module_may_have_a_name_that_generated_code_uses() {
    assert_eq!(template!(source = "{{one}}", funcs = rt).render(&()).unwrap(), "1");
}

#[test]
fn dynamic_sets_take_closures() {
    let greeting = String::from("Hi");
    let set = Template::new("t")
        .func("greet", move |name: &str| format!("{greeting} {name}"))
        .func("count", |all: Rest<Any<'_>>| all.len())
        .func("parse", |text: String| text.parse::<u8>())
        .func("same", |value: Value| value);
    let render = |source| set.clone().parse(source)?.render("7");
    assert_eq!(render("{{greet .}} {{count 1 nil .}} {{parse .}} {{same 1.5}}").unwrap(), "Hi 7 3 7 1.5");
    assert_eq!(render("{{parse `x`}}").unwrap_err().message(), "invalid digit found in string");
}

#[precast::funcs]
mod spellings {
    pub fn safe_html(text: &str) -> String {
        format!("<{text}>")
    }

    pub fn url_query() -> &'static str {
        "mine"
    }

    #[func(rename = "onlyThis")]
    pub fn renamed() -> u8 {
        1
    }
}

#[test]
fn names_ignore_case_and_underscores_unless_renamed_or_exact() {
    assert_renders!(
        "{{safeHTML `a`}}{{SafeHtml `b`}}{{safe_html `c`}} {{urlQuery}} {{urlquery `?`}} {{onlyThis}}", &(), "<a><b><c> mine %3F 1",
        funcs = spellings => .funcs(spellings::FUNCS)
    );
    for source in ["{{onlythis}}", "{{renamed}}", "{{Upper `a`}}"] {
        let set = precast::Template::new("t").funcs(spellings::FUNCS).funcs(precast_sprig::sprig::FUNCS);
        assert!(set.parse(source).unwrap_err().message().starts_with("no function is named"));
    }
}
