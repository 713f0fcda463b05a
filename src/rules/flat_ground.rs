//! A rule on distortion can fail on guessed heights, and cannot pass: flat ground, or terrain that is in doubt.

use super::{Finding, Severity};
use crate::base::keys;
use crate::design::{Doubt, HOW_TO_FIND_OUT, feet_per_mile, flat_caveat};
use crate::measure::Unit;
use serde_json::Value as Json;
use std::collections::HashSet;

/// More than any ground on earth can add, in ppm.
const MOST_ADDED: f64 = 1200.0;

/// `names` are those that the rule's test uses.
pub(super) fn rests_on_a_guess(names: &HashSet<String>, data: &Json) -> bool {
    let depends_on_height = |name: &String| name.starts_with("distortion") && !name.ends_with("_convergence");
    (data["site"]["flat"] == true || !data["site"]["doubt"].is_null()) && names.iter().any(depends_on_height)
}

/// The data as it would be if relief added this much to the extremes.
fn with_relief(data: &Json, added_ppm: f64) -> Json {
    let mut changed = data.clone();
    let figure = |key: &str| data["distortion"][key].as_f64().unwrap_or_default();
    let worst = figure("worst_ppm") + added_ppm;
    let figures = &mut changed["distortion"];
    figures["min_ppm"] = (figure("min_ppm") - added_ppm).into();
    figures["max_ppm"] = (figure("max_ppm") + added_ppm).into();
    figures["worst_ppm"] = worst.into();
    figures["worst_feet_per_mile"] = feet_per_mile(worst).into();
    figures["worst_ratio"] = (1e6 / worst).into();
    changed
}

/// The ppm that the rule has to spare. An office writes its own limit, so it is found by halving.
fn spare_ppm(data: &Json, holds: impl Fn(&Json) -> bool) -> Option<f64> {
    if holds(&with_relief(data, MOST_ADDED)) {
        return None;
    }
    let mut passing = 0.0;
    let mut failing = MOST_ADDED;
    while failing - passing > 0.001 {
        let middle = (passing + failing) / 2.0;
        if holds(&with_relief(data, middle)) {
            passing = middle;
        } else {
            failing = middle;
        }
    }
    Some(passing)
}

/// What would have been a pass, as a reminder. `holds` runs the rule's test on other data.
pub(super) fn reminder(pass: Finding, data: &Json, holds: impl Fn(&Json) -> bool) -> Finding {
    if let Ok(doubt) = serde_json::from_value::<Doubt>(data["site"]["doubt"].clone()) {
        let message = format!("{} {}", pass.message, doubt.caveat());
        let (severity, key) = match doubt {
            Doubt::Unit => (Severity::Warning, keys::TERRAIN_UNITS),
            Doubt::Coverage => (Severity::Reminder, keys::TERRAIN),
        };
        return Finding {
            value: pass.value,
            fix: Some(doubt.remedy().to_owned()),
            key: Some(key.path().to_owned()),
            ..Finding::new(&pass.rule, severity, false, message, &pass.source)
        };
    }
    let unit = data["units"].as_str().and_then(|unit| unit.parse().ok()).unwrap_or(Unit::Metre);
    let message = format!("{} {}", pass.message, flat_caveat(spare_ppm(data, holds), unit));
    Finding {
        value: pass.value,
        fix: Some(HOW_TO_FIND_OUT.to_owned()),
        key: Some(keys::TERRAIN.path().to_owned()),
        ..Finding::new(&pass.rule, Severity::Reminder, false, message, &pass.source)
    }
}
