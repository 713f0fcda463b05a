//! An office's library: its own systems, beside those that EPSG and Esri publish.

use crate::crs::{Area, Datum, Definition, FALSE_ORIGIN_ROUNDING, PublishedSystem};
use crate::measure::{Angle, LatLon};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A system from an office's folder.
#[derive(Clone, Debug)]
pub(crate) struct OfficeSystem {
    /// Its file, which also serves as a SYSTEM.
    pub path: PathBuf,
    /// `path` as text.
    pub code: String,
    pub name: String,
    pub definition: Definition,
    /// The box round the ground that it serves.
    pub area: Area,
    /// False for a `.prj`, whose `area` is only where it could serve, such as its whole zone.
    pub knows_its_site: bool,
    /// Corners round its site, or else those of `area`.
    pub outline: Vec<LatLon>,
    pub epoch: Option<f64>,
    /// `None` for a `.prj`.
    pub revision: Option<u32>,
    pub date: Option<String>,
}

impl OfficeSystem {
    /// It gives the same lengths north and east as `other`. Their units and realizations may differ.
    pub(crate) fn coincides_with(&self, other: &Definition) -> bool {
        let probes = Area::around(&[self.area.centre()]).widened(Angle::from_degrees(0.1)).probes();
        self.definition.datum().frame() == other.datum().frame()
            && self.definition.worst_miss(other, &probes).is_ok_and(|miss| miss <= FALSE_ORIGIN_ROUNDING)
    }

    /// It coincides with `other` in the same unit, and they do not name different realizations.
    pub(crate) fn equals(&self, other: &Definition) -> bool {
        let datums = [&self.definition, other].map(|definition| definition.datum().undated().as_exchanged());
        let datums_agree = datums[0] == datums[1] || datums.contains(&Datum::NAD83);
        self.definition.unit() == other.unit() && datums_agree && self.coincides_with(other)
    }
}

/// A system that exists, from either source.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ExistingSystem<'a> {
    Published(&'static PublishedSystem),
    Office(&'a OfficeSystem),
}

impl<'a> ExistingSystem<'a> {
    pub(crate) fn code(self) -> &'a str {
        match self {
            Self::Published(published) => published.code,
            Self::Office(own) => &own.code,
        }
    }

    pub(crate) fn name(self) -> &'a str {
        match self {
            Self::Published(published) => published.name,
            Self::Office(own) => &own.name,
        }
    }

    pub(crate) fn definition(self) -> &'a Definition {
        match self {
            Self::Published(published) => published.definition(),
            Self::Office(own) => &own.definition,
        }
    }

    pub(crate) fn area(self) -> Area {
        match self {
            Self::Published(published) => published.area,
            Self::Office(own) => own.area,
        }
    }

    pub(crate) fn published(self) -> Option<&'static PublishedSystem> {
        match self {
            Self::Published(published) => Some(published),
            Self::Office(_) => None,
        }
    }

    pub(crate) fn is_deprecated(self) -> bool {
        matches!(self, Self::Published(published) if published.is_deprecated)
    }
}

/// An office's own systems. It is empty unless the user names a folder.
#[derive(Clone, Debug, Default)]
pub(crate) struct Library(Arc<[OfficeSystem]>);

impl Library {
    pub(crate) fn own(&self) -> &[OfficeSystem] {
        &self.0
    }

    pub(crate) fn without(&self, file: &Path) -> Self {
        let own = file.canonicalize().ok();
        let is_own =
            |one: &&OfficeSystem| one.path.file_name() == file.file_name() && one.path.canonicalize().ok() == own;
        self.0.iter().filter(|one| !is_own(one)).cloned().collect()
    }

    /// The office's systems and then the published ones.
    pub(crate) fn all(&self) -> impl Iterator<Item = ExistingSystem<'_>> {
        self.0.iter().map(ExistingSystem::Office).chain(PublishedSystem::all().iter().map(ExistingSystem::Published))
    }

    /// The office's systems and then the published ones, whose boxes hold all of these positions.
    pub(crate) fn covering<'a>(&'a self, positions: &[LatLon]) -> impl Iterator<Item = ExistingSystem<'a>> {
        self.all().filter(|one| positions.iter().all(|position| one.area().contains(*position)))
    }
}

impl FromIterator<OfficeSystem> for Library {
    fn from_iter<I: IntoIterator<Item = OfficeSystem>>(systems: I) -> Self {
        Self(systems.into_iter().collect())
    }
}

impl PartialEq for Library {
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().map(|one| &one.path).eq(other.0.iter().map(|one| &one.path))
    }
}

impl Eq for Library {}
