//! `split`.

use super::options::LibraryOption;
use super::output::{Reply, Sheet, cancellably};
use crate::base::{Error, Progress, Result, Values, keys, setting};
use crate::deliver::{WrittenSections, write_sections};
use crate::design::LimitVerdict;
use crate::formats::proj_string;
use crate::present::describe_split::{self, JOINT_COLUMNS, ROTATION_MEANS, SECTION_COLUMNS};
use crate::project::{self, Joint, Section};
use serde_json::{Value, json};
use std::path::PathBuf;

/// Divide a corridor into the fewest sections that meet the limit
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid split highway.toml --method ldp --out sections")]
pub(super) struct Split {
    /// The project file of the whole corridor
    project: PathBuf,
    /// Scaled zones or fitted projections [default: the project's]
    #[arg(long, value_parser = ["scaled", "ldp"])]
    method: Option<String>,
    /// Your own joints, such as "520+00, 1180+00"
    #[arg(long, value_name = "STATIONS", allow_hyphen_values = true)]
    joints: Option<String>,
    /// How far a section reaches beyond each joint [default: 200 ft, or 60 m]
    #[arg(long, value_name = "LENGTH")]
    overlap: Option<String>,
    /// Write each section as a project in this folder, with an index page
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Also publish and export every section
    #[arg(long, requires = "out")]
    publish: bool,
}

fn section_json(split: &project::Split, section: &Section, is_written: bool) -> Value {
    let site = split.site_of(section);
    let stations = [section.stretch.from, section.stretch.to].map(|along| split.corridor().station(along));
    let mut json = json!({
        "name": section.name,
        "from": site.from.to(split.unit()),
        "to": site.to.to(split.unit()),
        "stations": stations,
        "zone": section.zone.id(),
        "proj": proj_string::write(&section.definition),
        "distortion": section.distortion,
        "limit": section.verdict,
        "meets_limit": section.verdict == LimitVerdict::Meets,
    });
    if is_written {
        json["project"] = section.project.path().display().to_string().into();
        json["revision"] = section.revision.into();
    }
    json
}

fn joint_json(split: &project::Split, joint: &Joint) -> Value {
    json!({
        "at": joint.along.to(split.unit()),
        "station": joint.station,
        "latitude": joint.position.latitude,
        "longitude": joint.position.longitude,
        "back": joint.back,
        "ahead": joint.ahead,
        "rotation": joint.rotation,
    })
}

fn sheet_of(split: &project::Split) -> Sheet {
    let mut sheet = Sheet::titled(&format!("{}: {}", split.name(), describe_split::summary(split)));
    let overlap = split.overlap.brief(2);
    sheet.line(&format!("Distortion in ppm {}. Each section reaches {overlap} beyond its joints.", split.basis()));
    sheet.verbatim("\n");
    sheet.table(SECTION_COLUMNS, 0, describe_split::sections(split));
    if !split.joints.is_empty() {
        sheet.heading(&format!("A point at each joint, in {}", split.unit().name()));
        sheet.table(JOINT_COLUMNS, 0, split.joints.iter().map(describe_split::joint));
        sheet.line(ROTATION_MEANS);
    }
    sheet
}

impl Split {
    fn options(&self) -> Values {
        let mut options = Values::default();
        let flags =
            [(keys::SPLIT_METHOD, &self.method), (keys::JOINTS, &self.joints), (keys::SPLIT_OVERLAP, &self.overlap)];
        for (key, text) in flags {
            options.set(key, text.as_deref().unwrap_or_default());
        }
        options
    }

    fn report(&self, sheet: &mut Sheet, written: Option<&WrittenSections>) {
        let Some(written) = written else {
            return sheet.heading("Nothing was written. To write each section as a project, add --out and a folder.");
        };
        sheet.heading(&format!("The sections are beside their index, {}.", written.index.display()));
        written.notes.iter().chain(&written.faults).for_each(|line| sheet.line(line));
        if self.publish && written.faults.is_empty() {
            sheet.line("Every section is published and exported.");
        } else if !self.publish && written.split.sections.iter().any(|section| section.revision.is_none()) {
            sheet.line("To publish and export them all, add --publish.");
        }
    }

    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let project = library.open_project(&self.project)?;
        let options = self.options();
        let blame_flag = |error: Error| match keys::SPLIT.iter().find(|key| options.has(**key) && error.blames(key)) {
            Some(key) => error.reworded(error.marked_reason()).at(format!("--{}", key.name())),
            None => error,
        };
        let work = |progress: &Progress| -> Result<_> {
            let planned = project.split(&options, None, progress).map_err(blame_flag)?;
            let write = |folder: &PathBuf| write_sections(&planned, folder, self.publish, progress);
            Ok((self.out.as_ref().map(write).transpose()?, planned))
        };
        let (written, planned) = cancellably("Splitting the corridor", work)?;
        let split = written.as_ref().map_or(&planned, |written| &written.split);
        let mut sheet = sheet_of(split);
        self.report(&mut sheet, written.as_ref());
        let warnings = setting::all_plain(&split.warnings());
        let faults = setting::all_plain(written.as_ref().map_or(&[], |written| &written.faults));
        let json = json!({
            "method": split.method,
            "limit_ppm": split.limit().ppm,
            "limit_share": split.limit().share,
            "units": split.unit(),
            "overlap": split.overlap.to(split.unit()),
            "basis": split.basis(),
            "sections": split.sections.iter().map(|one| section_json(split, one, written.is_some())).collect::<Value>(),
            "joints": split.joints.iter().map(|joint| joint_json(split, joint)).collect::<Value>(),
            "index": written.as_ref().map(|written| written.index.display().to_string()),
            "notes": written.as_ref().map_or(&[][..], |written| &written.notes),
            "faults": faults,
            "warnings": warnings,
        });
        let has_failed = split.count(LimitVerdict::Over) > 0 || !faults.is_empty();
        Ok(Reply::new(sheet, &json).warnings(&warnings).failed_if(has_failed))
    }
}
