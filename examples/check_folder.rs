//! An agency's check of a submitted folder: every project in it, against its rules and its files.
//!
//! `cargo run --example check_folder -- FOLDER`

use sitegrid::{CheckOptions, Project, Verdict};
use std::error::Error;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let folder: PathBuf = std::env::args_os().nth(1).ok_or("name the folder to check")?.into();
    let mut verdicts: Vec<bool> = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        // Each project is known by its deliverables, which tells it from a profile.
        if let Some(stem) = path.to_str().and_then(|name| name.strip_suffix("-deliverables")) {
            verdicts.push(passes(Path::new(&format!("{stem}.toml")))?);
        }
    }
    if verdicts.is_empty() {
        return Err("the folder holds no exported project".into());
    }
    if verdicts.contains(&false) { Err("the submission is refused".into()) } else { Ok(()) }
}

fn passes(path: &Path) -> sitegrid::Result<bool> {
    let design = Project::open(path)?.design()?;
    let mut options = CheckOptions::default();
    options.strict = true;
    // This agency asks for three files. Any others that are there are checked too.
    options.formats = Some(vec!["prj".parse()?, "topcon".parse()?, "note".parse()?]);
    let checked = sitegrid::check(&design, &options)?;

    let passed = checked.passed && design.revision().is_some();
    let status = design.revision().map_or_else(|| "a draft".to_owned(), |number| format!("revision {number}"));
    println!("{}, {status}: {}", path.display(), if passed { "passes" } else { "FAILS" });
    for finding in
        design.findings().iter().filter(|finding| matches!(finding.verdict, Verdict::Error | Verdict::Warning))
    {
        println!("  {}: {}", finding.rule, finding.message);
    }
    for file in checked.files.iter().filter(|file| file.is_wrong()) {
        println!("  {}: {:?}", file.deliverable.file, file.state);
    }
    checked.notices.iter().for_each(|notice| println!("  {notice}"));
    Ok(passed)
}
