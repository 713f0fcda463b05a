//! A corridor's sections and joints, in words.

use super::describe::limit_word;
use crate::design::LimitVerdict;
use crate::measure::{GridPoint, Unit, number};
use crate::project::{Joint, ProjectionReport, Section, Split};

pub(crate) const SECTION_COLUMNS: [&str; 9] =
    ["No.", "From", "To", "Length", "Zone", "System", "Worst", "RMS", "Limit"];
pub(crate) const JOINT_COLUMNS: [&str; 6] =
    ["Station", "Back north", "Back east", "Ahead north", "Ahead east", "Rotation"];
pub(crate) const ROTATION_MEANS: &str =
    "Add the rotation to an azimuth in the section behind, to get the azimuth in the one ahead.";
const FEET_PER_MILE: f64 = 5280.0;

pub(crate) fn summary(split: &Split) -> String {
    let count = split.sections.len();
    let kind = match split.sections.iter().filter(|section| section.factor.is_some()).count() {
        0 => "fitted projection",
        scaled if scaled == count => "scaled zone",
        _ => "section",
    };
    let sections = format!("{count} {kind}{}", if count == 1 { "" } else { "s" });
    let limit = split.limit();
    match split.count(LimitVerdict::Over) {
        0 if split.count(LimitVerdict::Meets) < count => format!("{sections}, which may be within {limit}"),
        0 if split.is_fewest => format!("{sections}, the fewest within {limit}"),
        0 => format!("{sections}, within {limit}"),
        over => format!("{sections}, with {over} over the limit of {limit}"),
    }
}

pub(crate) fn sections(split: &Split) -> impl Iterator<Item = [String; 9]> {
    let row = |(section, number): (&Section, usize)| {
        let length = section.stretch.length();
        let system = match section.factor {
            Some(factor) => factor.direction.equation(&factor.text()).replace("ground = ", ""),
            None => ProjectionReport::of(&section.definition).kind.title().to_owned(),
        };
        [
            number.to_string(),
            split.corridor().station(section.stretch.from),
            split.corridor().station(section.stretch.to),
            match split.unit() {
                Unit::Metre => format!("{} km", number::fixed(length.metres() / 1000.0, 1)),
                foot => format!("{} mi", number::fixed(length.to(foot) / FEET_PER_MILE, 1)),
            },
            section.zone.id().to_owned(),
            system,
            number::fixed(section.distortion.worst_ppm, 1),
            number::fixed(section.distortion.rms_ppm, 1),
            limit_word(section.verdict).to_owned(),
        ]
    };
    split.sections.iter().zip(1..).map(row)
}

pub(crate) fn joint(joint: &Joint) -> [String; 6] {
    let printed = |point: GridPoint| {
        [point.north, point.east].map(|length| number::grouped(length.value(), length.unit().decimals()))
    };
    let [back_north, back_east] = printed(joint.back);
    let [ahead_north, ahead_east] = printed(joint.ahead);
    [joint.station.clone(), back_north, back_east, ahead_north, ahead_east, format!("{:+.1}", joint.rotation)]
}
