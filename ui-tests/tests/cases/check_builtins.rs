include!("../shop.rs.in");

static A: Compiled<Shop> = template!(source = "{{range .Name}}{{end}}", check = strict);
static B: Compiled<Shop> = template!(source = "{{range $i, $n := .Visits}}{{end}}", check = strict);
static C: Compiled<Shop> = template!(source = "{{len .Owner}}", check = strict);
static D: Compiled<Shop> = template!(source = "{{index .Items .Name}}", check = strict);
static E: Compiled<Shop> = template!(source = "{{slice .Items 2 1}}", check = strict);
static F: Compiled<Shop> = template!(source = "{{call .Name}}", check = strict);
