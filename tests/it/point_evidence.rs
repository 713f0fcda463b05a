//! Every line and cell of a list is accounted for, or the file is stopped. Positions are cs2cs's.

use crate::support::*;

const ARIZONA: &str = "convert in --from SPCS83-0202 --to NAD83";
const TO_ARIZONA: &str = "convert in --from NAD83 --to SPCS83-0202";
const ZONE_6: &str = "convert in --from CCS83-6 --to NAD83";
const POINT: &str = "1778426.08,6318184.95";

fn run(input: &str, command: &str) -> Ran {
    Folder::with("in", input).run(command)
}

#[track_caller]
fn stops(input: &str, command: &str, why: &str) {
    has(&Folder::with("in", input).refused(command), why);
}

#[track_caller]
fn says(input: &str, command: &str, words: &str) {
    let ran = run(input, command);
    assert_eq!(ran.code, 0, "{ran:?}");
    has(&(ran.out + &ran.err), words);
}

#[test]
fn an_inch_mark_in_quotes_joins_no_point_to_its_row() {
    let ran = run(&format!("\"1\",{POINT},120.6,\"OAK 18\"\"\n\"2\",{POINT},120.7,\"IP\"\n"), ZONE_6);
    assert_eq!((ran.out.matches("32.5434").count(), ran.code), (2, 0));
    says(
        &format!("P,N,E,D,RMS N,RMS E\n1,{POINT},\"two\nlines\",0.02,0.03\n"),
        ZONE_6,
        "3 = 2 converted + 0 rejected + 1 header",
    );
}

#[test]
fn an_angle_in_several_columns_is_one_angle() {
    for file in [
        "Name,Lat Deg,Lat Min,Lat Sec,Long Deg,Long Min,Long Sec\nA,33,28,26.12345,-111,55,0.12345",
        "Name,Latitude,,,Longitude,,\n,Deg,Min,Sec,Deg,Min,Sec\nA,33,28,26.12345,-111,-55,-0.12345",
        "Name,Latitude,,,Longitude,,\nA,33,28,26.12345,111,55,0.12345",
        "Name;LatD;LatM;NS;LonD;LonM;EW\nA;33;28,43539083;N;111;55,0020575;W",
        "A N 33 28 26.12345 W 111 55 0.12345",
        "A,33,28.43539083,-111,55.0020575",
    ] {
        says(file, TO_ARIZONA, "A,899962.21");
        says(file, TO_ARIZONA, ",699989.54");
    }
    let with_a_gap = "A,33,28,26.1,-111,55,0.1\nB,33,,26.1,-111,55,0.1\nC,33,28,26.1,-111,55,0.1";
    assert_eq!(run(with_a_gap, TO_ARIZONA).code, 1);
    stops("Lat Deg,Long Deg,Lat Min,Long Min\n33,-111,28.4,55.1", TO_ARIZONA, "side by side");
    says("A,33,28,26.12345,-111,55,0.12345", &format!("{TO_ARIZONA} --columns P,lat,-,-,lon,-,-"), "A,899962.21");
}

#[test]
fn design_points_and_legs_have_split_angles_too() {
    let folder = Folder::with("in", "Lat Deg,Lat Min,Long Deg,Long Min,Elev\n33,30,-111,54,1100\n33,30,-111,54,1100\n");
    folder.write("p.toml", "zone = 'SPCS83-0202'\n[site]\npoints = 'in'\n");
    near(&folder.json("show p.toml")["site"]["longitude"], -111.9, 1e-6);
    let end = |legs: &str| {
        folder.write("legs", legs);
        let solved =
            folder.json(&format!("traverse legs --system CCS83-6 --start {POINT} --elevation 0 --grid-azimuth 0"));
        solved["stations"].clone()
    };
    for legs in ["B,90,30,15,100.25", "To,Deg,Min,Sec,Dist\nB,90,30,15,100.25"] {
        assert_eq!(end(legs), end("B,90 30 15,100.25"));
    }
}

#[test]
fn a_header_counts_however_it_is_marked_or_parted() {
    for header in [
        "#Label,X/Easting,Y/Northing,Z/Altitude",
        "# Point Easting Northing Elev",
        "// Format: PENZ",
        "P,Y (Easting),X (Northing),Z",
    ] {
        says(&format!("{header}\nA,700000.12,900000.34,1200.5"), ARIZONA, "A,-111.916666273,33.474027972");
    }
    says("# Point ID Easting (ft) Northing (ft)\nA 700000.12 900000.34", ARIZONA, "A,-111.916666273,33.474027972");
    // Release 0.2.0 read this rightly, as a comment.
    assert_eq!(
        run("#Label,Y/Northing,X/Easting\nA,900000.34,700000.12", ARIZONA).out,
        "A,33.474027972,-111.916666273\n"
    );
}

#[test]
fn with_no_header_the_default_stands_until_the_file_speaks_against_it() {
    says("A,900000.34,700000.12,1200.5", ARIZONA, "PENZ would fit too");
    says("900000.34,700000.12,1200.5", ARIZONA, "33.474027972,-111.916666273,1200.5");
    assert!(!run("A,900000.34,700000.12", &format!("{ARIZONA} --columns PNE")).err.contains("would fit"));
    says(&format!("1,{POINT},IP"), ZONE_6, "northing, easting, description");

    let folder = Folder::with("otay.toml", OTAY);
    folder.ok("export otay.toml --out . --format prj");
    folder.write("in", "18340.164,67879.718,120.5\n");
    let question = folder.refused("convert in --from otay.prj --to CCS83-6");
    ["Which is it?", "\n  PNE ", "\n  NEZ ", "Imperial Beach"].iter().for_each(|words| has(&question, words));
    has(&folder.ok("convert in --from otay.prj --to CCS83-6 --columns NEZ"), "1778426.08");
    has(&folder.ok("convert in --from otay.toml --to CCS83-6"), "1778426.08");
}

#[test]
fn a_title_that_disagrees_stops_every_kind_of_list() {
    let rows = format!("1,{POINT},120\n2,1778526.08,6318184.95,120\n3,1778526.08,6318284.95,120\n");
    for (title, why) in [("NAD27 Zone 6", "says NAD27"), ("# EPSG:2229", "Zone 5"), ("UTM zone 11", "UTM zone 11")] {
        let file = format!("{title}\n{rows}");
        stops(&file, ZONE_6, why);
        stops(&file, "area in --system CCS83-6", why);
        stops(&format!("{rows}# {title}\n{rows}"), &format!("{ZONE_6} -o out"), "line 4");
        says(&file, &format!("{ZONE_6} --allow-far"), "was believed");
    }
    stops(&format!("Coordinates in international feet\n{rows}"), ZONE_6, "add :ift");
    let proj =
        "+proj=tmerc +lat_0=29.5 +lon_0=-88.83333333333333 +k=0.99995 +x_0=300000 +y_0=0 +datum=NAD83 +units=us-ft";
    let file = format!("{proj}\n4264,292500.497,1058802.084,6.105\n");
    stops(&file, "convert in --from 'Mississippi East:ift' --to NAD83", "says US survey feet");
    says(&file, "convert in --from 'Mississippi East' --to NAD83", "1 point(s)");
    says(
        "WGS84 UTM 17N\n441024.157 4564001.875 345.169 2648 a.jpg",
        "convert in --from UTM17 --to NAD83 --columns ENZ",
        "says WGS84",
    );
    says("Elevations in meters\n1,32.5434,-117.04,1200\n", "convert in --from NAD83 --to CCS83-6", ",3937.000");
}

#[test]
fn a_row_whose_label_differs_is_rejected() {
    for (heading, right, wrong) in [
        ("Units", "ftUS", "international feet"),
        ("Datum", "NAD83", "NAD27"),
        ("CS name", "EPSG:2230", "Old Job ground"),
        ("CS name", "EPSG:2230", "EPSG:2875"),
        ("SPCS zone", "0406", "0405"),
    ] {
        let file = |labels: [&str; 2]| format!("P,N,E,{heading}\n1,{POINT},{}\n2,{POINT},{}\n", labels[0], labels[1]);
        let ran = run(&file([right, wrong]), ZONE_6);
        assert_eq!((ran.code, ran.out.lines().count()), (1, 2), "{wrong}: {ran:?}");
        has(&ran.err, "line 3");
        stops(&file([right, wrong]), "area in --system CCS83-6", "line 3");
    }
    stops(
        &format!("P,N,E,Units\n1,{POINT},international feet"),
        ZONE_6,
        "its column \"Units\" says international feet",
    );
    says("Lat,Lon,Z,Elev units\n32.5434,-117.04,1200,m", "convert in --from NAD83 --to CCS83-6", ",3937.000,ftUS");
}

#[test]
fn what_may_not_be_grid_or_is_left_unconverted_is_warned_of() {
    for header in
        ["P,Ground Northing,Ground Easting", "P,Northing (Surface),Easting (Surface)", "P,Modified N,Modified E"]
    {
        says(&format!("{header}\n1,{POINT}"), ZONE_6, "says ground coordinates");
    }
    says(&format!("1,{POINT},120,IP,1778430.11,6318190.25"), ZONE_6, "column 6 and its column 7 look like coordinates");
}

#[test]
fn pairs_are_known_by_any_word_for_ground() {
    let rows = "A,1778000,6318000,78071.120,118252.720\nB,1780500,6318300,80571.220,118552.732\nC,1780200,6321000,80271.208,121252.840\n";
    for header in [
        "Pt,Northing (Grid),Easting (Grid),Northing (Ground),Easting (Ground)",
        "Pt,Grid northing,Grid easting,Surface northing,Surface easting",
        "Pt,Northing,Easting,Modified Northing,Modified Easting",
    ] {
        says(&format!("{header}\n{rows}"), "recover in --zone CCS83-6", "1.00004");
    }
}

#[test]
fn names_under_any_heading_reach_a_drawing() {
    for heading in ["GCP Label", "Punto"] {
        says(
            &format!("{heading},Northing,Easting\n4264,{POINT}"),
            &format!("{ZONE_6} --format kml"),
            "<name>4264</name>",
        );
    }
}

#[test]
fn no_cell_runs_in_a_spreadsheet_and_the_output_reads_back() {
    let rows = format!("=1+1,{POINT},1,@SUM(A1)\n2,{POINT},1,+ CUT\n3,{POINT},1,-0.5 FT\n");
    let folder = Folder::with("in", rows.repeat(5000) + "=2+2,oops,1,1,\"=A1\"\n");
    folder.run("convert in --from CCS83-6 --to CCS83-6 -o out.csv");
    let out = folder.read("out.csv");
    assert_eq!(out, rows.replace(POINT, "1778426.080,6318184.950").replace('=', "'=").replace('@', "'@").repeat(5000));
    has(&folder.read("out.rejects.csv"), "\n'=2+2,oops,1,1,\"'=A1\"\n");
    assert_eq!(folder.ok("convert out.csv --from CCS83-6 --to CCS83-6"), out);
    has(&folder.ok("convert out.csv --from CCS83-6 --to NAD83 --format kml"), "<name>=1+1</name>");
}

#[test]
fn the_lines_add_up_and_an_earlier_runs_rejects_go() {
    let folder = Folder::with("in", format!("Job 12\r\nP,N,E\r\n\r\n# set\r1,{POINT}\n2,oops,5\n3,{POINT}"));
    let command = format!("{ZONE_6} -o out.csv --json");
    let summary: serde_json::Value = serde_json::from_str(&folder.run(&command).out).unwrap();
    let counts = ["total", "converted", "rejected", "header", "left_out"].map(|key| num(&summary["lines"][key]));
    assert_eq!(counts, [7.0, 2.0, 1.0, 1.0, 3.0]);
    has(summary["whereabouts"].as_str().unwrap(), "Imperial Beach, CA");
    folder.replace("in", "oops,5", POINT);
    has(&folder.ok(&command), "left by an earlier run");
    assert!(!folder.path("out.rejects.csv").exists());
    folder.write("out.rejects.csv", "my own notes");
    folder.ok(&command);
    assert_eq!(folder.read("out.rejects.csv"), "my own notes");
}

#[test]
fn every_command_names_a_format_that_it_does_not_read() {
    let files: [(&[u8], &str); 12] = [
        (b"{\"type\": \"FeatureCollection\", \"features\": []}", "GeoJSON"),
        (b"<?xml version=\"1.0\"?>\n<gpx version=\"1.1\"></gpx>", "GPX"),
        (&[b"SQLite format 3\0".as_slice(), &[0; 52], b"GPKG"].concat(), "GeoPackage"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile"),
        (b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "DXF"),
        (b"AC1032\0\0\0\0\0", "DWG"),
        (b"\x08\x09\xfe\x02\0\0", "DGN"),
        (b"LASF\0\0\x01\0", "LAS"),
        (b"JB,NMJOB1,DT12-20-2026\nSP,PN1,N 5000.0,E 5000.0,EL100.0\n", "RW5"),
        (b"110001+00000001 81..00+00005000 82..00+00005000\n", "GSI"),
        (b"00NMSC V10-70       0000\n69KI   14   2140708.083   2694425.456\n", "Trimble DC"),
        (b"%PDF-1.7\n", "PDF"),
    ];
    let folder = Folder::with("otay.toml", OTAY);
    let site = "new n.toml --site 32.55,-117.04 --elevation 1";
    for (bytes, name) in files {
        folder.write("in", bytes);
        let mut commands = [
            ZONE_6,
            "area in --system CCS83-6",
            "recover in --zone CCS83-6",
            "identify in --near 32.55,-117.04",
            "inspect in",
            "show in",
            "control otay.toml in",
        ]
        .map(str::to_owned)
        .to_vec();
        commands.push(format!("{site} --terrain in"));
        commands
            .extend((!["GeoJSON", "GPX", "shapefile", "DXF"].contains(&name)).then(|| format!("{site} --boundary in")));
        for command in commands {
            let refusal = folder.refused(&command);
            has(&refusal, name);
            has(&refusal, "which sitegrid does not read as");
        }
    }
    says(&format!("AC1012,{POINT}\nLASF,{POINT}"), ZONE_6, "2 point(s)");
}

#[test]
fn a_heading_or_a_row_of_units_is_evidence_too() {
    for (header, why) in [
        ("#P,Northing,Easting,Z\n#,m,m,m", "says meters"),
        ("P,Northing,Easting,Z\n,(m),(m),(m)", "says meters"),
        ("P,Northing (EPSG:2229),Easting,Z", "Zone 5"),
        ("P,UTM_N,UTM_E,Z", "says UTM"),
    ] {
        stops(&format!("{header}\n1,{POINT},120\n"), ZONE_6, why);
    }
    stops(&format!("P,N,E,Zone\n1,{POINT},0405\n"), ZONE_6, "0405");
    stops(&format!("P,N,E,Datum\n1,{POINT},27\n"), ZONE_6, "NAD27");
    says("# ITRF2014\n1,33.47,-111.9\n", TO_ARIZONA, "ITRF2014");
}

#[test]
fn the_unit_or_datum_of_something_else_changes_nothing() {
    let rows = format!("1,{POINT},120,3,m\n2,1778526.08,6318184.95,120,3,m\n3,1778526.08,6318284.95,120,3,m\n");
    for title in ["# Grid spacing (m): 5", "# Target height (m): 2.0", "# Converted from NAD27", "Job: Meters"] {
        let file = format!("{title}\nP,N,E,Z,Depth,Units\n{rows}");
        says(&file, ZONE_6, ",120,3,m");
        says(&file, "area in --system CCS83-6", "5,000.0");
    }
    for bad_row in [format!("1,{POINT},120,IP\n2,X,X,120,IP\n"), format!("CP1,,,120,BM\n1,{POINT},120,IP\n")] {
        assert_eq!(run(&bad_row, ZONE_6).code, 1, "{bad_row}");
    }
}

#[test]
fn a_description_is_no_easting_and_a_number_no_latitude() {
    let unnamed = "897005.508,1024405.751,-0.5 FT\n898030.370,1024887.800,IP\n895990.010,1025944.479,MON\n";
    assert!(!run(unnamed, "convert in --from SPCS83-2301 --to NAD83").out.contains("897005.508,"));
    let named = "28,-111.69463,33.26249,IP\n29,-111.69566,33.26626,-0.5 FT\n30,-111.69034,33.26650,MON\n";
    assert!(run(named, TO_ARIZONA).out.lines().all(|row| row.starts_with(['2', '3']) && row[2..].starts_with(',')));
}
