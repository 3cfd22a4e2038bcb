fn main() {
    let page = precast::template!(
        source = r#"{{add .Title 1}}
{{gt (mul .Price 2) 10}} {{gt (mul .Price 2) 10.0}}
{{printf "%.1f" (div (add .Count 1) 2)}} {{printf "%.1f" (div .Count 2.0)}}
{{$sum := 0}}{{range .Prices}}{{$sum = add $sum .}}{{end}}{{len (add $sum 1)}} {{lt (sub .Count 1) .Count}}"#,
        funcs = precast::web,
        check = strict,
    );
    _ = page.render(&precast::data! { title = "x", price = 9.99, count = 2u32, prices = [1.5] });
}
