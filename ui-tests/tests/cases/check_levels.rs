include!("../shop.rs.in");

static A: Compiled<Shop> = template!(source = "{{len .Visits}}");
static B: Compiled<Shop> = template!(source = "{{len .Visits}}", check = off);
static C: Compiled<Shop> = template!(source = "{{.Manager.Name}}");
static D: Compiled<Shop> = template!(source = "{{.Manager.Name}} {{.Manager.Age}}", check = strict);
