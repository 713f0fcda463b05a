//! Stations along a centerline, such as 152+30.00, with their equations.

use super::{Length, LengthReader, Unit, number};
use crate::base::{Error, Result, bail, ensure, err, text};

/// From a whole station to the roundest.
const SPACINGS_IN_FEET: [f64; 4] = [100.0, 1000.0, 10_000.0, 100_000.0];
const SPACINGS_IN_METRES: [f64; 4] = [20.0, 100.0, 1000.0, 10_000.0];
/// In the stations' unit. A station is printed no more finely.
const SLACK: f64 = 0.005;

/// From one equation to the next. Its numbers are in the stations' unit.
#[derive(Clone, Copy, Debug)]
struct Region {
    /// Along the centerline, from its start.
    from: f64,
    to: f64,
    first_station: f64,
    /// 1, or -1 where the stations run down.
    direction: f64,
}

impl Region {
    fn station_at(self, along: f64) -> f64 {
        self.first_station + (along - self.from) * self.direction
    }

    fn place_of(self, station: f64) -> Option<f64> {
        let along = self.from + (station - self.first_station) * self.direction;
        (self.from - SLACK..=self.to + SLACK).contains(&along).then(|| along.clamp(self.from, self.to))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stationing {
    length: Length,
    regions: Vec<Region>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct WholeStation {
    pub along: Length,
    /// The greatest of the spacings that it is a multiple of.
    pub roundness: Length,
}

impl Stationing {
    /// The stations are in the unit of `length`.
    pub(crate) fn new(first_station: f64, length: Length) -> Self {
        Self { length, regions: vec![Region { from: 0.0, to: length.value(), first_station, direction: 1.0 }] }
    }

    fn last_region(&self) -> Region {
        self.regions[self.regions.len() - 1]
    }

    /// Where the stations since the last equation would reach this one.
    pub(crate) fn place_of_back_station(&self, station: f64) -> f64 {
        let last = self.last_region();
        last.from + (station - last.first_station) * last.direction
    }

    /// One that lies off the centerline, or behind the last, changes no station.
    pub(crate) fn add_equation(&mut self, along: f64, ahead: f64, is_decreasing: bool) {
        let last = self.last_region();
        if !(last.from..=last.to).contains(&along) {
            return;
        }
        self.regions.pop();
        self.regions.extend((along > last.from).then_some(Region { to: along, ..last }));
        let direction = if is_decreasing { -1.0 } else { 1.0 };
        self.regions.push(Region { from: along, to: last.to, first_station: ahead, direction });
    }

    /// A drawing's feet are taken for the project's.
    pub(crate) fn with_foot_of(self, unit: Unit) -> Self {
        let foot = self.unit().foot().and(unit.foot());
        Self { length: Length::new(self.length.value(), foot.unwrap_or(self.unit())), ..self }
    }

    pub(crate) fn length(&self) -> Length {
        self.length
    }

    pub(crate) fn unit(&self) -> Unit {
        self.length.unit()
    }

    /// After the plus sign, and as many again after the point: stations count hundreds of feet, or kilometers.
    fn digits(&self) -> usize {
        if self.unit() == Unit::Metre { 3 } else { 2 }
    }

    pub(crate) fn spacings(&self) -> [Length; 4] {
        let spacings = if self.unit() == Unit::Metre { SPACINGS_IN_METRES } else { SPACINGS_IN_FEET };
        spacings.map(|spacing| Length::new(spacing, self.unit()))
    }

    /// A station that occurs twice is followed by its region's number, as in `152+30.00 R2`.
    pub(crate) fn label(&self, along: Length) -> String {
        let along = along.to(self.unit());
        let index = self.regions.iter().rposition(|region| region.from <= along + SLACK).unwrap_or(0);
        let station = self.regions[index].station_at(along);
        let width = 2 * self.digits() + 1;
        let written = format!("{:0>1$}", number::fixed(station.abs(), self.digits()), width + 1);
        let (whole, plus) = written.split_at(written.len() - width);
        let sign = if station < -SLACK { "-" } else { "" };
        let region = if self.places_of(station).len() > 1 { format!(" R{}", index + 1) } else { String::new() };
        format!("{sign}{whole}+{plus}{region}")
    }

    fn places_of(&self, station: f64) -> Vec<f64> {
        let mut places: Vec<f64> = self.regions.iter().filter_map(|region| region.place_of(station)).collect();
        places.dedup_by(|a, b| (*a - *b).abs() <= 2.0 * SLACK);
        places
    }

    fn span(&self) -> String {
        format!("the centerline runs from {} to {}", self.label(Length::ZERO), self.label(self.length))
    }

    /// Reads a station, or a length from the start that has its unit.
    pub(crate) fn locate(&self, given: &str) -> Result<Length> {
        let given = given.trim();
        let quoted = text::excerpt(given);
        if !given.contains('+') {
            let lengths = LengthReader { bare: None, foot: self.unit().foot().or(Some(Unit::InternationalFoot)) };
            let along = lengths.read(given).map_err(|_| self.no_station(given))?.to(self.unit());
            ensure!((0.0..=self.length.value()).contains(&along), "{quoted} is off the line: {}", self.span());
            return Ok(Length::new(number::round(along, self.digits()), self.unit()));
        }
        let (station, region) = self.read_station(given).ok_or_else(|| self.no_station(given))?;
        let places = match region {
            Some(index) => self.regions.get(index).and_then(|region| region.place_of(station)).into_iter().collect(),
            None => self.places_of(station),
        };
        match places[..] {
            [] => bail!("there is no station {quoted}: {}", self.span()),
            [along] => Ok(Length::new(along, self.unit())),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|along| self.label(Length::new(along, self.unit())));
                bail!("an equation makes station {quoted} occur twice; write {first} or {second}")
            }
        }
    }

    /// Its number, and the index of the region that it names.
    fn read_station(&self, given: &str) -> Option<(f64, Option<usize>)> {
        let (station, region) = match given.split_once(['R', 'r']) {
            Some((station, number)) => (station, Some(number.trim().parse::<usize>().ok()?.checked_sub(1)?)),
            None => (given, None),
        };
        let station = station.to_lowercase();
        let (whole, plus) = station.trim_start_matches("sta").trim_start_matches('.').trim().split_once('+')?;
        let is_plain = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_digit() || c == '.');
        let has_its_digits = plus.split('.').next()?.len() == self.digits();
        let is_station = is_plain(whole.trim_start_matches('-')) && !whole.contains('.') && is_plain(plus);
        (is_station && has_its_digits).then_some((format!("{whole}{plus}").parse().ok()?, region))
    }

    fn no_station(&self, given: &str) -> Error {
        let given = text::excerpt(given);
        err!("\"{given}\" is no station here, where {}; or give a length from the start, such as 12 km", self.span())
    }

    /// The next station ahead, or back, that is a multiple of the greatest spacing up to `step`.
    pub(crate) fn round_station_beyond(&self, along: Length, step: Length, is_ahead: bool) -> Option<Length> {
        let spacings = self.spacings();
        let spacing = spacings.into_iter().rfind(|spacing| *spacing <= step).unwrap_or(spacings[0]);
        let round = self.whole_stations().into_iter().filter(|station| station.roundness >= spacing);
        let mut places = round.map(|station| station.along);
        let slack = Length::new(SLACK, self.unit());
        if is_ahead { places.find(|at| *at > along + slack) } else { places.rfind(|at| *at < along - slack) }
    }

    /// In order, and short of either end.
    pub(crate) fn whole_stations(&self) -> Vec<WholeStation> {
        let spacings = self.spacings();
        let step = spacings[0].value();
        let mut found = Vec::new();
        for region in &self.regions {
            let first = (region.first_station * region.direction / step).ceil() * step * region.direction;
            let count = ((region.to - region.from) / step) as usize + 1;
            for station in (0..count).map(|index| first + index as f64 * step * region.direction) {
                let is_inside = |along: &f64| *along > step / 2.0 && *along < self.length.value() - step / 2.0;
                let place = region.place_of(station).filter(|along| *along < region.to - SLACK).filter(is_inside);
                let roundness = spacings.into_iter().rfind(|spacing| station % spacing.value() == 0.0);
                found.extend(place.map(|along| WholeStation {
                    along: Length::new(along, self.unit()),
                    roundness: roundness.unwrap_or(spacings[0]),
                }));
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn feet(value: f64) -> Length {
        Length::new(value, Unit::UsSurveyFoot)
    }

    /// 103+50 back is 102+00 ahead.
    fn with_overlap() -> Stationing {
        let mut stationing = Stationing::new(10_030.0, feet(700.0));
        stationing.add_equation(stationing.place_of_back_station(10_350.0), 10_200.0, false);
        stationing
    }

    #[test]
    fn a_station_that_occurs_twice_has_its_region() {
        let stationing = with_overlap();
        let labels: Vec<String> = stationing.whole_stations().iter().map(|at| stationing.label(at.along)).collect();
        let expected =
            ["101+00.00", "102+00.00 R1", "103+00.00 R1", "102+00.00 R2", "103+00.00 R2", "104+00.00", "105+00.00"];
        assert_eq!(labels, expected);
        assert_eq!(stationing.locate("103+00 R2"), Ok(feet(420.0)));
        assert_eq!(stationing.locate("104+25.5"), Ok(feet(545.5)));
        assert!(stationing.locate("103+00").unwrap_err().to_string().contains("103+00.00 R1 or 103+00.00 R2"));
    }

    #[test]
    fn only_a_station_of_the_right_shape_or_a_length_is_read() {
        let stationing = with_overlap();
        assert_eq!(stationing.locate("STA. 101+00"), Ok(feet(70.0)));
        assert_eq!(stationing.locate("250 ft"), Ok(feet(250.0)));
        for wrong in ["250", "10+100", "101+0", "99+00", "1e2+00", "101+00 R0", "101+00 R2", "2 km", "+", ""] {
            assert!(stationing.locate(wrong).is_err(), "{wrong}");
        }
        let metric = Stationing::new(-50.0, Length::from_metres(2000.0));
        assert_eq!(metric.label(Length::ZERO), "-0+050.000");
        assert_eq!(metric.locate("1+200"), Ok(Length::from_metres(1250.0)));
    }
}
