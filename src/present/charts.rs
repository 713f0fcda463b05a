//! Distortion as a map, as a histogram, and along the stations.

use crate::design::{Histogram, Picture, StationChart, feet_per_mile};
use crate::formats::xml::escape;
use crate::geodesy::plane::Xy;
use crate::measure::{LatLon, Length, number};
use crate::project::{Design, Report};

/// Blue for short, orange for long: the pair that colour-blind readers tell apart. Pale is within the limit.
const COLOURS: [&str; 7] = ["#123f78", "#2f7fd0", "#cfe2f2", "#e9e9e6", "#fae3c4", "#ee7d16", "#9c3306"];
/// None of the map's colours, whose strong ones mean ground over the limit.
const BAR: &str = "#8a97a3";
const MAP: f64 = 420.0;
const MARGIN: f64 = 14.0;

fn label(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escape(words))
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, fill: &str) -> String {
    format!("<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" fill=\"{fill}\"/>\n")
}

/// A picture as it is laid on the page, in pixels from the upper left.
struct Map<'a> {
    picture: &'a Picture,
    breaks: [f64; 6],
    /// The site's, in metres.
    size: Xy,
    /// Pixels to a metre.
    scale: f64,
    height: f64,
}

impl<'a> Map<'a> {
    fn of(picture: &'a Picture, limit_ppm: f64) -> Self {
        let size = Xy { x: picture.high.x - picture.low.x, y: picture.high.y - picture.low.y };
        let scale = MAP / size.x.max(size.y).max(10.0);
        let height = (size.y * scale).max(210.0);
        Self { picture, breaks: Picture::class_breaks(limit_ppm), size, scale, height }
    }

    fn place(&self, at: Xy) -> Xy {
        let Self { picture, size, scale, height, .. } = *self;
        Xy {
            x: MARGIN + (MAP - size.x * scale) / 2.0 + (at.x - picture.low.x) * scale,
            y: MARGIN + (height - size.y * scale) / 2.0 + (picture.high.y - at.y) * scale,
        }
    }

    /// One path for each class, drawn in cells, keeps the file small and free of seams.
    fn paths(&self) -> [String; 7] {
        let mut paths: [String; 7] = Default::default();
        let class_of = |(ppm, _): (f32, f32)| Picture::class_of(ppm, &self.breaks);
        for (row, cells) in self.picture.cells.chunks(self.picture.columns).enumerate() {
            let classes: Vec<_> = cells.iter().map(|cell| cell.map(class_of)).collect();
            let mut column: usize = 0;
            for run in classes.chunk_by(|a, b| a == b) {
                if let Some(class) = run[0] {
                    paths[class] += &format!("M{column} {row}h{0}v1h-{0}z", run.len());
                }
                column += run.len();
            }
        }
        paths
    }

    fn cells(&self) -> String {
        let corner = self.place(self.picture.low);
        let cell = self.picture.cell * self.scale;
        let mut svg = format!(
            "<g transform=\"translate({:.2} {:.2}) scale({cell:.4} -{cell:.4})\" shape-rendering=\"crispEdges\">\n",
            corner.x, corner.y
        );
        for (path, colour) in self.paths().iter().zip(COLOURS).filter(|(path, _)| !path.is_empty()) {
            svg += &format!("<path fill=\"{colour}\" d=\"{path}\"/>\n");
        }
        svg + "</g>\n"
    }

    fn design_points(&self) -> String {
        let points = &self.picture.points;
        let mut svg = String::new();
        for (at, ppm) in points.iter().step_by(points.len().div_ceil(3000).max(1)) {
            let Xy { x, y } = self.place(*at);
            svg += &format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\" fill=\"{}\" stroke=\"#555\" stroke-width=\"0.5\"/>\n",
                COLOURS[Picture::class_of(*ppm, &self.breaks)]
            );
        }
        svg
    }

    /// Nothing for a position off the map.
    fn mark(&self, position: LatLon, mark: &str, name: &str) -> String {
        let Xy { x, y } = self.place(self.picture.local_plane.place(position));
        let is_on_map = (0.0..MAP + 2.0 * MARGIN).contains(&x) && (0.0..self.height + 2.0 * MARGIN).contains(&y);
        if !is_on_map {
            return String::new();
        }
        label(x, y + 4.0, "middle", mark) + &label(x.clamp(70.0, MAP - 40.0), y - 8.0, "middle", name)
    }

    fn key(&self, report: &Report) -> String {
        let left = MAP + 3.0 * MARGIN;
        let mut svg = label(left, 24.0, "start", "Distortion, ppm (ft per mile)");
        for (class, words) in legend(&self.breaks).iter().enumerate().rev() {
            let y = 36.0 + 19.0 * (6 - class) as f64;
            svg += &rectangle(left, y, 16.0, 14.0, COLOURS[class]);
            svg += &label(left + 22.0, y + 11.0, "start", words);
        }
        svg += &label(left, 188.0, "start", &format!("Limit: ±{} ppm; pale is within it", report.limit_ppm));
        svg + &label(left, 206.0, "start", "+ site point · ▲ control · ↑ true north")
    }

    fn scale_bar(&self, report: &Report) -> String {
        let bar = Picture::scale_bar(Length::from_metres(MAP / 3.0 / self.scale).in_unit(report.units));
        let width = bar.metres() * self.scale;
        let words = label(MARGIN + width + 6.0, self.height + 38.0, "start", &bar.brief(1));
        rectangle(MARGIN, self.height + 32.0, width, 3.0, "#222") + &words
    }
}

pub(super) fn map(design: &Design) -> String {
    let report = &design.report;
    let picture = design.picture(design.definition(), 140);
    let map = Map::of(&picture, report.limit_ppm);
    let mut body = map.cells();
    body += &map.design_points();
    for station in &report.control {
        body += &map.mark(station.position, "▲", &station.name);
    }
    body += &map.mark(report.site.position, "+", "");
    body += &map.key(report);
    body += &map.scale_bar(report);
    format!(
        "<svg viewBox=\"0 0 720 {:.0}\" role=\"img\" aria-label=\"Map of distortion over the site\">\n{body}</svg>\n",
        map.height + 46.0
    )
}

/// Each class's range, the most negative first.
fn legend(breaks: &[f64; 6]) -> Vec<String> {
    let [ppm, feet] = [|ppm: f64| number::trimmed(ppm, 3), |ppm: f64| number::trimmed(feet_per_mile(ppm), 3)];
    let between = breaks
        .windows(2)
        .map(|pair| format!("{} to {} ({} to {})", ppm(pair[0]), ppm(pair[1]), feet(pair[0]), feet(pair[1])));
    let end = |word: &str, edge: f64| format!("{word} {} ({})", ppm(edge), feet(edge));
    [end("under", breaks[0])].into_iter().chain(between).chain([end("over", breaks[5])]).collect()
}

pub(super) fn histogram(histogram: &Histogram, limit_ppm: f64) -> String {
    let left = 50.0;
    let width = 640.0;
    let base = 130.0;
    let tallest = histogram.shares.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let step = width / histogram.shares.len() as f64;
    let span = histogram.to_ppm - histogram.from_ppm;
    let mut body = String::new();
    for (bin, share) in histogram.shares.iter().enumerate() {
        body += &rectangle(
            left + step * bin as f64 + 1.0,
            base - 110.0 * share / tallest,
            step - 2.0,
            110.0 * share / tallest,
            BAR,
        );
    }
    body += &(rectangle(left, base, width, 1.0, "#222")
        + &label(left - 6.0, 24.0, "end", &format!("{:.0}%", tallest * 100.0))
        + &label(left - 6.0, base, "end", "0%"));
    for quarter in 0..=4 {
        let share = f64::from(quarter) / 4.0;
        body +=
            &label(left + width * share, base + 16.0, "middle", &number::signed(histogram.from_ppm + span * share, 1));
    }
    for share in [-limit_ppm, limit_ppm]
        .map(|limit| (limit - histogram.from_ppm) / span)
        .into_iter()
        .filter(|share| (0.0..=1.0).contains(share))
    {
        body += &(rectangle(left + width * share, 16.0, 1.5, base - 16.0, COLOURS[6])
            + &label(left + width * share, 12.0, "middle", "limit"));
    }
    body += &label(left + width / 2.0, base + 34.0, "middle", "Share of the site by distortion, in ppm");
    format!("<svg viewBox=\"0 0 720 170\" role=\"img\" aria-label=\"Histogram of distortion\">\n{body}</svg>\n")
}

/// The band of distortion across the corridor at each station, with the limit and the joints.
pub(super) fn along_stations(chart: &StationChart, limit_ppm: f64, joints: &[Length]) -> String {
    let (left, top, width, height) = (50.0, 20.0, 640.0, 160.0);
    let [least, greatest] = chart.range(limit_ppm);
    let y_of = |ppm: f64| top + height * (greatest - ppm) / (greatest - least);
    let mut body = rectangle(left, y_of(limit_ppm), width, y_of(-limit_ppm) - y_of(limit_ppm), COLOURS[3]);
    let strokes = chart.in_columns(width as usize).into_iter().zip(0..).filter_map(|(band, column)| {
        let [low, high] = band?;
        Some(format!("M{:.1} {:.1}V{:.1}", left + f64::from(column) + 0.5, y_of(high) - 0.6, y_of(low) + 0.6))
    });
    body += &format!("<path stroke=\"{}\" stroke-width=\"1.2\" d=\"{}\"/>\n", COLOURS[0], strokes.collect::<String>());
    for ppm in [-limit_ppm, limit_ppm] {
        body += &rectangle(left, y_of(ppm) - 0.5, width, 1.0, COLOURS[6]);
    }
    let mut labelled: Vec<f64> = Vec::new();
    for ppm in [limit_ppm, -limit_ppm, greatest, least, 0.0] {
        if labelled.iter().all(|other| (y_of(*other) - y_of(ppm)).abs() > 11.0) {
            body += &label(left - 6.0, y_of(ppm) + 4.0, "end", &number::signed(ppm, 1));
            labelled.push(ppm);
        }
    }
    for along in joints {
        body += &rectangle(left + width * chart.share_of(*along), top - 6.0, 0.8, height + 12.0, BAR);
    }
    let stretch = chart.corridor.stretch;
    for (share, anchor) in [(0.0, "start"), (0.25, "middle"), (0.5, "middle"), (0.75, "middle"), (1.0, "end")] {
        let station = chart.corridor.station(stretch.from + stretch.length() * share);
        body += &rectangle(left + width * share, top + height, 1.0, 6.0, "#222");
        body += &label(left + width * share, top + height + 18.0, anchor, &station);
    }
    let title = format!("Distortion in ppm along the stations. The shaded band is the limit, ±{limit_ppm}");
    body += &label(left + width / 2.0, top + height + 36.0, "middle", &title);
    format!("<svg viewBox=\"0 0 720 224\" role=\"img\" aria-label=\"Distortion along the stations\">\n{body}</svg>\n")
}
