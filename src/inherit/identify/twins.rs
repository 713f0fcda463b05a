//! One projection is published many times over: on each realization, in each unit, and by two registries.

use crate::crs::{Area, Datum, ExistingSystem, Realization};
use crate::measure::Unit;
use itertools::Itertools;
use serde::Serialize;

const UNIT_ENDINGS: [&str; 3] = [" (m)", " (ft)", " (ftUS)"];

/// What every list says of a system.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct TwinListing {
    pub code: String,
    pub name: String,
    pub units: Unit,
    pub datum: Datum,
    pub deprecated: bool,
    pub in_library: bool,
    pub area: Area,
}

impl TwinListing {
    pub(crate) fn of(system: ExistingSystem<'_>) -> Self {
        Self {
            code: system.code().to_owned(),
            name: system.name().to_owned(),
            units: system.definition().unit(),
            datum: system.definition().datum(),
            deprecated: system.is_deprecated(),
            in_library: matches!(system, ExistingSystem::Office(_)),
            area: system.area(),
        }
    }
}

/// The least is the one that a surveyor would most likely use today.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Preference {
    is_anothers: bool,
    is_deprecated: bool,
    is_compound: bool,
    datum_rank: u8,
    is_esris: bool,
    /// BLM's zones are UTM's, in feet.
    is_blms: bool,
}

impl Preference {
    pub(super) fn of(system: ExistingSystem<'_>) -> Self {
        let datum = system.definition().datum();
        let datum_rank = match datum {
            _ if datum.is_of_2010() => 0,
            Datum::Nad83(Realization::Unstated) => 1,
            Datum::Nad83(_) => 2,
            _ => 3,
        };
        Self {
            is_anothers: matches!(system, ExistingSystem::Published(_)),
            is_deprecated: system.is_deprecated(),
            is_compound: matches!(system, ExistingSystem::Published(published) if published.vertical.is_some()),
            datum_rank,
            is_esris: system.code().starts_with("ESRI:"),
            is_blms: system.name().contains(" / BLM "),
        }
    }
}

/// Systems that give the same lengths north and east, the preferred one first. An office's stands alone.
pub(crate) struct Twins<'a>(Vec<ExistingSystem<'a>>);

impl<'a> Twins<'a> {
    pub(crate) fn all(systems: impl IntoIterator<Item = ExistingSystem<'a>>) -> Vec<Self> {
        let mut folds: Vec<Self> = Vec::new();
        for system in systems.into_iter().sorted_by_key(|system| Preference::of(*system)) {
            match folds.iter_mut().find(|fold| fold.takes(system)) {
                Some(fold) => fold.0.push(system),
                None => folds.push(Self(vec![system])),
            }
        }
        folds
    }

    fn takes(&self, system: ExistingSystem<'_>) -> bool {
        let (ExistingSystem::Published(first), ExistingSystem::Published(other)) = (self.first(), system) else {
            return false;
        };
        // New Jersey and New York East have the same numbers, and are two systems.
        let share_ground = first.area.contains(other.area.centre()) || other.area.contains(first.area.centre());
        share_ground && first.coincides_with(other.definition())
    }

    pub(crate) fn first(&self) -> ExistingSystem<'a> {
        self.0[0]
    }

    pub(super) fn members(&self) -> &[ExistingSystem<'a>] {
        &self.0
    }

    pub(crate) fn datum(&self) -> Datum {
        self.first().definition().datum()
    }

    /// Without its datum and its unit.
    pub(crate) fn name(&self) -> String {
        let name = self.first().name();
        if matches!(self.first(), ExistingSystem::Office(_)) {
            return name.to_owned();
        }
        let name = name.split_once(" / ").map_or(name, |(_, projection)| projection);
        UNIT_ENDINGS.into_iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(name).to_owned()
    }

    /// A code for each unit on the preferred datum, and a count of the rest.
    pub(crate) fn codes(&self) -> String {
        let is_as_good = |one: &&ExistingSystem<'_>| {
            one.definition().datum() == self.datum() && one.is_deprecated() == self.first().is_deprecated()
        };
        let shown: Vec<_> =
            self.0.iter().filter(is_as_good).unique_by(|one| one.definition().unit().symbol()).collect();
        let codes = shown.iter().map(|one| format!("{} ({})", one.code(), one.definition().unit())).join(", ");
        let status = if self.first().is_deprecated() { ", deprecated" } else { "" };
        match self.0.len() - shown.len() {
            0 => format!("{codes}{status}"),
            more => format!("{codes}{status}, {more} more"),
        }
    }
}
