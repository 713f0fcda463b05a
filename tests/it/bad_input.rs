//! Bad input gets its place, its value and the likely fix, and nothing is written.

use crate::support::*;

#[test]
fn on_the_command_line() {
    let folder = Folder::with("taken.toml", "mine");
    let messages = [
        "new a.toml --site '38.58, -121.49' --elevation 30 --zone CCS83-5",
        "new a.toml --site '-34.05, -118.24' --elevation 30 --zone CCS83-5",
        "new a.toml --site '34.05 N, 118.24 E' --elevation 30",
        "new a.toml --site '-118.24, 34.05' --elevation 30",
        "new a.toml --site '34 61 00 N, 118 14 W' --elevation 30",
        "new a.toml --site '6463072.10, 1872390.80' --elevation 30 --zone CCS83-5",
        "new a.toml --site '570705, 1969948' --elevation 30 --zone CCS83-5",
        "new a.toml --site '1872390.80, 6463072.10' --elevation 30",
        "new a.toml --site '34.05, -118.24' --elevation '90,000 ft'",
        "new a.toml --site '34.05, -118.24' --elevation 30 --zone CCS83-9",
        "new a.toml --site '34.05, -118.24' --elevation 30 --profile californa",
        "new a.toml --site '34.05, -118.24' --elevation 30 --radius -5",
        "new a.toml --site '34.05, -118.24' --elevation 30 --zone CCS83-5 --datum NAD27",
        "new a.toml --site '33.505, -113.335' --elevation 30",
        "new a.toml --site '21.3, -157.85' --elevation 30 --zone 'Hawaii 3'",
        "new taken.toml --site '34.05, -118.24' --elevation 30",
        "new aux.toml --site '34.05, -118.24' --elevation 30",
        "show missing.toml",
        "shwo",
        "",
    ]
    .map(|arguments| format!("$ sitegrid {arguments}\n{}", folder.refused(arguments)));
    snapshot!("refusals-command-line", messages.join("\n"));
    assert_eq!((folder.list(""), folder.read("taken.toml")), (vec!["taken.toml".to_owned()], "mine".to_owned()));
}

#[test]
fn in_the_project_file() {
    let messages = [
        ("elevation =", "elevaton ="),
        ("elevation = 120.5", "elevation = 90000"),
        ("elevation = 120.5", "elevation = nan"),
        ("elevation = 120.5", "elevation = 1,285"),
        ("elevation = 120.5", "elevation = true"),
        ("elevation = 120.5", ""),
        ("\"Otay Mesa\"", "“Otay Mesa”"),
        ("32 32 36.33328 N", "32°32'36.33328\" N"),
        ("format = 1", "format = 2\nnew_key = 1"),
        ("radius = \"1500 m\"", "radius = 5\nboundary = \"b.kml\""),
        ("radius = \"1500 m\"", "[system]\nmethod = \"scald\""),
        ("radius = \"1500 m\"", "[system]\ngrid_to_ground = 1.1"),
        ("radius = \"1500 m\"", "[system]\ngrid_to_ground = 1.0001\nground_to_grid = 0.9999"),
        ("radius = \"1500 m\"", "[system]\npivot = \"EXAMPLE 3\""),
        ("radius = \"1500 m\"", "[system]\nmethod = \"ldp\"\nprojection = \"tm\"\nscale = 1"),
        ("N 1781210.44, E 6320902.17", "N 1778426.08, E 6318184.95"),
    ]
    .map(|(old, new)| {
        let folder = Folder::with("p.toml", OTAY);
        folder.replace("p.toml", old, new);
        format!("{new}\n{}", folder.refused("show p.toml"))
    });
    snapshot!("refusals-project-file", messages.join("\n"));
}

#[test]
fn a_folder_that_cannot_be_written_is_left_as_it_was() {
    let folder = Folder::with("otay.toml", OTAY);
    has(&folder.refused("export otay.toml --out otay.toml/inside"), "in the way");
    // One name of the set is taken by a folder, so none of the set may appear.
    folder.write("out/otay.jxl/keep", "");
    has(&folder.refused("export otay.toml --out out --force"), "not a file");
    assert_eq!(folder.list("out"), ["otay.jxl"]);
}

#[test]
fn files_saved_by_notepad_read_like_clean_ones() {
    let clean = OTAY.replace("Otay Mesa", "Cañada 5°").replace("\"california\"", "'o.toml'").replace("\r\n", "\n");
    let profile = "extends = 'california'\n[note]\ntemplate = '''\n§ {{ name }}\n'''\n";
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    let shown = encodings.map(|encode| {
        let folder = Folder::with("p.toml", encode(&clean));
        folder.write("o.toml", encode(profile));
        folder.json("show p.toml")
    });
    has(shown[0]["note"].as_str().unwrap(), "§ Cañada 5°");
    assert!(shown.iter().all(|other| *other == shown[0]));
}

#[test]
fn a_traverse_without_distances_is_not_read_as_parted_by_spaces() {
    let folder = Folder::with("legs.csv", "name,angle,distance\nB,90 10 20\nC,270 10 20\n");
    let command = "traverse legs.csv --system CCS83-6 --start 1778426,6318184 --elevation 120 --grid-azimuth 0";
    has(&folder.refused(command), "no line of it holds two numbers");
}
