//! Terrain files.

mod formats;
mod heights;
mod narrow_sites;
mod sidecars;
mod systems;

use crate::support::*;
use serde_json::Value;
use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::Gray32Float;
use tiff::tags::Tag;

const TERRAIN_UNITS: &str = "terrain_units = 'm'";

/// With no place on the earth.
fn plain_tiff(side: u32, height: impl Fn(u32, u32) -> f32) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    let cells: Vec<f32> = (0..side * side).map(|at| height(at / side, at % side)).collect();
    TiffEncoder::new(&mut bytes).unwrap().write_image::<Gray32Float>(side, side, &cells).unwrap();
    bytes.into_inner()
}

/// One-second cells whose north-west corner is at 34.1 N, 118.1 W.
fn geotiff(side: u32, height: impl Fn(u32, u32) -> f32) -> Vec<u8> {
    with_keys(side, &[], height)
}

/// `more` are GeoTIFF keys with their values, which go before the usual ones.
fn with_keys(side: u32, more: &[(u16, u16)], height: impl Fn(u32, u32) -> f32) -> Vec<u8> {
    let keys = more.iter().chain(&[(1024, 2), (2048, 4269)]).flat_map(|(key, value)| [*key, 0, 1, *value]);
    let directory: Vec<u16> = [1, 1, 0, 2 + more.len() as u16].into_iter().chain(keys).collect();
    let mut bytes = std::io::Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    let mut image = encoder.new_image::<Gray32Float>(side, side).unwrap();
    image.encoder().write_tag(Tag::ModelPixelScaleTag, &[1.0 / 3600.0, 1.0 / 3600.0, 0.0][..]).unwrap();
    image.encoder().write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, -118.1, 34.1, 0.0][..]).unwrap();
    image.encoder().write_tag(Tag::GeoKeyDirectoryTag, &directory[..]).unwrap();
    image.encoder().write_tag(Tag::GdalNodata, "-1").unwrap();
    image.write_data(&(0..side * side).map(|at| height(at / side, at % side)).collect::<Vec<_>>()).unwrap();
    bytes.into_inner()
}

fn site(folder: &Folder, position: &str, radius: &str, more: &str) {
    folder.write("p.toml", format!("zone = 'CCS83-5'\nunits = 'm'\n[site]\nposition = '{position}'\nradius = '{radius}'\nterrain = 't.tif'\n{more}\n[system]\nmethod = 'state_plane'"));
}

#[test]
fn one_cell_in_half_a_million_still_sets_the_extreme() {
    let folder =
        Folder::with("t.tif", geotiff(720, |row, column| if (row, column) == (401, 333) { 2000.0 } else { 100.0 }));
    site(&folder, "34, -118", "9 km", "");
    let shown = folder.json("show p.toml");
    let (latitude, longitude) = (34.1 - 401.5 / 3600.0, -118.1 + 333.5 / 3600.0);
    near(
        &shown["distortion"]["min_ppm"],
        num(
            &folder.json(&format!("point '{latitude}, {longitude}' --system CCS83-5:m --elevation 2000"))["distortion_ppm"],
        ),
        0.005,
    );
    near(&shown["distortion"]["worst_at"]["latitude"], latitude, 1e-9);
    near(&shown["distortion"]["worst_at"]["longitude"], longitude, 1e-9);
    near(&shown["site"]["elevation"], 100.0, 0.1);
}

#[test]
fn partial_missing_and_damaged_terrain_are_said() {
    let file = geotiff(360, |_, column| if column < 180 { -1.0 } else { 100.0 });
    let folder = Folder::with("t.tif", &file);
    site(&folder, "34.05, -118.05", "2 km", "");
    let shown = folder.json("show p.toml");
    near(&shown["site"]["coverage"], 0.5, 0.005);
    has(&shown["warnings"].to_string(), "covers only");
    site(&folder, "34.05, -118.02", "1 km", "elevation = 30.48");
    has(&folder.run("show p.toml").err, "set terrain_units");
    site(&folder, "34.05, -118.02", "1 km", "terrain_units = 'ft'");
    near(&folder.json("show p.toml")["site"]["elevation"], 30.48, 0.01);
    site(&folder, "34.05, -118.08", "1 km", "");
    has(&folder.refused("show p.toml"), "no heights on the site");
    site(&folder, "35, -117", "1 km", "");
    has(&folder.refused("show p.toml"), "misses the site");
    for (bytes, why) in [(&file[..file.len() / 2], "cut short"), (b"not a tiff at all", "not a sound GeoTIFF")] {
        folder.write("t.tif", bytes);
        has(&folder.refused("show p.toml"), why);
    }
}

/// At the worst cell, GDAL's height must give our worst figure.
#[track_caller]
fn measured(folder: &Folder, metres_per_value: f64) -> Value {
    let figures = folder.json("show p.toml")["distortion"].clone();
    let (latitude, longitude) = (&figures["worst_at"]["latitude"], &figures["worst_at"]["longitude"]);
    let height: f64 = folder
        .tool_ok("gdallocationinfo", &format!("-valonly -b 1 -wgs84 t.tif {longitude} {latitude}"), "")
        .trim()
        .parse()
        .unwrap();
    let there = folder
        .json(&format!("point '{latitude}, {longitude}' --system CCS83-5:m --elevation {}", height * metres_per_value));
    near(&figures["worst_ppm"], num(&there["distortion_ppm"]).abs(), 0.005);
    figures
}

#[test]
#[ignore = "reads the outside data, and needs GDAL"]
fn both_real_files_and_their_re_encodings() {
    for (file, position, radius) in
        [("big-tujunga-utm.tif", "34.32, -118.15", "6 km"), ("los-angeles-geographic.tif", "34, -118", "4 km")]
    {
        let (folder, source) = (Folder::new(), shared(&format!("data/terrain/{file}")));
        let encode = |tool: &str, options: &str| {
            std::fs::remove_file(folder.path("t.tif")).ok();
            folder.tool_ok(tool, &format!("-q {options} {source} t.tif"), "");
        };
        folder.write("t.tif", std::fs::read(&source).unwrap());
        site(&folder, position, radius, "");
        let original = measured(&folder, 1.0);
        for options in [
            "",
            "-co COMPRESS=LZW -co TILED=YES",
            "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES",
            "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3",
            "-ot Float64 -co BIGTIFF=YES -co ENDIANNESS=BIG",
            "-of COG",
            "-co COMPRESS=PACKBITS -co BLOCKYSIZE=100000",
            "-b 1 -b 1 -co INTERLEAVE=PIXEL",
            "-b 1 -b 1 -co INTERLEAVE=BAND -co TILED=YES",
            "-mo AREA_OR_POINT=Point",
        ] {
            encode("gdal_translate", options);
            near(&measured(&folder, 1.0)["rms_ppm"], num(&original["rms_ppm"]), 1e-6);
        }
        for options in ["-ot Int32 -co COMPRESS=DEFLATE -co PREDICTOR=2", "-ot UInt16 -a_nodata none"] {
            encode("gdal_translate", options);
            near(&measured(&folder, 1.0)["rms_ppm"], num(&original["rms_ppm"]), 0.05);
        }
        encode("gdal_translate", "-ot Float32 -scale 0 0.3048 0 1");
        site(&folder, position, radius, "terrain_units = 'ift'");
        near(&measured(&folder, 0.3048)["rms_ppm"], num(&original["rms_ppm"]), 1e-3);
        site(&folder, position, radius, "terrain_units = 'm'");
        for system in [
            "EPSG:4269",
            "EPSG:26911",
            "EPSG:6340",
            "EPSG:26945",
            "EPSG:2229",
            "EPSG:6424",
            "EPSG:5070",
            "EPSG:3310",
            "EPSG:3857",
            "ESRI:102645",
            "'+proj=tmerc +lon_0=-118 +lat_0=34 +datum=NAD83'",
            "'+proj=utm +zone=11 +ellps=GRS80'",
        ] {
            encode("gdalwarp", &format!("-t_srs {system} -ot Float32 -dstnodata -9999"));
            near(&measured(&folder, 1.0)["rms_ppm"], num(&original["rms_ppm"]), 0.1);
        }
        encode("gdalwarp", "-t_srs EPSG:2229");
        site(&folder, position, radius, "");
        has(&folder.refused("show p.toml"), "set terrain_units");
        for (tool, options, why) in
            [("gdalwarp", "-t_srs EPSG:3395", "reproject it"), ("gdal_translate", "-co COMPRESS=ZSTD", "LZW, deflate")]
        {
            encode(tool, options);
            has(&folder.refused("show p.toml"), why);
        }
    }
}

#[test]
#[ignore = "needs GDAL"]
fn what_a_file_says_of_its_heights_is_obeyed_or_refused() {
    let made = |options: &str| {
        let folder = Folder::with("raw.tif", geotiff(40, |_, _| 1000.0));
        folder.tool_ok("gdal_translate", &format!("-q {options} raw.tif t.tif"), "");
        site(&folder, "34.095, -118.095", "200 m", "");
        folder
    };
    for (options, metres) in [
        ("-a_srs EPSG:4269+5703 -a_scale 0.1 -a_offset 5", 105.0),
        ("-a_srs EPSG:4269+8052", 304.8006),
        ("-a_scale 0.1 -co PROFILE=GeoTIFF", 100.0),
        ("-a_srs EPSG:4269+6360 -co PROFILE=BASELINE", 304.8006),
    ] {
        near(num(&made(options).json("show p.toml")["site"]["elevation"]), metres, 0.001);
    }
    for (options, reason) in [
        ("-a_srs EPSG:4269+6357", "depths"),
        ("-a_srs EPSG:6319", "ellipsoid heights"),
        ("-a_srs EPSG:6319 -co PROFILE=BASELINE", "ellipsoid heights"),
        ("-a_srs EPSG:4269+6357 -co PROFILE=BASELINE", "depths"),
        ("-a_srs EPSG:4269+5754", "set terrain_units"),
        ("-ot Byte -scale 0 1000 0 9 -a_nodata none -co NBITS=4", "Int16 or Float32"),
        ("-gcp 0 0 -118.1 34.1 -gcp 40 0 -118 34.1 -gcp 0 40 -118.1 34", "control points"),
        ("-a_srs '+proj=utm +zone=11 +datum=NAD83 +to_meter=0.5'", "neither the meter nor a foot"),
    ] {
        has(&made(options).refused("show p.toml"), reason);
    }
    let as_geoid = "point 34.095,-118.095 --system CCS83-5:m --elevation 0 --geoid-grid t.tif";
    let in_feet = made("-a_srs EPSG:4269+6360 -a_scale -0.1");
    near(num(&in_feet.json(as_geoid)["geoid_height"]), -30.48006, 0.001);
    has(&made("-mo TYPE=HORIZONTAL_OFFSET").refused(as_geoid), "not a geoid");
}

#[test]
fn keys_that_change_what_the_numbers_mean_are_never_passed_over() {
    let shown = |keys: &[(u16, u16)], more: &str| {
        let folder = Folder::with("t.tif", with_keys(40, keys, |_, _| 1000.0));
        site(&folder, "34.095, -118.095", "200 m", more);
        let ran = folder.run("show p.toml");
        (ran.code, ran.err)
    };
    let ellipsoid = "vertical_datum = 'ellipsoid'";
    assert_eq!(shown(&[(4096, 5703), (2051, 8901), (2054, 9102)], ""), (0, String::new()));
    assert_eq!(shown(&[(4096, 4957)], ellipsoid), (0, String::new()));
    for (keys, more, code, words) in [
        (&[(4096, 4957), (4099, 9001)][..], "", 2, "ellipsoid heights"),
        (&[(4096, 5866)], "terrain_units = 'm'", 2, "depths"),
        (&[(4096, 5703)], ellipsoid, 2, "it holds elevations"),
        (&[(4096, 5703)], "vertical_datum = 'NGVD29'\nvertical_offset = 0.8", 0, "on NAVD88 already"),
        (&[(4096, 5754), (4099, 9001)], "", 0, "EPSG:5754, which sitegrid does not know"),
        (&[(2048, 4135)], "", 0, "different datums"),
        (&[(2048, 32767), (2056, 7008)], "", 0, "different datums"),
        (&[(2051, 8903)], "", 2, "Greenwich"),
        (&[(2054, 32767)], "", 2, "not in degrees"),
        (&[(1024, 1), (2054, 9105), (3072, 26911)], "", 2, "not in degrees"),
        (&[(1024, 1), (3074, 10435)], "", 2, "only as EPSG:10435"),
        (&[(1024, 1), (3075, 1)], "", 2, "names no unit"),
        (&[(1024, 1), (3075, 1), (3076, 9001), (3080, 1), (3081, 1)], "", 2, "lacks GeoTIFF key 3092"),
    ] {
        let (found, message) = shown(keys, more);
        has(&message, words);
        assert_eq!(found, code, "{message}");
    }
}

#[test]
fn a_matrix_scales_the_heights_too() {
    let mut bytes = std::io::Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    let mut image = encoder.new_image::<Gray32Float>(20, 20).unwrap();
    let matrix = [[0.001, 0.0, 0.0, -118.1], [0.0, -0.001, 0.0, 34.1], [0.0, 0.0, 0.1, 5.0], [0.0, 0.0, 0.0, 1.0]];
    image.encoder().write_tag(Tag::ModelTransformationTag, matrix.as_flattened()).unwrap();
    image.encoder().write_tag(Tag::GeoKeyDirectoryTag, &[1u16, 1, 0, 2, 1024, 0, 1, 2, 4096, 0, 1, 5703][..]).unwrap();
    image.write_data(&[1000.0; 400]).unwrap();
    let folder = Folder::with("t.tif", bytes.into_inner());
    site(&folder, "34.09, -118.09", "400 m", "");
    near(&folder.json("show p.toml")["site"]["elevation"], 105.0, 0.001);
}
