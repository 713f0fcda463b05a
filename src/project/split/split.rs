//! A corridor's sections, and the joints between them.

use super::{Section, Splitter};
use crate::base::{Progress, Result, Values, ensure, keys};
use crate::crs::Definition;
use crate::design::{Corridor, HOW_TO_FIND_OUT, Limit, LimitVerdict, MOST_SECTIONS, StationChart, Stretch};
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit, number};
use crate::project::Project;
use crate::project::inputs::section::read_overlap;
use crate::project::inputs::{ProjectFile, zone_system};
use crate::rules::Method;
use itertools::Itertools;
use std::sync::Arc;

const NO_JOINTS: &str = "none";
const SHORTEST_SECTION: Length = Length::from_metres(10.0);

#[derive(Clone, Debug)]
pub(crate) struct Joint {
    pub along: Length,
    pub station: String,
    /// A point at or very near the station.
    pub position: LatLon,
    /// That point in the section behind, and in the one ahead.
    pub back: GridPoint,
    pub ahead: GridPoint,
    /// Added to an azimuth in the section behind, it gives that in the one ahead.
    pub rotation: Angle,
}

#[derive(Clone)]
pub(crate) struct Split {
    /// The next split of the same corridor may begin from it.
    pub splitter: Arc<Splitter>,
    pub method: Method,
    /// How far each section reaches beyond its joints.
    pub overlap: Length,
    /// The joints are sitegrid's choice, and not the user's.
    pub is_fewest: bool,
    pub sections: Vec<Section>,
    pub joints: Vec<Joint>,
    pub chart: StationChart,
}

fn usual_overlap(unit: Unit) -> Length {
    Length::new(if unit == Unit::Metre { 60.0 } else { 200.0 }, unit)
}

fn read_joints(text: &str, corridor: &Corridor) -> Result<Vec<Length>> {
    // A comma may also group the thousands of a length.
    let is_of_stations = text.split(',').all(|one| one.contains('+'));
    let text = if is_of_stations { text.replace(',', ";") } else { text.replace(", ", ";") };
    let listed = text.split(';').filter(|one| !one.trim().is_empty() && !text.eq_ignore_ascii_case(NO_JOINTS));
    let mut joints: Vec<Length> =
        listed.map(|one| corridor.centerline.stationing.locate(one)).collect::<Result<_>>()?;
    ensure!(joints.len() < MOST_SECTIONS, "that makes over {MOST_SECTIONS} sections, which is the most");
    joints.sort_by(|a, b| a.value().total_cmp(&b.value()));
    let ends = [&[corridor.stretch.from], &joints[..], &[corridor.stretch.to]].concat();
    for (from, to) in ends.into_iter().tuple_windows() {
        ensure!(
            to - from >= SHORTEST_SECTION,
            "the section from {} to {} would be under 10 m long; list each joint once, and neither end",
            corridor.station(from),
            corridor.station(to)
        );
    }
    Ok(joints)
}

impl Joint {
    fn between(back: &Section, ahead: &Section, corridor: &Corridor) -> Result<Self> {
        let along = back.stretch.to;
        let exact = corridor.centerline.at(along);
        // As it is printed, so that the coordinates can be checked from it.
        let rounded = |angle: Angle| Angle::from_seconds(number::round(angle.seconds(), 5));
        let position = LatLon { latitude: rounded(exact.latitude), longitude: rounded(exact.longitude) };
        let on_back = back.definition.forward(position)?;
        let on_ahead = ahead.definition.forward(position)?;
        Ok(Self {
            along,
            station: corridor.station(along),
            position,
            back: on_back.grid,
            ahead: on_ahead.grid,
            rotation: on_back.convergence - on_ahead.convergence,
        })
    }
}

impl Project {
    /// `options` go before the project's `[split]` table. `earlier` saves work, if it is of these same inputs.
    pub(crate) fn split(&self, options: &Values, earlier: Option<Arc<Splitter>>, progress: &Progress) -> Result<Split> {
        let mut table = ProjectFile::parse(self)?.split;
        for key in keys::SPLIT {
            options.text(*key).inspect(|text| table.set(*key, text));
        }
        let mut parent = self.without_revisions()?;
        parent.remove_table("split")?;
        let splitter = match earlier.filter(|earlier| earlier.project == parent) {
            Some(earlier) => Ok(earlier),
            None => Splitter::of(parent, progress).map(Arc::new),
        };
        splitter.and_then(|splitter| Split::of(splitter, &table, progress)).map_err(|error| self.blame(error))
    }
}

impl Split {
    fn of(splitter: Arc<Splitter>, table: &Values, progress: &Progress) -> Result<Self> {
        let parent = &splitter.parent;
        let inputs = &parent.inputs;
        let lengths = zone_system(inputs.zone, &inputs.grid).lengths();
        let own_method = if inputs.recipe.method == Method::Ldp { Method::Ldp } else { Method::Scaled };
        let method = table.word(keys::SPLIT_METHOD)?.unwrap_or(own_method);
        let overlap = table.read(keys::SPLIT_OVERLAP, |text| read_overlap(text, lengths))?;
        let overlap = overlap.unwrap_or(usual_overlap(inputs.grid.unit()));
        let given = table.read(keys::JOINTS, |text| read_joints(text, &parent.corridor))?;
        let sections = match &given {
            Some(joints) => splitter.sections(joints, method, overlap, progress)?,
            None => splitter.fewest_sections(method, overlap, progress)?,
        };
        let (joints, chart) = joints_and_chart(&splitter, &sections)?;
        Ok(Self { splitter, method, overlap, is_fewest: given.is_none(), sections, joints, chart })
    }

    /// The same stretches, with other systems.
    pub(crate) fn with_sections(&self, sections: Vec<Section>) -> Result<Self> {
        let (joints, chart) = joints_and_chart(&self.splitter, &sections)?;
        Ok(Self { sections, joints, chart, ..self.clone() })
    }

    /// The project of the whole corridor.
    pub(crate) fn parent(&self) -> &Project {
        &self.splitter.project
    }

    pub(crate) fn name(&self) -> &str {
        &self.splitter.parent.inputs.name
    }

    pub(crate) fn corridor(&self) -> &Corridor {
        &self.splitter.parent.corridor
    }

    pub(crate) fn limit(&self) -> Limit {
        self.splitter.parent.inputs.recipe.goal.limit
    }

    pub(crate) fn unit(&self) -> Unit {
        self.splitter.parent.inputs.grid.unit()
    }

    /// What the figures rest on, in words.
    pub(crate) fn basis(&self) -> &str {
        &self.splitter.parent.inputs.site.ground.basis
    }

    pub(crate) fn count(&self, verdict: LimitVerdict) -> usize {
        self.sections.iter().filter(|section| section.verdict == verdict).count()
    }

    /// A section with its overlaps.
    pub(crate) fn site_of(&self, section: &Section) -> Stretch {
        section.stretch.overlapping(self.overlap, &self.corridor().centerline)
    }

    /// For a face to word.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.splitter.parent.warnings.clone();
        let home = self.splitter.parent.inputs.zone.state;
        for state in self.sections.iter().map(|section| section.zone.state).unique_by(|state| state.code) {
            if state != home {
                warnings.push(format!(
                    "a section is in a zone of {}, and keeps the project's unit ({}) and any profile that it names; that state's law may want others",
                    state.name,
                    self.unit()
                ));
            }
        }
        if self.count(LimitVerdict::IfFlat) > 0 {
            warnings.push(format!("the sections assume flat ground, and real ground may need more. {HOW_TO_FIND_OUT}"));
        }
        if self.count(LimitVerdict::Unsure) > 0 {
            warnings.push("the terrain lacks much of each section that is marked unsure".to_owned());
        }
        warnings
    }

    /// As the key `joints` takes them.
    pub(crate) fn joints_text(&self, joints: &[Length]) -> String {
        if joints.is_empty() {
            return NO_JOINTS.to_owned();
        }
        joints.iter().map(|along| self.corridor().station(*along)).join(", ")
    }

    pub(crate) fn read_joints(&self, text: &str) -> Result<Vec<Length>> {
        read_joints(text, self.corridor())
    }
}

fn joints_and_chart(splitter: &Splitter, sections: &[Section]) -> Result<(Vec<Joint>, StationChart)> {
    let corridor = &splitter.parent.corridor;
    let joints = sections.iter().tuple_windows().map(|(back, ahead)| Joint::between(back, ahead, corridor));
    let systems: Vec<(Stretch, &Definition)> = sections.iter().map(|one| (one.stretch, &one.definition)).collect();
    Ok((joints.collect::<Result<_>>()?, StationChart::of(&splitter.ground, corridor, &systems)?))
}
