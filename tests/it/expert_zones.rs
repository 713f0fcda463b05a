//! Our designs beside the low-distortion zones that five states published.

use crate::support::*;
use rayon::prelude::*;
use serde_json::Value;

struct Outcome {
    theirs_meets: bool,
    ours_meets: bool,
    /// Ours over theirs, where theirs meets the limit.
    rms_ratio: Option<f64>,
}

fn compare(feature: &Value) -> Outcome {
    let code = &feature["properties"]["epsg"];
    let folder = Folder::with("area.geojson", feature.to_string());
    let terrain = shared("data/terrain/conus-30s.tif");
    let site = format!("[site]\nboundary = 'area.geojson'\nterrain = '{terrain}'\nterrain_units = 'm'\n");
    folder.write("theirs.toml", format!("{site}[system]\ncode = 'EPSG:{code}'"));
    let published = folder.json("show theirs.toml");
    folder.write("ours.toml", format!("zone = {}\n{site}", published["zone"]));
    let comparison = folder.json("compare ours.toml");
    let theirs = &published["distortion"];
    let theirs_meets = num(&theirs["worst_ppm"]) <= 20.0;
    let meeting = comparison["candidates"].as_array().unwrap().iter().filter(|ours| ours["meets_limit"] == true);
    let least_rms = meeting.map(|ours| num(&ours["distortion"]["rms_ppm"])).min_by(f64::total_cmp);
    let rms_ratio = theirs_meets.then(|| least_rms.unwrap_or(f64::INFINITY) / num(&theirs["rms_ppm"]));
    assert!(rms_ratio.is_none_or(|ratio| ratio <= 1.0), "EPSG:{code}: {rms_ratio:?}");
    if least_rms.is_none() && comparison["recommended_existing"].is_null() {
        let is_recommended = |ours: &&Value| ours["kind"] == comparison["recommended"];
        let ours = comparison["candidates"].as_array().unwrap().iter().find(is_recommended).unwrap();
        assert!(num(&ours["distortion"]["worst_ppm"]) < num(&theirs["worst_ppm"]), "EPSG:{code}");
    }
    Outcome { theirs_meets, ours_meets: least_rms.is_some(), rms_ratio }
}

#[test]
#[ignore = "reads the outside data"]
fn we_meet_the_limit_wherever_the_published_zone_does_with_no_greater_rms() {
    let areas: Value = serde_json::from_str(&shared_text("data/designs/expert-ldp-areas.geojson")).unwrap();
    let outcomes: Vec<Outcome> = areas["features"].as_array().unwrap().par_iter().map(compare).collect();
    let theirs = outcomes.iter().filter(|outcome| outcome.theirs_meets).count();
    let ours = outcomes.iter().filter(|outcome| outcome.ours_meets).count();
    let mut ratios: Vec<f64> = outcomes.iter().filter_map(|outcome| outcome.rms_ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let summary = format!(
        "| {} | {theirs} | {ours} | {:.2} | {:.2} |",
        outcomes.len(),
        ratios[ratios.len() / 2],
        ratios[ratios.len() - 1]
    );
    println!("Zones, theirs within 20 ppm, ours, and our RMS over theirs at the median and at most: {summary}");
    assert!(include_str!("../../docs/accuracy.md").contains(&summary), "{summary}");
}
