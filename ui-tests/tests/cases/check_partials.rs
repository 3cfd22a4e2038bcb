include!("../shop.rs.in");

static A: Compiled<Shop> = template!("checks/card.tmpl", entry = "value", funcs = precast::dict, check = strict);
static B: Compiled<Shop> = template!("checks/card.tmpl", entry = "key", funcs = precast::dict, check = strict);
static C: Compiled<Shop> = template!("checks/card.tmpl", entry = "nothing", funcs = precast::dict, check = strict);
