use std::collections::{BTreeMap, HashMap};

use precast::{Data, Dialect, ErrorKind, Escape, Limits, Result, Template, Value, data};
use precast_tests::{assert_renders, both};

use crate::{assert_syntax_errors, render_error};

#[derive(Data)]
struct User {
    name: &'static str,
    age: u8,
    nickname: Option<String>,
}

#[precast::methods]
impl User {
    pub fn initial(&self) -> String {
        self.name[..1].to_owned()
    }
}

const ADA: User = User { name: "Ada", age: 36, nickname: None };
const BO: User = User { name: "Bo", age: 0, nickname: None };

#[precast::funcs]
mod filters {
    pub fn minus(left: i64, right: i64) -> i64 {
        left - right
    }

    pub fn first_word(text: &str) -> &str {
        text.split(' ').next().unwrap_or_default()
    }
}

macro_rules! upon {
    ([$($sources:tt)+], $data:expr) => {
        both_sets!([$($sources)+], $data, dialect = upon, funcs = filters => .dialect(Dialect::Upon).funcs(filters::FUNCS))
    };
    ($source:literal, $data:expr) => {
        upon!(["t" = $source], $data)
    };
}

fn failure(result: Result<String>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn scalars_print_as_in_rust() -> Result<()> {
    let data =
        data! { big = 1e21, single = 0.1_f32, none = None::<u8>, some = Some(Some(2.0)), letter = 'é', yes = true };
    assert_eq!(
        upon!("{{ big }} {{ single }} [{{ none }}] {{ some }} {{ letter }} {{ yes }}", &data)?,
        "1000000000000000000000 0.10000000149011612 [] 2 é true"
    );
    assert_eq!(
        upon!(
            r#"{{ 0x1f }} {{ - 1_0 }} {{ 010 }} {{ -0.0 }} {{ -1e999 }} {{ 9223372036854775808 }} {{ "}}\\" }}"#,
            &()
        )?,
        r"31 -10 10 -0 -inf 9223372036854776000 }}\"
    );
    Ok(())
}

#[test]
fn some_values_cannot_be_printed() {
    assert_eq!(
        failure(upon!("{{ user }}", &data! { user = ADA })),
        "t:1:4: at `user`: cannot print a struct (print its parts with `for`, or pass it to a function)"
    );
    assert_eq!(
        failure(upon!("{{ .0 }}", &[u64::MAX])),
        "t:1:4: at `.0`: 18446744073709551615 is too large for upon's integers"
    );
}

#[test]
fn truth_looks_through_options() -> Result<()> {
    #[derive(Data)]
    struct Fieldless {}

    let values = (Some(0), Some(""), None::<bool>, Fieldless {}, -0.0, f64::NAN, Some([0]), BO);
    let data = data! { values };
    assert_eq!(upon!("{% for value in values %}{% if value %}T{% else %}F{% endif %}{% endfor %}", &data)?, "FFFFFTTT");
    assert_eq!(upon!("{% if age %}a{% else if not name %}b{% else if not nickname %}c{% endif %}", &BO)?, "c");
    Ok(())
}

#[test]
fn a_path_is_strict_until_a_question_mark() -> Result<()> {
    let data = data! { users = [ADA], scores = HashMap::from([("ada", 3)]) };
    assert_eq!(upon!("{{ users.0.name }} {{ users.0.initial }} {{ .scores.ada }}", &data)?, "Ada A 3");
    assert_eq!(upon!("[{{ users?.1.name }}{{ scores?.bo.x.0 }}{{ ?.title }}] {{ users?.0?.initial }}", &data)?, "[] A");
    assert_eq!(failure(upon!("{{ scores.bo }}", &data)), "t:1:11: at `bo`: the map has no key `bo`");
    assert_eq!(
        failure(upon!("{{ scores.0 }}", &data)).split(" (").next(),
        Some("t:1:11: at `0`: expected a list, found a map")
    );
    assert_eq!(failure(upon!("{{ users.0.nickname?.x }}", &data)), "t:1:22: at `x`: cannot take `x` of None");
    assert_eq!(
        failure(upon!("{% with ?.title as title %}{{ title?.x }}{% endwith %}", &data)),
        "t:1:38: at `x`: cannot take `x` of None"
    );
    Ok(())
}

#[test]
fn a_struct_may_lack_what_a_branch_has_tested() -> Result<()> {
    let data = data! { user = ADA };
    assert_eq!(upon!("{% if user?.title %}{{ user.title.long }}{% else %}none{% endif %}", &data)?, "none");
    assert_eq!(upon!("{% if not ?.title %}none{% else %}{{ title }}{% endif %}", &data)?, "none");
    assert_eq!(upon!(["t" = r#"{% if ?.title %}{% include "u" %}{% endif %}"#, "u" = "{{ title }}"], &data)?, "");
    assert_eq!(upon!("{% if ?.user %}{{ user.name }}{% endif %}", &data)?, "Ada");
    Ok(())
}

#[test]
fn two_names_walk_keys_as_strings() -> Result<()> {
    let data = data! { by_number = BTreeMap::from([(9, ADA), (10, BO)]), user = ADA };
    assert_eq!(
        upon!(
            "{% for key, user in by_number %}{{ loop.index }}:{{ key }}={{ user.name }},{{ loop.last }} {% endfor %}",
            &data
        )?,
        "0:10=Bo,false 1:9=Ada,true "
    );
    assert_eq!(
        upon!("{% for key, value in user %}{{ key }}={{ value }} {% endfor %}", &data)?,
        "age=36 name=Ada nickname= "
    );
    assert_eq!(upon!(r#"{% for same, same in {"b": 1, "a": user, "b": 2} %}{{ same }}{% endfor %}"#, &data)?, "ab");
    assert_eq!(
        failure(upon!("{% for user in by_number %}{% endfor %}", &data)),
        "t:1:16: at `by_number`: expected a list, found a map (to walk it, write `for key, value in`)"
    );
    Ok(())
}

#[test]
fn loop_is_a_value() -> Result<()> {
    let grid = data! { rows = [vec![1, 2], vec![], vec![3]] };
    let nested = upon!(
        "{% for row in rows %}{% with loop as outer %}{% for cell in row %}\
         {{ outer.index }}.{{ loop.index }}{% if not outer.last %} {% endif %}\
         {% endfor %}{% endwith %}{% endfor %}",
        &grid
    );
    assert_eq!(nested?, "0.0 0.1 2.0");
    let whole =
        upon!("{% for x in [0] %}{% for k, v in loop %}{{ k }}={{ v }} {% endfor %}{{ loop?.size }}{% endfor %}", &());
    assert_eq!(whole?, "first=true index=0 last=true ");
    Ok(())
}

#[test]
fn the_piped_value_goes_first_and_nothing_is_converted() -> Result<()> {
    assert_eq!(upon!(r#"{{ age | minus: 6 | minus: minus(3, 1) }} {{ "a b" | first_word }}"#, &ADA)?, "28 a");
    assert_eq!(
        failure(upon!("{{ minus(1.0, 1) }}", &())),
        "t:1:4: at `minus(1.0, 1)`: argument 1: expected `int64`, found `float64`"
    );
    Ok(())
}

#[test]
fn an_include_sees_the_variables_of_each_place() -> Result<()> {
    let page = upon!(
        [
            "page" = r#"{% include "via" %}{% with 1.5 as name %}{% include "via" %}{% endwith %}
                {%- for name in [true] %}{% include "via" %}{% include "name" with {"name": "own"} %}{% endfor %}"#,
            "via" = r#"{% include "name" %}"#,
            "name" = "<{{ name }}{{ ?.loop.last }}>",
        ],
        &ADA
    );
    assert_eq!(page?, "<Ada><1.5><truetrue><own>");
    Ok(())
}

#[test]
fn includes_are_limited_in_depth() -> Result<()> {
    let mut limits = Limits::default();
    limits.include_depth = 3;
    let countdown = |n: i64| {
        both_sets!(
            ["t" = r#"{{ n }}{% if n %}{% with n | minus: 1 as n %}{% include "t" %}{% endwith %}{% endif %}"#],
            &data! { n },
            dialect = upon, funcs = filters, include_depth = 3 => .dialect(Dialect::Upon).funcs(filters::FUNCS).limits(limits)
        )
    };
    assert_eq!(countdown(2)?, "210");
    let error = countdown(3).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_eq!(error.message(), "the render is past the limit on include depth, 3 templates");
    assert!(failure(upon!(r#"{% include "t" %}"#, &())).ends_with("include depth, 64 templates"));
    Ok(())
}

#[test]
fn a_hyphen_trims_text_up_to_the_next_tag() -> Result<()> {
    assert_eq!(upon!("a\u{a0}\n{{-1 -}} {# c #} {{- \" s \" }} {#- c -#} b", &())?, "a1 s b");
    Ok(())
}

#[test]
fn delimiters_come_in_four_or_six() {
    assert_renders!(
        "<% if true -%> <<1>> {# a #}<% endif %>", &(), "1 {# a #}",
        dialect = upon, delims = ["<<", ">>", "<%", "%>"] => .dialect(Dialect::Upon).delims(["<<", ">>", "<%", "%>"])
    );
    let six = Template::new("t").dialect(Dialect::Upon).delims(["$", "$", "<%", "%>", "/*", "*/"]);
    assert_eq!(six.parse("$1$/* a */").unwrap().render(&()).unwrap(), "1");
    let error = Template::new("t").dialect(Dialect::Upon).delims(["<", ">"]).parse("").unwrap_err();
    assert_eq!(error.message(), "upon takes four or six delimiters, but is given 2");
}

#[test]
fn html_is_escaped_by_context_only_when_asked() -> Result<()> {
    let data = Value::map([("text", Value::from("a&b")), ("none", Value::NIL)]);
    let plain = Template::new("").dialect(Dialect::Upon).add_source("page.html", "{{ text }}")?;
    assert_eq!(plain.render(&data)?, "a&b");
    let escaped = both_sets!(
        ["t" = r#"<a href="?q={% include "u" %}">{% include "u" %}{{ 1e21 }}</a>"#, "u" = "{{ text }}{{ none }}"], &data,
        dialect = upon, escape = html => .dialect(Dialect::Upon).escape(Escape::Html)
    );
    assert_eq!(escaped?, r#"<a href="?q=a%26b">a&amp;b1000000000000000000000</a>"#);
    let trusted = data! { markup = precast::Html::trusted("<b>") };
    let kept =
        both!("{{ markup }}", &trusted, dialect = upon, escape = html => .dialect(Dialect::Upon).escape(Escape::Html));
    assert_eq!(kept?, "<b>");
    Ok(())
}

#[test]
fn mistakes_fail_only_when_reached() -> Result<()> {
    let set =
        Template::new("t").dialect(Dialect::Upon).parse(r#"{% if false %}{{ f() }}{% include "u" %}{% endif %}ok"#)?;
    assert_eq!(set.render(&())?, "ok");
    assert_eq!(set.check().len(), 2);
    assert_eq!(
        render_error(Dialect::Upon, &[("t", "{{ 1 | f }}")]).to_string(),
        "t:1:8: at `f`: no function is named `f` (upon has no built-in functions; supply your own with `funcs`)"
    );
    assert_eq!(
        render_error(Dialect::Upon, &[("t", r#"{% include "foter" %}"#), ("footer", "")]).to_string(),
        "t:1:12: at `\"foter\"`: no template is named `foter` (did you mean `footer`?)"
    );
    Ok(())
}

#[test]
fn syntax_errors_say_where_and_why() {
    let cases = [
        ("a }}", "t:1:3: this `}}` closes no tag (to write it as text, print it as a string: `{{ \"}}\" }}`)"),
        ("{{ a", "t:1:1: this tag is never closed with `}}`"),
        ("{{ a %}", "t:1:6: expected `}}`, found `%}`"),
        ("{##}", "t:1:1: a comment cannot be empty"),
        ("{# {{ #}", "t:1:4: expected `#}`, found `{{` (a comment cannot hold another delimiter)"),
        ("{{ a.in }}", "t:1:6: expected a name or an index, found the reserved word `in`"),
        ("{{ 1-}}", "t:1:4: `1-` is not a number (leave a space before a `-` that trims)"),
        (r#"{{ "\q" }}"#, r#"t:1:5: `\q` is not an escape (the escapes are `\n`, `\r`, `\t`, `\\` and `\"`)"#),
        ("{{ \"a\n\" }}", "t:1:4: this quote is never closed on its line"),
        ("{{ f(a | g) }}", "t:1:8: expected `,` or `)`, found `|` (put a value and its filters in parentheses)"),
        ("{{ f(a,) }}", "t:1:8: expected a value, found `)`"),
        (r#"{{ {"a": {"b": 1}} }}"#, "t:1:17: expected `,` or `}`, found `}}` (leave a space after a map's `}`)"),
        (r#"{% with {"a": {"b": 1}} as m %}"#, "t:1:22: expected `%}`, found `}}` (to close two maps, write `} }`)"),
        (
            "{% if a == b %}",
            "t:1:9: expected the end of the tag, found `=` (upon has no operators; call a function instead)",
        ),
        ("{% if a %}{% elif b %}", "t:1:14: expected `if`, `for`, `with` or `include`, found `elif` (write `else if`)"),
        ("{% if a %}", "t:1:4: this `if` is never closed with `endif`"),
        ("{% for a in b %}\n{% else %}", "t:2:4: expected `endfor` for the `for` on line 1, found `else`"),
        ("{% endwith %}", "t:1:4: this `endwith` has no block to belong to"),
    ];
    assert_syntax_errors(Dialect::Upon, &cases);
}

#[test]
fn loops_walk_results_flattened_structs_and_iterators() -> Result<()> {
    #[derive(Data)]
    struct Account {
        id: u8,
        #[data(flatten)]
        user: User,
    }

    #[precast::methods]
    impl Account {
        pub fn friends(&self) -> HashMap<&'static str, BTreeMap<String, User>> {
            HashMap::from([("near", BTreeMap::from([("bo".to_owned(), BO)]))])
        }

        pub fn years(&self) -> precast::Seq<'_, u8> {
            precast::Seq::new(|| 1..3)
        }
    }

    let data = data! { account = Account { id: 7, user: ADA } };
    assert_eq!(upon!("{% for key, _ in account %}{{ key }} {% endfor %}", &data)?, "age id name nickname ");
    assert_eq!(
        upon!("{% for key, user in account.friends.near %}{{ key }}={{ user.name }}{% endfor %}", &data)?,
        "bo=Bo"
    );
    assert_eq!(upon!("{% for year in account.years %}{{ year }}{% endfor %}", &data)?, "12");
    let counted = upon!("{% for year in account.years %}{{ loop.last }}{% endfor %}", &data);
    assert_eq!(counted.unwrap_err().message(), "expected a list, found an iterator");
    Ok(())
}

#[test]
fn times_and_values_that_hold_no_text_print_and_test_as_others_do() {
    let address = std::net::Ipv4Addr::LOCALHOST;
    let all = precast::data! { at = std::time::UNIX_EPOCH, hosts = [Some(address)], note = std::cell::RefCell::new(""), host = address };
    precast_tests::assert_renders!(
        "{{ at }} {{ at.year }} {{ host }} {% for h in hosts %}{{ h }}{% endfor %}{% if note %}!{% endif %}",
        &all,
        "1970-01-01 00:00:00 +0000 UTC 1970 127.0.0.1 127.0.0.1",
        dialect = upon => .dialect(precast::Dialect::Upon)
    );
}
