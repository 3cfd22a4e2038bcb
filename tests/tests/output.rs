//! The fast paths of the output and of the interpreter, at their edges.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use precast::{Compiled, Data, Escape, Html, Template, template};
use precast_tests::{assert_fails, assert_renders};

#[derive(Data)]
struct Row {
    name: String,
    number: i64,
    note: Option<f64>,
}

#[test]
fn every_destination_and_capacity_gives_the_same_text() {
    const SOURCE: &str = include_str!("../templates/rows.html");
    static PAGE: Compiled<Vec<Row>> = template!("rows.html");
    let set = Template::new("rows").escape(Escape::Html).parse(SOURCE).unwrap();
    let row =
        |size: usize| Row { name: "é<\"".repeat(size), number: -(7_i64.pow(size as u32 % 23)), note: Some(0.25) };
    let rows = Vec::from_iter([0, 1, 4, 5, 9, 22, 3000].map(row));
    let wanted = PAGE.render(&rows).unwrap();
    assert!(wanted.contains(r#"<a href="/%c3%a9%3c%22" title="é&lt;&#34;">-7 0.25 [    -7]</a>"#));
    for capacity in (0..700).chain(wanted.len() - 200..wanted.len() + 200).step_by(3) {
        let [mut compiled, mut dynamic] = [(); 2].map(|()| String::with_capacity(capacity));
        PAGE.render_into(&mut compiled, &rows).unwrap();
        set.render_into(&mut dynamic, &rows).unwrap();
        assert!(compiled == wanted && dynamic == wanted, "with room for {capacity}");
    }
    let (mut text, mut bytes) = (String::new(), Vec::new());
    PAGE.write(&mut text, &rows).and(set.write(&mut text, &rows)).unwrap();
    PAGE.write_io(&mut bytes, &rows).and(set.write_io(&mut bytes, &rows)).unwrap();
    assert!(text == wanted.repeat(2) && bytes == text.as_bytes());
}

#[derive(Data)]
#[data(display)]
struct Explosive;

impl fmt::Display for Explosive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&"é".repeat(5000))?;
        panic!("after moving the buffer");
    }
}

#[test]
fn a_panic_leaves_a_valid_string() {
    let compiled = template!(source = "ü{{.}}!");
    let set = Template::new("page").parse("ü{{.}}!").unwrap();
    let renders: [&dyn Fn(&mut String) -> _; 2] =
        [&|text| compiled.render_into(text, &Explosive), &|text| set.render_into(text, &Explosive)];
    for render in renders {
        let mut text = String::from("kept ");
        assert!(catch_unwind(AssertUnwindSafe(|| render(&mut text))).is_err());
        assert_eq!(text, format!("kept ü{}", "é".repeat(5000)));
    }
}

#[test]
fn a_constant_printf_is_escaped_as_a_whole_would_be() {
    #[derive(Data)]
    struct Values {
        name: &'static str,
        bold: Html,
        size: f64,
        count: i32,
    }
    let data = Values { name: "a<b", bold: Html::trusted("<b>"), size: 2.5, count: -3 };
    assert_renders!(
        r#"{{printf "%s: %5s %.2f%% %4d" .Name .Name .Size .Count}} {{printf "<%s>" .Name}} {{printf "%v%+d" .Bold 1}}"#,
        &data,
        "a&lt;b:   a&lt;b 2.50%   -3 &lt;a&lt;b&gt; &lt;b&gt;&#43;1",
        escape = html => .escape(Escape::Html)
    );
}

#[test]
fn conditions_short_circuit_as_jumps() {
    let bits = Vec::from_iter((0..8).map(|bits| [bits & 4 != 0, bits & 2 != 0, bits & 1 != 0]));
    assert_renders!(
        "{{range .}}{{$a := index . 0}}{{$b := index . 1}}{{$c := index . 2}}\
         {{if and $a (or $b (not $c))}}x{{else if not (or $a $b)}}y{{else if not $c}}z{{else}}-{{end}}{{end}}",
        &bits,
        "yyz-x-xx"
    );
}

#[test]
fn comparisons_with_a_constant_follow_the_builtins() {
    assert_renders!(
        "{{range .}}{{if lt . 0}}<{{end}}{{if le . 0}}≤{{end}}{{if eq . 0}}={{end}}\
         {{if ne . 0}}≠{{end}}{{if ge . 0}}≥{{end}}{{if gt . 0}}>{{end}} {{end}}",
        &(-1, 0_u8, u64::MAX),
        "<≤≠ ≤=≥ ≠≥> "
    );
    assert_fails!(r#"{{if eq . "a"}}{{end}}"#, &1, r#"source:1:6: at `eq . "a"`: cannot compare `int32` and `string`"#);
}

#[test]
fn a_loop_of_one_print_takes_any_item() {
    assert_renders!("{{range .}}<{{.}}>{{else}}none{{end}}", &[Some(1e21), None, Some(0.5)], "<1e+21><<nil>><0.5>");
    assert_renders!("{{range .}}<{{.}}>{{else}}none{{end}}", &[0; 0], "none");
}
