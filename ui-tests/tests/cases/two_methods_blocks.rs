#[derive(precast::Data)]
struct Order {
    cents: u32,
}

#[precast::methods]
impl Order {
    fn is_free(&self) -> bool {
        self.cents == 0
    }
}

#[precast::methods]
impl Order {
    fn euros(&self) -> u32 {
        self.cents / 100
    }
}

fn main() {
    _ = precast::template!(source = "{{.IsFree}} {{.Euros}}").render(&Order { cents: 0 });
}
