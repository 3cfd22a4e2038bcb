use precast::{Compiled, template};

pub struct Locale;

#[precast::funcs]
mod helpers {
    pub fn greeting(#[state] _locale: &super::Locale) -> &str {
        "Hello"
    }
}

static UNDECLARED: Compiled<()> = template!(source = "{{greeting}}", funcs = helpers);
static DECLARED: Compiled<(), Locale> = template!(source = "{{greeting}}", funcs = helpers);

fn main() {
    let _ = DECLARED.render(&());
}
