precast::site!("layout.html");
precast::site!(mod shop = source = "{{.}}", escpae = html);

#[precast::funcs]
mod helpers {}

fn main() {
    _ = precast::template!(source = "a", site = helpers);
    _ = precast::template!(source = r#"{{render "card" .}}{{super .}}"#, site = shop, funcs = precast::web);
}
