use std::cell::Cell;

use precast::{Data, Template, data, template, web};

#[test]
fn a_component_wraps_its_children() {
    renders!(
        r#"{{define "card"}}<div>{{.}}</div>{{end}}{{define "name"}}<b>{{.Name}}</b>{{end}}
        {{- template "card" render "name" .}}{{render "name" . | render "card"}}"#,
        &data! { name = "<a>" },
        "<div><b>&lt;a&gt;</b></div><div><b>&lt;a&gt;</b></div>"
    );
    renders!(
        r#"{{define "card"}}{{$kind := default "plain" .kind}}<div class="{{$kind}}">{{.head}}{{.body}}
        {{- range $i, $tag := .tags}}{{$i}}{{$tag}}{{end}}</div>{{end}}{{define "b"}}<b>{{.}}</b>{{end}}
        {{- template "card" dict "tags" (list "x" "y") "head" (render "b" 1) "body" (render "b" .) "kind" "wide"}}"#,
        "&",
        r#"<div class="wide"><b>1</b><b>&amp;</b>0x1y</div>"#
    );
}

#[test]
fn children_are_a_value_like_any_other() {
    renders!(
        r#"{{define "box"}}{{if .body}}{{len .body}} {{.body}}{{.body}}{{end}}{{end}}{{define "b"}}<b>{{.}}</b>{{end}}
        {{- $body := ""}}{{range .}}{{$body = render "b" .}}{{end}}{{template "box" dict "body" $body}}"#,
        &[1, 2],
        "8 <b>2</b><b>2</b>"
    );
}

#[test]
fn children_cannot_leave_an_attribute_or_a_script() {
    renders!(
        r#"{{define "tip"}}<i title="{{.}}"></i>{{end}}{{define "b"}}<b class="x">{{.}}</b>{{end}}
        {{- template "tip" render "b" .}}<script>f({{render "b" 1}})</script>"#,
        "\"&",
        r#"<i title="&#34;&amp;"></i><script>f("\u003cb class=\"x\"\u003e1\u003c/b\u003e")</script>"#
    );
}

#[test]
fn a_name_can_be_computed() {
    renders!(r#"{{define "b"}}<b>{{.}}</b>{{end}}{{render . "<"}}"#, "b", "<b>&lt;</b>");
}

#[test]
fn components_can_recurse() {
    #[derive(Data)]
    struct Tree {
        branches: Vec<Tree>,
    }
    let leaf = || Tree { branches: Vec::new() };
    renders!(
        r#"{{define "ul"}}<ul>{{.}}</ul>{{end}}{{define "items"}}{{range .Branches}}{{template "ul" render "items" .}}{{end}}{{end}}
        {{- render "items" .}}"#,
        &Tree { branches: vec![Tree { branches: vec![leaf()] }, leaf()] },
        "<ul><ul></ul></ul><ul></ul>"
    );
}

#[derive(Data, Default)]
struct Ids {
    #[data(skip)]
    last: Cell<u32>,
}

#[precast::methods]
impl Ids {
    fn next(&self) -> u32 {
        self.last.replace(self.last.get() + 1)
    }
}

#[test]
fn children_run_where_they_are_written() {
    renders!(
        r#"{{define "card"}}{{.ids.Next}}{{.body}}{{end}}{{define "body"}}[{{.Next}}]{{end}}
        {{- template "card" dict "ids" . "body" (render "body" .)}}"#,
        &Ids::default(),
        "1[0]"
    );
    renders!(
        r#"{{define "card"}}{{.id}}{{.body}}{{end}}{{define "body"}}[{{.Next}}]{{end}}
        {{- template "card" dict "body" (render "body" .) "id" .Next}}"#,
        &Ids::default(),
        "1[0]"
    );
    fails!(
        r#"{{define "card"}}{{if false}}{{.}}{{end}}{{end}}{{define "body"}}{{div 1 .}}{{end}}{{template "card" render "body" .}}"#,
        &0,
        "source:1:68: at `div 1 .`: division by zero"
    );
}

#[test]
fn children_that_are_only_printed_need_no_string() {
    let source = r#"{{define "card"}}<h2>{{.title}}</h2>{{.body}}{{end}}{{define "body"}}{{.Text}}{{end}}
        {{render "card" (dict "title" .Title "body" (render "body" .))}}"#;
    let builder = precast_codegen::Builder::new().source("page.html", source);
    let code = builder.funcs("precast::web", web::FUNCS.signatures()).generate().unwrap();
    assert!(code.contains("rt::HTML") && !code.contains("capture"), "{code}");
}

#[test]
fn an_undefined_name_is_refused_before_it_is_reached() {
    let set =
        Template::new("page").funcs(web::FUNCS).parse(r#"{{define "card"}}x{{end}}{{if .}}{{render "crad" .}}{{end}}"#);
    let errors = Vec::from_iter(set.unwrap().check().iter().map(ToString::to_string));
    assert_eq!(errors, ["page:1:43: no template is named `crad` (did you mean `card`?)"]);
}

#[test]
fn text_can_be_vouched_for() {
    let page = data! { link = "tel:1", body = String::from("<b>x</b>") };
    renders!(r#"<a href="{{safeURL .Link}}">{{.Body | safeHTML}}</a>"#, &page, r#"<a href="tel:1"><b>x</b></a>"#);
    renders!(
        r#"<a href="{{safeHTML .Link}}">{{safeURL .Body}}</a>"#,
        &page,
        r##"<a href="#ZgotmplZ">&lt;b&gt;x&lt;/b&gt;</a>"##
    );
}

#[test]
fn a_default_keeps_its_type() {
    let page = template!(source = r#"{{(default .Author .Editor).Name}}"#, funcs = web, check = off);
    let person = |name| data! { name };
    assert_eq!(page.render(&data! { author = person("Ada"), editor = Some(person("Bo")) }).unwrap(), "Bo");
}
