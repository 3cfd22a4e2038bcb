//! Each kind of place that a value can land in.

use std::collections::BTreeMap;
use std::fmt;

use precast::{Data, Escape, Template, Value, template};

const TEXT: &str = "a <b> & 'c'+";

#[test]
fn text_and_attributes() {
    let escaped = "a &lt;b&gt; &amp; &#39;c&#39;&#43;";
    assert_html!("<p>{{.}}</p>", TEXT, format!("<p>{escaped}</p>"));
    assert_html!("<title><i>{{.}}</title>", TEXT, format!("<title>&lt;i>{escaped}</title>"));
    assert_html!("<p title='{{.}}'>", TEXT, format!("<p title='{escaped}'>"));
    assert_html!("<p title={{.}}>", "a b=`é\u{fffe}", "<p title=a&#32;b&#61;&#96;é&#xfffe;>");
    assert_html!("<p title={{.}} id=x>", "", "<p title=ZgotmplZ id=x>");
}

#[test]
fn only_inert_attribute_names_pass() {
    let names = ["Checked", "srclang", "onclick", "href", "imageurl", "type", "a b", ""];
    assert_html!("{{range .}}<p {{.}}>{{end}}", &names, format!("<p checked><p srclang>{}", "<p ZgotmplZ>".repeat(6)));
}

#[test]
fn the_parts_of_a_url() {
    assert_html!(
        r#"<a href="{{.}}/{{.}}?q={{.}}">"#,
        "a b&é%41%",
        r#"<a href="a%20b&amp;%c3%a9%41%25/a%20b&amp;%c3%a9%41%25?q=a%20b%26%c3%a9%2541%25">"#
    );
    assert_html!("<a href='/x&#63;{{.}}' data-src={{.}}>", "a=b", "<a href='/x&#63;a%3db' data-src=a&#61;b>");
    assert_html!(r#"<a href="{{slice . 0 2}}?{{slice . 0 2}}">"#, "aé", r#"<a href="a%c3?a%c3">"#);
}

#[test]
fn only_harmless_schemes_pass() {
    assert_html!(
        "{{range .}}<a href='{{.}}'>{{end}}",
        &["HTTPS://a", "mailto:a", "a/b:c", "javascript:f", " tel:1"],
        "<a href='HTTPS://a'><a href='mailto:a'><a href='a/b:c'><a href='#ZgotmplZ'><a href='#ZgotmplZ'>"
    );
    assert_html!("<meta content='{{.}}; URL = {{.}}'>", "tel:1", "<meta content='tel:1; URL = #ZgotmplZ'>");
    assert_html!("<img srcset='{{.}}'>", "é.png 2x, tel:1,b 1.5x", "<img srcset='%c3%a9.png 2x,#ZgotmplZ,#ZgotmplZ'>");
}

#[test]
fn javascript_literals() {
    assert_html!(
        "<script>'{{.}}'; `{{.}}${ {a: {{.}}} }`; /{{.}}/</script>",
        "$.'/\n\u{2028}—",
        concat!(
            r"<script>'$.\u0027\/\n\u2028—'; `\u0024.\u0027\/\n\u2028—",
            r#"${ {a: "$.'/\n\u2028—"} }`; /\$\.\u0027\/\n\u2028—/</script>"#
        )
    );
    assert_html!("<script>/{{.}}/</script>", "", "<script>/(?:)/</script>");
    assert_html!(
        "<a onclick='f({{.}}, &quot;{{.}}&quot;)'>",
        "<",
        r"<a onclick='f(&#34;\u003c&#34;, &quot;\u003c&quot;)'>"
    );
}

#[test]
fn a_slash_divides_only_after_an_operand() {
    assert_html!(
        "<script>i++ / {{.}}; a.in / {{.}}; this.#do / {{.}}; return /{{.}}/; 1 + /{{.}}/</script>",
        ".",
        r#"<script>i++ / "."; a.in / "."; this.#do / "."; return /\./; 1 + /\./</script>"#
    );
}

#[test]
fn javascript_values_are_json() {
    #[derive(Data)]
    struct Stamp {
        created_at: u32,
    }

    #[derive(Data)]
    struct Record {
        #[data(rename = "id")]
        number: i64,
        #[data(flatten)]
        stamp: Stamp,
        parent: Option<u8>,
        bytes: Vec<u8>,
        sizes: BTreeMap<u8, f64>,
    }

    let sizes = BTreeMap::from([(9, 1e21), (10, 1e-7), (11, 1e20), (12, -0.5)]);
    assert_html!(
        "<script>{{.}}</script>",
        &Record {
            number: 1,
            stamp: Stamp { created_at: 2 },
            parent: None,
            bytes: vec![1, 2, 3, 4],
            sizes: sizes.clone()
        },
        concat!(
            r#"<script>{"id":1,"CreatedAt":2,"Parent":null,"Bytes":"AQIDBA==","#,
            r#""Sizes":{"10":1e-7,"11":100000000000000000000,"12":-0.5,"9":1e+21}}</script>"#
        )
    );
    assert_html!("<script>x-{{.}}</script>", &-1, "<script>x- -1 </script>");
    assert_html!("<script>{{.}}</script>", &[f64::NAN], "<script> /* json: unsupported value: NaN */null </script>");
}

#[test]
fn a_printed_form_is_escaped_as_a_string() {
    #[derive(Data)]
    #[data(display)]
    struct Tag {
        name: &'static str,
    }

    impl fmt::Display for Tag {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "<{}>", self.name)
        }
    }

    assert_html!("{{.}}<script>{{.}}</script>", &Tag { name: "b" }, r#"&lt;b&gt;<script>"\u003cb\u003e"</script>"#);
}

#[test]
fn a_script_of_another_type_holds_html() {
    assert_html!(
        "<script type=text/template>{{.}}</script><script type='Module; x'>{{.}}</script>",
        "<",
        r#"<script type=text/template>&lt;</script><script type='Module; x'>"\u003c"</script>"#
    );
}

#[test]
fn css() {
    assert_html!(
        "{{range .}}<p style='a:{{.}}'>{{end}}",
        &["#fff", r"\72 ed", "a;b", "--x", "Ex pression"],
        "<p style='a:#fff'><p style='a:red'><p style='a:ZgotmplZ'><p style='a:ZgotmplZ'><p style='a:ZgotmplZ'>"
    );
    assert_html!("<style>'{{.}}' url({{.}})</style>", "(a)z'", r"<style>'\28 a\29z\27 ' url(%28a%29z%27)</style>");
}

#[test]
fn comments_are_dropped_with_their_values() {
    assert_html!(
        "a<!-- {{.}} -->b<script>c/* \n */d// {{.}}\ne</script><style>f/* g */h</style><a onclick='/*{{.}}*/'>",
        "x",
        "ab<script>c\nd\ne</script><style>f h</style><a onclick='/**/'>"
    );
}

#[test]
fn the_template_cannot_start_a_tag_by_accident() {
    assert_html!("<!doctype html>1 < 2 <{{.}}>", "b", "<!doctype html>1 &lt; 2 &lt;b>");
    assert_html!("<script>'</script><!--'</script>", "", r"<script>'\x3C/script>\x3C!--'</script>");
}

#[test]
fn no_value_is_nothing() {
    assert_html!("[{{.x}}]<script>{{.x}}</script>", &Value::map([("y", 1)]), "[]<script> null </script>");
}

#[test]
fn html_and_urlquery_stand_in_for_their_escapers() {
    assert_html!("{{. | html}} {{html . 1}} {{(. | html)}}", "<+", "&lt;+ &lt;+1 &amp;lt;&#43;");
    assert_html!("<a href='?{{. | urlquery}}' id='{{urlquery .}}'>", "a /", "<a href='?a&#43;%2F' id='a&#43;%2F'>");
    assert_html!("{{html . .}}", &Some("<"), "&lt;&lt;");
    assert_html!("<a href='{{. | urlquery}}'>", "tel:1", "<a href='%23ZgotmplZ'>");
    assert_html!("{{.x | html}} {{html .x}}", &Value::map([("y", 1)]), "&lt;no value&gt; &lt;nil&gt;");
}

#[test]
fn strings_and_integers_need_no_allocation() {
    #[derive(Data)]
    struct Fields {
        text: &'static str,
        number: i32,
    }

    macro_rules! check {
        ($source:literal) => {
            let data = Fields { text: "a <b> é?", number: -17 };
            let (compiled, mut out) = (template!(source = $source, escape = html), String::with_capacity(1 << 16));
            compiled.render_into(&mut out, &data).unwrap();
            let dynamic = Template::new("page").escape(Escape::Html).parse($source).unwrap();
            assert_eq!(dynamic.render(&data).unwrap(), out);
            assert_eq!(allocation_counter::measure(|| compiled.render_into(&mut out, &data).unwrap()).count_total, 0);
        };
    }
    check!("<a href='{{.Text}}/{{.Text}}?{{.Text}}{{.Number}}' onclick='{{.Text}}{{.Number}}' id={{.Text}}>");
    check!("<script>{{.Text}}'{{.Text}}'/{{.Number}}</script><style>{{.Text}}'{{.Text}}'url({{.Text}})</style>");
}

#[test]
fn entities_decide_what_a_slash_starts() {
    let divides = ["&pi;", "&Omega; ", "x&sup2", "&fjlig;", "&nvlt;", "&bne;", "1&MediumSpace;", "&#x3c0;", "&rpar;"];
    let starts_pattern = ["&pie;", "&notit;", "&eacute;&ThickSpace;&equals;", "&lt", "&lpar;&nbsp"];
    for (codes, escaped) in [(&divides[..], "&#34;a.b&#34;"), (&starts_pattern, r"a\.b")] {
        for code in codes {
            let rendered = crate::page(&format!("<a onclick='{code}/{{{{.}}}}/'>")).render("a.b").unwrap();
            assert_eq!(rendered, format!("<a onclick='{code}/{escaped}/'>"));
        }
    }
    assert_html!("<a onclick='r = 2 * &tau; / {{.}}'>", "f()", "<a onclick='r = 2 * &tau; / &#34;f()&#34;'>");
}

/// Go leaves the first two values unquoted, where a browser runs them.
#[test]
fn an_entity_without_its_semicolon_must_stand_alone() {
    assert_html!("<a onclick='ok&&quote({{.}})'>", "f()", "<a onclick='ok&&quote(&#34;f()&#34;)'>");
    assert_html!("<a onclick='1&quot=={{.}}'>", "f()", "<a onclick='1&quot==&#34;f()&#34;'>");
    assert_html!("<a onclick='g(&quot {{.}}&quot)'>", "f()", "<a onclick='g(&quot f()&quot)'>");
}
