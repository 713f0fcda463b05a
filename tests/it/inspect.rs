//! Other people's files.

use crate::support::*;

fn prj(name: &str, projection: &str, parameters: &[(&str, f64)], unit: &str) -> String {
    let listed: String = parameters.iter().map(|(name, value)| format!("PARAMETER[\"{name}\",{value}],")).collect();
    format!(
        "PROJCS[\"{name}\",GEOGCS[\"GCS_North_American_1983\",DATUM[\"D_North_American_1983\",SPHEROID[\"GRS_1980\",6378137.0,298.257222101]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"{projection}\"],{listed}UNIT[{unit}]]"
    )
}

const US_FOOT: &str = "\"Foot_US\",0.304800609601219241";

fn salt_river(east: f64, north: f64, unit: &str) -> String {
    prj(
        "Salt_River",
        "Transverse_Mercator",
        &[
            ("False_Easting", east),
            ("False_Northing", north),
            ("Central_Meridian", -111.9166666666667),
            ("Scale_Factor", 1.00006078392),
            ("Latitude_Of_Origin", 31.0),
        ],
        unit,
    )
}

fn colorado(name: &str, scale: f64, north: f64, east: f64, unit: &str) -> String {
    let parameters = [
        ("False_Easting", east),
        ("False_Northing", north),
        ("Central_Meridian", -105.5),
        ("Standard_Parallel_1", 38.45),
        ("Standard_Parallel_2", 39.75),
        ("Scale_Factor", scale),
        ("Latitude_Of_Origin", 37.83333333333334),
    ];
    prj(name, "Lambert_Conformal_Conic", &parameters, unit)
}

fn inspect(text: &str) -> serde_json::Value {
    Folder::with("x.prj", text).json("inspect x.prj")
}

#[test]
fn both_salt_river_files_are_explained() {
    let folder = Folder::with("a.prj", salt_river(100112.56, -350000.0, "\"Foot\",0.3048"));
    folder.write("b.prj", salt_river(100112.360, -349999.300, US_FOOT));
    let both = folder.json("inspect a.prj b.prj");
    assert_eq!(
        both["summary"],
        "SPCS83 Arizona Central Zone in international feet, scaled by 1.0001608 about the origin, then moved by -350,000 ift in northing and -600,000 ift in easting"
    );
    assert_eq!(
        (&both["zone"], &both["grid_to_ground"], &both["offset_east"], &both["warnings"]),
        (&"SPCS83-0202".into(), &1.0001608.into(), &(-600000.0).into(), &serde_json::json!([]))
    );
    has(both["other"]["summary"].as_str().unwrap(), "(that is, by -350,000 ift and -600,000 ift)");
    has(&both["other"]["warnings"].to_string(), "check the foot");
    near(&both["difference"]["distance"], 0.0, 0.001);
    assert!(num(&both["difference"]["if_units_confused"]) > 1.0);
}

#[test]
fn the_known_traps_are_named() {
    let warnings = |text: String| inspect(&text)["warnings"].to_string();
    let shifted_only = warnings(colorado("Job", 1.000293326, 0.0, 1e6, US_FOOT));
    ["the false origin was not scaled", "293 ftUS in northing and 880 ftUS in easting", "two parallels has a scale"]
        .iter()
        .for_each(|words| has(&shifted_only, words));
    assert!(!warnings(colorado("Job", 1.000293326, 293.326, 1000879.978, US_FOOT)).contains("not scaled"));
    has(&warnings(colorado("Job", 1.0, 1e6, 3e6, "\"Foot\",0.3048")), "the wrong unit");
    has(&warnings(colorado("Job", 1.0, 1e6, 3e6, "\"Foot_US\",0.3048")), "named for US survey feet");
    has(&warnings(colorado("StatePlane_Colorado_North_FIPS_0501", 1.0, 1e6, 3e6, US_FOOT)), "names a zone");
    has(&warnings(colorado("Job_Meters", 1.0, 1e6, 3e6, US_FOOT)), "the unit is US survey feet");
    has(
        &warnings(colorado("Job", 1.0, 0.0, 3e6, &format!("{US_FOOT}],AUTHORITY[\"EPSG\",\"2232\""))),
        "claims EPSG:2232",
    );
    assert_eq!(warnings(colorado("StatePlane_Colorado_Central_FIPS_0502_Feet", 1.0, 1e6, 3e6, US_FOOT)), "[]");
}

#[test]
fn nothing_is_passed_over() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out out");
    for (file, old, new, why) in [
        ("p.prj", "UNIT[\"Foot_US\"", "PARAMETER[\"X_Scale\",2],UNIT[\"Foot_US\"", "\"X_Scale\" is not understood"),
        ("p.prj", "UNIT[\"Foot_US\"", "PARAMETER[\"Azimuth\",2],UNIT[\"Foot_US\"", "has no azimuth"),
        ("p.prj", "PARAMETER[\"Central_Meridian\",-116.25],", "", "central meridian is missing"),
        ("p.prj", "6378137.0", "6377437.0", "ellipsoid"),
        ("p.prj", "\"Greenwich\",0.0", "\"Paris\",2.3", "prime meridian"),
        ("p.wkt", ",east,", ",west,", "points west"),
        ("p.proj", "+no_defs", "+pm=paris", "+pm"),
        ("p.proj", "+no_defs", &format!("{}+pm=paris", "+no_defs ".repeat(200)), "over 200 terms"),
        ("p.proj", "+proj=lcc", "+proj=utm +zone=10.5", "no UTM zone"),
        ("p.jxl", "<Type>Grid</Type>", "<Type>KeyedInGroundScaleFactor</Type>", "scales to ground"),
        ("p.jxl", "NoAdjustment", "PlaneAdjustment", "site calibration"),
        ("p.jxl", "IncreasingNorthEast", "IncreasingSouthWest", "GridOrientation"),
        ("p.jxl", "<JOBFile", "<!DOCTYPE a [<!ENTITY b \"c\">]><JOBFile", "DOCTYPE"),
        ("p-autodesk.xml", "<IntegerValue>1", "<IntegerValue>3", "CSQuadrantSimplified"),
        ("p-landxml.xml", " desc=", " rotationAngle=\"1.5\" desc=", "rotationAngle"),
        ("p.map", ", M, M,", ", F, F,", "only M"),
    ] {
        folder.write(file, folder.read(&format!("out/{file}")));
        folder.replace(file, old, new);
        has(&folder.refused(&format!("inspect {file}")), why);
    }
}

#[test]
fn every_format_that_we_write_is_a_system_and_can_start_a_project() {
    for example in ["otay-mesa", "corridor", "salt-river"] {
        let folder = Folder::new();
        let shown = folder.json(&format!("new p.toml --example {example}"));
        let site = format!("'{}, {}'", shown["site"]["latitude"], shown["site"]["longitude"]);
        for (file, number) in folder.json("export p.toml --out .")["files"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|file| !file["worst_miss"].is_null() && file["format"] != "topcon")
            .zip(1..)
        {
            let file = file["file"].as_str().unwrap();
            near(&folder.json(&format!("point {site} --system {file}"))["east"], num(&shown["site"]["east"]), 0.001);
            let started = folder.json(&format!(
                "new {number}.toml --from {file} --site {site} --elevation 200 {}",
                if example == "corridor" { "--zone CCS83-3" } else { "" }
            ));
            near(&started["site"]["north"], num(&shown["site"]["north"]), 0.001);
            assert_eq!(
                (&started["grid_to_ground"], &started["offset_east"]),
                (&shown["grid_to_ground"], &shown["offset_east"]),
                "{file}"
            );
        }
    }
}

#[test]
#[ignore = "reads the outside data"]
fn every_real_sample() {
    for (file, zone, units) in [
        ("autodesk_hotineA_nad27.xml", Some("SPCS27-5001"), "ftUS"),
        ("autodesk_lcc1sp.xml", None, "m"),
        ("autodesk_lcc2sp_nsrs11.xml", Some("SPCS83-4002"), "m"),
        ("autodesk_lcc2sp_usft.xml", Some("SPCS83-4602"), "ftUS"),
        ("autodesk_tm_usft.xml", Some("SPCS83-1201"), "ftUS"),
        ("esri_iarcs04_sp1_sp2_scale.prj", None, "ftUS"),
        ("landxml_coordinatesystem_fragment.xml", Some("SPCS83-2401"), "ftUS"),
        ("trimble_real_environment_excerpt.jxl", None, "m"),
    ] {
        let found = Folder::new().json(&format!("inspect {}", shared(&format!("data/formats/{file}"))));
        assert_eq!((found["zone"].as_str(), found["units"].as_str().unwrap()), (zone, units), "{file}");
        assert!(
            zone.is_none()
                || (found["grid_to_ground"] == 1.0
                    && found["offset_north"] == 0.0
                    && found["warnings"] == serde_json::json!([])),
            "{found}"
        );
    }
}

#[test]
#[ignore = "needs PROJ"]
fn every_zone_as_projinfo_prints_it() {
    let (folder, mut seen) = (Folder::new(), std::collections::BTreeSet::new());
    for row in include_str!("../../data/epsg.csv")
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect::<Vec<_>>())
        .filter(|row| seen.insert((row[1], row[3])))
    {
        // Michigan's 1927 projection has no name in GDAL's dialect.
        let dialects = if row[1].starts_with("SPCS27-21") {
            &["WKT1_ESRI", "WKT2_2019"][..]
        } else if row[1].ends_with('1') {
            &["WKT1_ESRI", "WKT1_GDAL", "WKT2_2019", "PROJ"][..]
        } else {
            &["WKT1_ESRI"][..]
        };
        // A PROJ string has no name to tell New York East from New Jersey, nor Hawaii's old datum.
        for dialect in dialects
            .iter()
            .filter(|dialect| **dialect != "PROJ" || (row[2].starts_with("NAD") && row[1] != "SPCS83-3101"))
        {
            folder.write("z.prj", folder.tool_ok("projinfo", &format!("EPSG:{} -q -o {dialect}", row[0]), ""));
            let found = folder.json("inspect z.prj");
            assert_eq!(
                (&found["zone"], &found["units"]),
                (&sitegrid::Zone::find(row[1]).unwrap().id().into(), &row[3].into()),
                "{row:?} {dialect}"
            );
            assert!(
                found["grid_to_ground"] == 1.0
                    && found["offset_north"] == 0.0
                    && found["offset_east"] == 0.0
                    && !found["warnings"].to_string().contains("contradicts"),
                "{found}"
            );
        }
    }
    assert!(seen.len() > 255);
}

#[test]
fn our_topcon_entry_is_read_at_its_site_and_in_its_jobs_unit() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out . --format topcon,jxl");
    near(num(&folder.json("inspect p.map p.jxl")["difference"]["distance"]), 0.0, 0.011);
    assert_eq!(folder.json("inspect p.map")["units"], "ftUS");
}

#[test]
fn a_rounded_false_origin_is_kept_as_the_file_has_it() {
    // 700,000 ft scaled by 1.0001608 and less 600,000 is 100,112.56.
    let folder = Folder::with("x.prj", salt_river(100112.565, -350000.0, "\"Foot\",0.3048"));
    has(&folder.ok("inspect x.prj"), "to within 0.0050 ift");
    let made = folder.json("new p.toml --from x.prj --site 33.509,-111.839 --elevation 1285");
    near(num(&made["offset_east"]), -599_999.995, 1e-5);
}

#[test]
fn doubts_about_a_unit_or_a_realization_are_said() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out . --format wkt,jxl");
    let relabelled = folder.run("new q.toml --from p.wkt --site 32.54,-117.04 --elevation 120 --datum 'NAD83(1986)'");
    has(&relabelled.err, "different realizations");
    folder.ok("export q.toml --out . --format prj");
    has(&folder.run("inspect p.wkt q.prj").err, "as if on one realization");
    folder.replace("p.jxl", "<Scale>1</Scale>", "<Scale>1.000002</Scale>");
    has(&folder.run("inspect p.jxl").err, "shift from WGS84");
    folder.replace("p.wkt", "LENGTHUNIT[\"US survey foot\",0.304800609601219],ID[\"EPSG\",8806]", "ID[\"EPSG\",8806]");
    has(&folder.refused("inspect p.wkt"), "has no unit");
}

#[test]
fn what_a_grammar_allows_changes_nothing() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out . --format wkt,jxl");
    let before = ["p.wkt", "p.jxl"].map(|file| folder.system(file));
    folder.replace("p.wkt", "USAGE[", "TIMEEXTENT[2020,2030],VERTICALEXTENT[0,100],USAGE[");
    folder.write("p.wkt", format!("COMPOUNDCRS[\"a\",{},VERTICALCRS[\"b\"]]", folder.read("p.wkt")));
    folder.replace("p.jxl", "<CentralLongitude>-11", "<CentralLongitude>-11<!-- checked -->");
    assert_eq!(["p.wkt", "p.jxl"].map(|file| folder.system(file)), before);

    folder.replace("p.wkt", "PRIMEM[", "ANGLEUNIT[\"grad\",0.015707963267949],PRIMEM[");
    folder.replace("p.wkt", "ANGLEUNIT[\"degree\",0.0174532925199433],ID[\"EPSG\",8802]", "ID[\"EPSG\",8802]");
    has(&folder.refused("inspect p.wkt"), "add its ANGLEUNIT");
}

#[test]
fn a_system_file_given_as_a_project_is_named() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out . --format prj,topcon");
    has(&folder.refused("export p.map"), "(Topcon map), and not a project");
    has(&folder.refused("show p.prj"), "--from");
}

#[test]
fn a_collectors_file_is_compared_with_the_project_at_its_site() {
    let folder = Folder::with("otay.toml", OTAY);
    has(&folder.json("inspect otay.toml")["warnings"].to_string(), "is a draft");
    folder.ok("publish otay.toml");
    folder.ok("export otay.toml --out . --format jxl");
    // The published system counts, whatever the inputs have become.
    folder.replace("otay.toml", "120.5", "900");
    let same = folder.json("inspect otay.jxl otay.toml");
    assert_eq!((&same["other"]["zone"], &same["other"]["warnings"]), (&"CCS83-6".into(), &serde_json::json!([])));
    near(&same["other"]["grid_to_ground"], 0.99995169, 1e-12);
    near(&same["difference"]["distance"], 0.0, 0.001);
    has(&folder.ok("inspect otay.jxl otay.toml"), "At 32°32'36\" N, 117°02'24\" W");

    // A stand-in fitted 50 km to the north agrees there, and not on this site.
    folder.ok("new north.toml --from otay.toml --site '33, -117.04' --elevation 120 --profile general");
    folder.ok("export north.toml --out . --format topcon");
    near(&folder.json("inspect north.map north.toml")["difference"]["distance"], 0.0, 0.02);
    assert!(num(&folder.json("inspect north.map otay.toml")["difference"]["distance"]) > 1.0);

    folder.write("bad.toml", "name = ");
    has(&folder.refused("inspect bad.toml"), "bad.toml");
}

#[test]
fn a_zone_is_inspected_by_its_id() {
    let reply = Folder::new().json("inspect CCS83-6 EPSG:2230");
    assert_eq!([&reply["zone"], &reply["other"]["zone"]], ["CCS83-6"; 2]);
    near(&reply["difference"]["distance"], 0.0, 0.002);
}

#[test]
fn a_job_is_compared_with_a_key_in_sheet_on_its_site() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out out");
    has(&folder.ok("inspect out/p-key-in.txt out/p.jxl"), "At 32°32'");
}
