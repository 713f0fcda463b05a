//! What to warn of in somebody else's coordinate system file.

use crate::base::setting::ANY_FILE_DATUM;
use crate::base::text;
use crate::crs::{Datum, Family, ZoneChoice};
use crate::formats::ParsedSystem;
use crate::inherit::RecognizedZone;
use crate::measure::Unit;

/// A system that is published was not built wrongly, but its foot can still surprise.
pub(super) fn warnings(found: &ParsedSystem, recognized: Option<&RecognizedZone>, is_published: bool) -> Vec<String> {
    let mut warnings = found.warnings.clone();
    if matches!(found.definition.datum(), Datum::Foreign(_)) {
        warnings.push(format!(
            "its datum, \"{}\", is not one that sitegrid knows, so no position can pass between it and another system. If you know it, state it: {ANY_FILE_DATUM}",
            found.datum_name
        ));
    }
    warnings.extend(recognized.iter().flat_map(|recognized| {
        let traps = if is_published { recognized.foot_trap().into_iter().collect() } else { recognized.traps() };
        traps.into_iter().chain(recognized.zone.provisional_warning())
    }));
    warnings.extend(
        contradictions(found, recognized).into_iter().map(|what| format!("its name contradicts its numbers: {what}")),
    );
    warnings
}

fn contradictions(found: &ParsedSystem, recognized: Option<&RecognizedZone>) -> Vec<String> {
    let name = text::squash(&found.name);
    let definition = &found.definition;
    let says = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let unit = definition.unit();
    let mut found_out = Vec::new();
    if !unit_fits_name(unit, &found.name) {
        found_out.push(format!("the unit is {}", unit.name()));
    }
    let frame = definition.datum().frame();
    if (says(&["nad27", "nad1927", "ccs27"]) && frame == Datum::NAD83)
        || (says(&["nad83", "nad1983", "ccs83"]) && frame == Datum::Nad27)
    {
        found_out.push(format!("the datum is {frame}"));
    }
    let actual = recognized.map_or_else(|| "no State Plane zone".to_owned(), RecognizedZone::describe);
    let code = name
        .split_once("fips")
        .and_then(|(_, rest)| rest.get(..4))
        .filter(|code| code.bytes().all(|b| b.is_ascii_digit()));
    let titled = found
        .name
        .split(['/', '('])
        .nth(1)
        .and_then(|part| ZoneChoice::read_on(part, Some(Family::of(frame))).ok())
        .map(|choice| choice.zone.code());
    let adjusted = says(&["ground", "scaled", "local", "mod", "project", "surface"]);
    if code.or(titled).is_some_and(|code| {
        recognized.is_none_or(|recognized| recognized.zone.code() != code || !(recognized.is_plain() || adjusted))
    }) {
        found_out.push(format!("it names a zone, but it is {actual}"));
    }
    if let Some(claimed) = found.epsg.as_deref().and_then(ZoneChoice::with_epsg)
        && !recognized.is_some_and(|recognized| {
            recognized.is_plain() && recognized.zone == claimed.zone && claimed.unit == Some(unit)
        })
    {
        found_out.push(format!(
            "it claims EPSG:{}, which programs may load in its place, but it is {actual}",
            found.epsg.as_deref().unwrap_or_default()
        ));
    }
    found_out
}

/// By whole words: "Blackfeet" and "Foothill" name no unit.
fn unit_fits_name(unit: Unit, name: &str) -> bool {
    let words: Vec<String> = name.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase).collect();
    let pairs: Vec<String> = words.windows(2).map(<[String]>::concat).collect();
    let says = |wanted: &[&str]| words.iter().chain(&pairs).any(|word| wanted.contains(&word.as_str()));
    if says(&["ftus", "usfeet", "usfoot", "usft", "feetus", "footus", "surveyfeet", "surveyfoot", "surveyft"]) {
        unit == Unit::UsSurveyFoot
    } else if says(&["intl", "intlfeet", "intlft", "ftintl", "feetintl", "internationalfeet", "internationalfoot"]) {
        unit == Unit::InternationalFoot
    } else if says(&["feet", "foot"]) {
        unit != Unit::Metre
    } else {
        unit == Unit::Metre || !says(&["meters", "metres"])
    }
}
