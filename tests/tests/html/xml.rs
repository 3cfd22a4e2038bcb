//! `escape = xml`. Go has no such option, so a real XML parser is the judge.

use precast::{ErrorKind, Escape, Html, Template, Value};
use roxmltree::{Document, NodeType, ParsingOptions};

use crate::structure::random_text;

macro_rules! xml {
    ($source:literal, $data:expr) => {
        precast_tests::both!($source, $data, escape = xml => .escape(Escape::Xml)).unwrap()
    };
}

#[test]
fn each_place_has_its_escaper() {
    assert_eq!(
        xml!("<a b='{{.}}'>{{.}}<![CDATA[{{.}}]]><!--{{.}}--></a>", "+\"&\n\0--]]>"),
        "<a b='+&#34;&amp;&#xA;\u{fffd}--]]&gt;'>+&#34;&amp;\n\u{fffd}--]]&gt;\
         <![CDATA[+\"&\n\u{fffd}--]]]]><![CDATA[>]]><!--+&#34;&amp;\n\u{fffd}- -]]&gt;--></a>"
    );
    assert_eq!(xml!("<a b='{{.}}'>{{.}}<!--{{.}}--></a>", &-1.5), "<a b='-1.5'>-1.5<!-- -1.5--></a>");
    assert_eq!(xml!("<a>{{.a}}{{.b}}</a>", &Value::map([("a", Value::NIL)])), "<a></a>");
}

#[test]
fn the_templates_own_markup_is_kept() {
    assert_eq!(
        xml!(
            r#"<?xml version="1.0"?><!DOCTYPE s [<!-- it's --><!ENTITY e "<b>">]><s><script>a<![CDATA[<]]>{{.}}</script><title a=">">{{.}}</title></s>"#,
            "'"
        ),
        r#"<?xml version="1.0"?><!DOCTYPE s [<!-- it's --><!ENTITY e "<b>">]><s><script>a<![CDATA[<]]>&#39;</script><title a=">">&#39;</title></s>"#
    );
}

#[test]
fn nothing_is_trusted_and_nothing_escaped_twice() {
    assert_eq!(xml!("{{.}}<![CDATA[{{.}}]]>", &Html::trusted("<br>")), "&lt;br&gt;<![CDATA[<br>]]>");
    assert_eq!(xml!("{{html .}} {{. | html}} {{html . 1}} {{urlquery .}}", "<"), "&lt; &lt; &lt;1 %3C");
}

#[test]
fn a_template_is_escaped_for_each_place_that_calls_it() {
    assert_eq!(
        xml!(
            "{{define `v`}}{{.}}{{end}}<a b='{{template `v` .}}'>{{template `v` .}}<![CDATA[{{template `v` .}}]]></a>",
            "<\t"
        ),
        "<a b='&lt;&#x9;'>&lt;\t<![CDATA[<\t]]></a>"
    );
}

#[test]
fn a_value_is_refused_where_it_would_be_markup() {
    for (source, message) in [
        ("<{{.}}/>", "a value here, in a tag, could change the document's structure"),
        ("<a b={{.}}/>", "a value here, in a tag, could change the document's structure"),
        ("<?xml version='{{.}}'?>", "a value here, in the XML declaration, could change the document's structure"),
        ("<?p {{.}}?>", "a value here, in a processing instruction, could change the document's structure"),
        (
            "<!DOCTYPE a [<!ENTITY b 'c'>{{.}}]>",
            "a value here, in a document type, could change the document's structure",
        ),
        ("<a b='?c&{{.}}'/>", "this `&` starts a reference, which the next action would go on with"),
        ("&#{{.}};", "this `&` starts a reference, which the next action would go on with"),
        ("<![CDATA[{{.}}", "the template ends in a CDATA section"),
        ("{{if .}}<!--{{end}}", "one branch ends in an XML comment, and the other in text"),
    ] {
        let error = Template::new("t").escape(Escape::Xml).parse(source).unwrap().render("a").unwrap_err();
        assert_eq!((error.kind(), error.message()), (ErrorKind::Escape, message), "{source}");
    }
}

/// The nodes other than text, nested, and then all text and attribute values.
fn parse(text: &str) -> (String, String) {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).unwrap_or_else(|error| panic!("{error}: {text:?}"));
    let (mut structure, mut content) = (String::new(), String::new());
    for node in document.descendants() {
        if node.node_type() == NodeType::Text {
            content += node.text().unwrap();
            continue;
        }
        let names = Vec::from_iter(node.attributes().map(|attribute| attribute.name()));
        structure += &format!("{} {:?} {:?} {names:?}\n", node.ancestors().count(), node.node_type(), node.tag_name());
        content.extend(node.attributes().map(|attribute| attribute.value()));
    }
    (structure, content)
}

/// Checks the structure for random pairs of values, and that the parser reads what `expected` makes of them.
#[track_caller]
fn check(render: impl Fn(&[String; 2]) -> String, expected: impl Fn(&str, &str) -> String) {
    const ENDS: [&str; 12] = ["", "", "", "]", "]]", "]]>", "]>", ">", "-", "--", "?", "<![CDATA["];
    let (structure, mut random) = (parse(&render(&["a".into(), "b".into()])).0, fastrand::Rng::with_seed(0x3c3f));
    let is_allowed = |it: char| matches!(it, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    // A parser reads every line end in a CDATA section as a line feed.
    let normal = |text: &str| text.replace(|it| !is_allowed(it), "\u{fffd}").replace(['\r', '\n'], "");
    for _ in 0..1000 {
        let values = [(); 2].map(|()| {
            let middle = if random.bool() { random_text(&mut random) } else { String::new() };
            [random.choice(ENDS).unwrap(), &middle, random.choice(ENDS).unwrap()].concat()
        });
        let (found, content) = parse(&render(&values));
        assert_eq!((&found, normal(&content)), (&structure, normal(&expected(&values[0], &values[1]))), "{values:?}");
    }
}

#[test]
fn no_data_changes_a_documents_structure() {
    let joined = |first: &str, second: &str| [first, second].concat();
    check(|values| xml!("<a>{{range .}}{{.}}{{end}}<b/></a>", values), joined);
    check(|values| xml!("<a b='{{index . 0}}' c=\"{{index . 1}}\"/>", values), joined);
    check(|values| xml!("<a><![CDATA[{{range .}}{{.}}{{end}}]]><b/></a>", values), joined);

    let among_brackets = |first: &str, second: &str| format!("]]{first}>]{second}]>");
    check(|values| xml!("<a>]]{{index . 0}}>]{{index . 1}}]></a>", values), among_brackets);
    check(|values| xml!("<a><![CDATA[]]{{index . 0}}>]{{index . 1}}]>]]></a>", values), among_brackets);

    let nothing = |_: &str, _: &str| String::new();
    check(|values| xml!("<!--{{range .}}{{.}}{{end}}--><!---{{index . 0}}->{{index . 1}}--><a/>", values), nothing);
    check(|values| xml!("<?xml-stylesheet href='{{index . 0}}>{{index . 1}}'?><a/>", values), nothing);
}

#[test]
fn an_xml_file_without_the_option_is_warned_of() {
    let count = |set: Template, name, source| set.add_source(name, source).unwrap().entry(name).warnings().len();
    for name in ["feed.xml", "icon.SVG", "map.xml.tmpl"] {
        assert_eq!(count(Template::new(""), name, "{{range .}}{{.A}}{{printf `%s` .B}}{{end}}"), 1);
    }
    for escape in [Escape::Xml, Escape::None] {
        assert_eq!(count(Template::new("").escape(escape), "feed.xml", "{{.A}}"), 0);
    }
    for source in [
        "{{.A | html}}{{len .}}{{`a`}}{{$a := urlquery .}}{{$a}}{{range $i, $_ := .}}{{$i}}{{end}}",
        "{{/* precast: allow unescaped-xml */}}{{.A}}",
    ] {
        assert_eq!(count(Template::new(""), "feed.xml", source), 0, "{source}");
    }
    assert_eq!(count(Template::new(""), "feed.txt", "{{.A}}"), 0);
}
