//! Paths and files as Windows has them. `.ci/run` runs these under Wine.

use crate::support::*;

const POINTS: &str = "1,1778426.08,6318184.95,120,IP\n";

#[test]
fn the_main_job_is_done_in_a_path_of_400_characters() {
    let deep = vec!["A county's job folder, 2026"; 14].join("/");
    let folder = Folder::with("points.csv", POINTS);
    folder.ok(&format!("new \"{deep}/p.toml\" --example otay-mesa"));
    folder.ok(&format!("publish \"{deep}/p.toml\""));
    for _ in ["new files", "over the old ones"] {
        folder.ok(&format!("export \"{deep}/p.toml\""));
        folder.ok(&format!("convert points.csv --from CCS83-6 --to \"{deep}/p.toml\" -o \"{deep}/local.csv\""));
    }
    has(&folder.ok(&format!("check \"{deep}/p.toml\"")), "The check passes.");
    assert_eq!(folder.list(&deep), ["local.csv", "p-deliverables", "p.toml"]);
}

#[test]
fn a_folder_is_called_a_folder() {
    let folder = Folder::with("job/p.toml", OTAY);
    has(&folder.refused("show job"), "it is a folder");
}

#[test]
fn a_project_typed_on_windows_finds_its_files_anywhere() {
    let folder = Folder::with("Común/office.toml", include_str!("../fixtures/format-1-profile.toml"));
    folder.write("job/Design/points.csv", "1,1778426,6318184,120\n2,1779426,6318184,130\n3,1778426,6319184,125\n");
    folder.write(
        "job/p.toml",
        "profile = '..\\COMÚN\\Office.toml'\nzone = 'CCS83-6'\n[site]\npoints = 'design\\POINTS.csv'",
    );
    near(&folder.json("show job/p.toml")["site"]["latitude"], 32.544, 0.002);
}

#[test]
fn a_suggested_command_can_be_typed_as_it_stands() {
    let folder = Folder::new();
    has(&folder.ok("new 'Peña Alta.toml' --example otay-mesa"), "`sitegrid export \"Peña Alta.toml\"`");
    has(&folder.ok("publish 'Peña Alta.toml'"), "`sitegrid export \"Peña Alta.toml\"`");
}

#[cfg(windows)]
mod only_there {
    use super::*;
    use std::fs::{File, OpenOptions};
    use std::os::windows::fs::{MetadataExt, OpenOptionsExt};
    use std::path::Path;

    const AS_EXCEL: u32 = 1;
    const SHARING_NOTHING: u32 = 0;

    fn hold(folder: &Folder, name: &str, sharing: u32) -> File {
        OpenOptions::new().read(true).write(true).share_mode(sharing).open(folder.path(name)).unwrap()
    }

    fn contents(folder: &Folder, name: &str) -> Vec<(String, String)> {
        folder.list(name).into_iter().map(|file| (folder.read(&format!("{name}/{file}")), file)).collect()
    }

    #[test]
    fn one_held_deliverable_stops_the_whole_export() {
        for sharing in [AS_EXCEL, SHARING_NOTHING] {
            let folder = Folder::with("p.toml", OTAY);
            folder.ok("export p.toml --out out");
            folder.replace("p.toml", "120.5", "500");
            let before = contents(&folder, "out");
            let held = hold(&folder, "out/p.wkt", sharing);
            has(
                &folder.refused("export p.toml --out out"),
                "p.wkt: another program, such as Excel or CAD, has it open",
            );
            drop(held);
            assert_eq!(contents(&folder, "out"), before);
            folder.ok("export p.toml --out out");
        }
    }

    #[test]
    fn check_does_not_call_a_held_file_edited() {
        let folder = Folder::released("0.1.0");
        let held = hold(&folder, "scaled-deliverables/scaled.prj", SHARING_NOTHING);
        has(&folder.refused("check scaled.toml"), "has it open");
        drop(held);
        let _held = hold(&folder, "scaled-deliverables/scaled.prj", AS_EXCEL);
        folder.ok("check scaled.toml");
    }

    #[test]
    fn points_open_in_excel_are_read_and_never_replaced() {
        let folder = Folder::with("points.csv", POINTS);
        folder.write("old.csv", "old");
        let _held = [hold(&folder, "points.csv", AS_EXCEL), hold(&folder, "old.csv", AS_EXCEL)];
        has(&folder.refused("convert points.csv --from CCS83-6 --to NAD83 -o old.csv"), "has it open");
        folder.ok("convert points.csv --from CCS83-6 --to NAD83 -o new.csv");
        assert_eq!(folder.read("old.csv"), "old");
        assert_eq!(folder.list(""), ["new.csv", "old.csv", "points.csv"]);
    }

    #[test]
    fn a_held_project_is_not_published() {
        let folder = Folder::with("p.toml", OTAY);
        let _held = hold(&folder, "p.toml", AS_EXCEL);
        has(&folder.refused("publish p.toml"), "has it open");
        assert_eq!(folder.read("p.toml"), OTAY);
    }

    #[test]
    fn only_the_record_of_an_export_is_hidden() {
        let folder = Folder::with("p.toml", OTAY);
        for _ in ["new files", "over the old ones"] {
            folder.ok("export p.toml --out out");
            let is_hidden =
                |file: &String| folder.path("out").join(file).metadata().unwrap().file_attributes() & 2 != 0;
            assert_eq!(folder.list("out").into_iter().filter(is_hidden).collect::<Vec<_>>(), [".p.sitegrid"]);
        }
    }

    /// Under Wine the checkout and the temporary folder are on different drives.
    #[test]
    fn a_file_on_another_drive_is_saved_as_a_user_would_write_it() {
        let profile = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-1-profile.toml");
        let folder = Folder::new();
        let given = profile.canonicalize().unwrap();
        folder.ok(&format!("new p.toml --site '32.54, -117.04' --elevation 120 --profile '{}'", given.display()));
        assert!(!folder.read("p.toml").contains(r"\?"), "{}", folder.read("p.toml"));
        folder.ok("show p.toml");
    }
}
