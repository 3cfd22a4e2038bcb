include!("../shop.rs.in");

static A: Compiled<Shop> = template!("checks/pages/*.tmpl", entry = "page", check = strict);
