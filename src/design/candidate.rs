//! One design for a site, measured over its ground.

use super::{Axis, Distortion, Ground, Limit};
use crate::base::{Key, Result};
use crate::crs::{Definition, ExistingSystem, PublishedSystem, ZoneKind};
use crate::geodesy::ProjectionKind;
use crate::measure::Angle;
use serde::{Serialize, Serializer};

const NO_TURN: Angle = Angle::from_degrees(1e-7);

/// From the simplest to the least simple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CandidateKind {
    /// The zone as it is.
    StatePlane,
    /// The zone, times the best factor for the site.
    Scaled,
    /// A fitted Transverse Mercator.
    Tm,
    /// A fitted Lambert.
    Lambert,
    /// A fitted Hotine.
    Hotine,
    /// No design of ours: somebody has published it.
    Existing,
}

impl CandidateKind {
    pub(crate) const FITTED: [Self; 3] = [Self::Tm, Self::Lambert, Self::Hotine];

    pub(crate) fn axis(self) -> Option<Axis> {
        match self {
            Self::Tm => Some(Axis::Meridian),
            Self::Lambert => Some(Axis::Parallel),
            Self::Hotine => Some(Axis::Oblique),
            _ => None,
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::StatePlane => "State Plane",
            Self::Scaled => "Scaled zone",
            Self::Tm => "Transverse Mercator",
            Self::Lambert => "Lambert",
            Self::Hotine => "Hotine",
            Self::Existing => "Published system",
        }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::StatePlane => "state_plane",
            Self::Scaled => "scaled",
            Self::Tm => "tm",
            Self::Lambert => "lambert",
            Self::Hotine => "hotine",
            Self::Existing => "existing",
        }
    }
}

/// How a design stands to the limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum LimitVerdict {
    Meets,
    /// Within it if the ground is flat, which nobody has said.
    IfFlat,
    /// Within it on terrain that is in doubt.
    Unsure,
    Over,
}

impl LimitVerdict {
    pub(crate) fn of(distortion: &Distortion, limit: Limit, ground: &Ground) -> Self {
        match limit.is_met_by(distortion) {
            false => Self::Over,
            true if ground.is_flat() => Self::IfFlat,
            true if ground.doubt().is_some() => Self::Unsure,
            true => Self::Meets,
        }
    }
}

/// One design for a site, measured over its ground.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// How it is made.
    pub kind: CandidateKind,
    /// Its name in a table.
    #[serde(skip)]
    pub title: String,
    /// The system itself.
    #[serde(skip)]
    pub definition: Definition,
    /// The scaled zone's, as an equation.
    pub factor: Option<String>,
    /// What remains over the site.
    pub distortion: Distortion,
    pub(crate) limit: LimitVerdict,
    /// Never true on a guess.
    pub meets_limit: bool,
    /// Added to a State Plane azimuth to give this system's, at the site's centroid.
    pub rotation: Angle,
    /// What choosing it costs.
    pub costs: Vec<String>,
    /// The keys under `[system]` that adopt it. An empty one is to be taken away.
    #[serde(serialize_with = "by_name")]
    pub(crate) settings: Settings,
    #[serde(flatten)]
    pub(crate) listing: Option<Listing>,
}

/// Keys of a project, each with its text.
pub(crate) type Settings = Vec<(Key, String)>;

fn by_name<S: Serializer>(settings: &Settings, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(settings.iter().map(|(key, text)| (key.name(), text)))
}

/// A fitted projection's bearings are its own even where they agree at the site's middle.
fn is_turned(kind: CandidateKind, rotation: Angle) -> bool {
    kind.axis().is_some() || rotation.degrees().abs() > NO_TURN.degrees()
}

impl Candidate {
    pub(crate) fn is_turned(&self) -> bool {
        is_turned(self.kind, self.rotation)
    }
}

/// What a system that exists is known by.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Listing {
    /// For an office's own, its file.
    pub code: String,
    pub name: String,
    pub deprecated: bool,
    /// `None` for an office's own.
    #[serde(skip)]
    pub published: Option<&'static PublishedSystem>,
}

/// What every candidate is held against.
pub(super) struct Baseline<'a> {
    pub zone: &'a Definition,
    pub ground: &'a Ground,
    pub limit: Limit,
}

impl Baseline<'_> {
    pub(super) fn design(
        &self,
        kind: CandidateKind,
        definition: Definition,
        distortion: Distortion,
    ) -> Result<Candidate> {
        let zone = ZoneKind::of(self.zone).name();
        let centroid = self.ground.centroid;
        let mut costs = Vec::new();
        let apart = self.zone.forward(centroid)?.convergence - definition.forward(centroid)?.convergence;
        let rotation = if is_turned(kind, apart) { apart } else { Angle::ZERO };
        if kind == CandidateKind::Scaled && !is_turned(kind, rotation) {
            costs.push(format!("its coordinates are not {zone}, though its bearings are"));
        }
        if is_turned(kind, rotation) {
            costs.push(format!("its bearings are not {zone} bearings: add {rotation:+.0} to a {zone} azimuth"));
        }
        if kind != CandidateKind::StatePlane && definition.projection().kind != ProjectionKind::TransverseMercator {
            costs.push(
                "a Topcon map holds only a stand-in for it, since only Transverse Mercator is exact there".to_owned(),
            );
        }
        let limit = LimitVerdict::of(&distortion, self.limit, self.ground);
        Ok(Candidate {
            kind,
            title: if kind == CandidateKind::StatePlane { zone } else { kind.title() }.to_owned(),
            definition,
            factor: None,
            limit,
            meets_limit: limit == LimitVerdict::Meets,
            distortion,
            rotation,
            costs,
            settings: Vec::new(),
            listing: None,
        })
    }

    pub(super) fn existing(&self, system: ExistingSystem<'_>, distortion: Distortion) -> Result<Candidate> {
        let candidate = self.design(CandidateKind::Existing, system.definition().clone(), distortion)?;
        let listing = Listing {
            code: system.code().to_owned(),
            name: system.name().to_owned(),
            deprecated: system.is_deprecated(),
            published: system.published(),
        };
        let without_datum = system.name().split_once(" / ").map_or(system.name(), |(_, name)| name);
        Ok(Candidate { title: without_datum.to_owned(), listing: Some(listing), ..candidate })
    }
}
