//! Takes a site to its `.prj`, Topcon entry and plat note.
//!
//! `cargo run --example site_to_files -- FOLDER`

use sitegrid::{
    ExportOptions, Format, Length, NewProject, NewStation, Project, Publication, PublishOptions, Unit, Verdict,
    VerticalDatum,
};
use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder: PathBuf = std::env::args_os().nth(1).ok_or("name a folder for the project")?.into();

    // The position is NGS's station SAN YSIDRO LEVEE 1975; the rest is made up.
    let site = "32 32 36.33328 N, 117 02 24.17391 W".parse()?;
    let mut new = NewProject::at(site, Length::new(120.5, Unit::UsSurveyFoot));
    new.name = Some("Otay Mesa".to_owned());
    new.datum = Some("NAD83(2011)".parse()?);
    new.epoch = Some(2010.0);
    new.vertical_datum = Some(VerticalDatum::Navd88);
    new.stations = vec![
        NewStation::new("SAN YSIDRO LEVEE 1975", site, "2 cm"),
        NewStation::new("EXAMPLE 2", "32 33 04.1 N, 117 01 52.7 W".parse()?, "2 cm"),
    ];
    let mut project = Project::new(&folder.join("otay.toml"), &new)?;
    println!("{}", sitegrid::compare(&project)?.reason());

    if let Publication::HasErrors(design) = sitegrid::publish(&mut project, &PublishOptions::default())? {
        let errors = design.findings().iter().filter(|finding| finding.verdict == Verdict::Error);
        errors.for_each(|finding| eprintln!("{}", finding.message));
        return Err("the design breaks its profile's rules".into());
    }

    let mut options = ExportOptions::default();
    options.formats = Some(vec![Format::PRJ, Format::TOPCON, Format::NOTE]);
    let exported = sitegrid::export(&project.design()?, &options)?;
    for deliverable in &exported.files {
        println!("{}  {}", exported.folder.join(&deliverable.file).display(), deliverable.remark());
    }
    if exported.is_complete() { Ok(()) } else { Err("some files were not written".into()) }
}
