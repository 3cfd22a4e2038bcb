//! Sets of several sources, and the methods that mirror Go's `Template`.

use precast::{Any, ErrorKind, Escape, Template, template};

#[test]
fn files_are_named_by_base_name_and_the_first_is_the_entry() {
    let set =
        Template::parse_files(["templates/site/layout.tmpl"]).unwrap().add_glob("templates/site/partials/*").unwrap();
    assert_eq!(set.name(), "layout.tmpl");
    assert_eq!(Vec::from_iter(set.names()), ["first", "first.tmpl", "layout.tmpl", "title"]);
    assert_eq!(set.render(&[7]).unwrap(), "Untitled: 7\n");
    assert_eq!(template!("site/layout.tmpl", "site/partials/*.tmpl").render(&[7]).unwrap(), "Untitled: 7\n");
}

#[test]
fn a_later_definition_overrides_a_block_unless_it_is_blank() {
    let base = Template::parse_glob("templates/site/*.tmpl").unwrap().add_glob("templates/site/partials/*").unwrap();
    let titled = base.clone().parse(r#"{{define "title"}}Home{{end}}"#).unwrap();
    assert_eq!(titled.clone().parse(r#"{{define "title"}} {{end}}"#).unwrap().render(&[1]).unwrap(), "Home: 1\n");
    assert_eq!(base.render(&[1]).unwrap(), "Untitled: 1\n");
    let page = template!("site/layout.tmpl", "site/partials/*.tmpl", source = r#"{{define "title"}}Home{{end}}"#);
    assert_eq!(page.render(&[1]).unwrap(), titled.render(&[1]).unwrap());
}

#[test]
fn files_and_sources_can_take_other_names() {
    let call = r#"{{template "a/b"}}"#;
    let set = Template::new("main").add_file_as("a/b", "templates/site/other/layout.tmpl").unwrap();
    assert_eq!(set.add_source("main", call).unwrap().render(&()).unwrap(), "other\n");
    let page = template!("site/other/layout.tmpl" as "a/b", source = r#"{{template "a/b"}}"# as "main", entry = "main");
    assert_eq!(page.render(&()).unwrap(), "other\n");
}

#[test]
fn an_html_extension_turns_escaping_on() {
    let render = |set: Template, name| set.add_source(name, "{{.}}").unwrap().render("<").unwrap();
    for name in ["a.html", "a.htm", "a.gohtml", "a.html.tmpl"] {
        assert_eq!(render(Template::new(name), name), "&lt;");
        assert_eq!(render(Template::new(name).escape(Escape::None), name), "<");
    }
    assert_eq!(render(Template::new("a.tmpl"), "a.tmpl"), "<");
    assert_eq!(template!(source = "{{.}}" as "a.html").render("<").unwrap(), "&lt;");
    assert_eq!(template!(source = "{{.}}" as "a.html", escape = none).render("<").unwrap(), "<");
}

#[test]
fn lookup_and_parsed_trees() {
    let other = Template::new("other").parse(r#"({{template "inner" .}})"#).unwrap();
    let set =
        Template::new("t").parse(r#"{{define "inner"}}{{.}}{{end}}"#).unwrap().add_template("outer", &other).unwrap();
    assert_eq!(set.lookup("outer").unwrap().render(&1).unwrap(), "(1)");
    assert!(set.lookup("other").is_none());
}

#[test]
fn check_finds_mistakes_in_branches_that_are_not_taken() {
    let set = Template::new("t").parse(r#"{{if .}}{{template "gone"}}{{len}}{{end}}ok"#).unwrap();
    assert_eq!(set.render(&false).unwrap(), "ok");
    assert_eq!(Vec::from_iter(set.check().iter().map(precast::Error::column)), [Some(20), Some(30)]);
}

#[test]
fn missing_files_are_errors() {
    let none: [&str; 0] = [];
    for result in [Template::parse_files(["gone.tmpl"]), Template::parse_files(none), Template::parse_glob("gone/*")] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Read);
    }
}

#[test]
fn every_writer_gets_the_same_text() {
    let (page, set) =
        (template!(source = "{{range .}}{{.}},{{end}}"), Template::new("t").parse("{{range .}}{{.}},{{end}}").unwrap());
    let expected: String = (0..5000).map(|n| format!("{n},")).collect();
    let (mut text, mut bytes) = (String::new(), Vec::new());
    page.write(&mut text as &mut dyn std::fmt::Write, &5000).unwrap();
    set.write(&mut text, &5000).unwrap();
    page.render_into(&mut text, &5000).unwrap();
    page.write_io(&mut bytes, &5000).unwrap();
    set.write_io(&mut bytes, &5000).unwrap();
    assert_eq!(text, expected.repeat(3));
    assert_eq!(bytes, expected.repeat(2).as_bytes());
}

#[test]
fn public_helpers() {
    assert_eq!(precast::html_escape("<'&'>"), "&lt;&#39;&amp;&#39;&gt;");
    assert_eq!(precast::js_escape("<'\n"), r"\u003C\'\u000A");
    assert_eq!(precast::url_query_escape("a b&c"), "a+b%26c");
    assert!(Any::new(Some(0)).is_true() && !Any::new("").is_true());
}

#[test]
fn generic_and_borrowing_code_can_hold_templates() {
    #[derive(precast::Data)]
    struct Page<'a> {
        title: &'a str,
    }
    fn page<'a>() -> precast::Compiled<Page<'a>> {
        template!(source = "{{.Title}}")
    }
    fn title<T: precast::Data>(data: &T) -> precast::Result<String> {
        template!(source = "{{.Title}}!").render(data as &dyn precast::Data)
    }
    impl std::fmt::Display for Page<'_> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Ok(page().write(f, self)?)
        }
    }
    let text = String::from("Home");
    assert_eq!(Page { title: &text }.to_string(), "Home");
    assert_eq!(title(&Page { title: &text }).unwrap(), "Home!");
}
