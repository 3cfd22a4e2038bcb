use precast::data;

#[test]
fn integers_of_any_types_mix() {
    let page = data! { page = 2u32, total = 5usize, debt = -7i8, limit = Some(3u8) };
    renders!("{{add .Page 1}} {{sub .Page .Total}} {{mul .Debt .Limit 2}} {{add 1 2 3 4 5 6 7}}", &page, "3 -3 -42 28");
    renders!(
        "{{div .Total .Page}} {{div .Debt 2}} {{mod .Total 2}} {{mod .Debt 2}} {{.Page | sub 9}}",
        &page,
        "2 -3 1 -1 7"
    );
}

#[test]
fn a_result_serves_wherever_an_integer_does() {
    let page = data! { page = 2u32, total = 5usize, names = ["a", "b", "c"] };
    renders!(
        r#"{{lt (add .Page 1) .Total}} {{index .Names (sub .Page 1)}} {{printf "%03d" (mul .Page 2)}}"#,
        &page,
        "true b 004"
    );
    renders!("{{range add .Page 1}}{{add . 1}}{{end}} {{slice .Names 0 (div .Total 2)}}", &page, "123 [a b]");
    renders!("{{$sum := 0}}{{range .Names}}{{$sum = add $sum (len .)}}{{end}}{{$sum}}", &page, "3");
    renders!("<script>f({{add .Page 1}})</script>{{if sub .Page 2}}more{{end}}", &page, "<script>f( 3 )</script>");
}

#[test]
fn a_float_stays_a_float_of_its_width() {
    let page = data! { price = 9.99, narrow = 9.99f32, count = 3u8 };
    renders!(
        "{{mul .Price 2}} {{mul .Narrow 2}} {{add .Narrow 0.01}} {{div .Count 2.0}} {{mod 7.5 2}}",
        &page,
        "19.98 19.98 10 1.5 1.5"
    );
    renders!(r#"{{printf "%.2f" (div .Price .Count)}} {{gt (mul .Price .Count) 20.0}}"#, &page, "3.33 true");
}

#[test]
fn every_integer_of_64_bits_is_in_range() {
    let ends = data! { most = u64::MAX, least = i64::MIN };
    renders!(
        "{{sub .Most 1}} {{add .Most .Least}} {{div .Least -1}}",
        &ends,
        "18446744073709551614 9223372036854775807 9223372036854775808"
    );
    fails!("{{add .Most 1}}", &ends, "source:1:3: at `add .Most 1`: 18446744073709551615 + 1 overflows");
    fails!("{{sub .Least 1}}", &ends, "source:1:3: at `sub .Least 1`: -9223372036854775808 - 1 overflows");
    fails!(
        "{{mul .Most .Most}}",
        &ends,
        "source:1:3: at `mul .Most .Most`: 18446744073709551615 * 18446744073709551615 overflows"
    );
    fails!("{{mul . .}}", &1e200, "source:1:3: at `mul . .`: 1e+200 * 1e+200 overflows");
}

#[test]
fn zero_divides_nothing() {
    fails!("{{div 1 .}}", &0, "source:1:3: at `div 1 .`: division by zero");
    fails!("{{mod 1 .}}", &0, "source:1:3: at `mod 1 .`: division by zero");
    fails!("{{div . 0}}", &0.0, "source:1:3: at `div . 0`: division by zero");
}

#[test]
fn nothing_is_converted_to_a_number() {
    fails!("{{add . 1}}", "2", "source:1:3: at `add . 1`: argument 1: expected `number`, found `string`");
    fails!("{{add 1 .}}", &true, "source:1:3: at `add 1 .`: argument 2: expected `number`, found `bool`");
}
