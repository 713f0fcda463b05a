//! A limit that holds for a share of the site, and designs that are kept within the limit.

use crate::support::*;
use serde_json::Value;

/// Of 100 points in a square, two stand on a 400 m hill, which is 63 ppm.
fn with_a_hill(system: &str) -> Folder {
    let row = |at: u32| {
        let height = if [44, 55].contains(&at) { 500 } else { 100 };
        format!("{at},{},{},{height}\n", 38.5 + f64::from(at / 10) / 1e3, -121.5 + f64::from(at % 10) / 1e3)
    };
    let folder =
        Folder::with("d.csv", format!("Name,Latitude,Longitude,Elevation\n{}", (0..100).map(row).collect::<String>()));
    let site = "points = 'd.csv'\npoints_units = 'm'";
    folder.write("p.toml", format!("profile = 'general'\n[site]\n{site}\n[system]\nfactor_from = 'site'\n{system}"));
    folder
}

fn distortion_rule(report: &Value) -> &Value {
    report["findings"].as_array().unwrap().iter().find(|finding| finding["rule"] == "distortion").unwrap()
}

#[test]
fn the_verdict_the_rule_and_the_note_follow_the_share() {
    let everywhere = with_a_hill("");
    assert_eq!(distortion_rule(&everywhere.json("show p.toml"))["passed"], false);
    has(&everywhere.ok("compare p.toml"), "limit_share");
    assert_eq!(distortion_rule(&with_a_hill("limit_share = 0.99").json("show p.toml"))["passed"], false);
    let folder = with_a_hill("limit_share = '97%'");
    let report = folder.json("show p.toml");
    near(&report["distortion"]["within_limit"], 0.98, 1e-9);
    assert_eq!(distortion_rule(&report)["passed"], true);
    has(report["note"].as_str().unwrap(), "20 ppm over 97% of the site");
    assert_eq!(folder.json("compare p.toml")["candidates"][1]["meets_limit"], true);
    has(&with_a_hill("limit_share = 99").refused("show p.toml"), "use 0.5 to 1");
}

#[test]
fn a_candidates_settings_give_exactly_that_design() {
    let folder = with_a_hill("limit_ppm = 35");
    let unasked = folder.json("show p.toml");
    near(&unasked["distortion"]["worst_ppm"], 0.98 * 62.8, 0.3);
    let comparison = folder.json("compare p.toml");
    // The factor moves just far enough to bring the hill within the limit.
    near(&comparison["candidates"][1]["distortion"]["worst_ppm"], 35.0, 0.05);
    for candidate in comparison["candidates"].as_array().unwrap() {
        let own = candidate["settings"].as_object().unwrap().iter().filter(|(key, _)| *key != "factor_from");
        let settings: String = own.map(|(key, value)| format!("{key} = {value}\n")).collect();
        let adopted = with_a_hill(&format!("limit_ppm = 35\n{settings}")).json("show p.toml");
        assert_eq!([&adopted["proj"], &adopted["distortion"]], [&candidate["proj"], &candidate["distortion"]]);
    }
}
