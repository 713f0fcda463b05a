//! Input past the stated limits is refused, and a failure midway leaves the old files whole.

use crate::support::*;

/// A file past a limit, the command that reads it, and a word of the refusal.
fn oversized() -> Vec<(&'static str, Vec<u8>, &'static str, &'static str)> {
    const CONVERT: &str = "convert x --from CCS83-5 --to NAD83";
    // A workbook of a few megabytes that unpacks to two gigabytes.
    let mut bomb = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let mut one = zip::ZipArchive::new(std::io::Cursor::new(zip(&[("a", &vec![b' '; 16 << 20])]))).unwrap();
    (0..128).for_each(|copy| bomb.raw_copy_file_rename(one.by_index(0).unwrap(), format!("xl/{copy}.xml")).unwrap());
    vec![
        ("x", vec![b'7'; 3 << 20], CONVERT, "over 64 KB"),
        (
            "x",
            [&b"1,1872390.8,6463072.1\n".repeat(20_000)[..], &[b'7'; 70_000], b"\n"].concat(),
            "convert x --from CCS83-5 --to NAD83 -o out",
            "over 64 KB",
        ),
        ("x", b"\x7fELF\x02\x01\x01\0\0\0".repeat(9), CONVERT, "binary"),
        ("x", bomb.finish().unwrap().into_inner(), CONVERT, "unpacks to more than"),
        ("x", workbook("<row r=\"4000000000\"><c r=\"A4000000000\"><v>1</v></c></row>"), CONVERT, "x: "),
        ("x", "A[".repeat(100_000).into(), "inspect x", "nested more than 16"),
        ("x", "<a>".repeat(1_000_000).into(), "inspect x", "nested more than 64"),
        ("x", format!("<JOBFile>{}</JOBFile>", "<a/>".repeat(2_100_000)).into(), "inspect x", "over 2,000,000 nodes"),
        ("x", vec![b' '; 65 << 20], "inspect x", "larger than 64 MB"),
        ("x", vec![b'#'; 2 << 20], "show x", "larger than 1 MB"),
        ("x", format!("a = {}", "[".repeat(100_000)).into(), "show x", "not valid TOML"),
        ("b", format!("{{\"type\":{}", "[".repeat(100_000)).into(), "show p.toml", "recursion limit"),
        ("b", zip(&[("doc.kml", &vec![b' '; 17 << 20])]), "show p.toml", "unpacks to more than 16 MB"),
    ]
}

#[test]
fn input_past_a_limit_is_refused_under_a_memory_cap() {
    for (name, content, arguments, why) in oversized() {
        let folder = Folder::with(name, content);
        folder.write("p.toml", "[site]\nboundary = 'b'");
        // Only Linux enforces the cap.
        let ran = if cfg!(target_os = "linux") {
            limited(&folder, "ulimit -d 400000", arguments)
        } else {
            folder.run(arguments)
        };
        assert_eq!(ran.code, 2, "{why}: {ran:?}");
        has(&ran.err, why);
        assert!(ran.err.len() < 600 && !folder.path("out").exists(), "{why}");
    }
}

fn limited(folder: &Folder, limit: &str, arguments: &str) -> Ran {
    folder.tool("sh", &format!("-c \"{limit}; exec '{}' {arguments}\"", env!("CARGO_BIN_EXE_sitegrid")), "")
}

/// A limit on file size kills the process in mid-write, or with its signal ignored fails the
/// write as a full disk does. Windows has no such limit.
#[cfg(unix)]
#[test]
fn a_kill_or_a_full_disk_leaves_the_old_files_whole() {
    let folder = Folder::with("p.toml", OTAY);
    folder.ok("export p.toml --out out");
    folder.replace("p.toml", "120.5", "500");
    folder.write("in.csv", "1,1872390.8,6463072.1\n".repeat(5000));
    folder.write("out/points.csv", "old");
    let state = || {
        let files = folder
            .list("out")
            .into_iter()
            .filter(|file| !file.starts_with(".sitegrid-"))
            .map(|file| folder.read(&format!("out/{file}")));
        files.chain([folder.read("p.toml")]).collect::<Vec<_>>()
    };
    let before = state();
    for (limit, code) in [("trap '' XFSZ; ulimit -f 2", 2), ("ulimit -f 2", -1)] {
        for arguments in
            ["publish p.toml", "export p.toml --out out", "convert in.csv --from CCS83-5 --to NAD83 -o out/points.csv"]
        {
            assert_eq!(limited(&folder, limit, arguments).code, code, "{arguments}");
            assert_eq!(state(), before, "{arguments}");
        }
        assert_eq!(folder.list("out").iter().any(|file| file.starts_with(".sitegrid-")), code == -1);
    }
}
