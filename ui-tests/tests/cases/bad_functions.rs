#[precast::funcs]
mod helpers {
    pub fn generic<T>(_value: T) {}

    pub async fn waits() {}

    pub fn misplaced(_rest: precast::Rest<u8>, _last: u8) {}

    #[func(rename = "a-b")]
    pub fn hyphenated() {}

    #[func(hide)]
    pub fn unknown() {}

    #[func(include)]
    pub fn include(_name: &str) {}

    pub fn opaque() -> impl Clone {
        1
    }
}

#[precast::funcs]
fn no_module() {}

#[precast::methods]
struct NoImpl;

fn main() {}
