include!("../shop.rs.in");

static A: Compiled<Shop> = template!(source = r#"{{printf "%d" .Name}}"#, check = strict);
static B: Compiled<Shop> = template!(source = r#"{{printf "%s of %s" .Name}}"#, check = strict);
static C: Compiled<Shop> = template!(source = r#"{{printf "100%"}}"#, check = strict);
