//! What we write, read by PROJ, GDAL and xmllint.

use crate::support::*;

/// The worst miss in feet when cs2cs projects the check points through `system`.
#[track_caller]
fn miss(folder: &Folder, system: &str, base: &str, metres_per_unit: f64) -> f64 {
    let points: Vec<Vec<f64>> = folder.read("p-check-points.csv").lines().skip(1).map(numbers).collect();
    let input: String = points.iter().map(|point| format!("{} {}\n", point[2], point[3])).collect();
    let output = folder.tool_ok(
        "cs2cs",
        &format!(
            "-f %.6f {base} {}",
            if system.starts_with('+') {
                format!("+to {system}").into()
            } else {
                shlex::try_quote(system.trim()).unwrap()
            }
        ),
        &input,
    );
    assert_eq!(output.lines().count(), 5);
    output
        .lines()
        .map(numbers)
        .zip(&points)
        .map(|(theirs, ours)| (theirs[1] - ours[0]).hypot(theirs[0] - ours[1]) * metres_per_unit / FOOT)
        .fold(0.0, f64::max)
}

#[test]
#[ignore = "needs PROJ"]
fn cs2cs_reads_our_prj_at_a_real_site_in_every_zone() {
    let sites = [
        ("CCS83-1", "40.5865, -122.3917", 565),
        ("CCS83-2", "38.5767, -121.4934", 25),
        ("CCS83-3", "37.3377, -121.8863", 82),
        ("CCS83-4", "36.7378, -119.7871", 308),
        ("CCS83-5", "34.2439, -116.9114", 6752),
        ("CCS83-6", "32.5434, -117.04", 120),
        ("CCS27-7", "34.0537, -118.2428", 285),
    ];
    for (zone, site, elevation) in sites {
        let folder = Folder::new();
        folder.ok(&format!("new p.toml --site '{site}' --elevation {elevation} --zone {zone}"));
        folder.ok("export p.toml --out . --format prj,check-points");
        let worst =
            miss(&folder, &folder.read("p.prj"), if zone == "CCS27-7" { "EPSG:4267" } else { "EPSG:4269" }, FOOT);
        println!("{zone}: {worst:.5} ft");
        assert!(worst < 0.001, "{zone}");
    }
}

#[test]
#[ignore = "needs PROJ, GDAL, xmllint and the outside data"]
fn every_projection_datum_and_unit() {
    let designs = [
        ("5", "34.3, -118.1", "scaled", "best"),
        ("5", "34.3, -118.1", "state_plane", "best"),
        ("AZ C", "33.5, -111.8", "scaled", "best"),
        ("5", "34.3, -118.1", "ldp", "tm"),
        ("5", "34.3, -118.1", "ldp", "lambert"),
        ("5", "34.3, -118.1", "ldp", "hotine"),
        ("Alaska 1", "58.3, -134.4", "scaled", "best"),
    ];
    let datums = [
        ("NAD83", 4269),
        ("NAD83(2011)", 6318),
        ("NAD27", 4267),
        ("NAD83(HARN)", 4152),
        ("NAD83(NSRS2007)", 4759),
        ("NAD83(CORS96)", 6783),
    ];
    let units = [("m", 1.0), ("ftUS", FOOT), ("ift", 0.3048)];
    // The rarer realizations differ only in a name, so one design serves for them.
    let cases = designs
        .iter()
        .flat_map(|design| datums[..3].iter().flat_map(move |datum| units.map(|unit| (design, datum, unit))))
        .chain(datums[3..].iter().map(|datum| (&designs[0], datum, units[1])));
    let mut worst = 0.0f64;
    for ((zone, site, method, projection), (datum, code), (unit, metres)) in cases {
        let text = format!(
            "name = {}\nzone = '{zone}'\ndatum = '{datum}'\nunits = '{unit}'\n[site]\nposition = '{site}'\nelevation = 900\ngeoid_height = '-30 m'\n[system]\nmethod = '{method}'\nprojection = '{projection}'",
            crate::export::AWKWARD
        );
        let folder = Folder::with("p.toml", &text);
        folder.ok("export p.toml --out . --format prj,wkt,proj,jxl,landxml,check-points");
        folder.write("dot.csv", "WKT,id\nPOINT (0 0),1\n");
        folder.tool_ok("gdal_create", "-q -outsize 1 1 -a_ullr 0 1 1 0 -a_srs p.prj set.tif", "");
        folder.tool_ok("ogr2ogr", "-a_srs p.prj set.shp dot.csv", "");
        assert!(!folder.path("set.tif.aux.xml").exists(), "the system must be in the GeoTIFF itself");
        let landxml = folder.tool_ok("xmllint", "--xpath string(//@ogcWktCode) p-landxml.xml", "");
        let through_gdal = ["p.prj", "p.wkt", "p.proj", "set.tif", "set.shp"]
            .map(|file| folder.tool_ok("gdalsrsinfo", &format!("--single-line -o wkt2 {file}"), ""));
        for system in
            ["p.prj", "p.wkt", "p.proj"].map(|file| folder.read(file)).iter().chain(&through_gdal).chain([&landxml])
        {
            worst = worst.max(miss(&folder, system, &format!("EPSG:{code}"), metres));
            assert!(worst < 0.001, "{worst} ft for {text}\n{system}");
        }
        has(
            &through_gdal[0],
            if *code == 4267 {
                "1927"
            } else if *code == 6318 {
                "2011"
            } else {
                "83"
            },
        );
        folder.tool_ok(
            "xmllint",
            &format!("--noout --schema {} p.jxl", shared("data/formats/trimble_JobXML-5.3.xsd")),
            "",
        );
    }
    println!("worst miss: {worst:.5} ft");
}
