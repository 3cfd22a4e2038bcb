//! Go's `fmt`. The expected texts are Go 1.27.3's, but in the last tests, which are about Rust's own types.

use std::collections::HashMap;
use std::fmt;

use precast::{Any, Data, ErrorKind, Limits, Template, Value};
use precast_tests::{assert_fails, assert_renders, both};

#[test]
fn integers() {
    assert_renders!(
        r#"{{printf "%d|%5d|%-5d|%05d|%+d|% d|%.3d|%5.0d|" 42 42 42 -42 42 42 7 0}}"#,
        &(),
        "42|   42|42   |-0042|+42| 42|007|     |"
    );
    assert_renders!(
        r#"{{printf "%x|%#X|%#06x|%o|%#o|%#O|%#b|%x" 255 255 255 8 8 8 5 -9223372036854775808}}"#,
        &(),
        "ff|0XFF|0x0000ff|10|010|0o010|0b101|-8000000000000000"
    );
    assert_renders!(
        r#"{{printf "%c|%4c|%q|%+q|%q|%U|%#U|%#U|%c" 233 26085 233 233 10 26085 26085 10 -1}}"#,
        &(),
        "é|   日|'é'|'\\u00e9'|'\\n'|U+65E5|U+65E5 '日'|U+000A|\u{fffd}"
    );
}

#[test]
fn floats() {
    assert_renders!(
        "{{1e5}} {{1e6}} {{123456789.0}} {{0.0001}} {{0.00001}} {{-0.0}} {{0.30000000000000004}} {{5e-324}}",
        &(),
        "100000 1e+06 1.23456789e+08 0.0001 1e-05 -0 0.30000000000000004 5e-324"
    );
    assert_renders!(
        r#"{{printf "%f|%.0f|%.0f|%.2f|%.2f|%8.3f|%-8.1f|%+08.2f|%#.0f" 1.5 0.5 1.5 2.675 0.125 3.14159 2.25 -1.5 3.0}}"#,
        &(),
        "1.500000|0|2|2.67|0.12|   3.142|2.2     |-0001.50|3."
    );
    assert_renders!(
        r#"{{printf "%.2f|%.25f|%.1f|%.3f" 1e22 0.1 9.96 1e-300}}"#,
        &(),
        "10000000000000000000000.00|0.1000000000000000055511151|10.0|0.000"
    );
    assert_renders!(
        r#"{{printf "%e|%.0E|%g|%.3g|%.3g|%#g|%#.3g|%G" 1234.5678 25.0 1e21 1234.0 0.00001234 1.5 100.0 1e-7}}"#,
        &(),
        "1.234568e+03|2E+01|1e+21|1.23e+03|1.23e-05|1.50000|100.|1E-07"
    );
    assert_renders!(
        r#"{{printf "%x|%.1x|%#x|%.0X|%x|%b" 1.5 1.03125 1.0 1.5 5e-324 1.0}}"#,
        &(),
        "0x1.8p+00|0x1.0p+00|0x1.0000p+00|0X1P+01|0x1p-1074|4503599627370496p-52"
    );
    assert_renders!(
        "{{2.98023223876953125e-8}} {{1125899906842624.25}}",
        &(),
        "2.9802322387695312e-08 1.1258999068426242e+15"
    );
    assert_renders!(
        r#"{{1+2i}} {{printf "%6.1f|%d" -1.25-0.5i 1i}}"#,
        &(),
        "(1+2i) (  -1.2  -0.5i)|%!d(complex128=(0+1i))"
    );
}

#[test]
fn strings() {
    assert_renders!(
        r#"{{printf "%s|%5s|%-5s|%05s|%.2s|%4.1s|" "a" "é" "日本" "ab" "日本語" "xyz"}}"#,
        &(),
        "a|    é|日本   |000ab|日本|   x|"
    );
    assert_renders!(
        r#"{{printf "%q|%+q|%#q|%#q|%8q|%.1q" "a\"\\\n\x00\x7f" "é😀" "a\\b" "a`b" "é" "éa"}}"#,
        &(),
        r#""a\"\\\n\x00\x7f"|"\u00e9\U0001f600"|`a\b`|"a`b"|     "é"|"é""#
    );
    assert_renders!(
        r#"{{printf "%q" "\u00a0\u00ad\u0378\u2028\ufffd\U000e0001\U0001f600"}}"#,
        &(),
        "\"\\u00a0\\u00ad\\u0378\\u2028\u{fffd}\\U000e0001😀\""
    );
    assert_renders!(
        r#"{{printf "%x|% X|%#x|%# x|%.1x|%6x|" "hé" "hé" "hi" "hi" "hi" ""}}"#,
        &(),
        "68c3a9|68 C3 A9|0x6869|0x68 0x69|68|      |"
    );
}

#[test]
fn strings_that_are_not_utf8() {
    assert_renders!(
        r#"{{printf "%q|%x|%#v|%v" "\xc3(" "\xc3(" "\xfe" (len "\xfe\xfd")}} {{urlquery "\xc3 "}} {{index "\xfe" 0}}"#,
        &(),
        r#""\xc3("|c328|"\xfe"|2 %C3+ 254"#
    );
    assert_renders!(
        r#"{{$s := "é😀"}}{{slice $s 0 1}}{{slice $s 1 3}}{{slice $s 3 4}}{{slice $s 4}} {{slice $s 0 1}} {{slice $s 1 2}}"#,
        &(),
        "é😀 \u{fffd} \u{fffd}"
    );
    assert_renders!(
        r#"{{eq (slice "é" 0 1) "\xc3"}} {{eq "\xfe" "\xff"}} {{slice (slice "aéb" 0 2) 0 1}}"#,
        &(),
        "true false a"
    );
}

#[test]
fn stars_and_indexes() {
    assert_renders!(r#"{{printf "%*d|%*d|%.*f|%[1]d" 4 1 -4 2 1 2.55}}"#, &(), "   1|2   |2.5|4");
    assert_renders!(r#"{{printf "%[2]s %[1]s %s|%[3]*.[4]*[5]f" "a" "b" 6 1 2.0}}"#, &(), "b a b|   2.0");
}

#[test]
fn mistakes_are_marked_in_the_output() {
    assert_renders!(
        check = off; r#"{{printf "%d|%5s|%t|%w|%p|%d" "x" 1 1.5 true 1 nil}}"#,
        &(),
        "%!d(string=x)|%!s(int=    1)|%!t(float64=1.5)|%!w(bool=true)|%!p(int=1)|%!d(<nil>)"
    );
    assert_renders!(
        check = off; r#"{{printf "%d %d" 1}} {{printf "%d" 1 "a" nil}} {{printf "%"}} {{printf "%5%|%é" 1}}"#,
        &(),
        "1 %!d(MISSING) 1%!(EXTRA string=a, <nil>) %!(NOVERB) %|%!é(int=1)"
    );
    assert_renders!(
        check = off; r#"{{printf "%[3]d|%[0]d|%[x]d|%[1]2d|%[" 1}} {{printf "%*d|%.*d" "w" 1 -1 2}} {{printf "%99999999999d|" 1}}"#,
        &(),
        "%!d(BADINDEX)|%!d(BADINDEX)|%!d(BADINDEX)|%!d(BADINDEX)|%!(NOVERB) %!(BADWIDTH)1|%!(BADPREC)2 %!(NOVERB)%!(EXTRA int=1)"
    );
}

#[test]
fn print_spaces_what_is_no_string() {
    assert_renders!(
        r#"{{print 1 2 "a" "b" 3 nil true}}|{{println 1 "a" nil}}|{{print}}|{{html 1 2 "<" nil}}"#,
        &(),
        "1 2ab3 <nil> true|1 a <nil>\n||1 2&lt;&lt;no value&gt;"
    );
}

#[test]
fn a_constant_format_keeps_its_text() {
    assert_renders!(
        r#"<{{printf "%d%% of %s%%%v" 5 "all" 1.5}}> {{"x" | printf "%s=%-3s|" "k"}} {{printf "100%%"}}"#,
        &(),
        "<5% of all%1.5> k=x  | 100%"
    );
}

#[derive(Data)]
struct Parcel {
    id: u8,
    tags: Vec<&'static str>,
    raw: Vec<u8>,
    sizes: HashMap<isize, f32>,
    extra: Vec<Value>,
    next: Option<isize>,
    pair: Option<Vec<isize>>,
}

#[test]
fn a_directive_applies_to_each_part() {
    let parcel = Parcel {
        id: 7,
        tags: vec!["a", "b c"],
        raw: b"hi\xff".into(),
        sizes: [(10, 0.1), (9, 8_388_609.0 / 4.0)].into(),
        extra: vec![Value::NIL, 1.0.into()],
        next: None,
        pair: Some(vec![1, 2]),
    };
    assert_renders!(
        check = off; r#"{{printf "%q|%4s|%d|%v|%.1f" .Tags .Tags .Tags .Sizes .Sizes}}"#,
        &parcel,
        r#"["a" "b c"]|[   a  b c]|[%!d(string=a) %!d(string=b c)]|map[9:2.0971522e+06 10:0.1]|map[%!f(int=9):2097152.2 %!f(int=10):0.1]"#
    );
    assert_renders!(
        r#"{{printf "%v|%s|%q|% x|%08b" .Raw .Raw .Raw .Raw .Raw}}"#,
        &parcel,
        "[104 105 255]|hi\u{fffd}|\"hi\\xff\"|68 69 ff|[01101000 01101001 11111111]"
    );
    assert_renders!(
        r#"{{printf "%#v|%#v|%#v|%#v|%#v|%#v" .Id .Tags .Raw .Sizes .Extra .Next}}"#,
        &parcel,
        r#"0x7|[]string{"a", "b c"}|[]byte{0x68, 0x69, 0xff}|map[int]float32{9:2.0971522e+06, 10:0.1}|[]interface {}{interface {}(nil), 1}|(*int)(nil)"#
    );
    assert_renders!(
        r#"{{printf "%T|%T|%T|%8T|%T" .Id .Sizes .Extra .Next nil}}"#,
        &parcel,
        "uint8|map[int]float32|[]interface {}|    *int|<nil>"
    );
    assert_renders!(
        check = off; r#"{{.Next}}|{{.Pair}}|{{printf "%v|%d|%s|%p|%v|%d" .Next .Next .Next .Next .Pair .Extra}}"#,
        &parcel,
        "<nil>|[1 2]|<nil>|0|%!s(*int=<nil>)|0x0|&[1 2]|[<nil> %!d(float64=1)]"
    );
}

#[test]
fn non_finite_floats_are_never_padded_with_zeros() {
    assert_renders!(
        r#"{{range .}}{{printf "%v %05.1f %+g % e|" . . . .}}{{end}}"#,
        &[f64::NAN, f64::INFINITY, f64::NEG_INFINITY],
        "NaN   NaN +NaN  NaN|+Inf  +Inf +Inf  Inf|-Inf  -Inf -Inf -Inf|"
    );
}

#[test]
fn columns_line_up() {
    let rows = [("cpu", -99_i64, 0_u8), ("mémoire", 1000, 10), ("a long name", i64::MIN, 255)];
    assert_renders!(
        r#"{{range .}}{{printf "%-8s|%5d|%-3v|\n" .Name .Used .Share}}{{end}}"#,
        &rows.map(|(name, used, share)| precast::data! { name, used, share }),
        "cpu     |  -99|0  |\nmémoire | 1000|10 |\na long name|-9223372036854775808|255|\n"
    );
}

#[test]
fn one_variable_named_twice_holds_the_item() {
    assert_renders!("{{range $x, $x := .}}{{$x}}{{end}}", &["a", "b"], "ab");
}

#[test]
fn a_format_may_be_data_but_must_be_a_string() {
    assert_renders!("{{printf . 2.5 7}}", &"%6.2f|%-3d|", "  2.50|7  |");
    assert_fails!("{{printf . 1}}", &5, "source:1:3: at `printf . 1`: the format must be a string, not `int32`");
}

#[test]
fn precision_may_pass_the_digits_of_any_float() {
    let text = both!(r#"{{printf "%.70000f %.70000e" . .}}"#, &0.5).unwrap();
    assert_eq!(text, format!("0.5{0} 5.0{0}e-01", "0".repeat(69_999)));
}

#[test]
fn a_character_is_made_whole_across_a_writers_buffer() {
    let page = Template::new("page").parse(r#"{{range 20000}}{{"\xe6"}}{{"\x97"}}{{"\xa5"}}{{end}}"#).unwrap();
    let mut text = String::new();
    page.write(&mut text, &()).unwrap();
    assert_eq!(text, "日".repeat(20_000));
}

#[derive(Data)]
#[data(display)]
struct Celsius(i32);

impl fmt::Display for Celsius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}°", self.0)
    }
}

#[test]
fn a_printed_form_serves_the_verbs_for_strings() {
    assert_renders!(
        check = off; r#"{{printf "%v|%5s|%q|%x|%d|%#v|%t" . . . . . . .}}"#,
        &Celsius(21),
        r#"21°|  21°|"21°"|3231c2b0|21|21|%!t(Celsius=21)"#
    );
    assert_renders!(r#"{{printf "%v|%s" . .}}"#, &[Some(Celsius(1))], "[1°]|[1°]");
}

#[test]
fn structs_show_their_go_names() {
    #[derive(Data)]
    struct Point {
        x_pos: i32,
        label: Option<&'static str>,
    }

    let point = Some(Point { x_pos: 1, label: Some("a") });
    assert_renders!(
        r#"{{.}}|{{printf "%v|%+v|%#v|%T" . . . .}}"#,
        &point,
        r#"{1 a}|&{1 a}|&{XPos:1 Label:a}|&Point{XPos:1, Label:"a"}|*Point"#
    );
}

#[test]
fn chars_and_wide_integers() {
    assert_renders!(r#"{{printf "%v|%s|%c|%q|%d|%x" . . . . . .}}"#, &'é', "é|é|é|'é'|233|e9");
    assert_renders!(
        r#"{{printf "%v|%+024d" . .}}"#,
        &(1_i128 << 70),
        "1180591620717411303424|+01180591620717411303424"
    );
}

#[test]
fn a_huge_text_stops_at_the_byte_budget() {
    let mut limits = Limits::default();
    limits.bytes = Some(100_000);
    let render = |source: &str, data: &Value| Template::new("page").limits(limits).parse(source)?.render(data);
    let doubled = (0..60).fold(Value::from(1), |half, _| Value::list([half.clone(), half]));
    for source in [r#"{{printf "%9999999d" 1}}"#, r#"{{printf "%.*f" 999999 1.0 | len}}"#, "{{.}}"] {
        assert_eq!(render(source, &doubled).unwrap_err().kind(), ErrorKind::Limit, "{source}");
    }
    assert_eq!(render(r#"{{printf "%90000d" 1}}"#, &Value::NIL).unwrap().len(), 90_000);
}

#[test]
fn a_value_that_holds_itself_is_an_error() {
    let cycle = Value::map([("name", "loop")]);
    Any::from(cycle.clone()).insert("again", cycle.clone()).unwrap();
    assert_eq!(both!("{{.}}", &cycle).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(both!(r#"{{printf "%#v" .}}"#, &cycle).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn printing_keeps_the_bytes_of_a_string_that_is_not_utf8() {
    assert_renders!(r#"{{print (slice . 0 1) (slice . 1)}}{{printf "%s%v" (slice . 0 2) (slice . 2)}}"#, "語", "語語");
    assert_renders!(r#"{{printf "%s" (slice . 0 1)}}{{print (slice . 1)}}"#, "語", "語");
    assert_renders!(r#"{{println (slice . 1) | printf "%3.1s" | printf "%x"}}"#, "語", "2020aa");
    assert_renders!(r#"{{printf "%s" . | printf "%q"}} {{printf "%s" . | len}}"#, &vec![0xff_u8, b'a'], r#""\xffa" 2"#);
    assert_renders!(
        r#"{{$x := print (slice . 1)}}{{$x = print $x}}{{eq $x (slice . 1)}} {{index $x 0}}"#,
        "語",
        "true 170"
    );
    assert_renders!(r#"{{$x := print (slice . 1)}}{{len $x}} {{index $x 1}} {{urlquery $x}}"#, "語", "2 158 %AA%9E");
}

#[test]
fn strings_that_are_not_utf8_are_ordered_by_their_bytes() {
    assert_renders!(
        r#"{{lt "\x80" "\x81"}} {{ge "\x80" .}} {{le "\xff" "\U0001F600"}} {{lt (slice . 0 1) .}}"#,
        "é",
        "true false false true"
    );
}
