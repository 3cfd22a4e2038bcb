//! Compiles `templates/inventory.tmpl` into this program, and renders it.

use precast::{Data, render};

#[derive(Data)]
struct Inventory {
    material: String,
    count: u32,
}

fn main() -> precast::Result<()> {
    let sweaters = Inventory { material: "wool".into(), count: 17 };
    print!("{}", render!(&sweaters, "inventory.tmpl")?);
    Ok(())
}
