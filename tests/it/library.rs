//! `--library`: an office's own systems, and their register.

use crate::support::*;
use serde_json::{Value, json};

const LEVEE: &str = "'32 32 36.33328 N, 117 02 24.17391 W'";
/// A Transverse Mercator near Bishop, which is no zone and is not published.
const MINE: &str = r#"PROJCS["Bishop_Mine",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",50000.0],PARAMETER["False_Northing",20000.0],PARAMETER["Central_Meridian",-118.4],PARAMETER["Scale_Factor",1.0002],PARAMETER["Latitude_Of_Origin",37.3],UNIT["Meter",1.0]]"#;

fn office() -> Folder {
    let folder = Folder::with("lib/2026/otay.toml", OTAY);
    folder.ok("publish lib/2026/otay.toml");
    folder.ok("export lib/2026/otay.toml --format prj");
    folder.write("lib/mine.PRJ", MINE);
    folder
}

fn names(reply: &Value) -> Vec<&str> {
    reply["systems"].as_array().unwrap().iter().map(|one| one["name"].as_str().unwrap()).collect()
}

#[test]
fn drafts_profiles_copies_and_broken_files_are_left_out() {
    let folder = office();
    folder.ok("export lib/2026/otay.toml --format prj --units m --out lib/for-crew");
    folder.write("lib/draft.toml", OTAY.replace("Otay Mesa", "Unfinished"));
    folder.ok("export lib/draft.toml --format prj");
    folder.write("lib/standard.toml", "extends = 'california'");
    folder.write("lib/broken.prj", "PROJCS[");
    folder.write("lib/edited.toml", folder.read("lib/2026/otay.toml").replace("scale = 0.9", "scale = 0.8"));
    // Only the published table is read, so a lost file does no harm.
    folder.replace("lib/2026/otay.toml", "[site]", "[site]\nterrain = 'lost.tif'");
    assert_eq!(names(&folder.json("zones --library lib")), ["Otay Mesa", "Bishop Mine"]);
    let told = folder.run("zones --library lib").err;
    for words in ["draft.toml is a draft", "standard.toml is a profile", "broken.prj", "edited.toml"] {
        has(&told, words);
    }
}

// Not on Windows: making a link there takes an administrator.
#[cfg(unix)]
#[test]
fn links_and_depth_are_bounded() {
    let folder = office();
    std::os::unix::fs::symlink("..", folder.path("lib/2026/up")).unwrap();
    std::os::unix::fs::symlink("2026", folder.path("lib/latest")).unwrap();
    folder.write(&format!("lib/{}deep.prj", "d/".repeat(13)), MINE.replace("Bishop", "Deep"));
    let reply = folder.json("zones --library lib");
    assert_eq!(names(&reply), ["Otay Mesa", "Bishop Mine"]);
    has(reply["skipped"][0].as_str().unwrap(), "more than 12 folders down");
}

#[test]
fn its_systems_cover_their_own_ground() {
    let folder = office();
    let at = |place: &str| folder.json(&format!("zones --at {place} --elevation 120.5 --library lib"));
    let levee = at(LEVEE);
    assert_eq!(names(&levee)[0], "Otay Mesa");
    near(&levee["systems"][0]["distortion_ppm"], 0.0, 0.01);
    assert!(!names(&levee).contains(&"Bishop Mine"));
    assert!(!names(&at("32.7,-117.04")).contains(&"Otay Mesa"));
    assert!(names(&at("37.4,-118.3")).contains(&"Bishop Mine"));
    assert!(!names(&at("37.4,-121")).contains(&"Bishop Mine"));
    let found = folder.json("identify 20000,50000 --near 37.31,-118.4 --library lib");
    assert_eq!(found["matches"][0]["name"], "Bishop Mine");
    near(&found["matches"][0]["latitude"], 37.3, 1e-9);
}

#[test]
fn a_name_is_a_system_in_every_command() {
    let folder = office();
    folder.set_variable("SITEGRID_LIBRARY", "lib");
    let north = |system: &str| num(&folder.json(&format!("point {LEVEE} --system '{system}'"))["north"]);
    // NGS's northing, by the published recipe.
    let expected = 1_778_426.08 * 0.999_951_69 - 1_760_000.0;
    for name in ["Otay Mesa", "otay_mesa", "otay", "Otay Mesa@NAD83(2011)"] {
        near(north(name), expected, 0.01);
    }
    near(north("Otay Mesa:m"), expected * FOOT, 0.01);
    folder.write("p.csv", "1,37.3,-118.4,0,IP\n");
    has(&folder.ok("convert p.csv --from NAD83 --to 'Bishop Mine'"), "1,20000.0");
    has(&folder.ok("table --system 'Otay Mesa'"), "Otay Mesa");
    has(&folder.ok("zones 'Bishop Mine'"), "Transverse Mercator");
    has(&folder.ok("inspect 'Otay Mesa'"), "scaled by 0.99995169");
    has(&folder.refused("point 34,-118 --system 'Otay Mesas'"), "did you mean \"Otay Mesa\"");
}

#[test]
fn a_name_with_two_meanings_is_refused() {
    let folder = office();
    folder.write("lib/moved.prj", MINE.replace("50000.0", "60000.0"));
    folder.write("lib/county.prj", MINE.replace("Bishop_Mine", "Inyo"));
    has(&folder.refused("point 37.3,-118.4 --system 'Bishop Mine' --library lib"), "moved.prj");
    has(&folder.refused("point 37.3,-118.4 --system Inyo --library lib"), "give that file, or CCS83-4");
}

#[test]
fn inspect_names_the_one_that_a_file_equals() {
    let folder = office();
    let exported = folder.read("lib/2026/otay-deliverables/otay.prj");
    folder.write("theirs.prj", exported.replace("Otay_Mesa", "Local"));
    assert_eq!(folder.json("inspect theirs.prj --library lib")["library"]["name"], "Otay Mesa");
    folder.write("other.prj", MINE.replace("50000.0", "50000.01"));
    assert!(folder.json("inspect other.prj --library lib")["library"].is_null());
}

#[test]
fn only_commands_that_need_it_read_it() {
    let folder = office();
    folder.set_variable("SITEGRID_LIBRARY", "missing");
    for command in
        ["profiles", "zones CCS83-6", "point 34,-118 --system CCS83-5:m", "table --system lib/2026/otay.toml"]
    {
        folder.ok(command);
    }
    for command in ["", "show", "publish", "check", "export"] {
        has(&folder.refused(&format!("{command} lib/2026/otay.toml")), "SITEGRID_LIBRARY: cannot read missing");
    }
    folder.ok("--library lib show lib/2026/otay.toml");
}

#[test]
fn the_register_keeps_text_as_text() {
    let folder = office();
    let name = "</title><script>A & B</script>";
    folder.replace("lib/2026/otay.toml", "Otay Mesa", name);
    folder.ok("zones --library lib --html r.html -o r.geojson");
    let page = folder.read("r.html");
    has(&page, "&lt;/title&gt;&lt;script&gt;A &amp; B");
    has(&page, ">San Diego<");
    assert!(!page.contains("<script") && !page.contains("http"));
    let map: Value = serde_json::from_str(&folder.read("r.geojson")).unwrap();
    assert_eq!(map["features"][0]["properties"]["name"], name);
    assert_eq!(map["features"][1]["properties"]["knows_its_site"], json!(false));
    for feature in map["features"].as_array().unwrap() {
        let ring = feature["geometry"]["coordinates"][0].as_array().unwrap();
        assert_eq!(ring.first(), ring.last());
        let turn = |side: &[Value]| num(&side[0][0]) * num(&side[1][1]) - num(&side[1][0]) * num(&side[0][1]);
        assert!(ring.windows(2).map(turn).sum::<f64>() > 0.0);
    }
    near(&map["features"][0]["geometry"]["coordinates"][0][0][0], -117.04, 0.02);
}

#[test]
fn a_register_replaces_only_a_register() {
    let folder = office();
    for _ in 0..2 {
        folder.ok("zones --library lib -o r.html --geojson r.json");
    }
    has(&folder.refused("zones --library lib --geojson lib/2026/otay.toml"), "is not a register");
    has(&folder.refused("zones --library lib -o r.pdf"), "neither .html nor .geojson");
    has(&folder.refused("zones -o r.html"), "--library DIR");
}
