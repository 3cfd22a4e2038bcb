use precast::{Template, template, web};
use precast_tests::agreed;

/// Renders the sources, of which the first is the entry, with both back ends.
macro_rules! layered {
    ($data:expr, $($name:literal = $source:literal),+) => {
        agreed(
            template!($(source = $source as $name,)+ funcs = web).render($data),
            Template::new("").funcs(web::FUNCS)$(.add_source($name, $source).unwrap())+.render($data),
        )
    };
}

#[test]
fn super_reaches_through_each_layer() {
    let page = layered!(
        "R&D",
        "base.html" = r#"<title>{{block "title" .}}{{.}}{{end}}</title>{{block "head" .}}{{end}}"#,
        "blog.html" = r#"{{define "title"}}Blog - {{super .}}{{end}}"#,
        "post.html" = r#"{{define "title"}}Post - {{. | super}}{{end}}{{define "head"}}{{super .}}<link>{{end}}"#
    );
    assert_eq!(page.unwrap(), "<title>Post - Blog - R&amp;D</title><link>");
}

#[test]
fn super_is_escaped_for_the_place_of_the_block() {
    let page = layered!(
        "</script>",
        "base.html" = r#"<script>{{block "code" .}}let a = {{.}};{{end}}</script>"#,
        "page.html" = r#"{{define "code"}}{{super .}} f(a);{{end}}"#
    );
    assert_eq!(page.unwrap(), r#"<script>let a = "\u003c/script\u003e"; f(a);</script>"#);
}

#[test]
fn super_is_also_a_value() {
    let page = layered!(
        "<",
        "base.html" = r#"{{block "main" .}}<b>{{.}}</b>{{end}}{{define "card"}}<p>{{.}}</p>{{end}}"#,
        "page.html" =
            r#"{{define "main"}}{{with super .}}{{.}}{{end}}{{template "card" super 1}}{{or (super 2) ""}}{{end}}"#
    );
    assert_eq!(page.unwrap(), "<b>&lt;</b><p><b>1</b></p><b>2</b>");
}

#[test]
fn super_needs_a_definition_to_call() {
    let set = Template::new("page").funcs(web::FUNCS).parse("{{super .}}").unwrap();
    let expected = "`super` has nothing to call, as this definition replaces no earlier one";
    assert_eq!(set.check()[0].message(), expected);
    assert_eq!(set.render(&()).unwrap_err().message(), expected);
}

#[test]
fn a_replaced_definition_is_not_listed_and_the_layout_is_unchanged() {
    let layout = Template::new("layout").funcs(web::FUNCS).parse(r#"{{block "title" .}}Shop{{end}}"#).unwrap();
    let page = layout.clone().add_source("page", r#"{{define "title"}}Cart - {{super .}}{{end}}"#).unwrap();
    assert_eq!(Vec::from_iter(page.names()), ["layout", "page", "title"]);
    assert_eq!([page.render(&()).unwrap(), layout.render(&()).unwrap()], ["Cart - Shop", "Shop"]);
}
