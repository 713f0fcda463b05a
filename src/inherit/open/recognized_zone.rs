//! Seeing a State Plane zone, perhaps scaled and shifted, in somebody's parameters.

use crate::base::text;
use crate::crs::{Definition, FALSE_ORIGIN_ROUNDING, Zone};
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, Length, Unit, number};
use std::cmp::Ordering;

/// Files round their angles; within this over the whole zone, it is still the zone.
const SAME: Length = Length::from_metres(0.03);

/// Too little to show in a coordinate.
const UNSEEN: Length = Length::new(0.0007, Unit::UsSurveyFoot);

/// `local = factor × turn(zone) + offset`, about the grid origin, in the definition's unit.
#[derive(Clone, Debug)]
pub(crate) struct RecognizedZone {
    pub zone: &'static Zone,
    pub factor: f64,
    pub rotation: Angle,
    /// Round, where the file's own rounding explains the rest.
    pub offset: GridPoint,
    unrounded: GridPoint,
    /// The file's false origin less the zone's own.
    shift: GridPoint,
}

/// The point rounded to whole hundreds of `unit`, if it is that already.
fn as_round(point: GridPoint, unit: Unit) -> Option<GridPoint> {
    let hundreds = (point.in_unit(unit) * 0.01).rounded(unit, 0) * 100.0;
    (hundreds.distance_to(point) <= FALSE_ORIGIN_ROUNDING * 3.0).then_some(hundreds)
}

/// `None` unless `theirs` is `ours`, perhaps turned. Both are in their one-parallel form.
fn rotation_between(ours: Projection, theirs: Projection) -> Option<Angle> {
    let is_none = |angle: Angle| angle.degrees().abs() <= 1e-6;
    let eastward = (theirs.origin.longitude - ours.origin.longitude).wrapped();
    let rotation = match is_none(eastward) {
        _ if !is_none(ours.origin.latitude - theirs.origin.latitude) => return None,
        true => (theirs.kind.turn() - ours.kind.turn()).wrapped(),
        false if theirs.may_be_turned_cone() => eastward * ours.origin.latitude.radians().sin(),
        false => return None,
    };
    // The shortest decimal that the file allows.
    let seconds = rotation.seconds();
    let short =
        (0..=6).map(|decimals| number::round(seconds, decimals)).find(|short| (short - seconds).abs() < 2e-6)?;
    Some(if is_none(rotation) { Angle::ZERO } else { Angle::from_seconds(short) })
}

impl RecognizedZone {
    /// `name` tells apart zones with one definition, such as New Jersey and New York East.
    pub(crate) fn find(definition: &Definition, name: &str) -> Option<Self> {
        let zones = Zone::all().iter().filter(|zone| zone.definition().datum().frame() == definition.datum().frame());
        let matches = zones.filter_map(|zone| Self::against(zone, definition));
        // Puerto Rico and St. Croix share a cone, and differ only in their false northing.
        let name = text::squash(name);
        let unnamed =
            |found: &Self| !name.contains(&text::squash(found.zone.state.name)) && !name.contains(found.zone.code());
        matches.min_by(|a, b| (a.size(), unnamed(a)).partial_cmp(&(b.size(), unnamed(b))).unwrap_or(Ordering::Equal))
    }

    /// How much was done to the zone; any turn is more than any shift.
    fn size(&self) -> (f64, f64) {
        (self.rotation.degrees().abs(), self.offset.distance_to(GridPoint::ORIGIN).metres())
    }

    pub(crate) fn against(zone: &'static Zone, definition: &Definition) -> Option<Self> {
        let unit = definition.unit();
        let earth = definition.ellipsoid();
        let legal = zone.definition().in_unit(unit);
        let central = |grid: &Definition| -> Option<Projection> {
            Some(grid.portable_as(HotineVariant::NaturalOrigin).ok()?.with_one_parallel(earth))
        };
        let ours = central(&legal)?;
        let theirs = central(definition)?;
        let rotation = rotation_between(ours, theirs)?;
        // The shortest decimal that the file's scale allows.
        let ratio = theirs.scale / ours.scale;
        let factor = (0..=10)
            .map(|decimals| number::round(ratio, decimals))
            .find(|short| (short - ratio).abs() < 6e-12)
            .unwrap_or(ratio);
        let factor = if (ratio - 1.0).abs() < 1e-9 { 1.0 } else { factor };
        let offset_at = |position| {
            Some(definition.forward(position).ok()?.grid - legal.forward(position).ok()?.grid.turned(rotation) * factor)
        };
        let offset = offset_at(zone.area.centre())?;
        zone.area
            .probes()
            .into_iter()
            .all(|probe| offset_at(probe).is_some_and(|other| other.distance_to(offset) <= SAME))
            .then_some(())?;
        let two_parallels = matches!(definition.projection().kind, ProjectionKind::LambertTwoParallels { .. });
        let shift = if two_parallels {
            definition.projection().false_origin - legal.projection().false_origin
        } else {
            theirs.false_origin - ours.false_origin
        };
        let unrounded = offset.rounded(unit, 6);
        Some(Self { zone, factor, rotation, offset: as_round(offset, unit).unwrap_or(unrounded), unrounded, shift })
    }

    /// The other zones that have the same numbers, as New York East has New Jersey's.
    pub(crate) fn zones_alike(&self) -> impl Iterator<Item = &'static Zone> + use<> {
        let own = self.zone;
        let has_same_numbers = move |zone: &&Zone| {
            zone.definition().datum() == own.definition().datum()
                && zone.definition().worst_miss(own.definition(), &own.area.probes()).is_ok_and(|miss| miss <= SAME)
        };
        Zone::all().iter().filter(move |zone| *zone != own).filter(has_same_numbers)
    }

    /// True when it is the zone itself.
    pub(crate) fn is_plain(&self) -> bool {
        self.factor == 1.0 && self.rotation == Angle::ZERO && self.offset == GridPoint::ORIGIN
    }

    /// The offset that gives the file's own coordinates.
    pub(crate) fn faithful_offset(&self) -> GridPoint {
        if self.offset.distance_to(self.unrounded) <= UNSEEN { self.offset } else { self.unrounded }
    }

    /// In a surveyor's words.
    pub(crate) fn describe(&self) -> String {
        let unit = self.offset.north.unit();
        let mut words = format!("{} in {}", self.zone.title().replace(',', ""), unit.name());
        if self.factor != 1.0 {
            words += &format!(", scaled by {} about the origin", number::trimmed(self.factor, 12));
        }
        if self.rotation != Angle::ZERO {
            words += &format!(", turned by {} about the origin", self.rotation.with_sense());
        }
        if self.offset != GridPoint::ORIGIN {
            let then = if self.factor == 1.0 && self.rotation == Angle::ZERO { "" } else { "then " };
            words += &format!(
                ", {then}moved by {} in northing and {} in easting",
                self.offset.north.brief(4),
                self.offset.east.brief(4)
            );
            if let (None, Some(round)) =
                (as_round(self.offset, unit), Unit::ALL.iter().find_map(|other| as_round(self.offset, *other)))
            {
                words += &format!(" (that is, by {} and {})", round.north.brief(0), round.east.brief(0));
            }
            if self.faithful_offset() != self.offset {
                words += &format!(", to within {:.4}", self.offset.distance_to(self.unrounded));
            }
        }
        words
    }

    pub(crate) fn foot_trap(&self) -> Option<String> {
        let unit = self.offset.north.unit();
        let legal = self.zone.foot().filter(|legal| unit.foot().is_some_and(|foot| foot != *legal))?;
        let at_centre =
            self.zone.definition().forward(self.zone.area.centre()).map_or(GridPoint::ORIGIN, |found| found.grid);
        let error = (at_centre * self.factor + self.offset).distance_to(GridPoint::ORIGIN) * 2e-6;
        Some(format!(
            "check the foot: the file is in {}, and this zone's foot is the other one ({legal}); mistaking them moves coordinates by about {}",
            unit.name(),
            error.brief(1)
        ))
    }

    /// The known ways of building such a file wrongly.
    pub(crate) fn traps(&self) -> Vec<String> {
        let unit = self.offset.north.unit();
        if self.rotation != Angle::ZERO {
            return self.foot_trap().into_iter().collect();
        }
        let mut traps = Vec::new();
        let is_round = |point: GridPoint| Unit::ALL.iter().find_map(|unit| as_round(point, *unit));
        if let (true, None, Some(shift)) = (self.factor != 1.0, is_round(self.offset), is_round(self.shift)) {
            let miss = shift.in_unit(unit) - self.offset;
            traps.push(format!(
                "the false origin was not scaled: it is the zone's own, moved by {} and {}. If the plans scale about 0,0 and then move by those amounts, this file is off by {} in northing and {} in easting",
                shift.north.brief(0), shift.east.brief(0), miss.north.abs().brief(0), miss.east.abs().brief(0)
            ));
        }
        traps.extend(self.foot_trap());
        let origin = self.zone.definition().projection().false_origin;
        let misread = Unit::ALL.into_iter().find(|other| {
            let numbers = GridPoint::new(origin.north.to(*other), origin.east.to(*other), unit);
            *other != unit
                && self.factor == 1.0
                && !self.is_plain()
                && (numbers - origin).distance_to(self.offset) <= FALSE_ORIGIN_ROUNDING * 3.0
        });
        traps.extend(misread.map(|other| {
            format!(
                "the wrong unit: the false origin has the zone's numbers in {}, but the file's unit is {}",
                other.name(),
                unit.name()
            )
        }));
        traps
    }
}
