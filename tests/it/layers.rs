//! Imports run one way, down the layers of docs/architecture.md.

use std::path::Path;

fn sources(folder: &Path) -> Vec<std::path::PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|ending| ending == "rs"))
        .collect()
}

#[test]
fn each_folder_uses_only_what_the_table_allows() {
    let mut allowed: Vec<(&str, Vec<&str>)> = Vec::new();
    let rows = include_str!("../../docs/architecture.md").lines().skip_while(|line| !line.starts_with("| `"));
    for row in rows.take_while(|line| line.starts_with("| `")) {
        let cells: Vec<&str> = row.split('|').collect();
        let names = |cell: &'static str| cell.split('`').skip(1).step_by(2);
        // A folder may also use whatever those that it names may use; they must stand above it.
        let below = names(cells[3]).flat_map(|name| allowed.iter().find(|row| row.0 == name).unwrap().1.clone());
        allowed.push((names(cells[1]).next().unwrap(), below.chain(names(cells[1])).collect()));
    }
    assert_eq!(allowed.len(), 13);
    for (folder, may_use) in &allowed {
        for path in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)) {
            let text = std::fs::read_to_string(&path).unwrap();
            if path.parent().unwrap().ends_with("tests") {
                continue;
            }
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for used in code
                .flat_map(|line| line.split("crate::").skip(1))
                .filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next())
            {
                assert!(may_use.contains(&used), "{} uses {used}", path.display());
            }
        }
    }
}
