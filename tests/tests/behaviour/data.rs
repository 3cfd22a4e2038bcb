use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::net::Ipv4Addr;
use std::rc::Rc;
use std::sync::Arc;

use precast::{Any, Data, Template, Value, data};
use precast_tests::{assert_fails, assert_renders};

#[test]
fn names_ignore_case_and_underscores_unless_renamed() {
    #[derive(Data)]
    struct Link {
        external_url: &'static str,
        r#type: u8,
        #[data(rename = "ID")]
        number: u8,
        #[data(skip)]
        _secret: fmt::Error,
    }
    let link = Link { external_url: "u", r#type: 1, number: 2, _secret: fmt::Error };
    assert_renders!("{{.ExternalURL}} {{.external_url}} {{.Type}} {{.ID}} {{.}}", &link, "u u 1 2 {u 1 2}");
    assert_renders!(r#"{{printf "%+v" .}}"#, &link, "{ExternalUrl:u Type:1 ID:2}");
    for hidden in ["{{.Id}}", "{{.Number}}", "{{.Secret}}"] {
        let error = Template::new("t").parse(hidden).unwrap().render(&link).unwrap_err();
        assert!(error.message().starts_with("`Link` has no field or method"), "{error}");
    }
}

#[test]
fn scalars() {
    let all = data! { a = -8_i8, b = u64::MAX, c = i128::from(i64::MIN), d = 0.1_f32, e = 1e21, f = true, g = () };
    assert_renders!(
        "{{.A}} {{.B}} {{.C}} {{.D}} {{.E}} {{.F}} {{.G}}",
        &all,
        "-8 18446744073709551615 -9223372036854775808 0.1 1e+21 true <no value>"
    );
    assert_renders!(r#"{{printf "%c %d %q" . . .}} {{eq . 'é'}}"#, &'é', "é 233 'é' true");
}

#[test]
fn strings_and_slices_need_no_wrapper() {
    assert_renders!("{{.}} {{len .}}", "héllo", "héllo 6");
    assert_renders!("{{range .}}{{.}}{{end}} {{index . 1}}", &[1, 2, 3][..], "123 2");
    let all =
        data! { a = Box::<str>::from("a"), b = Rc::<str>::from("b"), c = Arc::<str>::from("c"), d = Cow::from("d") };
    assert_renders!("{{.A}}{{.B}}{{.C}}{{.D}}", &all, "abcd");
}

#[test]
fn lists() {
    let all = data! {
        array = [1, 2],
        deque = VecDeque::from([3, 4]),
        sorted = BTreeSet::from([6, 5]),
        hashed = HashSet::from([9, 8, 7]),
        boxed = Box::<[u16]>::from([1]),
        cow = Cow::from(vec![2]),
        tuple = (1, "a", 2.5),
    };
    assert_renders!("{{.}}", &all, "{[1 2] [3 4] [5 6] [7 8 9] [1] [2] [1 a 2.5]}");
    assert_renders!("{{range $i, $n := .Hashed}}{{$i}}={{$n}} {{end}}", &all, "0=7 1=8 2=9 ");
    assert_renders!("{{index .Deque 1}} {{index .Tuple 1}} {{slice .Array 1}} {{len .Sorted}}", &all, "4 a [2] 2");
}

#[test]
fn a_slice_of_a_long_list_is_a_list_like_any_other() {
    let numbers: Vec<isize> = (0..20).collect();
    for (data, name) in [(Any::new(&numbers), "[]int"), (Value::from(numbers.clone()).into(), "[]interface {}")] {
        assert_renders!(
            r#"{{$w := slice . 2 18}}{{len $w}} {{index $w 0}} {{slice $w 4 14}} {{slice (slice $w 4) 10}} {{range $i, $n := slice $w 8}}{{$i}}:{{$n}} {{end}}{{printf "%T" $w}}"#,
            &data,
            format!("16 2 [6 7 8 9 10 11 12 13 14 15] [16 17] 0:10 1:11 2:12 3:13 4:14 5:15 6:16 7:17 {name}")
        );
    }
    assert_fails!(
        "{{index (slice . 10) 10}}",
        &numbers,
        "source:1:3: at `index (slice . 10) 10`: index 10 is out of range for length 10"
    );
}

#[test]
fn a_key_is_found_in_a_map_of_any_size() {
    for size in [1, 14, 15, 100] {
        let entries = (0..size).map(|number| (format!("a_long_key_{number}"), number));
        let all = data! { hashed = HashMap::<_, _>::from_iter(entries.clone()), sorted = BTreeMap::from_iter(entries.clone()), shared = Value::map(entries) };
        assert_renders!("{{.Hashed.a_long_key_0}} {{.Sorted.a_long_key_0}} {{.Shared.a_long_key_0}}", &all, "0 0 0");
        assert_renders!("{{or .Hashed.a_long_key_x .Sorted.a_long_key_x .Shared.a_long_key_x}}", &all, "<no value>");
    }
}

#[test]
fn maps_are_sorted_and_match_keys_exactly() {
    let mut counts: HashMap<String, u8, BuildHasherDefault<DefaultHasher>> = HashMap::default();
    counts.extend([("b".into(), 2), ("a".into(), 1), ("B".into(), 3)]);
    assert_renders!("{{.}} {{.b}} {{.B}} {{.A}} {{index . `A`}}", &counts, "map[B:3 a:1 b:2] 2 3 <no value> 0");
    let by_number = BTreeMap::from([(10, "x"), (-1, "y")]);
    assert_renders!("{{range $k, $v := .}}{{$k}}{{$v}} {{end}}{{index . 10}}", &by_number, "-1y 10x x");
}

#[test]
fn an_option_is_a_pointer_and_other_pointers_are_transparent() {
    #[derive(Data)]
    struct User {
        name: &'static str,
    }
    let all = data! {
        no = Some(false),
        nobody = None::<Box<User>>,
        somebody = Some(Arc::new(User { name: "Ada" })),
        shared = Rc::new(Box::new(0)),
    };
    assert_renders!(
        "{{if .No}}set{{end}} {{.No}} {{.Nobody}} {{.Somebody.Name}} {{not .Shared}}",
        &all,
        "set false <nil> Ada true"
    );
    assert_renders!("{{with .Nobody}}{{.Name}}{{else with .Somebody}}{{.Name}}{{end}}", &all, "Ada");
    assert_fails!("{{.Nobody.Name}}", &all, "source:1:10: at `.Name`: cannot take `Name` of nil");
}

#[test]
fn generic_and_borrowing_structs() {
    #[derive(Data)]
    struct Page<'a, T, const N: usize> {
        title: &'a str,
        rows: [T; N],
    }
    let title = String::from("Sums");
    let page = Page { title: &title, rows: [data! { n = 1 }] };
    assert_renders!("{{.Title}}{{range .Rows}} {{.N}}{{end}}", &page, "Sums 1");
}

#[test]
fn a_recursive_type_meets_a_recursive_template() {
    #[derive(Data)]
    struct Tree {
        value: i32,
        children: Vec<Tree>,
        next: Option<Box<Tree>>,
    }
    let leaf = |value| Tree { value, children: Vec::new(), next: None };
    let tree =
        Tree { value: 1, children: vec![leaf(2), Tree { next: Some(Box::new(leaf(4))), ..leaf(3) }], next: None };
    assert_renders!(
        r#"{{define "t"}}({{.Value}}{{range .Children}}{{template "t" .}}{{end}}{{with .Next}}>{{template "t" .}}{{end}}){{end}}{{template "t" .}}"#,
        &tree,
        "(1(2)(3>(4)))"
    );
}

#[test]
fn newtypes_are_what_they_wrap_and_tuple_structs_are_lists() {
    #[derive(Data, PartialEq, Eq, PartialOrd, Ord)]
    struct Id(u32);
    #[derive(Data)]
    struct Point(i8, i8);
    #[derive(Data)]
    struct Wrapper<T>(T);
    let all = data! { id = Id(7), point = Point(1, 2), inner = Wrapper(data! { x = 3 }), keyed = BTreeMap::from([(Id(1), 'a')]) };
    assert_renders!(
        "{{.Id}} {{eq .Id 7}} {{.Point}} {{index .Point 1}} {{.Inner.X}} {{index .Keyed 1}}",
        &all,
        "7 true [1 2] 2 3 a"
    );
}

#[test]
fn enums() {
    #[derive(Data)]
    enum Shape {
        Dot,
        #[data(rename = "nothing")]
        Empty,
        Circle(f64),
        Line(u8, u8),
        Box {
            width: u8,
        },
    }
    let shapes = [Shape::Dot, Shape::Empty, Shape::Circle(1.5), Shape::Line(1, 2), Shape::Box { width: 3 }];
    assert_renders!(
        "{{.}} {{eq (index . 0) `Dot`}} {{(index . 4).Width}}",
        &shapes,
        "[Dot nothing 1.5 [1 2] {3}] true 3"
    );
}

#[derive(Data)]
struct Base {
    id: u8,
    name: &'static str,
}

#[precast::methods]
impl Base {
    fn label(&self) -> String {
        format!("#{}", self.id)
    }
}

const BASE: Base = Base { id: 1, name: "base" };

#[test]
fn flatten_promotes_fields_and_methods() {
    #[derive(Data)]
    struct Post {
        #[data(flatten)]
        base: Base,
        title: &'static str,
    }
    assert_renders!(
        "{{.ID}} {{.Base.ID}} {{.Label}} {{.Title}} {{.}}",
        &Post { base: BASE, title: "t" },
        "1 1 #1 t {{1 base} t}"
    );
}

#[test]
fn flatten_of_pointers_maps_and_hidden_names() {
    #[derive(Data)]
    struct Mixed {
        #[data(flatten)]
        base: Option<Box<Base>>,
        #[data(flatten)]
        extra: HashMap<String, u8>,
    }
    #[derive(Data)]
    #[data(erased)]
    struct Hiding {
        #[data(flatten)]
        base: Base,
        name: &'static str,
    }
    let mixed = Mixed { base: Some(Box::new(BASE)), extra: HashMap::from([("more".into(), 2)]) };
    assert_renders!("{{.Name}} {{.Label}} {{.more}}", &mixed, "base #1 2");
    assert_renders!("{{.Name}} {{.Base.Name}} {{.ID}}", &Hiding { base: BASE, name: "own" }, "own base 1");
}

#[test]
fn display_is_the_printed_form() {
    #[derive(Data)]
    #[data(display)]
    struct Celsius {
        degrees: i8,
    }
    impl fmt::Display for Celsius {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{}°C", self.degrees)
        }
    }
    #[derive(Data)]
    struct Host {
        #[data(display)]
        address: Ipv4Addr,
        heat: Vec<Celsius>,
    }
    let host = Host { address: Ipv4Addr::LOCALHOST, heat: vec![Celsius { degrees: 40 }] };
    assert_renders!(
        "{{.Address}} {{.Heat}} {{range .Heat}}{{.}} {{.Degrees}}{{end}}",
        &host,
        "127.0.0.1 [40°C] 40°C 40"
    );
    assert_renders!(r#"{{range .Heat}}{{printf "%6s|%q|%d" . . .}}{{end}}"#, &host, r#"  40°C|"40°C"|{40}"#);
}

#[test]
fn values_and_trait_objects_are_any() {
    let value = Value::map([("list", Value::from(vec![Value::from(1), Value::NIL])), ("nil", Value::NIL)]);
    assert_renders!("{{.list}} {{.nil}} {{.absent}} {{len .}}", &value, "[1 <nil>] <no value> <no value> 2");
    let mixed: Vec<Box<dyn Data>> = vec![Box::new(1), Box::new("a"), Box::new(BASE)];
    assert_renders!("{{.}} {{(index . 2).Label}}", &mixed, "[1 a {1 base}] #1");
}

#[test]
fn a_public_type_may_have_private_fields_of_private_types() {
    mod library {
        #[derive(precast::Data, Default)]
        struct Private {
            count: u8,
        }

        #[derive(precast::Data, Default)]
        pub struct Public {
            #[data(flatten)]
            private: Private,
        }

        pub fn check() {
            precast_tests::assert_renders!("{{.Private.Count}}{{.Count}}", &Public::default(), "00");
        }
    }
    library::check();
}
