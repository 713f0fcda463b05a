//! Point files as people have them.

use crate::support::*;

const CLEAN: &str = "007,1872390.80,6463072.10,612.5,18\" PIPE\nA-2,1872490.85,6463172.15,613.25,Cañon\n";
const METRIC: &str = "convert in --from CCS83-5 --to CCS83-5:m";
/// The same points, multiplied by 1200/3937.
const EXPECTED: &str = "007,570705.8573,1969948.3160,186.6904,18\" PIPE\nA-2,570736.3526,1969978.8113,186.9190,Cañon\n";

fn convert(input: impl AsRef<[u8]>, arguments: &str) -> Ran {
    Folder::with("in", input).run(arguments)
}

#[track_caller]
fn gives(input: impl AsRef<[u8]>, flags: &str, expected: &str) {
    let ran = convert(input, &format!("{METRIC} {flags}"));
    assert_eq!((ran.out.as_str(), ran.code), (expected, 0), "{}", ran.err);
    has(&ran.err, "read: in: ");
}

#[test]
fn every_delimiter_encoding_and_line_end_gives_the_clean_result() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let texts = [
        CLEAN.to_owned(),
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(',', " ").replace('.', ","),
        CLEAN.replace(',', ";").replace('.', ",").replace("1872", "1.872.").replace("6463", "6 463 "),
        CLEAN.replace("1872390.80", "\"1,872,390.80\"").replace("1872490.85", "\"1,872,490.85\""),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        format!("{CLEAN}\x1a"),
        CLEAN.trim_end().to_owned(),
        format!("Job 12 control\nExported today\n\n# a comment\n{}\n,,,,\n", CLEAN.replace("\nA", "\n\n// another\nA")),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
    ];
    texts.iter().for_each(|text| gives(text, "", EXPECTED));
    for bytes in [
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|c| c as u8).collect(),
    ] {
        gives(bytes, "", EXPECTED);
    }
    let text = |at: &str, words: &str| format!("<c r=\"{at}\" t=\"inlineStr\"><is><t>{words}</t></is></c>");
    let rows = format!(
        "<row r=\"2\">{}<c r=\"B2\"><v>1872390.7999999998</v></c><c r=\"C2\"><v>6463072.1</v></c><c r=\"D2\"><v>612.5</v></c>{}</row><row r=\"3\">{}<c r=\"B3\"><v>1872490.85</v></c><c r=\"C3\"><v>6463172.15</v></c><c r=\"D3\"><v>613.25</v></c>{}</row>",
        text("A2", "007"),
        text("E2", "18\" PIPE"),
        text("A3", "A-2"),
        text("E3", "Cañon")
    );
    gives(workbook(&rows), "", EXPECTED);
    assert_eq!(Folder::new().tool(env!("CARGO_BIN_EXE_sitegrid"), &METRIC.replace(" in ", " - "), CLEAN).out, EXPECTED);
}

#[test]
fn columns_by_flag_or_by_header() {
    gives("7,6463072.10,1872390.80,612.5,IP\n", "--columns PENZD", "7,1969948.3160,570705.8573,186.6904,IP\n");
    gives("1872390.80,6463072.10,612.5\n", "--columns NEZ", "570705.8573,1969948.3160,186.6904\n");
    gives("1872390.80,6463072.10\n", "", "570705.8573,1969948.3160\n");
    gives(
        "EASTING,Pt#,northing,Crew\n6463072.10,7,1872390.80,=A1\n",
        "",
        "EASTING,Pt#,northing,Crew\n1969948.3160,7,570705.8573,'=A1\n",
    );
    gives(
        "id;X;Y;Elev (ft)\n7;6463072.10;1872390.80;612.5\n",
        "",
        "id,easting,northing,elevation (m)\n7,1969948.3160,570705.8573,186.6904\n",
    );
}

#[test]
fn text_and_dummy_elevations_come_through_unchanged() {
    for rest in [
        ",IP, FOUND, 1/2\"",
        "-99999,\"A, \"\"B\"\"\",extra,  spaced ",
        "-99999.000,\"two\nlines\"",
        ",\"OLD PIPE",
        "null",
    ] {
        gives(
            format!("01,1872390.80,6463072.10,{rest}\n02,1872390.80,6463072.10,,18\"\n"),
            "",
            &format!("01,570705.8573,1969948.3160,{rest}\n02,570705.8573,1969948.3160,,18\"\n"),
        );
    }
    gives("1;1872390.80;6463072.10;;IP, FOUND\n", "", "1,570705.8573,1969948.3160,,\"IP, FOUND\"\n");
}

#[test]
fn angles_in_every_form() {
    for (row, flags) in [
        ("1,34.136977806,-118.325819500", ""),
        ("1,34 08 13.1201 N,118 19 32.9502 W", ""),
        ("1,34°08'13.1201\",-118°19'32.9502\"", ""),
        ("1,34.08131201,-118.19329502", "--angles packed"),
        ("1,34.136977806,118.325819500", ""),
        ("1\tN340813.1201\tW1181932.9502", ""),
        ("1;34,136977806;-118,325819500", ""),
    ] {
        let ran = convert(row, &format!("convert in --from NAD83 --to CCS83-5 {flags}"));
        let found = numbers(ran.out.trim());
        assert_eq!(found.len(), 3, "{row}: {ran:?}");
        near(found[1], 1872390.80, 0.005);
        near(found[2], 6463072.10, 0.005);
    }
    has(&convert(CLEAN, "convert in --from CCS83-5 --to NAD83 --out-angles dms").out, "007,34 08 13.120");
    has(&convert(CLEAN, "convert in --from CCS83-5 --to NAD83 --out-angles packed").out, ",-118.1932950");
    let packed: String = (10..30).map(|at| format!("{at},34.08{at}12,-118.19{}34\n", at + 20)).collect();
    has(&convert(packed, "convert in --from NAD83 --to CCS83-5").err, "--angles packed");
}

#[test]
fn where_it_is_in_doubt_it_stops_and_names_the_cause() {
    let folder = Folder::with("otay.toml", OTAY);
    let local = folder.json("show otay.toml")["site"].clone();
    let (north, east) = (num(&local["north"]), num(&local["east"]));
    for (input, systems, why) in [
        ("1,6463072.10,1872390.80,1,IP".to_owned(), "CCS83-5 --to NAD83", "--columns PENZD"),
        ("6463072.10,1872390.80,612.5".to_owned(), "CCS83-5 --to NAD83", "--columns ENZ"),
        ("1,570705.8,1969948.3,1,IP".to_owned(), "CCS83-5 --to NAD83", "add :m to --from"),
        ("1,34.1,-118.3,1,IP".to_owned(), "CCS83-5 --to NAD83", "already converted"),
        ("1,1778426.08,6318184.95".to_owned(), "otay.toml --to CCS83-6", "already converted"),
        (format!("1,{east},{north}"), "otay.toml --to CCS83-6", "look swapped"),
        ("1;28,340;67,880".to_owned(), "otay.toml --to CCS83-6", "--decimal"),
        ("Punkt,Hoch,Rechts\n1,1872390.80,6463072.10".to_owned(), "CCS83-5 --to NAD83", "--columns"),
        ("id,lat,lon\n1,34,-118".to_owned(), "CCS83-5 --to NAD83", "--from NAD83"),
        ("id,north (m),east (m)\n1,1872390.80,6463072.10".to_owned(), "CCS83-5 --to NAD83", "header says meters"),
        ("1,34,-118".to_owned(), "NAD27 --to CCS83-5", "--grid"),
        (String::new(), "CCS83-5 --to NAD83", "no points"),
    ] {
        folder.write("in", &input);
        folder.write("out", "old");
        has(&folder.refused(&format!("convert in -o out --from {systems}")), why);
        assert_eq!(folder.read("out"), "old");
    }
    has(&folder.refused("convert in -o ./in --from CCS83-5 --to NAD83"), "never replaced");
}

#[test]
fn bad_rows_are_kept_and_the_rest_convert_in_order_across_many_blocks() {
    let row = |id: usize| match id {
        1 => "1,18x2390.80,6463072.10,1,first\r\n".to_owned(),
        39_000 => "39000,6463072.10,1872390.80,1,swapped\r\n".to_owned(),
        _ => format!("{id},1872390.80,6463072.10,1,\"two\r\nlines\"\r\n"),
    };
    let folder = Folder::with("in.csv", (1..=40_000).map(row).collect::<String>());
    let ran = folder.run("convert in.csv --from CCS83-5 --to NAD83 -o out.csv");
    assert_eq!(ran.code, 1);
    has(&ran.err, "in.csv, line 1: northing");
    has(&ran.err, "in.csv, line 77998: ");
    has(&ran.err, "look swapped");
    let ids: Vec<usize> =
        folder.read("out.csv").lines().filter_map(|line| line.split(',').next()?.parse().ok()).collect();
    assert_eq!(ids, (2..=40_000).filter(|id| *id != 39_000).collect::<Vec<_>>());
    let rejects = folder.read("out.rejects.csv");
    assert_eq!(
        rejects.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>(),
        [row(1).trim_end(), row(39_000).trim_end()]
    );
}

#[test]
fn factors_are_the_calculators() {
    let folder = Folder::with("in", "P,N,E,Z,D\n1,1872390.80,6463072.10,612.5,IP, FOUND\n2,1872390.80,6463072.10\n");
    let out = folder.ok("convert in --from CCS83-5 --to NAD83 --factors");
    let (rows, point): (Vec<&str>, _) =
        (out.lines().collect(), folder.json("point '1872390.80, 6463072.10' --system CCS83-5 --elevation 612.5"));
    assert_eq!(
        rows[0],
        "P,latitude,longitude,Z,D,scale_factor,elevation_factor,combined_factor,convergence,distortion_ppm"
    );
    let added = numbers(rows[1].split_once("\"IP, FOUND\",").unwrap().1);
    for (found, (key, within)) in added.iter().zip([
        ("scale_factor", 1e-10),
        ("elevation_factor", 1e-10),
        ("combined_factor", 1e-10),
        ("convergence", 1e-8),
        ("distortion_ppm", 1e-3),
    ]) {
        near(*found, num(&point[key]), within);
    }
    assert_eq!((added.len(), rows[2].matches(',').count()), (5, 9));
}

#[track_caller]
fn there_and_back(original: &str, zone: &str) {
    let there = convert(original, &format!("convert in --from {zone} --to NAD83")).out;
    let back = convert(there, &format!("convert in --from NAD83 --to {zone}")).out;
    assert_eq!(back.lines().count(), original.lines().count());
    for (before, after) in original.lines().zip(back.lines()) {
        let [before, after] = [before, after].map(|line| line.splitn(4, ',').collect::<Vec<_>>());
        assert_eq!((before[0], before[3]), (after[0], after[3]));
        [1, 2].iter().for_each(|at| assert_eq!(format!("{:.5}", after[*at].parse::<f64>().unwrap()), before[*at]));
    }
}

#[test]
fn printed_decimals_lose_nothing() {
    there_and_back("1,1872390.80123,6463072.10987,612.12345,A\n", "CCS83-5");
}

#[test]
#[ignore = "reads the outside data"]
fn a_real_survey_goes_there_and_back() {
    there_and_back(&shared_text("data/formats/pnezd_charlotte_excerpt.csv"), "SPCS83-3200");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with("in", CLEAN.repeat(50_000));
    let mut child = folder.command(env!("CARGO_BIN_EXE_sitegrid"), METRIC).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_wrong_zone_is_named() {
    let folder = Folder::with("p.toml", OTAY);
    folder.write("in", "1,1778426.08,6318184.95,120\n");
    has(&folder.refused("convert in --from CCS83-5 --to p.toml"), "They fit as CCS83-6");
}

#[test]
fn a_workbook_is_read_as_its_owner_sees_it() {
    let row = |number: u32, cells: &[&str]| format!("<row r=\"{number}\">{}</row>", cells.concat());
    let (id, north, east) = ("<c><v>1</v></c>", "<c><v>1872390.8</v></c>", "<c><v>6463072.1</v></c>");
    let clean = row(1, &[id, north, east]);
    gives(sheets(&clean, &row(1, &[id, id])), "", "1,570705.8573,1969948.3160\n");
    gives(sheets("", &clean), "", "1,570705.8573,1969948.3160\n");

    let ran = convert(workbook(&(clean + &row(2, &[id, north, east, "<c><f>600+12.5</f><v/></c>"]))), METRIC);
    assert_eq!(ran.code, 1);
    has(&ran.err, "formula not calculated");

    // 34°08'13.1201" and -118°19'32.9502", typed as hours.
    let [latitude, longitude] = [dms(34.0, 8.0, 13.1201), -dms(118.0, 19.0, 32.9502)]
        .map(|degrees| format!("<c s=\"1\"><v>{}</v></c>", degrees / 24.0));
    let found = numbers(
        convert(workbook(&row(1, &[id, &latitude, &longitude])), "convert in --from NAD83 --to CCS83-5").out.trim(),
    );
    near(found[1], 1872390.80, 0.005);
    near(found[2], 6463072.10, 0.005);
}

#[test]
fn between_two_projects_the_heights_are_the_sources() {
    let folder = Folder::with("a.toml", OTAY);
    folder.write("b.toml", OTAY.replace("[site]", "[site]\ngeoid_height = '-33 m'"));
    folder.write("in", "1,18340.164,67879.718,120\n");
    let converted = numbers(folder.ok("convert in --from a.toml --to b.toml --factors").trim());
    let point = folder.json("point 18340.164,67879.718 --system a.toml --elevation 120");
    near(converted[5], num(&point["elevation_factor"]), 1e-10);
}
