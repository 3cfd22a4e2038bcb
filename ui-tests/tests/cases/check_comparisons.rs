include!("../shop.rs.in");

static A: Compiled<Shop> = template!(source = "{{gt .Rating 4}}", check = strict);
static B: Compiled<Shop> = template!(source = "{{eq .Name .Visits}}", check = strict);
static C: Compiled<Shop> = template!(source = "{{lt .Items 1}}", check = strict);
static D: Compiled<Shop> = template!(source = r#"{{eq .Status "Actve"}}"#, check = strict);
