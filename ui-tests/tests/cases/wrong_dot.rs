include!("../shop.rs.in");

static A: Compiled<Shop> = template!("checks/wrong_dot.tmpl");
