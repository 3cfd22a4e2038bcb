//! What a render allocates, counted by the allocator.

use std::collections::BTreeMap;
use std::io;

use allocation_counter::{AllocationInfo, measure};
use precast::__private::count_lookups;
use precast::{Compiled, Data, Escape, Seq, Template, template};

#[derive(Data)]
struct Shop {
    title: String,
    items: Vec<Item>,
    stock: BTreeMap<String, u32>,
}

#[derive(Data)]
struct Item {
    name: String,
    url: String,
    count: i64,
    price: f64,
    note: Option<String>,
}

fn shop(items: i64) -> Shop {
    let item = |number: i64| Item {
        name: format!("<{number}> Müller & Söhne"),
        url: format!("https://example.com/a b?item={number}"),
        count: (number - 2) * 123_456,
        price: number as f64 / 7.0,
        note: (number % 2 == 0).then(|| "it's \"new\"".repeat(number as usize % 40)),
    };
    Shop { title: "R&D".into(), items: (0..items).map(item).collect(), stock: [("wool".into(), 17)].into() }
}

/// A page, compiled and parsed.
macro_rules! page {
    ($source:literal, $escape:ident, $variant:ident) => {{
        let compiled: Compiled<_> = template!(source = $source, escape = $escape);
        (compiled, Template::new("page").escape(Escape::$variant).parse($source).unwrap())
    }};
}

// These are macros so that each test has its own templates. A compiled one remembers the size of its last output.
macro_rules! web_page {
    () => {
        page!(
            r#"{{define "note"}}<i title="{{.}}">{{.}}</i>{{end}}<h1>{{.Title}}</h1>
        {{range $index, $item := .Items}}<a href="{{.URL}}" onclick="pick({{.Name}}, {{$index}})">{{.Name}}</a>
        {{if and (gt .Count 0) (ne $.Title "")}}{{.Count}}{{else if not .Note}}none{{else}}{{len .Name}}{{end}}
        {{with .Note}}{{template "note" .}}{{end}} {{.Price}} {{printf "%.2f %q" .Price .Name}} {{printf "<%5d>" .Count}}
        <a href="/find?q={{.Name}}">{{$.Stock.wool}}</a>{{end}}"#,
            html,
            Html
        )
    };
}

macro_rules! text_page {
    () => {
        page!(
            r#"{{range .Items}}{{printf "%-30s %08x %+d %6.1f %e%%" .Name .Count .Count .Price .Price}}
        {{.Name | html}} {{.Name | urlquery}} {{.Name | js}} {{print .Count .Price}}{{end}}"#,
            none,
            None
        )
    };
}

/// What `render` allocates once its buffers have grown.
fn steady(mut render: impl FnMut()) -> AllocationInfo {
    render();
    measure(render)
}

#[test]
fn a_reused_string_costs_nothing() {
    let (data, mut text) = (shop(50), String::new());
    for (compiled, dynamic) in [web_page!(), text_page!()] {
        let by_compiled = steady(|| {
            text.clear();
            compiled.render_into(&mut text, &data).unwrap();
        });
        assert_eq!(by_compiled.count_total, 0);
        let by_dynamic = steady(|| {
            text.clear();
            dynamic.render_into(&mut text, &data).unwrap();
        });
        assert_eq!(by_dynamic.count_total, 0);
        assert_eq!(text, compiled.render(&data).unwrap());
    }
}

#[test]
fn a_compiled_range_over_a_sorted_map_costs_nothing() {
    let page = template!(source = r#"{{range $name, $count := .Stock}}{{printf "%s=%d" $name $count}}{{end}}"#);
    let (data, mut text) = (shop(0), String::with_capacity(1000));
    assert_eq!(measure(|| page.render_into(&mut text, &data).unwrap()).count_total, 0);
    assert_eq!(text, "wool=17");
}

#[test]
fn a_new_string_is_allocated_once_and_fits() {
    for items in [0, 1, 10, 500] {
        for (compiled, dynamic) in [web_page!(), text_page!()] {
            let data = shop(items);
            let length = compiled.render(&data).unwrap().len() as u64;
            for memory in [steady(|| drop(compiled.render(&data))), steady(|| drop(dynamic.render(&data)))] {
                assert_eq!(memory.count_total, 1);
                assert!(memory.bytes_total <= length * 9 / 8 + 512, "{memory:?} for {length} bytes");
            }
        }
    }
}

/// Keeps only the sizes of what it is given.
#[derive(Default)]
struct Meter {
    bytes: usize,
    largest: usize,
}

impl io::Write for Meter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes += bytes.len();
        self.largest = self.largest.max(bytes.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Checks that `write` gives more than `bytes`, and never holds more than a small part of them.
#[track_caller]
fn assert_streams(bytes: usize, write: impl FnOnce(&mut Meter) -> precast::Result<()>) {
    const SMALL: usize = 128 << 10;
    let mut meter = Meter::default();
    let memory = measure(|| write(&mut meter).unwrap());
    assert!(meter.bytes > bytes && meter.largest < SMALL, "{} of {} bytes", meter.largest, meter.bytes);
    assert!(memory.bytes_max < 2 * SMALL as u64, "{memory:?}");
}

#[test]
fn a_writer_takes_constant_memory() {
    let mut huge_value = shop(0);
    huge_value.title = "a < b ".repeat(500_000);
    for data in [shop(5000), huge_value] {
        let (compiled, dynamic) = web_page!();
        assert_streams(1 << 20, |meter| compiled.write_io(meter, &data));
        assert_streams(1 << 20, |meter| dynamic.write_io(meter, &data));
    }
    let numbers = Seq::new(|| 0..200_000_i64);
    let (compiled, dynamic) = page!("{{range .}}{{.}},{{end}}", none, None);
    assert_streams(1 << 20, |meter| compiled.write_io(meter, &numbers));
    assert_streams(1 << 20, |meter| dynamic.write_io(meter, &numbers));
}

#[precast::methods]
impl Item {
    fn label(&self, otherwise: &str) -> &str {
        if otherwise.is_empty() { &self.url } else { &self.name }
    }

    fn has_at_least(&self, count: i64) -> bool {
        self.count >= count
    }
}

#[test]
fn interpreted_dict_arguments_methods_and_value_maps_cost_nothing() {
    let rows = precast::Value::list((0..20).map(|id| precast::Value::map([("id", id)])));
    let (shop, values, mut text) = (shop(50), precast::Value::map([("rows", rows)]), String::new());
    let set = Template::new("page").escape(Escape::Html).funcs(precast::dict::FUNCS).parse(
        r#"{{define "row"}}{{if .item.HasAtLeast 2}}{{.item.Label "x"}}{{end}} {{.title}}{{.wide}}{{end}}
        {{define "values"}}{{range .rows}}{{if gt .id 3}}{{.id}}{{end}}{{end}}{{end}}
        {{range .Items}}{{template "row" dict "item" . "title" $.Title}}{{end}}"#,
    );
    let (page, of_values) = set.map(|set| (set.clone(), set.entry("values"))).unwrap();
    let memory = steady(|| {
        text.clear();
        page.render_into(&mut text, &shop).unwrap();
        of_values.render_into(&mut text, &values).unwrap();
    });
    assert_eq!(memory.count_total, 0);
    assert!(text.contains("&lt;3&gt; Müller &amp; Söhne R&amp;D") && text.ends_with("171819"));
}

struct Site {
    base: &'static str,
}

#[precast::funcs]
mod site {
    use std::fmt::{self, Display};

    use precast::{Any, Html, Url};

    use super::Site;

    pub fn t<'a>(message: &'a str, #[rest] arguments: &'a [Any<'a>]) -> impl Display {
        precast::printf(message, arguments)
    }

    pub fn route(#[state] site: &Site, path: &str) -> impl Display {
        fmt::from_fn(move |out| write!(out, "{}/{path}", site.base))
    }

    pub fn icon(name: &str) -> Html<impl Display> {
        Html::trusted_display(fmt::from_fn(move |out| write!(out, "<i class={name}></i>")))
    }

    pub fn link(url: &str) -> Url<&str> {
        Url::trusted_str(url)
    }

    pub fn repeated(text: &str, times: usize) -> impl Display {
        fmt::from_fn(move |out| (0..times).try_for_each(|_| out.write_str(text)))
    }
}

#[test]
fn an_application_s_page_looks_no_name_up_and_allocates_only_its_output() {
    static PAGE: Compiled<Shop, Site> = template!(
        source = r#"{{define "row"}}<a href="{{route .item.Name}}" title="{{t "About %s" (t "item %d" .item.Count)}}"
            onclick="pick({{route .item.Name}}, '{{t "%s?" .item.Name}}')">{{icon "cart"}}{{.shop.Title}}</a>
            <a href="{{link .item.URL}}">{{with or .item.Note .item.Name}}{{.}}{{end}}</a>{{if .extra}}!{{end}}{{end}}
            <form action="{{route (printf "find/%s" .Title)}}"></form><script>start({{t "%d" (len .Items)}})</script>
            {{range .Items}}{{template "row" dict "item" . "shop" $}}{{end}}"#,
        escape = html,
        funcs = [precast::dict, site]
    );
    let (data, site) = (shop(50), Site { base: "/shop" });
    let render = || PAGE.with_state(&site).render(&data).unwrap();
    assert!(render().contains(r#"<form action="/shop/find/R&amp;D"></form><script>start("50")</script>"#));
    assert_eq!(steady(|| drop(render())).count_total, 1);
    assert_eq!(count_lookups(|| drop(render())), 0);

    let erased: &dyn Data = &data;
    assert_eq!(count_lookups(|| drop(template!(source = "{{.Title}}").render(&erased))), 1);
}

#[test]
fn a_display_costs_nothing_in_any_context() {
    let page: Compiled<usize> = template!(
        source = r#"{{repeated "<é" .}}<a title="{{repeated "'" .}}" href="{{repeated "a b" .}}?q={{repeated "&" .}}"
            onclick="go({{repeated "\"" .}})"></a><script>go({{repeated "<" .}}, "{{repeated "/" .}}")</script>"#,
        escape = html,
        funcs = site
    );
    let mut text = String::with_capacity(1 << 20);
    // A short text needs not even the thread's scratch string.
    assert_eq!(measure(|| page.render_into(&mut text, &100).unwrap()).count_total, 0);
    assert_eq!(steady(|| page.render_into(&mut text, &5000).unwrap()).count_total, 0);

    let long: Compiled<usize> = template!(source = r#"<p>{{repeated "a < b" .}}"#, escape = html, funcs = site);
    assert_streams(1 << 20, |meter| long.write_io(meter, &500_000));
}
