//! The ratios as an SVG bar chart with a logarithmic axis.

use std::fmt::Write;

const ROW: usize = 15;
const PANEL: usize = 480;
/// Where the ratio 1 is in a panel, and the width of a doubling.
const ORIGIN: f64 = 230.0;
const DOUBLING: f64 = 30.0;

/// One panel for each named set of cases and their ratios.
pub fn svg(sets: &[(&str, Vec<(String, f64)>)]) -> String {
    let rows = sets.iter().map(|(_, ratios)| ratios.len()).max().unwrap_or(0);
    let (width, height) = (PANEL * sets.len(), rows * ROW + 60);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"11\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    for (panel, (set, ratios)) in sets.iter().enumerate() {
        let x =
            |ratio: f64| (panel * PANEL) as f64 + ORIGIN + ratio.log2().clamp(-1.0, 7.0) * DOUBLING;
        let _ = writeln!(
            svg,
            r#"<text x="{}" y="16" font-weight="bold" text-anchor="middle">{set}: speed relative to the regex crate</text>"#,
            x(1.0)
        );
        for tick in [1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0] {
            let (x, bottom) = (x(tick), ratios.len() * ROW + 44);
            let _ = writeln!(
                svg,
                r##"<path d="M{x} 38V{bottom}" stroke="#ccc"/><text x="{x}" y="34" text-anchor="middle">{tick}×</text>"##
            );
        }
        let mut sorted: Vec<_> = ratios.iter().collect();
        sorted.sort_by(|a, b| b.1.total_cmp(&a.1));
        for (row, (name, ratio)) in sorted.into_iter().enumerate() {
            let (y, name) =
                (row * ROW + 52, name.split_once('/').map_or(&name[..], |parts| parts.1));
            let (left, right) = (x(ratio.min(1.0)), x(ratio.max(1.0)));
            let color = if *ratio < 1.0 { "#c0392b" } else { "#2874a6" };
            let _ = writeln!(
                svg,
                r#"<text x="{}" y="{y}" text-anchor="end">{name}</text>"#,
                x(0.6).round()
            );
            let _ = writeln!(
                svg,
                r#"<rect x="{left:.1}" y="{}" width="{:.1}" height="11" fill="{color}"/>"#,
                y - 9,
                right - left
            );
            let _ = writeln!(svg, r#"<text x="{:.1}" y="{y}">{ratio:.1}</text>"#, right + 3.0);
        }
    }
    svg + "</svg>\n"
}
