//! What a header says of its columns is obeyed, or the file is refused.

use crate::support::*;

const POINT: &str = "1872390.80,6463072.10";
const TRAVERSE: &str = "traverse in --system CCS83-5 --start 1872390.80,6463072.10 --elevation 0 --grid-azimuth 0";

#[test]
fn each_column_of_heights_has_its_own_unit() {
    let folder = Folder::with("in", format!("N,E,Z (ft),Ellipsoid height (m)\n{POINT},3937,1166.5\n"));
    let out = folder.ok("convert in --from CCS83-5 --to CCS83-5:m");
    assert_eq!(out, "N,E,elevation (m),Ellipsoid height (m)\n570705.8573,1969948.3160,1200.0000,1166.5\n");
    for heading in ["\"Z (NAVD88, m)\"", "Z (in meters)"] {
        folder.write("in", format!("N,E,{heading}\n{POINT},1200\n"));
        has(&folder.ok("convert in --from CCS83-5 --to CCS83-5"), ",3937.000\n");
    }
}

#[test]
fn each_coordinate_of_a_list_has_its_own_unit() {
    let folder = Folder::with("in", "N (ftUS),E (m)\n1870000,1970000\n1873937,1970000\n1873937,1970100\n");
    near(&folder.json("area in --system CCS83-5:m")["grid_area"], 1200.0 * 100.0 / 2.0, 1e-3);
}

#[test]
fn a_header_that_contradicts_the_reading_stops_it() {
    let (grid, angles) = ("convert in --from CCS83-5 --to NAD83", "convert in --from NAD83 --to CCS83-5");
    for (input, command, why) in [
        (format!("N,E,Z,HAE (m)\n{POINT},1,2"), grid, "name both units"),
        (format!("N,E,HAE,Ellipsoid height\n{POINT},1,2"), grid, "more than one ellipsoid height"),
        (format!("N,E,Z (cm)\n{POINT},1"), grid, "is in cm"),
        (format!("Northing NAD27,Easting NAD27\n{POINT}"), grid, "says NAD27"),
        ("Lat (NAD 1927),Lon\n34.1,-118.3".to_owned(), angles, "says NAD27"),
        ("Lat (NAD27),Lon\n34,-118\n34.1,-118\n34,-118.1".to_owned(), "area in --system CCS83-5", "says NAD27"),
        ("Lat (DD.MMSS),Lon (DD.MMSS)\n34.0813,-118.1932".to_owned(), angles, "--angles packed"),
        ("Lat DD.MMSS,Lon DD.MMSS\n34.0813N,W118.1932".to_owned(), angles, "--angles packed"),
        (format!("N,E,Z (NAVD88 cm)\n{POINT},1"), grid, "is in cm"),
        (format!("N (feet international),E\n{POINT}"), grid, "says international feet"),
        ("Angle (DMS),Distance\n90.3015,100".to_owned(), TRAVERSE, "--angles packed"),
        ("to,angle (dms)\nA,90 30 15".to_owned(), TRAVERSE, "a column seems to be missing"),
        ("Angle (gon),Distance\n100,100".to_owned(), TRAVERSE, "is in gon"),
        ("Angle,Distance,Distance error (mm)\n100,100,3".to_owned(), TRAVERSE, "is in mm"),
    ] {
        has(&Folder::with("in", &input).refused(command), why);
    }
    for (input, command) in [
        ("Lat (DD.MMSS),Lon (DD.MMSS)\n34.0813,-118.1932", format!("{angles} --angles packed")),
        ("Lat (DMS),Lon (DMS)\n34.0813,-118.1932", format!("{angles} --angles plain")),
        ("Lat (NAD83 from NAD27),Lon\n34.0813,-118.1932", angles.to_owned()),
        ("Lat (DMS) NAD83,Lon (DMS)\n34 08 13,-118 19 32", angles.to_owned()),
        ("Angle (DMS),Distance,Distance error (mm)\n90,100,3 mm", TRAVERSE.to_owned()),
    ] {
        Folder::with("in", input).ok(&command);
    }
}

#[test]
fn doubts_that_need_not_stop_it_are_said() {
    let warning = |input: &[u8], command: &str| {
        let ran = Folder::with("in", input).run(command);
        assert_eq!(ran.code, 0, "{ran:?}");
        ran.err
    };
    let angles = "convert in --from NAD83 --to CCS83-5";
    has(&warning(b"Lat (WGS84),Lon (WGS84)\n34.1,-118.3", angles), "says WGS84");
    has(&warning(b"A,90.3015,100\nB,181.0245,100\nC,45.0000,100", TRAVERSE), "--angles packed");
    assert!(!warning(b"A,90.3015,100\nB,181.0275,100", TRAVERSE).contains("--angles packed"));
    let cut: Vec<u8> = "1,34.1,-118.3,5,IP".encode_utf16().chain([0xd800, 10]).flat_map(u16::to_le_bytes).collect();
    has(&warning(&cut, angles), "damaged characters");
}

#[test]
fn heights_in_meters_come_out_as_the_heading_means() {
    for (headings, values, flags, expected) in [
        ("Elev (M.L.L.W.)", "3937", "", ",1200.0000\n"),
        ("Elev (B.M. 12)", "3937", "", ",1200.0000\n"),
        ("Point Elevation", "3937", "", ",1200.0000\n"),
        ("Z (International Survey Feet)", "10000", "", ",3048.0000\n"),
        ("Z,HAE (m)", "3937,1166.5", "--elevation-units ftUS", ",1200.0000,1166.5\n"),
        ("Z (ft),Height (WGS84 m)", "3937,1166.5", "", ",1200.0000,1166.5\n"),
        ("Z,WGS84 Height", "3937,1166.5", "", ",1200.0000,1166.5\n"),
    ] {
        let folder = Folder::with("in", format!("N,E,{headings}\n{POINT},{values}\n"));
        has(&folder.ok(&format!("convert in --from CCS83-5 --to CCS83-5:m {flags}")), expected);
    }
    let folder = Folder::with("in", "Lat,Lon,Z (m),HAE\n34,-118,1200,1200\n");
    has(&folder.ok("convert in --from NAD83 --to CCS83-5"), ",3937.000,3937.000\n");
}

#[test]
fn a_doubt_about_the_whole_list_hides_no_stray_point() {
    let folder = Folder::with("in", "Lat (WGS84),Lon\n36.2,-118\n36.25,-118\n36.4,-118.1\n");
    let area = folder.run("area in --system CCS83-5").err;
    has(&area, "says WGS84");
    has(&area, "in, line 4");
    folder.write("p.toml", "zone = 'CCS83-5'\n[site]\nelevation = 100\npoints = 'in'\n");
    let shown = folder.run("show p.toml").err;
    ["says WGS84", "has no heights", "in, line 4"].iter().for_each(|words| has(&shown, words));
}
