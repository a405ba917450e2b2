//! Draws the ratios as an SVG bar chart.

use rsx::{Html, Tag, tag};

const WIDTH: usize = 720;
const LEFT: usize = 190;
const TOP: usize = 44;
const BAR: usize = 16;
const GAP: usize = 14;

/// Pixels for a ratio of 1, unless the longest bar would not fit.
const UNIT: f64 = 150.0;

/// An engine's name and its ratio.
pub type Bar = (&'static str, f64);

/// One group of bars for each page. Its first bar is highlighted.
pub fn draw(pages: &[(&str, Vec<Bar>)]) -> Html {
    let group_height = |bars: &[Bar]| bars.len() * BAR + GAP;
    let height = TOP + pages.iter().map(|(_, bars)| group_height(bars)).sum::<usize>();
    let longest = pages.iter().flat_map(|(_, bars)| bars).map(|&(_, ratio)| ratio).fold(0.0, f64::max);
    let unit = UNIT.min((WIDTH - LEFT - 50) as f64 / longest);

    let mut svg = tag("svg")
        .attr("xmlns", "http://www.w3.org/2000/svg")
        .attr("viewBox", format!("0 0 {WIDTH} {height}"))
        .attr("width", WIDTH)
        .attr("font-family", "sans-serif")
        .attr("font-size", 12)
        .child(rect(0, 0, WIDTH, height, "#fff"))
        .child(text(12, 24, "Time to render, over sailfish's (shorter is faster)").attr("font-size", 15));
    let mut top = TOP;
    for (page, bars) in pages {
        svg = svg.child(text(12, top + 11, page).attr("font-weight", "bold"));
        for (row, (engine, ratio)) in bars.iter().enumerate() {
            let (y, width) = (top + row * BAR, (ratio * unit).round() as usize);
            svg = svg
                .child(text(LEFT - 8, y + 11, engine).attr("text-anchor", "end"))
                .child(rect(LEFT, y, width, BAR - 3, if row == 0 { "#c2410c" } else { "#94a3b8" }))
                .child(text(LEFT + width + 6, y + 11, &format!("{ratio:.2}")))
                .child('\n');
        }
        top += group_height(bars);
    }
    svg.into()
}

fn text(x: usize, y: usize, words: &str) -> Tag {
    tag("text").attr("x", x).attr("y", y).child(words)
}

fn rect(x: usize, y: usize, width: usize, height: usize, fill: &str) -> Tag {
    tag("rect").attr("x", x).attr("y", y).attr("width", width).attr("height", height).attr("fill", fill)
}
