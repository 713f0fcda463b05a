//! The index of a corridor's sections: one page, with their map and their joints.

use super::county_map::{Labels, View};
use super::describe_split::{self, JOINT_COLUMNS, ROTATION_MEANS, SECTION_COLUMNS};
use super::html::{page_with_map, paragraph, section, table};
use super::{charts, describe};
use crate::design::Stretch;
use crate::formats::xml::escape;
use crate::geodesy::plane::Xy;
use crate::measure::{LatLon, Length, number};
use crate::project::{Joint, Section, Split};

pub(crate) const MARK: &str = "sitegrid index of sections";
const LEAST_METRES_PER_PIXEL: f64 = 2.0;
/// Neighbors take them by turns.
const COLOURS: [&str; 2] = ["#c2410c", "#1d4ed8"];

fn map(split: &Split) -> String {
    let centerline = &split.corridor().centerline;
    let corners = |stretch: Stretch| -> Vec<LatLon> {
        centerline.between(stretch.from, stretch.to).into_iter().map(|(_, corner)| corner).collect()
    };
    let view = View::around(&corners(split.corridor().stretch), LEAST_METRES_PER_PIXEL);
    let mut labels = Labels::default();
    let mut drawn = String::new();
    for (section, number) in split.sections.iter().zip(1..) {
        drawn += &format!(
            "<path fill=\"none\" stroke=\"{}\" stroke-width=\"4\" stroke-linejoin=\"round\" d=\"{}\"><title>{}</title></path>\n",
            COLOURS[number % COLOURS.len()],
            view.line(&corners(section.stretch)),
            escape(&section.name)
        );
        labels.add_system(number, "", view.pixel(centerline.at(section.stretch.middle())));
    }
    for joint in &split.joints {
        let Xy { x, y } = view.pixel(joint.position);
        let title = format!("<title>Station {}</title>", joint.station);
        drawn +=
            &format!("<circle fill=\"#fff\" stroke=\"#1c1c1c\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\">{title}</circle>\n");
    }
    view.svg("Map of the sections", &drawn, labels) + &paragraph("North is up. A white dot is a joint.")
}

fn sections(split: &Split) -> String {
    let along: Vec<Length> = split.joints.iter().map(|joint| joint.along).collect();
    let figures = format!(
        "Distortion in ppm, {}. Each section may be used for {} beyond its joints, and was measured that far.",
        split.basis(),
        split.overlap.brief(2)
    );
    paragraph(&figures)
        + &table("figures", SECTION_COLUMNS, describe_split::sections(split))
        + &charts::along_stations(&split.chart, split.limit().ppm, &along)
}

fn joints(split: &Split) -> String {
    let place = |joint: &Joint| {
        let LatLon { latitude, longitude } = joint.position;
        [joint.station.clone(), latitude.latitude_text(5), longitude.longitude_text(5)]
    };
    let words = format!(
        "One point at each joint, in {}, in the section behind and in the one ahead. It serves to check a change of section. It lies near the station, and is not for staking that. {ROTATION_MEANS}",
        split.unit().name()
    );
    paragraph(&words)
        + &table("figures", JOINT_COLUMNS, split.joints.iter().map(describe_split::joint))
        + &table("figures", ["Station", "Latitude", "Longitude"], split.joints.iter().map(place))
}

fn projects(split: &Split) -> String {
    let row = |section: &Section| {
        let [least, greatest] = [section.northings.start(), section.northings.end()].map(|at| number::grouped(*at, 0));
        [
            section.name.clone(),
            format!("{}.toml", section.project.stem()),
            describe::short_datum_and_epoch(section.definition.datum(), None),
            format!("{least} to {greatest}"),
            section.revision.map_or_else(|| "DRAFT".to_owned(), |revision| format!("Revision {revision}")),
        ]
    };
    paragraph("This page holds for these revisions. After a section is published or revised, write the sections again.")
        + &table("figures", ["Name", "Project", "Datum", "Northings", "Status"], split.sections.iter().map(row))
}

pub(crate) fn html(split: &Split) -> String {
    let is_draft = split.sections.iter().any(|section| section.revision.is_none());
    let standing = if is_draft { "DRAFT: not every section is published." } else { "Every section is published." };
    let status = format!("<p class=\"status\">{}. {standing}</p>\n", escape(&describe_split::summary(split)));
    let parts = [("Sections", sections(split)), ("Joints", joints(split)), ("Projects", projects(split))];
    let body = status + &map(split) + &parts.map(|(title, content)| section(title, &content)).concat();
    page_with_map(MARK, &format!("{}: index of sections", split.name()), &body)
}
