//! The trusted types, each of which counts only in its own place.

use precast::{Css, Data, Html, HtmlAttr, Js, JsStr, Srcset, Url, Value};

#[test]
fn each_passes_where_it_belongs() {
    assert_html!("{{.}}", &Html::trusted("<b>a</b>"), "<b>a</b>");
    assert_html!("<p {{.}}>", &HtmlAttr::trusted("rel='a'"), "<p rel='a'>");
    assert_html!("<style>{{.}}</style>", &Css::trusted("a{b:c}"), "<style>a{b:c}</style>");
    assert_html!("<script>{{.}}</script>", &Js::trusted("f('<')"), "<script>f('<')</script>");
    assert_html!("<script>{{.}};'{{.}}'</script>", &JsStr::trusted(r"\n'"), r#"<script>"\n'";'\n\u0027'</script>"#);
    assert_html!("<a href='{{.}}?{{.}}'>", &Url::trusted("tel:1 2"), "<a href='tel:1%202?tel:1%202'>");
    assert_html!("<img srcset='{{.}}'>", &Srcset::trusted("a 1.5x"), "<img srcset='a 1.5x'>");
    assert_html!("<img srcset='{{.}}'>", &Url::trusted("data:a,b"), "<img srcset='data:a%2cb'>");
}

#[test]
fn elsewhere_it_is_a_plain_string() {
    assert_html!("{{.}}", &Js::trusted("a<b"), "a&lt;b");
    assert_html!("<a href='{{.}}'>", &Html::trusted("tel:1"), "<a href='#ZgotmplZ'>");
    assert_html!("<script>{{.}}</script>", &Html::trusted("<b>"), r#"<script>"\u003cb\u003e"</script>"#);
    assert_html!("<a onclick='{{.}}'>", &Js::trusted("f('a')"), "<a onclick='f(&#39;a&#39;)'>");
}

#[test]
fn html_in_an_attribute_keeps_only_its_text() {
    let html = Html::trusted("<a title='>'>x &amp; y</a><script>z</script><!-- c -->");
    assert_html!("<p title='{{.}}' id={{.}}>", &html, "<p title='x &amp; y' id=x&#32;&amp;&#32;y>");
    assert_html!("<title>{{.}}</title>", &Html::trusted("<b>&amp;"), "<title>&lt;b&gt;&amp;</title>");
}

#[derive(Data)]
struct Post {
    body: Html,
    summary: Option<Html>,
    extra: Value,
}

#[precast::methods]
impl Post {
    fn excerpt(&self) -> Html {
        self.body.clone()
    }
}

fn post() -> Post {
    let body = Html::trusted("<b>");
    Post { summary: Some(body.clone()), extra: Value::map([("note", body.clone())]), body }
}

#[test]
fn trust_lasts_while_the_value_is_passed_along() {
    assert_html!("{{.Summary}}{{.Extra.note}}{{.Excerpt}}{{index .Extra `note`}}", &post(), "<b>".repeat(4));
    assert_html!("{{$x := 1}}{{$x = .Body}}{{$x}}{{or 0 .Body}}{{slice .Body 0 3}}", &post(), "<b>".repeat(3));
    assert_html!("{{define `t`}}{{.}}{{end}}{{with .Body}}{{template `t` .}}{{end}}", &post(), "<b>");
}

#[test]
fn trust_ends_where_a_new_string_is_made() {
    assert_html!("{{print .Body}}{{printf `%s` .Body}}{{.Body | html}}", &post(), "&lt;b&gt;".repeat(3));
    assert_html!("{{.Extra}}", &post(), "map[note:&lt;b&gt;]");
}

#[precast::funcs]
mod helpers {
    use precast::{Any, Html};

    pub fn rule() -> Html {
        Html::trusted("<hr>")
    }

    pub fn same(value: Any<'_>) -> Any<'_> {
        value
    }
}

#[test]
fn functions_give_and_pass_on_trust() {
    precast_tests::assert_renders!(
        "{{rule}}{{same .Body}}",
        &post(),
        "<hr><b>",
        escape = html, funcs = helpers => .escape(precast::Escape::Html).funcs(helpers::FUNCS)
    );
}
