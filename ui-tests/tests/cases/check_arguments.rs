include!("../shop.rs.in");

static A: Compiled<Shop> = template!(source = "{{shout .Visits}}", funcs = helpers, check = strict);
static B: Compiled<Shop> = template!(source = "{{3 | shout}}", funcs = helpers, check = strict);
static C: Compiled<Shop> = template!(source = "{{caption .Owner}}", funcs = helpers, check = strict);
static D: Compiled<Shop> = template!(source = "{{range .Items}}{{.Price 300}}{{end}}", check = strict);
