//! The libraries as a user meets them.

mod answers;
mod limits;
mod typed;
mod unrepeatable;

use precast::{Result, Template};

fn render(source: &str) -> Result<String> {
    Template::new("test").funcs(precast_sprig::helm::FUNCS).parse(source)?.render(&())
}
