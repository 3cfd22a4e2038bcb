use std::error::Error as _;
use std::{fmt, io};

use precast::{Compiled, Error, ErrorKind, Template, Value, data, template};
use precast_tests::both;

fn long_form(source: &str) -> String {
    format!("{:#}", Template::new("t").parse(source).and_then(|set| set.render(&[1])).unwrap_err())
}

#[test]
fn an_error_has_its_place_and_shows_its_line() {
    let error = both!("one\n\té {{index . 5}}", &[1]).unwrap_err();
    assert_eq!((error.kind(), error.template()), (ErrorKind::Execute, Some("source")));
    assert_eq!((error.line(), error.column()), (Some(2), Some(6)));
    assert!(
        format!("{error:#}").ends_with("--> source:2:6\n2 |     é {{index . 5}}\n  |         ^^^^^^^^^"),
        "{error:#}"
    );
}

#[test]
fn an_error_in_a_partial_names_that_file() {
    let page = template!("site/layout.tmpl", "site/partials/*.tmpl");
    let set = Template::parse_files(["templates/site/layout.tmpl", "templates/site/partials/first.tmpl"]).unwrap();
    let nothing: Vec<u8> = Vec::new();
    for error in [page.render(&nothing).unwrap_err(), set.render(&nothing).unwrap_err()] {
        assert_eq!(error.template(), Some("first.tmpl"));
        assert!(error.to_string().starts_with("templates/site/partials/first.tmpl:1:21: at `index . 0`:"), "{error}");
    }
}

#[test]
fn traps_get_a_hint() {
    assert!(long_form("{{.Values.my-key}}").contains(r#"index .Values "my-key""#));
    assert!(long_form("{{range .}}{{.Title}}{{end}}").contains("`$.Title`"));
    let mixed = both!("{{lt .Price 10}}", &data! { price = 2.5 }).unwrap_err();
    assert!(format!("{mixed:#}").contains("\nhelp: "), "{mixed:#}");
    let moved = both!("{{range .}}{{.Title}}{{end}}", &Value::from(vec![1])).unwrap_err();
    assert!(moved.to_string().contains("`$.Title`"), "{moved}");
}

#[test]
fn misspelt_names_get_the_nearest() {
    assert!(long_form("{{$name := 1}}{{$nmae}}").ends_with("did you mean `$name`?"));
    assert!(long_form("{{pirntf ``}}").ends_with("did you mean `printf`?"));
    assert!(long_form(r#"{{define "header"}}h{{end}}{{template "heder"}}"#).ends_with("did you mean `header`?"));
}

#[test]
fn an_entry_that_is_undefined_or_empty_lists_the_names() {
    let set = Template::new("page").parse(r#"{{define "a"}}1{{end}}{{define "b"}}2{{end}}"#).unwrap();
    let error = set.entry("main").render(&()).unwrap_err();
    assert_eq!(error.to_string(), "no template is named `main` (the templates defined are `a`, `b`)");
    assert_eq!(set.render(&()).unwrap(), "");
    assert_eq!(
        set.warnings(),
        ["the entry `page` is empty, so nothing is rendered; the templates defined are `a`, `b`"]
    );
    assert!(set.entry("a").warnings().is_empty());
}

#[test]
fn of_two_files_with_one_base_name_the_later_wins_with_a_hint() {
    let set = Template::parse_files(["templates/site/layout.tmpl", "templates/site/other/layout.tmpl"]).unwrap();
    assert_eq!(set.render(&()).unwrap(), "other\n");
    let hint = "templates/site/other/layout.tmpl replaces templates/site/layout.tmpl";
    assert!(set.warnings()[0].starts_with(hint));
    assert!(set.entry("site/layout.tmpl").render(&()).unwrap_err().to_string().contains(hint));
}

struct Full;

impl io::Write for Full {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::Error::new(io::ErrorKind::StorageFull, "no room"))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Write for Full {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Err(fmt::Error)
    }
}

#[test]
fn a_writer_s_error_comes_back_intact() {
    static PAGE: Compiled<u8> = template!(source = "{{.}}");
    let set = Template::new("t").parse("{{.}}").unwrap();
    for error in [PAGE.write_io(&mut Full, &1), set.write_io(&mut Full, &1)].map(Result::unwrap_err) {
        assert_eq!(error.kind(), ErrorKind::Write);
        let original = io::Error::from(error);
        assert_eq!((original.kind(), original.to_string()), (io::ErrorKind::StorageFull, "no room".to_owned()));
    }
    for error in [PAGE.write(&mut Full, &1), set.write(&mut Full, &1)].map(Result::unwrap_err) {
        assert!(error.source().unwrap().is::<fmt::Error>());
    }
}

#[test]
fn a_failed_render_leaves_the_string_as_it_was() {
    let mut text = String::from("kept");
    assert!(template!(source = "lost {{index . 1}}").render_into(&mut text, &[0]).is_err());
    assert!(Template::new("t").parse("lost {{index . 1}}").unwrap().render_into(&mut text, &[0]).is_err());
    assert_eq!(text, "kept");
}

#[test]
fn templates_and_errors_cross_threads() {
    let (page, set) = (template!(source = "{{len .}}", check = off), Template::new("t").parse("{{len .}}").unwrap());
    let errors: [Error; 2] = std::thread::scope(|scope| {
        scope.spawn(|| [page.render(&1), set.render(&1)].map(Result::unwrap_err)).join().unwrap()
    });
    assert_eq!(errors[0].message(), errors[1].message());
}
