//! What a render allocates, counted by the allocator.

use std::collections::BTreeMap;
use std::io;

use allocation_counter::{AllocationInfo, measure};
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

fn web_page() -> (Compiled<Shop>, Template) {
    page!(
        r#"{{define "note"}}<i title="{{.}}">{{.}}</i>{{end}}<h1>{{.Title}}</h1>
        {{range $index, $item := .Items}}<a href="{{.URL}}" onclick="pick({{.Name}}, {{$index}})">{{.Name}}</a>
        {{if and (gt .Count 0) (ne $.Title "")}}{{.Count}}{{else if not .Note}}none{{else}}{{len .Name}}{{end}}
        {{with .Note}}{{template "note" .}}{{end}} {{.Price}} {{printf "%.2f %q" .Price .Name}} {{printf "<%5d>" .Count}}
        <a href="/find?q={{.Name}}">{{$.Stock.wool}}</a>{{end}}"#,
        html,
        Html
    )
}

fn text_page() -> (Compiled<Shop>, Template) {
    page!(
        r#"{{range .Items}}{{printf "%-30s %08x %+d %6.1f %e%%" .Name .Count .Count .Price .Price}}
        {{.Name | html}} {{.Name | urlquery}} {{.Name | js}} {{print .Count .Price}}{{end}}"#,
        none,
        None
    )
}

/// What `render` allocates once its buffers have grown.
fn steady(mut render: impl FnMut()) -> AllocationInfo {
    render();
    measure(render)
}

#[test]
fn a_reused_string_costs_nothing() {
    let (data, mut text) = (shop(50), String::new());
    for (compiled, dynamic) in [web_page(), text_page()] {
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
        for (compiled, dynamic) in [web_page(), text_page()] {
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
        let (compiled, dynamic) = web_page();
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
