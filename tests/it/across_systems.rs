//! An office that mixes Windows and Linux must get the same files from both.

use crate::support::*;
use crate::tiles::add_hills;

/// `.ci/run` builds it, and sets up Wine.
const WINDOWS_PROGRAM: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/target/windows/x86_64-pc-windows-gnu/debug/sitegrid.exe");
const HILLS: &str =
    "--site '34 25 10 N, 118 32 40 W' --radius 20000 --profile general --terrain source/n35w119/USGS_1_n35w119.tif";
const ARIZONA: &str = "--site '33.5, -111.8' --zone SPCS83-0202 --elevation 1250 --radius 5000";

/// The arguments of `new`: each method and projection, since fits and stand-ins print the most digits.
fn jobs() -> Vec<String> {
    let examples = ["otay-mesa", "corridor", "county", "salt-river"].map(|name| format!("--example {name}"));
    let others = [
        "--site '34.4, -118.5' --elevation 1210 --name 'Cañón × 2°' --profile office/ours.toml".to_owned(),
        format!("{HILLS} --method lambert"),
        format!("{HILLS} --method tm"),
        format!("{HILLS} --method hotine"),
        format!("{HILLS} --grid-to-ground 1.0001 --rotation '-1 08 18.97'"),
        format!("{ARIZONA} --grid-to-ground 1.00016 --rotation '12 30 00'"),
        "--site '58.3, -134.4' --zone SPCS83-5001 --elevation 30 --geoid-height 3".to_owned(),
    ];
    examples.into_iter().chain(others).collect()
}

fn office() -> Folder {
    let folder = Folder::with("office/ours.toml", include_str!("../fixtures/format-1-profile.toml"));
    add_hills(&folder, &[(35, 119)]);
    folder
}

fn under_wine(folder: &Folder, arguments: &str) -> Ran {
    folder.tool("wine", &format!("'{WINDOWS_PROGRAM}' {arguments}"), "")
}

#[test]
#[ignore = "needs Wine and the Windows program"]
fn windows_and_linux_write_the_same_deliverables() {
    for job in jobs() {
        let (linux, windows) = (office(), office());
        for command in [&format!("new p.toml {job}"), "publish p.toml", "export p.toml --out out"] {
            let (ours, theirs) = (linux.run(command), under_wine(&windows, command));
            // Some break a rule, and stay drafts.
            assert!(ours.code == 0 || command.starts_with("publish"), "{command}: {ours:?}");
            assert_eq!(ours.code, theirs.code, "{command}: {theirs:?}");
        }
        assert_eq!(linux.read("p.toml"), windows.read("p.toml"), "{job}");
        assert_eq!(linux.list("out"), windows.list("out"), "{job}");
        for file in linux.list("out").iter().map(|file| format!("out/{file}")) {
            let (ours, theirs) = (linux.read(&file), windows.read(&file));
            let differing = ours.lines().zip(theirs.lines()).find(|(ours, theirs)| ours != theirs);
            assert!(ours == theirs, "{job}: {file}: {differing:?}");
        }
        let by_windows = under_wine(&linux, "check p.toml --out out --json");
        let by_linux = windows.run("check p.toml --out out --json");
        for ran in [by_windows, by_linux] {
            let reply: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
            let states: Vec<_> = reply["files"].as_array().unwrap().iter().map(|file| &file["state"]).collect();
            let is_right = |state: &&serde_json::Value| *state == "current" || *state == "absent";
            assert!(!states.is_empty() && states.iter().all(is_right), "{job}: {states:?}");
        }
    }
}
