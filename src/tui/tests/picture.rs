//! The manual's pictures are the interface's own frames. `REDRAW=1 cargo test picture` redraws them.

use super::made_up_tile::{hills, tile};
use super::*;
use ratatui::style::{Color, Modifier};

const SIZE: (u16, u16) = (100, 26);

fn hex(colour: Color, usual: &str) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match colour {
        Color::Indexed(grey @ 232..) => format!("#{0:02x}{0:02x}{0:02x}", 8 + 10 * (grey - 232)),
        Color::Indexed(index @ 16..) => format!(
            "#{:02x}{:02x}{:02x}",
            level((index - 16) / 36),
            level((index - 16) / 6 % 6),
            level((index - 16) % 6)
        ),
        _ => usual.to_owned(),
    }
}

#[test]
fn the_readme_shows_a_true_picture() {
    check_picture(Session::with("otay-mesa", SIZE).keys("2"), "screen.svg");
}

#[test]
fn the_tutorial_shows_true_pictures() {
    let mut session = Session::new(SIZE);
    session.write("n35w119/USGS_1_n35w119.tif", tile(35.0, -119.0, hills));
    check_picture(&session, "pictures/start.svg");
    session.keys("<Enter>Oak Ranch<Tab>34 25 10 N, 118 32 40 W<Enter>t<Enter>");
    check_picture(&session, "pictures/site.svg");
    check_picture(session.keys("2"), "pictures/design.svg");
    check_picture(session.keys("3"), "pictures/rules.svg");
    let stations = include_str!("../../../tests/control/stations.json");
    session.write("stations.json", stations.replace("32.5", "34.4").replace("-117.0", "-118.5"));
    session.keys("n<Enter><Enter><Esc>3<Enter><Enter>NAVD88<Enter>4p<Enter>e");
    check_picture(&session, "pictures/deliver.svg");
}

fn check_picture(session: &Session, name: &str) {
    const GROUND: &str = "#16181c";
    let buffer = session.driver.terminal.backend().buffer();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-8 -8 816 432\" font-family=\"DejaVu Sans Mono, Consolas, Menlo, monospace\" font-size=\"13\">\n<rect x=\"-8\" y=\"-8\" width=\"816\" height=\"432\" rx=\"6\" fill=\"{GROUND}\"/>\n"
    );
    for (row, y) in buffer.content.chunks(100).zip((0..).step_by(16)) {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a.style() == b.style() && (a.symbol() == " ") == (b.symbol() == " ")) {
            let words = run.iter().map(Cell::symbol).collect::<String>();
            let width = 8 * run.len();
            let style = &run[0];
            let mut colours = [hex(style.fg, "#d8d8d8"), hex(style.bg, GROUND)];
            colours.rotate_left(style.modifier.contains(Modifier::REVERSED).into());
            if colours[1] != GROUND {
                svg += &format!(
                    "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"16\" fill=\"{}\" shape-rendering=\"crispEdges\"/>\n",
                    colours[1]
                );
            }
            if !words.trim().is_empty() {
                let weight = if style.modifier.contains(Modifier::BOLD) { " font-weight=\"bold\"" } else { "" };
                svg += &format!(
                    "<text x=\"{x}\" y=\"{}\" textLength=\"{width}\" fill=\"{}\"{weight}>{}</text>\n",
                    y + 12,
                    colours[0],
                    crate::formats::xml::escape(&words)
                );
            }
            x += width;
        }
    }
    // The day of publishing would change the picture daily.
    let svg = svg.replace(&crate::project::today(), "2026-12-18");
    let path = format!("{}/docs/{name}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("REDRAW").is_some() {
        std::fs::write(&path, svg.clone() + "</svg>\n").unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == svg + "</svg>\n",
        "redraw {name} with REDRAW=1 cargo test picture"
    );
}
