//! Prints a usage message whose template drops its own line breaks with `\`.

use precast::{Data, render};

#[derive(Data)]
struct Usage {
    program: &'static str,
    flags: Vec<Flag>,
}

#[derive(Data)]
struct Flag {
    name: &'static str,
    help: &'static str,
}

fn main() -> precast::Result<()> {
    let flags = vec![Flag { name: "verbose", help: "Say more." }, Flag { name: "dry-run", help: "Change nothing." }];
    print!("{}", render!(&Usage { program: "tidy", flags }, "usage.tmpl", dialect = go_legacy)?);
    Ok(())
}
