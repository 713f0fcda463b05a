//! Terrain as an ASCII grid, in a zip, and as a LandXML surface.

use super::geotiff;
use crate::support::*;
use serde_json::Value;

const GRID: &str =
    "ncols 2\nnrows 2\nxllcorner -117.1\nyllcorner 32.5\ncellsize 0.1\nNODATA_value -1\n100 200\n300 -1\n";
const NAD83: &str = r#"GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]"#;

fn shown(folder: &Folder, zone: &str, site: &str) -> Value {
    folder.write("p.toml", format!("zone = '{zone}'\n[site]\n{site}"));
    folder.json("show p.toml")
}

#[test]
fn an_ascii_grid_is_read_from_its_north_row_and_says_when_it_has_no_prj() {
    let folder = Folder::with("t.asc", GRID);
    let site = "position = '32.55, -117.05'\nradius = 300\nterrain = 't.asc'\nterrain_units = 'ftUS'";
    let report = shown(&folder, "CCS83-6", site);
    near(&report["site"]["elevation"], 300.0, 0.02);
    has(&report["warnings"].to_string(), "no .prj");
    has(&report["warnings"].to_string(), "too coarse");
    folder
        .write("t.asc.aux.xml", "<PAMDataset><PAMRasterBand band='1'><Scale>0.5</Scale></PAMRasterBand></PAMDataset>");
    near(&shown(&folder, "CCS83-6", site)["site"]["elevation"], 150.0, 0.02);
    folder.write("t.asc", GRID.replace("-117.1", "6300000"));
    has(&folder.refused("show p.toml"), "no .prj");
    folder.write("t.asc", GRID.replace(" -1\n", " -1\n7\n"));
    has(&folder.refused("show p.toml"), "6 values");
}

#[test]
fn zipped_terrain_is_read_with_its_sidecars() {
    let folder = Folder::with("t.zip", zip(&[("dem/a.asc", GRID.as_bytes()), ("dem/a.prj", NAD83.as_bytes())]));
    let report = shown(&folder, "CCS83-6", "position = '32.65, -116.95'\nterrain = 't.zip'\nterrain_units = 'ftUS'");
    near(&report["site"]["elevation"], 200.0, 0.02);
    assert!(!report["warnings"].to_string().contains(".prj"));
    folder.write("t.zip", zip(&[("low.tif", &geotiff(200, |_, _| 10.0)), ("high.tif", &geotiff(200, |_, _| 90.0))]));
    let site = "position = '34.07, -118.07'\nterrain = 't.zip'\nterrain_units = 'ftUS'\nsurface = 'high'";
    near(&shown(&folder, "CCS83-5", site)["site"]["elevation"], 90.0, 0.02);
    folder.replace("p.toml", "surface = 'high'", "");
    has(&folder.refused("show p.toml"), "\"low.tif\", \"high.tif\"");
}

/// A square of 2,000 ft that rises to the east from `low` by 100 ft.
fn surface(name: &str, low: f64, second_face: &str) -> String {
    let corner = |id: usize, north: f64, east: f64| {
        format!("<P id='{id}'>{} {} {}</P>", 1_778_000.0 + north, 6_318_000.0 + east, low + east / 20.0)
    };
    let points =
        [corner(1, 0.0, 0.0), corner(2, 0.0, 2000.0), corner(3, 2000.0, 2000.0), corner(4, 2000.0, 0.0)].concat();
    format!(
        "<Surface name='{name}'><Definition><Pnts>{points}</Pnts><Faces><F>1 2 3</F>{second_face}</Faces></Definition></Surface>"
    )
}

#[test]
fn a_surface_is_terrain_where_it_has_visible_faces() {
    let surfaces = surface("EG", 100.0, "<F>1 3 4</F>") + &surface("FG", 400.0, "<F i='1'>1 3 4</F>");
    let file = format!(
        "<LandXML><Units><Imperial linearUnit='USSurveyFoot'/></Units><Surfaces>{surfaces}</Surfaces></LandXML>"
    );
    let folder = Folder::with("t.xml", &file);
    let site = "position = 'N 1779000 E 6319000'\nradius = 500\nterrain = 't.xml'";
    let ground = shown(&folder, "CCS83-6", &format!("{site}\nsurface = 'EG'"));
    near(&ground["site"]["elevation"], 150.0, 0.05);
    near(&ground["site"]["height_range"], 50.0, 0.2);
    let grade = shown(&folder, "CCS83-6", &format!("{site}\nsurface = 'FG'"));
    near(&grade["site"]["coverage"], 0.5, 0.005);
    has(&grade["findings"].to_string(), "that has heights");
    folder.replace("p.toml", "surface = 'FG'", "");
    has(&folder.refused("show p.toml"), "\"EG\", \"FG\"");
    assert_eq!(folder.ok("convert t.xml --from CCS83-6 --to NAD83").lines().count(), 9);
}

#[test]
fn no_rule_passes_on_a_unit_that_the_elevation_does_not_bear_out() {
    let folder = Folder::with("t.tif", geotiff(200, |_, _| 330.0));
    let site = "position = '34.07, -118.07'\nelevation = '150 m'\nterrain = 't.tif'\n[system]\nlimit_ppm = 100";
    let report = shown(&folder, "CCS83-5", site);
    has(&report["site"]["basis"].to_string(), "assumed to be meters");
    has(&report["findings"].to_string(), "does not bear out");
    has(&folder.ok("compare p.toml"), "unsure");
}
