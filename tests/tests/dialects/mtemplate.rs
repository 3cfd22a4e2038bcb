use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::fs;

use precast::{Data, Dialect, ErrorKind, Escape, Result, Template, Value, data, template};
use precast_tests::assert_renders;

use crate::{assert_syntax_errors, render_error};

#[precast::funcs]
mod formatters {
    pub fn sum(numbers: precast::Rest<i64>) -> i64 {
        numbers.iter().sum()
    }

    pub fn quote(text: &str) -> String {
        format!("'{text}'")
    }
}

macro_rules! mtemplate {
    ([$($sources:tt)+], $data:expr) => {
        both_sets!(
            [$($sources)+], $data,
            dialect = mtemplate, funcs = formatters => .dialect(Dialect::Mtemplate).funcs(formatters::FUNCS)
        )
    };
    ($source:literal, $data:expr) => {
        mtemplate!(["t" = $source], $data)
    };
}

fn set() -> Template {
    Template::new("").dialect(Dialect::Mtemplate)
}

#[test]
fn only_three_characters_start_an_action() -> Result<()> {
    assert_eq!(
        mtemplate!("{x} { ! } {{! @}} {# {! @}{.meta-left}{.space}{.tab}{.meta-right}", &1)?,
        "{x} { ! } {1} { \t}"
    );
    assert_renders!(
        "<%! @%>{! @}<%.meta-right%>", &1, "1{! @}%>",
        dialect = mtemplate, delims = ["<%", "%>"] => .dialect(Dialect::Mtemplate).delims(["<%", "%>"])
    );
    assert_eq!(set().delims(["{ ", "}"]).parse("").unwrap_err().kind(), ErrorKind::Parse);
    Ok(())
}

#[test]
fn a_directive_alone_on_a_line_takes_the_line() -> Result<()> {
    assert_eq!(mtemplate!(" {.section @} \r\n {! @}\n{# a}\n{# b}{# c}\n {.end}", &1)?, " 1\n\n ");
    Ok(())
}

#[test]
fn the_whole_path_is_tried_on_each_cursor() -> Result<()> {
    #[derive(Data)]
    struct Row {
        price: Option<Price>,
    }
    #[derive(Data)]
    struct Price {
        net_amount: u32,
    }

    let rows = [Row { price: Some(Price { net_amount: 1 }) }, Row { price: None }];
    let data = data! { rows, price = Price { net_amount: 9 } };
    assert_eq!(mtemplate!("{.repeated section Rows}{! Price.NetAmount}[{! Nothing}]{.end}", &data)?, "1[]9[]");
    assert_eq!(
        mtemplate!("{! price}", &data).unwrap_err().to_string(),
        "t:1:4: at `price`: `price` cannot be a struct's field, as it does not start with a capital (write `Price`)"
    );
    Ok(())
}

#[test]
fn a_map_with_string_keys_ends_the_search() -> Result<()> {
    let data = data! { n = 5, named = HashMap::from([("k", 1)]), numbered = HashMap::from([(1, 1)]) };
    assert_eq!(mtemplate!("{.section Named}{! N}{.end} {.section Numbered}{! N}{.end}", &data)?, "0 5");
    assert_eq!(mtemplate!("{! absent}|{! absent.x}", &Value::map([("k", 1)]))?, "<nil>|");
    Ok(())
}

#[test]
fn a_method_is_a_field_and_runs_once() -> Result<()> {
    #[derive(Data)]
    struct Counter {
        #[data(skip)]
        calls: Cell<u32>,
    }

    #[precast::methods]
    impl Counter {
        pub fn fresh(&self) -> Option<Counter> {
            Some(Counter { calls: Cell::new(0) })
        }

        pub fn next(&self) -> Vec<u32> {
            self.calls.set(self.calls.get() + 1);
            vec![self.calls.get()]
        }
    }

    assert_eq!(mtemplate!("{.section Fresh}{! Next}{! Next}{.end}", &Counter { calls: Cell::new(0) })?, "[1][2]");
    Ok(())
}

#[test]
fn numbers_and_structs_are_never_empty() -> Result<()> {
    let values = (0, data! { a = "" }, Some(""), false, Vec::<u8>::new(), BTreeMap::<u8, u8>::new(), None::<u8>);
    assert_eq!(mtemplate!("{.repeated section @}{.section @}T{.or}F{.end}{.end}", &values)?, "TTFFFFF");
    Ok(())
}

#[test]
fn a_separator_has_the_coming_item() -> Result<()> {
    let data = data! { map = HashMap::from([("b", 2), ("a", 1)]), nil = None::<Vec<u8>> };
    assert_eq!(mtemplate!("{.repeated section Map}{! @}{.alternates with}({! @}){.end}", &data)?, "1(2)2");
    assert_eq!(mtemplate!("{.repeated section Nil}x{.or}{! @}{.end}", &data)?, "<nil>");
    assert_eq!(
        mtemplate!("{.repeated section Mpa}{.end}", &data).unwrap_err().to_string(),
        "t:1:20: at `Mpa`: cannot repeat over `string` (a field that is not found is an empty string)"
    );
    Ok(())
}

#[test]
fn values_print_as_in_go() -> Result<()> {
    let data = data! { float = 1e6, list = Some([1, 2]), bytes = b"<\xff".to_vec() };
    assert_eq!(mtemplate!("{! Float Float} {! List} {! *List}", &data)?, "1e+061e+06 &[1 2] [1 2]");
    assert_eq!(
        mtemplate!("{! Bytes} {! Bytes Float} {! Bytes|html|urlsafe}", &data)?,
        "<\u{fffd} [60 255]1e+06 %26lt%3B%FF"
    );
    Ok(())
}

#[test]
fn formatters_form_a_chain() -> Result<()> {
    let data = data! { a = 1, b = 2, words = ["x y", "é"] };
    assert_eq!(
        mtemplate!("{! A B|sum|quote|html} {! A B||quote} {! Words|urlsafe}", &data)?,
        "&#39;3&#39; '12' x+y+%C3%A9"
    );
    let replaced = set().func("html", |text: &str| text.len()).parse("{! @|html}")?;
    assert_eq!(replaced.render("<>")?, "2");
    Ok(())
}

#[test]
fn slots_go_up_one_level_and_are_used_once() -> Result<()> {
    let page = mtemplate!(
        [
            "page" = "{.block a}old{.end}{.block a}A{.block b}B{.end}{.end}body{.parent middle}",
            "middle" = "{.parent top}({.child}{.child}{.child a}){.block b}<{.child b}>",
            "top" = "{.child b}[{.child a}]{.child}{! @}",
        ],
        &1
    );
    assert_eq!(page?, "<B>[](bodyA)1");
    Ok(())
}

#[test]
fn an_include_shares_cursors_slots_and_blocks() -> Result<()> {
    let page = mtemplate!(
        [
            "page" = "{.parent top}{.repeated section @}{.section @}{.include part}{.end}{.end}",
            "part" = "{.parent ignored}{! @}{.block last}{! @}{.end}",
            "top" = "{.section @}{.include slots}{.end}",
            "slots" = "{.child}/{.child last}",
        ],
        &["a", "b", ""]
    );
    assert_eq!(page?, "ab/b");
    Ok(())
}

#[test]
fn unknown_and_circular_templates_are_errors() {
    let error = |sources: &[(&str, &str)]| {
        let error = render_error(Dialect::Mtemplate, sources);
        (error.kind(), error.message().to_owned())
    };
    let unknown = "no mtemplate is named `x`".to_owned();
    assert_eq!(error(&[("a", ""), ("unused", "{.include x}")]), (ErrorKind::Parse, unknown.clone()));
    assert_eq!(error(&[("a", "{.parent x}")]), (ErrorKind::Execute, unknown));
    let includes = [("a", "{.include b}"), ("b", "{.section X}{.include a}{.end}")];
    assert_eq!(error(&includes), (ErrorKind::Parse, "`a` would include itself".to_owned()));
    let parents = [("a", "{.parent b}"), ("b", "{.parent c}"), ("c", "{.parent b}")];
    assert_eq!(error(&parents), (ErrorKind::Execute, "`b` would be its own parent".to_owned()));
}

#[test]
fn parents_and_includes_are_found_beside_a_file() -> Result<()> {
    let expected = "<title>Home</title><li><1><li>2";
    assert_eq!(template!("tests/dialects/site/home.html", dialect = mtemplate).render(&["<1>", "2"])?, expected);
    let home = set().add_files(["tests/dialects/site/home.html"])?;
    assert_eq!(home.render(&["<1>", "2"])?, expected);
    assert_eq!(Vec::from_iter(home.names()), ["home.html", "layout.html", "parts/item.html", "parts/list.html"]);
    assert_eq!(home.add_source("layout.html", "{.child title}")?.render(&[1])?, "Home");
    Ok(())
}

#[test]
fn no_other_file_is_read() -> Result<()> {
    let from_string = set().parse("{.include tests/dialects/site/layout.html}")?;
    assert_eq!(from_string.render(&()).unwrap_err().kind(), ErrorKind::Parse);

    let folder = tempfile::tempdir().unwrap();
    let (outside, page) = (folder.path().join("outside"), folder.path().join("pages/page"));
    fs::create_dir(folder.path().join("pages")).unwrap();
    fs::write(&outside, "outside").unwrap();
    for name in ["../outside", outside.to_str().unwrap()] {
        fs::write(&page, format!("{{.include {name}}}")).unwrap();
        let set = set().add_files([&page])?;
        assert_eq!(set.render(&()).unwrap_err().message(), format!("no mtemplate is named `{name}`"));
        assert_eq!(set.add_file_as(name, &outside)?.render(&())?, "outside");
    }
    Ok(())
}

#[test]
fn contextual_escaping_escapes_nothing_twice() -> Result<()> {
    let page = both_sets!(
        [
            "page" = r#"{.parent top}{.block title}{! @}{.end}<a href="?a={! @}&b={! @|urlsafe}">{! @}{! @|html}</a>"#,
            "top" = "<title>{.child title}</title>{.child}",
        ],
        &"<&",
        dialect = mtemplate, escape = html => .dialect(Dialect::Mtemplate).escape(Escape::Html)
    );
    assert_eq!(page?, r#"<title>&lt;&amp;</title><a href="?a=%3c%26&b=%3C%26">&lt;&amp;&lt;&amp;</a>"#);
    Ok(())
}

#[test]
fn syntax_errors_say_where_and_why() {
    let cases = [
        ("{! A\n}", "t:1:1: this action is not closed with `}` on its line"),
        ("{! }", "t:1:1: this names no field to insert"),
        ("{! A|htlm}", "t:1:6: no formatter is named `htlm` (did you mean `html`?)"),
        ("{.sectoin A}", "t:1:2: `.sectoin` is not a directive (did you mean `.section`?)"),
        ("{.Name}", "t:1:2: `.Name` is not a directive (to insert a field, write `{! field}`)"),
        ("{.repeated A}", "t:1:2: this must be written as `{.repeated section field}`"),
        ("{.section A}", "t:1:2: this `.section` is never closed with `.end`"),
        ("{.section A}\n{.or}{.or}", "t:2:7: expected `.end` for the `.section` on line 1, found `.or`"),
        ("{.block a b}{.end}", "t:1:14: this `.end` has no section to belong to"),
        ("{.section A}{.child}", "t:1:14: `.child` cannot stand in a section"),
        (
            "{.repeated section A}{.include a}",
            "t:1:23: `.include` cannot stand directly in a `.repeated` (put it in a `.section @`)",
        ),
    ];
    assert_syntax_errors(Dialect::Mtemplate, &cases);
}

#[test]
fn values_that_hold_no_text_print_and_test_as_others_do() {
    let all = precast::data! { host = std::net::Ipv4Addr::LOCALHOST, list = std::cell::RefCell::new(vec![1, 2]), none = std::cell::RefCell::new("") };
    precast_tests::assert_renders!(
        "{! Host} {! Host|html} {.repeated section List}{! @}{.end} {.section None}!{.or}?{.end}",
        &all,
        "127.0.0.1 127.0.0.1 12 ?",
        dialect = mtemplate => .dialect(precast::Dialect::Mtemplate)
    );
}
