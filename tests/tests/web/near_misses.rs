use precast::{Template, web};

const LAYOUT: (&str, &str) = (
    "layout.html",
    r#"<title>{{block "title" .}}Shop{{end}}</title>{{block "content" .}}{{end}}{{block "scripts" .}}{{end}}"#,
);

/// The message and the position of each warning about the set, whose first source is the entry.
fn warnings(sources: &[(&str, &str)]) -> Vec<String> {
    let set =
        sources.iter().try_fold(Template::new("").funcs(web::FUNCS), |set, (name, text)| set.add_source(*name, text));
    set.unwrap().warnings().iter().map(|warning| Vec::from_iter(warning.lines().take(2)).join(" ")).collect()
}

fn of_page(page: &str) -> Vec<String> {
    warnings(&[LAYOUT, ("home.html", page)])
}

const NONE: [&str; 0] = [];

#[test]
fn a_misspelt_define_is_reported() {
    let expected = ["nothing calls `contnet`, and it replaces no block --> home.html:1:10"];
    assert_eq!(of_page(r#"{{define "contnet"}}x{{end}}"#), expected);
    assert_eq!(of_page(r#"{{define "contnet"}}{{template "row"}}{{end}}{{define "row"}}x{{end}}"#), expected);
    assert_eq!(
        of_page(r#"{{define "contnet"}}x{{end}}{{define "title"}}x{{end}}{{define "spare"}}x{{end}}"#),
        expected
    );
    let blank_default = ("layout.html", r#"{{template "content"}}{{define "content"}}{{end}}"#);
    assert_eq!(warnings(&[blank_default, ("home.html", r#"{{define "contnet"}}x{{end}}"#)]), expected);
}

#[test]
fn a_name_that_may_be_meant_is_not() {
    for page in [
        r#"{{define "script"}}x{{end}}"#,
        r#"{{define "sidebar"}}x{{end}}"#,
        r#"{{define "title"}}x{{end}}{{define "tile"}}x{{end}}"#,
        r#"{{define "content"}}{{render "tile" .}}{{end}}{{define "tile"}}x{{end}}"#,
        r#"{{define "content"}}{{render . .}}{{end}}{{define "tile"}}x{{end}}"#,
        r#"{{/* precast: allow misspelt-define */}}{{define "contnet"}}x{{end}}"#,
    ] {
        assert_eq!(of_page(page), NONE, "{page}");
    }
    assert_eq!(warnings(&[LAYOUT, ("tile.html", r#"{{define "tile"}}x{{end}}"#)]), NONE);
    assert_eq!(warnings(&[LAYOUT, ("parts.html", r#"{{define "tile"}}x{{end}}{{define "tab"}}x{{end}}"#)]), NONE);
}

#[test]
fn a_blank_define_is_reported_where_it_leaves_text() {
    let expected =
        ["a blank definition replaces nothing, so the `title` of layout.html:1:16 still runs --> home.html:1:10"];
    assert_eq!(of_page(r#"{{define "title"}} {{/* none */}} {{end}}"#), expected);
    assert_eq!(of_page(r#"{{define "title"}}{{""}}{{end}}{{define "scripts"}}{{end}}"#), NONE);
    let page = ("home.html", r#"{{template "base.html"}}{{define "title"}}Home{{end}}"#);
    assert_eq!(warnings(&[page, ("base.html", r#"{{template "title"}}{{define "title"}}{{end}}"#)]), NONE);
    assert_eq!(
        warnings(&[page, ("base.html", r#"{{template "title"}}"#), ("defaults", r#"{{define "title"}}{{end}}"#)]),
        NONE
    );
}

#[test]
fn text_outside_a_define_is_reported() {
    let at = |position| {
        [format!(
            "this is never printed, as it is outside any `define` in a page that fills a layout --> home.html:{position}"
        )]
    };
    assert_eq!(of_page("<!-- {{.}} -->\n  Sale!{{define \"content\"}}x{{end}}"), at("2:3"));
    assert_eq!(of_page(r#"{{define "content"}}x{{end}}{{if .}}{{.}}{{end}}"#), at("1:39"));
    let without_block = ("layout.html", r#"{{template "content"}}"#);
    assert_eq!(warnings(&[without_block, ("home.html", r#"<h1>Sale</h1>{{define "content"}}x{{end}}"#)]), at("1:1"));
    assert_eq!(warnings(&[without_block, ("parts.html", r#"Helpers.{{define "content"}}x{{end}}"#)]), NONE);
}

#[test]
fn a_top_level_with_a_use_is_not() {
    for page in [
        r#"<!-- The home page --> {{$unused := 1}}{{define "content"}}x{{end}}"#,
        r#"<!DOCTYPE html>{{template "layout.html" .}}{{define "content"}}x{{end}}"#,
        r#"<p>Both{{define "content"}}{{template "home.html"}}{{end}}"#,
        r#"<p>A page of its own{{define "row"}}x{{end}}"#,
        r#"{{/* precast: allow */}}Notes{{define "content"}}x{{end}}"#,
    ] {
        assert_eq!(of_page(page), NONE, "{page}");
    }
}

#[test]
fn the_layout_is_no_stray_text_to_a_fragment() {
    let set = Template::new("row").add_source("layout.html", r#"<main></main>{{define "icon"}}x{{end}}"#).unwrap();
    assert_eq!(set.add_source("home.html", r#"{{define "row"}}{{template "icon"}}{{end}}"#).unwrap().warnings(), NONE);
}

#[test]
fn a_conditional_comment_is_reported_where_it_is_dropped() {
    let mail = "<!-- a -->\n<!--[if mso]><table><![endif]--><!--[if mso]></table><![endif]-->";
    let expected = ["this conditional comment is left out of the page, as every HTML comment is --> mail.html:2:2"];
    assert_eq!(warnings(&[("mail.html", mail)]), expected);
    assert_eq!(warnings(&[("mail.txt", mail)]), NONE);
    for kept in [
        r#"{{safeHTML "<!--[if mso]>"}}"#,
        "<textarea><!--[if mso]></textarea>",
        r#"x{{define "a"}}<!--[if IE]>-->{{end}}"#,
    ] {
        assert_eq!(warnings(&[("mail.html", kept)]), NONE, "{kept}");
    }
}
