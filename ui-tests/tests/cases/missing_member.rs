#[derive(precast::Data)]
struct Inventory {
    material: String,
    count: u32,
}

fn main() {
    let sweaters = Inventory { material: "wool".into(), count: 17 };
    let _ = precast::template!("inventory.tmpl").render(&sweaters);
}
