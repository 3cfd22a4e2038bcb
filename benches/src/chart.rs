//! The renders to a new `String` as a bar chart: a panel for each contest, and in it a group for each page.

use peers::job::Mode;

use crate::measure::Times;
use crate::report::{COMPILED, Contest, DYNAMIC, duration};

const PANEL_WIDTH: usize = 440;
const BAR_START: usize = 140;
const LONGEST_BAR: f64 = 220.0;
const ROW: usize = 16;
const GROUP: usize = 6 * ROW;
const TOP: usize = 64;

pub fn svg(times: &Times) -> String {
    let (width, height) = (2 * PANEL_WIDTH, TOP + times.pages().len() * GROUP);
    let panels = [panel(times, &COMPILED, 0), panel(times, &DYNAMIC, PANEL_WIDTH)].concat();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">
<title>Time to render each page to a new string</title>
<rect width="100%" height="100%" fill="#fff"/>
{panels}</svg>
"##
    )
}

fn text(x: usize, y: usize, attributes: &str, content: &str) -> String {
    format!("<text x=\"{x}\" y=\"{y}\" {attributes}>{content}</text>\n")
}

fn panel(times: &Times, contest: &Contest, left: usize) -> String {
    let mut shapes =
        text(left + 16, 24, r#"font-size="16" font-weight="bold""#, &format!("Templates {}", contest.title));
    shapes +=
        &text(left + 16, 42, r##"fill="#555""##, "Time for one render; each page is scaled to its slowest engine");
    for (group, page) in times.pages().into_iter().enumerate() {
        let engines = [contest.ours].into_iter().chain(contest.peers.iter().copied());
        let bars = Vec::from_iter(engines.filter_map(|engine| Some((engine, times.of(engine, page, Mode::Fresh)?))));
        let slowest = bars.iter().map(|bar| bar.1).fold(0.0, f64::max);
        let top = TOP + group * GROUP;
        shapes += &text(left + 16, top + 11, r#"font-weight="bold""#, page);
        for (row, (engine, time)) in bars.into_iter().enumerate() {
            let (name, colour) = if engine == contest.ours { ("precast", "#c2410c") } else { (engine, "#9ca3af") };
            let (x, y, length) = (left + BAR_START, top + row * ROW, (time / slowest * LONGEST_BAR).ceil() as usize);
            shapes += &text(x - 6, y + 11, r#"text-anchor="end""#, name);
            shapes += &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{length}\" height=\"13\" fill=\"{colour}\"/>\n");
            shapes += &text(x + length + 6, y + 11, r##"fill="#555""##, &duration(time));
        }
    }
    shapes
}
