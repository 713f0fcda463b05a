//! Topcon's `USA.map`. Only its Transverse Mercator row is documented.

use super::parameters::{Method, Parameters, Role};
use super::{Found, Subject, Syntax, Written, datum_names, stand_in};
use crate::base::{Result, bail, ensure, text};
use crate::crs::Datum;
use crate::geodesy::ProjectionKind;
use crate::geodesy::plane::Sketch;
use crate::measure::{Angle, LatLon, Length, Unit, number};

/// Begins the comment that marks a section as sitegrid's own, and is followed by the system's name.
pub(super) const MARK: &str = "// sitegrid system: ";
const STAND_IN: &str = "// STAND-IN";
const JOB_UNIT: &str = "set the job's unit to ";
const AFTER_SITE: &str = ". Do not use it beyond the site.";
const LONGEST_ID: usize = 24;

/// `DDDMMSS.sssss`, signed.
fn packed(angle: Angle) -> String {
    let parts = angle.sexagesimal(5);
    format!("{}{}{:02}{}", if parts.negative { "-" } else { "" }, parts.degrees, parts.minutes, parts.seconds)
}

pub(super) fn write(subject: &Subject<'_>) -> Result<Written> {
    let definition = subject.definition;
    let datum = definition.datum().frame();
    ensure!(
        matches!(datum, Datum::NAD83 | Datum::Nad27),
        "Topcon's name for {datum} is not known; use the key-in sheet"
    );
    let mut comments = format!("{MARK}{}\n", text::one_line(&text::ascii(subject.name)));
    let (mut row_system, mut misfit, mut caution) = (definition.in_unit(Unit::Metre), None, None);
    if definition.projection().kind != ProjectionKind::TransverseMercator {
        row_system = stand_in::fit(definition, subject.centre, subject.outline)?;
        let foot = definition.unit().foot().unwrap_or(Unit::UsSurveyFoot);
        let worst = definition.worst_miss(&row_system, subject.outline)?.in_unit(foot);
        let stated = Length::new((worst.value() * 1000.0 + 0.01).ceil() / 1000.0, foot);
        let reach = Sketch::at(subject.centre).reach(subject.outline).in_unit(definition.unit());
        ensure!(
            worst <= subject.stand_in_tolerance,
            "a Topcon map holds only Transverse Mercator, and a stand-in would miss by {stated:.3} on this site, over the tolerance of {}. Use the key-in sheet, which is exact, or a Transverse Mercator LDP (method = \"ldp\", projection = \"tm\"), whose row is exact",
            subject.stand_in_tolerance.brief(4)
        );
        comments += &format!(
            "{STAND_IN}: a Transverse Mercator fitted to the true {}.\n// Worst misfit {stated:.3} on the site, which reaches a radius of {} from\n// {}{AFTER_SITE}\n",
            definition.projection().kind.name(),
            reach.brief(0),
            subject.centre.unmarked(0)
        );
        (misfit, caution) =
            (Some(stated), Some(format!("a stand-in, within {stated:.3} on the site and not for use beyond it")));
    }
    let unit = definition.unit().name();
    comments += &format!("// The row is in meters; {JOB_UNIT}{unit}. Datum: {}.\n", definition.datum());
    let (id, projection) = (text::identifier(subject.name, LONGEST_ID), row_system.projection());
    let (meridian, latitude) = (packed(projection.origin.longitude), packed(projection.origin.latitude));
    let [east, north] =
        [projection.false_origin.east, projection.false_origin.north].map(|length| number::fixed(length.metres(), 6));
    // Eleven decimals are the documented form; more are written only when the scale has them.
    let scale = number::fixed(projection.scale, number::decimals_of(number::round(projection.scale, 14)).max(11));
    let text = format!(
        "[Systems]\n{id}, SG_{id}\n\n[SG_{id}]\n{comments}//ZnID, DatumID, ProjID, Zone#, Name, HUnit, VUnit, CM, Scale, Lon0, Lat0, E0, N0\n\
         {id}, {datum}, TMERC, 1, {id}, M, M, {meridian}, {scale}, {meridian}, {latitude}, {east}, {north}\n"
    );
    Ok(Written { text, misfit, caution })
}

/// What sitegrid's own comments say of the rows in their section.
#[derive(Clone, Copy, Default)]
struct Comments {
    stand_in: bool,
    site: Option<LatLon>,
    unit: Option<Unit>,
}

impl Comments {
    fn after(self, line: &str) -> Self {
        if line.starts_with('[') {
            return Self::default();
        }
        let site = line.strip_prefix("// ").and_then(|rest| rest.strip_suffix(AFTER_SITE)?.parse().ok());
        let unit = Unit::ALL
            .into_iter()
            .find(|unit| line.starts_with("// The row") && line.contains(&format!("{JOB_UNIT}{}.", unit.name())));
        Self {
            stand_in: self.stand_in || line.starts_with(STAND_IN),
            site: site.or(self.site),
            unit: unit.or(self.unit),
        }
    }
}

pub(super) fn read(source: &str, entry: Option<&str>) -> Result<Found> {
    let mut said = Comments::default();
    let mut rows: Vec<(Vec<&str>, Comments)> = Vec::new();
    for line in source.lines().map(str::trim) {
        said = said.after(line);
        let cells: Vec<&str> = line.split("//").next().unwrap_or_default().split(',').take(20).map(str::trim).collect();
        if cells.get(2) == Some(&"TMERC")
            && entry.is_none_or(|entry| {
                [cells.first(), cells.get(4)].iter().flatten().any(|name| name.eq_ignore_ascii_case(entry))
            })
        {
            rows.push((cells, said));
        }
    }
    let [(cells, said)] = &rows[..] else {
        let names: Vec<&str> = rows.iter().take(12).map(|row| row.0[0]).collect();
        match entry {
            Some(entry) if rows.is_empty() => {
                bail!("it has no TMERC row named \"{}\"", text::excerpt(entry))
            }
            _ => {
                bail!("it has {} TMERC rows ({}); name one with --entry", rows.len(), text::excerpt(&names.join(", ")))
            }
        }
    };
    let [_, datum, _, _, name, unit, _, meridian, scale, longitude, latitude, east, north] = cells[..] else {
        bail!("a TMERC row has 13 values, and the row {} has {}", text::excerpt(cells[0]), cells.len());
    };
    ensure!(unit.eq_ignore_ascii_case("M"), "the row's unit is \"{}\"; only M is documented", text::excerpt(unit));
    let angle = |value: &str| Angle::from_packed(number::parse(value)?).map(Angle::degrees);
    ensure!(
        angle(meridian)? == angle(longitude)?,
        "the row's CM and Lon0 differ, and what that means is not documented"
    );
    let mut parameters = Parameters::new(Unit::Metre);
    let values = [
        (Role::Longitude, angle(meridian)?),
        (Role::Latitude, angle(latitude)?),
        (Role::Scale, number::parse(scale)?),
        (Role::FalseEasting, number::parse(east)?),
        (Role::FalseNorthing, number::parse(north)?),
    ];
    values.into_iter().try_for_each(|(role, value)| parameters.set(role, value))?;
    parameters.warnings.extend(
        said.stand_in.then(|| "this row is a stand-in for another projection, and holds only on its site".to_owned()),
    );
    let found = parameters.finish(
        Syntax::Topcon,
        Method::TransverseMercator,
        name,
        (datum, datum_names::identify(datum, None)?),
    )?;
    Ok(Found { definition: found.definition.in_unit(said.unit.unwrap_or(Unit::Metre)), site: said.site, ..found })
}
