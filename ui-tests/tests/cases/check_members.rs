include!("../shop.rs.in");

static A: Compiled<Shop> = template!(source = "{{.Payment.Iban}}", check = strict);
static B: Compiled<Shop> = template!(source = "{{(or .Manager .Owner).Nmae}}", check = strict);
static C: Compiled<Shop> = template!(source = "{{(len .Items).Size}}", check = strict);
