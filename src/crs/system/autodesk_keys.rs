//! The keys by which Autodesk's programs name State Plane zones, such as `CA83-VIF` and `MS83/2011-EF`.

use crate::crs::{Datum, Family, Realization, Zone, ZoneChoice};
use crate::measure::Unit;

const ROMAN: [&str; 7] = ["I", "II", "III", "IV", "V", "VI", "VII"];
/// A key's ending. The longer is tried last, since `IF` is also California's Zone I in US survey feet.
const UNITS: [(&str, Option<Unit>); 4] =
    [("", None), ("F", Some(Unit::UsSurveyFoot)), ("IF", Some(Unit::InternationalFoot)), ("M", Some(Unit::Metre))];
const BEFORE_STATE: [(&str, Realization); 2] = [("NSRS11", Realization::Nsrs2011), ("NSRS07", Realization::Nsrs2007)];
const AFTER_STATE: [(&str, Datum); 4] = [
    ("83/2011", Datum::Nad83(Realization::Nsrs2011)),
    ("83", Datum::NAD83),
    ("HP", Datum::Nad83(Realization::Harn(None))),
    ("", Datum::Nad27),
];

/// Such as `NC` for Texas North Central, `VI` for California's Zone 6, and nothing for a state's only zone.
fn letters_of(zone: &Zone) -> String {
    let part = zone.name.strip_prefix(zone.state.name).unwrap_or(zone.name).trim();
    match part.parse::<usize>() {
        Ok(number) if zone.is_californian() => ROMAN.get(number - 1).copied().unwrap_or_default().to_owned(),
        Ok(_) => part.to_owned(),
        Err(_) if part == "Single" => String::new(),
        Err(_) => part.split(' ').filter_map(|word| word.chars().next()).collect(),
    }
}

/// The datum, the state, and the zone's letters with the unit's.
fn parts(key: &str) -> Option<(Datum, &str, &str)> {
    if let Some((realization, rest)) = key.split_once('.') {
        let known = BEFORE_STATE.iter().find(|(name, _)| *name == realization).map(|(_, known)| *known);
        let realization = known.or(realization.starts_with("HARN").then_some(Realization::Harn(None)))?;
        let (state, ending) = rest.split_at_checked(2)?;
        return Some((Datum::Nad83(realization), state, ending));
    }
    let (state, rest) = key.split_at_checked(2)?;
    AFTER_STATE.iter().find_map(|(mark, datum)| Some((*datum, state, rest.strip_prefix(mark)?)))
}

impl ZoneChoice {
    /// With no letter for its unit, a key is in meters on NAD83 and in feet on NAD27.
    pub(crate) fn with_autodesk_key(key: &str) -> Option<Self> {
        let key = key.trim().to_uppercase();
        let (datum, state, ending) = parts(&key)?;
        let ending = ending.trim_start_matches('-');
        let usual = if datum == Datum::Nad27 { Unit::UsSurveyFoot } else { Unit::Metre };
        let is_candidate = |zone: &&Zone| zone.family() == Family::of(datum) && zone.state.postal == state;
        UNITS.iter().find_map(|(mark, unit)| {
            let letters = ending.strip_suffix(mark)?;
            let mut zones = Zone::all().iter().filter(is_candidate).filter(|zone| letters_of(zone) == letters);
            let zone = zones.next().filter(|_| zones.next().is_none())?;
            Some(Self { zone, datum: Some(datum), unit: Some(unit.unwrap_or(usual)) })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_name_the_systems_that_epsg_does() {
        for (key, code) in [
            ("MS83/2011-EF", "6507"),
            ("CA83-VIF", "2230"),
            ("CA83-IF", "2225"),
            ("CA83IIIF", "2227"),
            ("AZ83-CIF", "2223"),
            ("WA83-SF", "2286"),
            ("TX83-NCF", "2276"),
            ("NY83-LIF", "2263"),
            ("NC83F", "2264"),
            ("NSRS11.SD-S", "6573"),
            ("HARN/IL.IL-EF", "3443"),
            ("AK-1", "26731"),
        ] {
            let by_code = ZoneChoice::with_epsg(code).unwrap().definition();
            assert_eq!(ZoneChoice::with_autodesk_key(key).map(|choice| choice.definition()), Some(by_code), "{key}");
        }
        assert!(
            ["LL84", "CA83-IXF", "UTM83-11", "é", ""].iter().all(|key| ZoneChoice::with_autodesk_key(key).is_none())
        );
    }
}
