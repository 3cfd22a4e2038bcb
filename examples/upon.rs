//! Renders a page in upon's syntax, with an include and a filter of its own.

use precast::{Compiled, Data, template};

#[derive(Data)]
struct League {
    name: String,
    teams: Vec<Team>,
}

#[derive(Data)]
struct Team {
    name: String,
    points: u32,
    coach: Option<String>,
}

#[precast::funcs]
mod filters {
    pub fn plus(left: i64, right: i64) -> i64 {
        left + right
    }
}

static TABLE: Compiled<League> =
    template!("upon/league.html", "upon/team.html", dialect = upon, funcs = filters, escape = html);

fn main() -> precast::Result<()> {
    let teams = vec![
        Team { name: "Otters".into(), points: 31, coach: Some("M. O'Neil".into()) },
        Team { name: "Herons".into(), points: 28, coach: None },
    ];
    print!("{}", TABLE.render(&League { name: "Rivers & Lakes".into(), teams })?);
    Ok(())
}
