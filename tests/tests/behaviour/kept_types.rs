//! Values that keep their types through `dict`, `or`, `=`, `slice` and recursion must read as erased ones do.

use std::collections::BTreeMap;
use std::sync::Arc;

use precast::{Compiled, Data, MissingKey, template};
use precast_sprig::helm;
use precast_tests::{assert_renders, both};

#[derive(Data, Clone)]
struct User {
    name: String,
    age: u8,
}

#[precast::methods]
impl User {
    fn greet(&self, greeting: &str) -> String {
        format!("{greeting}, {}", self.name)
    }

    fn twin(&self) -> User {
        self.clone()
    }
}

#[derive(Data)]
struct Node {
    label: String,
    children: Vec<Node>,
    next: Option<Box<Node>>,
}

#[derive(Data)]
struct Page {
    owner: User,
    manager: Option<User>,
    users: Vec<User>,
    nobody: Vec<User>,
    by_name: BTreeMap<String, User>,
    root: Node,
    title: String,
    never: bool,
}

fn user(name: &str) -> User {
    User { name: name.into(), age: 30 }
}

fn node(label: &str, children: Vec<Node>) -> Node {
    Node { label: label.into(), children, next: None }
}

fn page() -> Page {
    let mut root = node("a", vec![node("b", vec![node("c", vec![node("d", vec![])])]), node("e", vec![])]);
    root.next = Some(Box::new(Node { next: Some(Box::new(node("z", vec![]))), ..node("y", vec![]) }));
    Page {
        owner: user("Ada"),
        manager: None,
        users: ["Bo", "Cy", "Di"].map(user).into(),
        nobody: vec![],
        by_name: [("bo".into(), user("Bo"))].into(),
        root,
        title: "größe".into(),
        never: false,
    }
}

macro_rules! renders {
    ($(check = $check:ident;)? $source:literal, $expected:expr) => {
        assert_renders!($(check = $check;)? $source, &page(), $expected, funcs = helm => .funcs(helm::FUNCS))
    };
}

macro_rules! fails {
    ($source:literal, $expected:expr) => {
        assert_eq!(both!($source, &page(), funcs = helm => .funcs(helm::FUNCS)).unwrap_err().message(), $expected)
    };
}

#[test]
fn a_dict_carries_arguments() {
    renders!(
        check = off; r#"{{define "p"}}{{.u.Name}} {{.u.Greet .g}} {{.n}} {{.absent}}{{end}}{{template "p" dict "u" .Owner "g" "Hi" "n" 2}}"#,
        "Ada Hi, Ada 2 <no value>"
    );
    renders!(
        r#"{{$d := dict "a" 1 "b" .Title "a" 3}}{{$d.a}} {{index $d "b"}} {{index $d "c"}} {{if $d}}y{{end}}{{if not dict}}n{{end}}"#,
        "3 größe <no value> yn"
    );
    renders!(
        r#"{{with dict "u" .Owner.Twin}}{{.u.Name}}{{end}} {{(dict "u" .Owner).u.Age}} {{(.Title | dict "t").t}}"#,
        "Ada 30 größe"
    );
    renders!(
        r#"{{define "q"}}{{.u.Name}}{{end}}{{define "p"}}{{template "q" .}}{{include "q" (dict "u" .u)}}{{end}}{{template "p" dict "u" .Owner}}"#,
        "AdaAda"
    );
    renders!(
        r#"{{define "p"}}{{$x := 0}}{{range .all}}{{$x = .Name}}{{end}}{{$x}}{{$x = .u.Twin.Name}}{{$x}}{{end}}{{template "p" dict "all" .Users "u" .Owner}}"#,
        "DiAda"
    );
}

#[test]
fn a_dict_that_is_used_whole_is_a_map() {
    renders!(r#"{{define "p"}}{{$_ := set . "a" 2}}{{end}}{{$d := dict "a" 1}}{{template "p" $d}}{{$d.a}}"#, "2");
    renders!(r#"{{$d := dict "a" 1}}{{$e := $d}}{{$_ := unset $e "a"}}{{$d.a}} {{len $d}}"#, "<no value> 0");
    renders!(
        r#"{{define "p"}}{{.}}{{range $k, $v := .}}{{$k}}{{end}}{{end}}{{template "p" dict "b" 1 "a" .Title}}"#,
        "map[a:größe b:1]ab"
    );
    renders!(check = off; r#"{{(dict .Title 1 "odd").odd | quote}}"#, r#""""#);
}

#[precast::funcs(precast::dict)]
mod editing {
    use precast::{Any, Result, Value};

    pub fn edited(map: Any<'_>) -> Result<String> {
        let before = map.to_string();
        map.insert("added", Value::from(1))?;
        map.remove("b")?;
        Ok(format!("{before} {map} {:?}", map.length()))
    }

    pub fn kept(map: Value) -> Value {
        map
    }
}

#[test]
fn a_dict_that_is_made_for_a_function_is_a_map_to_it() {
    renders!(
        r#"{{dict "b" .Owner "a" .ByName.zed | toJson}} {{typeOf (dict)}}"#,
        r#"{"a":null,"b":{"Name":"Ada","Age":30}} map[string]interface {}"#
    );
    assert_renders!(
        r#"{{edited (dict "b" . "a" 2)}} {{(kept (dict "a" .)).a}}"#,
        "x",
        "map[a:2 b:x] map[a:2 added:1] Some(2) x",
        funcs = editing => .funcs(editing::FUNCS)
    );
}

#[test]
fn no_value_becomes_nil_in_a_dict() {
    renders!(
        r#"{{$d := dict "u" .ByName.zed}}{{$d.u}} {{($d.u).Name}} {{printf "%v" $d.u}}"#,
        "<no value> <no value> <nil>"
    );
    fails!(r#"{{$d := dict "u" .ByName.zed}}{{$d.u.Name}}"#, "cannot take `Name` of nil");
    let error = both!(r#"{{(dict "a" 1).b}}"#, &(), funcs = helm, missing_key = error => .funcs(helm::FUNCS).missing_key(MissingKey::Error));
    assert_eq!(error.unwrap_err().message(), "the map has no key `b`");
}

#[test]
fn the_plain_dict_takes_string_keys_in_pairs() {
    use precast::dict;
    assert_renders!(r#"{{dict "b" 1 . 2.5}}"#, "a", "map[a:2.5 b:1]", funcs = dict => .funcs(dict::FUNCS));
    let odd = both!(r#"{{dict "a"}}"#, &(), funcs = dict => .funcs(dict::FUNCS)).unwrap_err();
    assert_eq!(odd.message(), "`dict` takes keys and values in turn, but its last key has no value");
    let key = both!(r#"{{dict "a" 1 . 2}}"#, &7, funcs = dict => .funcs(dict::FUNCS)).unwrap_err();
    assert_eq!(key.message(), "argument 3: expected `string`, found `int32`");
}

#[test]
fn alternatives() {
    renders!(
        r#"{{(or .Manager .Owner).Name}} {{with and .Title .Owner}}{{.Age}}{{end}} {{or .Never 0 "" "last"}}"#,
        "Ada 30 last"
    );
    renders!(r#"{{range or .Nobody .ByName .Users}}{{.Name}}{{end}} {{(.Owner.Twin | or .Manager).Name}}"#, "Bo Ada");
    renders!(
        r#"{{(.Manager | default .Owner).Name}} {{default "x" .Title}} {{(ternary .Owner .Root .Never).Label}}"#,
        "Ada größe a"
    );
    renders!(r#"{{(coalesce .Manager .Owner.Twin).Name}} {{coalesce .Never .Nobody}}"#, "Ada <no value>");
    fails!(r#"{{ternary .Owner 1 .Title}}"#, "argument 3: expected `bool`, found `string`");
}

#[test]
fn variables_that_change() {
    renders!(
        r#"{{$u := .Owner}}{{range .Users}}{{$u.Name}}{{$u = .}}{{end}}{{$u.Name}}{{$u = .Root}}{{$u.Label}}{{$u = 1}}{{$u}}"#,
        "AdaBoCyDia1"
    );
    renders!(r#"{{$n := .Root}}{{range 2}}{{$n = $n.Next}}{{$n.Label}}{{end}}"#, "yz");
    renders!(
        r#"{{$n := .Root}}{{range 3}}{{range $n.Children}}{{$n = .}}{{break}}{{$n = $.Owner}}{{end}}{{end}}{{$n.Label}}"#,
        "d"
    );
    renders!(r#"{{$a := .Owner}}{{$b := .Root}}{{$c := $a}}{{$a = $b}}{{$b = $c}}{{$a.Label}}{{$b.Name}}"#, "aAda");
    renders!(
        r#"{{$first := true}}{{range .Users}}{{if not $first}},{{end}}{{$first = false}}{{.Name}}{{end}}"#,
        "Bo,Cy,Di"
    );
    renders!(r#"{{$x := 0}}{{range slice .Users 1}}{{$x = or $.Manager (first $.Users) .}}{{end}}{{$x.Name}}"#, "Bo");
}

#[test]
fn parts_of_lists() {
    renders!(
        r#"{{range $i, $u := slice .Users 1}}{{$i}}{{$u.Name}}{{end}} {{(index (slice (slice .Users 1) 1) 0).Name}}"#,
        "0Cy1Di Di"
    );
    renders!(r#"{{slice .Users 0 1}} {{printf "%T" (slice .Users 1)}} {{len (slice .Users 3)}}"#, "[{Bo 30}] []User 0");
    renders!(
        r#"{{(first .Users).Name}}{{(last .Users).Name}} {{first .Nobody}} {{range rest .Users}}{{.Name}}{{end}}"#,
        "BoDi <no value> CyDi"
    );
    renders!(r#"{{typeOf (rest .Users)}} {{toJson (rest .Nobody)}}"#, "[]interface {} null");
    renders!(
        r#"{{range $i, $u := list .Owner (last .Users)}}{{$i}}{{$u.Name}}{{end}} {{range list 1 "a"}}{{.}}{{end}}"#,
        "0Ada1Di 1a"
    );
    fails!("{{index (slice .Users 2) 1}}", "index 1 is out of range for length 1");
}

#[test]
fn the_builtin_slice() {
    let error = both!("{{or .Never (slice .Users 1).Name}}", &page()).unwrap_err();
    assert_eq!(error.message(), "`[]User` has no field or method `Name`");
    assert_renders!(
        "{{range $i, $u := slice .Users 1 2 3}}{{$i}}{{$u.Name}}{{end}} {{slice .Nobody}}",
        &page(),
        "0Cy []"
    );
    assert_renders!("{{slice .Title 0 2}} {{$x := 0}}{{$x = slice .Users 2}}{{(index $x 0).Name}}", &page(), "gr Di");
    let error = both!("{{slice .Users 2 1}}", &page()).unwrap_err();
    assert_eq!(error.message(), "the slice's bounds are out of order: 2 is past 1");
}

#[test]
fn recursion() {
    renders!(
        r#"{{define "t"}}{{.Label}}({{range .Children}}{{template "t" .}}{{end}}){{end}}{{template "t" .Root}}"#,
        "a(b(c(d()))e())"
    );
    renders!(
        r#"{{define "t"}}{{range .}}{{.Label}}{{template "t" .Children}}{{end}}{{end}}{{template "t" .Root.Children}}"#,
        "bcde"
    );
    renders!(r#"{{define "t"}}{{.Label}}{{with .Next}}{{template "t" .}}{{end}}{{end}}{{template "t" .Root}}"#, "ayz");
    renders!(
        r#"{{define "t"}}{{.depth}}{{.n.Label}}{{range .n.Children}}{{template "t" dict "n" . "depth" (add1 $.depth)}}{{end}}{{end}}{{template "t" dict "n" .Root "depth" 0}}"#,
        "0a1b2c3d1e"
    );
    // The second recursive call passes another type than the first.
    renders!(
        r#"{{define "t"}}{{if .stop}}{{.v.Name}}{{else}}{{range .v.Children}}{{template "t" dict "v" . "u" $.u "stop" false}}{{else}}{{template "t" dict "v" .u "u" .u "stop" true}}{{end}}{{end}}{{end}}{{template "t" dict "v" .Root "u" .Owner "stop" false}}"#,
        "AdaAda"
    );
}

#[derive(Data)]
struct Joined {
    #[data(flatten)]
    user: Arc<User>,
    #[data(flatten)]
    node: Node,
    age: User,
}

#[derive(Data)]
struct Wrapper(User);

#[derive(Data)]
enum Expression {
    Negated(Box<Expression>),
    Number { value: i64 },
}

#[test]
fn a_member_that_was_looked_up_at_run_time_still_builds() {
    renders!(
        r#"{{define "p"}}{{if .never}}{{.u.Extra.More}}{{.u.Greet}}{{.n.Extra}}{{range .u}}{{.X}}{{end}}{{template "q" .n}}{{end}}{{end}}{{define "q"}}{{.X}}{{end}}{{template "p" dict "u" .Owner "n" 1}}"#,
        ""
    );
    renders!(
        check = off; r#"{{$u := .Owner}}{{$u = .Root}}{{if .Never}}{{$u.Extra}}{{(or .Owner 1).Extra}}{{range slice .Users 1}}{{.Extra}}{{end}}{{end}}"#,
        ""
    );
    fails!(r#"{{(dict "u" .Owner).u.Nmae}}"#, "`User` has no field or method `Nmae`");

    let joined = Joined { user: Arc::new(user("Ada")), node: page().root, age: user("Bo") };
    assert_renders!(
        check = off; "{{.Name}} {{.Age.Name}} {{.Twin.Age}}{{if false}}{{.Extra}}{{.Age.Extra}}{{.Twin.Extra}}{{range .Children}}{{.Extra}}{{end}}{{end}}",
        &joined,
        "Ada Bo 30"
    );
    assert_renders!(check = off; "{{.Name}}{{if false}}{{.Name.Extra}}{{end}}", &Wrapper(user("Ada")), "Ada");
    assert_renders!(
        "{{.Value}}{{if false}}{{.Extra}}{{end}}",
        &Expression::Negated(Box::new(Expression::Number { value: 3 })),
        "3"
    );
}

#[test]
fn code_that_is_generic_over_a_part_still_builds() {
    #[derive(Data)]
    struct Framed<T, U> {
        #[data(flatten)]
        body: T,
        side: U,
    }

    fn render<T: Data, U: Data>(page: &Framed<T, U>) -> String {
        let frame: Compiled<Framed<T, U>> =
            template!(source = r#"{{.Name}} {{(dict "p" .).p.Side.Label}}"#, funcs = helm);
        frame.render(page).unwrap()
    }

    assert_eq!(render(&Framed { body: user("Ada"), side: node("a", vec![]) }), "Ada a");
}

#[test]
fn a_type_parameter_has_members_and_items_wherever_a_value_may_be_erased() {
    #[derive(Data)]
    struct Listing<One, Many> {
        one: One,
        many: Many,
        rows: Vec<One>,
    }

    fn render<One: Data, Many: Data>(page: &Listing<One, Many>) -> String {
        let listing: Compiled<Listing<One, Many>> = template!(
            source = r#"{{define "row"}}{{.item.Name}}{{.page.One.Age}}{{end}}
                {{- template "row" dict "item" .One "page" .}} {{(or .One 0).Greet "Hi"}} {{(default 0 .One).Name}}
                {{- $last := 0}}{{range .Rows}}{{$last = .}}{{end}} {{$last.Name}}
                {{- range slice .Many 1}} {{.Name}}{{end}}{{range slice .Rows 0 1}} {{.Name}}{{end}}
                {{- range list .One}} {{.Name}}{{end}}{{range rest .Many}} {{.Name}}{{end}}
                {{- range and .One .Many}} {{.Name}}{{end}} {{(first .Many).Name}} {{(last .Rows).Name}}"#,
            funcs = helm
        );
        listing.render(page).unwrap()
    }

    fn render_bare<T: Data>(items: &[T]) -> String {
        template!(source = "{{range $item := .}}{{(or $item 0).Name}}{{end}}").render(items).unwrap()
    }

    let page = Listing { one: user("Ada"), many: [user("Bo"), user("Cy")], rows: vec![user("Di"), user("Ed")] };
    assert_eq!(render(&page), "Ada30 Hi, Ada Ada Ed Cy Di Ada Cy Bo Cy Bo Ed");
    assert_eq!(render_bare(&page.rows), "DiEd");
}

mod model {
    #[derive(precast::Data, Default)]
    pub struct Article {
        author: Author,
        editors: [Option<Author>; 1],
        section: Section,
    }

    #[derive(precast::Data, Default)]
    pub(crate) struct Section {
        head: Author,
    }

    #[derive(precast::Data, Default)]
    struct Author {
        posts: u32,
    }
}

#[test]
fn a_private_type_can_be_read_from_outside_wherever_a_value_may_be_erased() {
    assert_renders!(
        r#"{{define "by"}}{{.a.Author.Posts}} {{.a.Section.Head.Posts}}{{range .a.Editors}} {{.}}{{end}}{{end}}
            {{- template "by" dict "a" .}} {{(or . 1).Author.Posts}}"#,
        &model::Article::default(),
        "0 0 <nil> 0",
        funcs = helm => .funcs(helm::FUNCS)
    );
}

#[test]
fn a_field_from_a_macro_may_be_an_associated_type() {
    macro_rules! holder {
        ($ty:ty) => {
            #[derive(Data)]
            struct Holder<T: Iterator> {
                item: $ty,
            }
        };
    }
    holder!(T::Item);
    assert_renders!("{{.Item}}", &Holder::<std::str::Lines<'_>> { item: "one" }, "one");
}
