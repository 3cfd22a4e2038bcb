use std::cell::Cell;
use std::collections::BTreeMap;
use std::error::Error as _;
use std::num::ParseIntError;
use std::sync::mpsc;

use precast::{Any, Data, ErrorKind, Func, Rest, Seq, Seq2, data};
use precast_tests::{assert_fails, assert_renders, both};

#[derive(Data, Default)]
struct Shop {
    owner: String,
    #[data(skip)]
    calls: Cell<u32>,
}

#[derive(Data)]
struct Item {
    name: String,
    tags: Vec<String>,
}

#[precast::methods]
impl Shop {
    fn new(owner: &str) -> Self {
        Self { owner: owner.into(), ..Self::default() }
    }

    fn initial(&self) -> &str {
        &self.owner[..1]
    }

    fn add(&self, left: i32, right: f64) -> f64 {
        f64::from(left) + right
    }

    fn join(&self, separator: &str, words: Rest<&str>) -> String {
        words.join(separator)
    }

    fn longer<'a>(&'a self, other: &'a str) -> &'a str {
        if other.len() > self.owner.len() { other } else { &self.owner }
    }

    fn next(&self) -> u32 {
        self.calls.replace(self.calls.get() + 1)
    }

    fn parse(&self, text: &str) -> Result<i64, ParseIntError> {
        text.parse()
    }

    fn item(&self, name: String) -> Item {
        Item { tags: vec![name.to_uppercase()], name }
    }

    fn name_of(&self, item: &Item) -> String {
        item.name.clone()
    }

    fn kind_of(&self, value: Any<'_>) -> String {
        value.type_name()
    }

    fn naturals(&self) -> impl Iterator<Item = u32> {
        std::iter::repeat_with(|| self.next())
    }

    fn letters(&self) -> impl Iterator<Item = (usize, String)> {
        self.owner.char_indices().map(|(at, letter)| (at, letter.into()))
    }

    #[func(rename = "URL")]
    fn address(&self) -> Option<&str> {
        None
    }
}

#[test]
fn methods_with_and_without_arguments() {
    let shop = Shop::new("Ada");
    assert_renders!("{{.Initial}} {{.Add 1 2}} {{2.5 | .Add 1.0}} {{.URL}}", &shop, "A 3 3.5 <nil>");
    assert_renders!(r#"{{.Join "-"}}|{{.Join "-" "a" .Owner}}|{{.Longer "Grace"}}"#, &shop, "|a-Ada|Grace");
    assert_renders!(
        r#"{{(.Item "x").Tags}} {{.Item "y" | .NameOf}} {{.KindOf 1}} {{.KindOf .Owner}}"#,
        &shop,
        "[X] y int string"
    );
    assert_fails!(r#"{{.Add "1" 2}}"#, &shop, "source:1:3: at `.Add`: argument 1: expected `int32`, found `string`");
}

#[test]
fn a_piped_value_is_evaluated_first_and_logic_is_lazy() {
    assert_renders!(r#"{{.Next | printf "%d %d %d" .Next .Next}}"#, &Shop::default(), "1 2 0");
    assert_renders!("{{or 1 .Next}} {{and 0 .Next}} {{if and .Next .Next}}{{end}}{{.Next}}", &Shop::default(), "1 0 1");
}

#[test]
fn an_error_stops_the_render_and_is_the_source() {
    let error = both!(r#"{{.Parse "12"}} {{.Parse "x"}}"#, &Shop::default()).unwrap_err();
    assert_eq!(error.to_string(), "source:1:19: at `.Parse`: invalid digit found in string");
    assert_eq!(error.kind(), ErrorKind::Execute);
    assert_eq!(error.source().unwrap().downcast_ref(), "x".parse::<i64>().err().as_ref());
}

#[test]
fn an_assigned_value_outlives_the_result_that_it_came_from() {
    let shop = Shop::new("Ada");
    assert_renders!(r#"{{$t := 0}}{{range (.Item "a").Tags}}{{$t = .}}{{end}}{{$t}}"#, &shop, "A");
    assert_renders!(r#"{{$t := 0}}{{with .Item "b"}}{{$t = .Tags}}{{end}}{{$t}}"#, &shop, "[B]");
    assert_renders!(r#"{{$t := 0}}{{range 2}}{{$t = $.Longer (print "long" .)}}{{end}}{{$t}}"#, &shop, "long1");
    assert_renders!(r#"{{$t := 0}}{{if true}}{{$t = .Item "c"}}{{end}}{{.NameOf $t}}"#, &shop, "c");
}

#[test]
fn iterators_are_lazy() {
    assert_renders!(
        "{{range .Naturals}}{{if eq . 3}}{{break}}{{end}}{{.}}{{end}} {{.Next}}",
        &Shop::default(),
        "012 4"
    );
    assert_renders!(
        "{{range $at, $l := .Letters}}{{$at}}{{$l}}{{end}} {{range .Letters}}{{.}}{{end}}",
        &Shop::new("Ada"),
        "0A1d2a 012"
    );
    let fields = data! { none = Seq::new(std::iter::empty::<u8>), pairs = Seq2::new(|| [("a", 1)]) };
    assert_renders!(
        "{{range .None}}{{else}}empty{{end}} {{range $k, $v := .Pairs}}{{$k}}{{$v}}{{end}}",
        &fields,
        "empty a1"
    );
    assert!(both!("{{range $i, $n := .Naturals}}{{break}}{{end}}", &Shop::default()).is_err());
}

#[test]
fn channels_are_read_until_closed() {
    let channel = |count| {
        let (sender, receiver) = mpsc::channel();
        (0..count).for_each(|n| sender.send(n * 10).unwrap());
        receiver
    };
    assert_renders!("{{range $i, $n := .}}{{$i}}:{{$n}} {{end}}", &channel(3), "0:0 1:10 2:20 ");
    assert_renders!(
        "{{range .}}{{break}}{{end}}{{range .}}{{.}}{{end}}{{range .}}{{else}} done{{end}}",
        &channel(2),
        "10 done"
    );
}

#[test]
fn function_fields_run_with_call() {
    let fields = data! { twice = Func::new(|n: i64| n * 2), absent = None::<Func> };
    assert_renders!(
        "{{call .Twice 4}} {{3 | call .Twice}} {{if .Twice}}set{{end}}{{if .Absent}}!{{end}}",
        &fields,
        "8 6 set"
    );
    assert!(both!("{{call .Twice}}", &fields).unwrap_err().message().contains("takes 1 argument"));
    assert!(both!("{{call .Absent}}", &fields).is_err());
}

#[derive(Data)]
struct Labels(BTreeMap<String, String>);

#[precast::methods]
impl Labels {
    fn names(&self) -> Names {
        Names(self.0.keys().cloned().collect())
    }

    fn without(&self, name: &str) -> Self {
        Self(self.0.clone().into_iter().filter(|label| label.0 != name).collect())
    }
}

#[derive(Data)]
struct Names(Vec<String>);

#[precast::methods]
impl Names {
    fn last(&self) -> Option<&String> {
        self.0.last()
    }
}

#[test]
fn collections_carry_methods_and_stay_collections() {
    let labels =
        Labels([("a", "1"), ("b", "2"), ("Names", "hidden")].map(|(key, value)| (key.into(), value.into())).into());
    assert_renders!(
        "{{.a}} {{.Names}} {{index . `Names`}} {{len .}} {{.c}}",
        &labels,
        "1 [Names a b] hidden 3 <no value>"
    );
    assert_renders!(
        "{{range (.Without `a`).Names}}{{.}} {{end}}{{(.Without `a`).b}} {{.Names.Last}}",
        &labels,
        "Names b 2 b"
    );
    assert_renders!("{{range .}}{{.}}{{end}} {{index . 0}} {{.Last}}", &labels.names(), "Namesab Names b");
}

#[test]
fn methods_of_generic_types_and_enums() {
    #[derive(Data)]
    struct Stack<'a, T> {
        items: &'a [T],
    }
    #[precast::methods]
    impl<'a, T: Data> Stack<'a, T> {
        fn top(&self) -> Option<&'a T> {
            self.items.last()
        }
    }
    #[derive(Data)]
    enum Level {
        Low,
        High(u8),
    }
    #[precast::methods]
    impl Level {
        fn is_high(&self) -> bool {
            matches!(self, Self::High(_))
        }
    }
    let stack = Stack { items: &[Level::Low, Level::High(1)] };
    assert_renders!("{{.Top.IsHigh}} {{range .Items}}{{.IsHigh}} {{end}}", &stack, "true false true ");
}

#[test]
fn a_newtype_with_methods_keeps_the_fields_of_what_it_wraps() {
    #[derive(Data)]
    struct Loud(Item);
    #[precast::methods]
    impl Loud {
        fn name(&self) -> String {
            self.0.name.to_uppercase()
        }
    }
    assert_renders!("{{.Name}} {{.Tags}}", &Loud(Item { name: "a".into(), tags: vec!["b".into()] }), "A [b]");
}
