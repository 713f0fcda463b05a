//! What a format writes when it cannot hold the true system: another projection, measured on the site.

use super::fit;
use crate::base::{Error, Result, bail, ensure, err, text};
use crate::crs::Definition;
use crate::formats::{ExportSubject, ParsedSystem, WrittenFile};
use crate::geodesy::ProjectionKind;
use crate::geodesy::plane::LocalPlane;
use crate::measure::{Length, Unit, number};

/// The words by which our readers know a stand-in, and find its site.
const STATEMENT: &str = "STAND-IN for a turned grid:";
const BEFORE_SITE: &str = " from ";
const AFTER_SITE: &str = ". Do not use it beyond the site.";
const TAG: &str = "STAND_IN_within_";

/// The projections that a format has a place for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capability {
    TransverseMercator,
    /// The three, with a Hotine's grid angle equal to its azimuth.
    Plain,
    /// The three, with any grid angle.
    GridAngle,
}

impl Capability {
    pub(crate) fn exactly(self, kind: ProjectionKind) -> bool {
        match (self, kind) {
            (_, ProjectionKind::TransverseMercator) => true,
            (Self::TransverseMercator, _) | (_, ProjectionKind::TurnedTransverseMercator { .. }) => false,
            (Self::Plain, _) => !kind.has_grid_angle(),
            (Self::GridAngle, _) => true,
        }
    }
}

/// For a writer that is handed a turn which it would drop.
pub(crate) fn no_place_for_turn() -> Error {
    err!(Unsupported, "it has no place for a turned Transverse Mercator")
}

/// A projection that serves for another, on the site alone.
pub(crate) struct StandIn {
    pub system: Definition,
    /// Rounded up, as the file states it.
    pub misfit: Length,
}

impl StandIn {
    /// The best that the format holds. A refusal begins with `lack` and ends with `remedy`.
    pub(crate) fn for_site(subject: &ExportSubject<'_>, holds: Capability, lack: &str, remedy: &str) -> Result<Self> {
        let definition = subject.definition;
        let fitted = |fit: fit::Fit| fit(definition, subject.centre, subject.outline).ok();
        let transverse_mercator =
            || subject.fitted_transverse_mercator.get_or_init(|| fitted(fit::transverse_mercator)).clone();
        let systems = match holds {
            Capability::TransverseMercator => vec![transverse_mercator()],
            Capability::Plain => vec![transverse_mercator(), fitted(fit::lambert)],
            Capability::GridAngle => vec![fitted(fit::hotine)],
        };
        let measured = |system: Definition| Some((definition.worst_miss(&system, subject.outline).ok()?, system));
        let best =
            systems.into_iter().flatten().filter_map(measured).min_by(|a, b| a.0.metres().total_cmp(&b.0.metres()));
        let Some((worst, system)) = best else {
            bail!(Unsupported, "{lack}, and no stand-in can be turned as far from north as this grid is. {remedy}");
        };
        let foot = definition.unit().foot().unwrap_or(Unit::UsSurveyFoot);
        let misfit = Length::new((worst.to(foot) * 1000.0 + 0.01).ceil() / 1000.0, foot);
        ensure!(
            worst <= subject.stand_in_tolerance,
            "{lack}, and a stand-in would miss by {misfit:.3} on this site, over the tolerance of {}. {remedy}",
            subject.stand_in_tolerance.brief(4)
        );
        Ok(Self { system, misfit })
    }

    pub(crate) fn caution(&self) -> String {
        format!("a stand-in, within {:.3} on the site and not for use beyond it", self.misfit)
    }
}

/// From the site point to the farthest part of the site.
pub(crate) fn reach(subject: &ExportSubject<'_>) -> Length {
    LocalPlane::at(subject.centre).reach(subject.outline).in_unit(subject.definition.unit())
}

/// The system as a format will state it: itself, or a stand-in.
pub(crate) struct ExactOrStandIn<'a> {
    subject: &'a ExportSubject<'a>,
    stand_in: Option<StandIn>,
}

impl<'a> ExactOrStandIn<'a> {
    pub(crate) fn of(subject: &'a ExportSubject<'a>, holds: Capability) -> Result<Self> {
        let fit = || {
            let remedy = "Use the key-in sheet's calibration, which is exact";
            StandIn::for_site(subject, holds, "it has no place for this grid's rotation", remedy)
        };
        let is_exact = holds.exactly(subject.definition.projection().kind);
        let in_our_unit =
            |fitted: StandIn| StandIn { system: fitted.system.in_unit(subject.definition.unit()), ..fitted };
        let stand_in = (!is_exact).then(fit).transpose()?.map(in_our_unit);
        Ok(Self { subject, stand_in })
    }

    pub(crate) fn definition(&self) -> &Definition {
        self.stand_in.as_ref().map_or(self.subject.definition, |stand_in| &stand_in.system)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.stand_in.is_none()
    }

    /// For a format with room for them. They are plain ASCII, with no quote and no `--`.
    pub(crate) fn remarks(&self) -> Vec<String> {
        self.statement().into_iter().chain([self.subject.remark()]).collect()
    }

    fn statement(&self) -> Option<String> {
        let misfit = self.stand_in.as_ref()?.misfit;
        let radius = reach(self.subject).brief(0);
        let site = self.subject.centre.unmarked(0);
        Some(format!(
            "{STATEMENT} worst misfit {misfit:.3} on the site, which reaches {radius}{BEFORE_SITE}{site}{AFTER_SITE}"
        ))
    }

    /// For a format with room only in a name: `STAND_IN_within_0_001_ftUS`.
    pub(crate) fn tag(&self) -> Option<String> {
        let misfit = self.stand_in.as_ref()?.misfit;
        Some(format!("{TAG}{}_{}", number::fixed(misfit.value(), 3).replace('.', "_"), misfit.unit()))
    }

    /// The name in letters, digits and underscores, cut so as to leave room for the tag.
    pub(crate) fn identifier(&self, name: &str, longest: usize) -> String {
        let Some(tag) = self.tag() else { return text::identifier(name, longest) };
        format!("{}_{tag}", text::identifier(name, longest.saturating_sub(tag.len() + 1)))
    }

    /// `caution` is the format's own.
    pub(crate) fn written(&self, text: String, caution: Option<String>) -> WrittenFile {
        let cautions = self.stand_in.iter().map(StandIn::caution).chain(caution);
        WrittenFile {
            text,
            misfit: self.stand_in.as_ref().map(|stand_in| stand_in.misfit),
            caution: cautions.reduce(|all, next| format!("{all}; {next}")),
        }
    }
}

/// Warns of a file that says it is a stand-in, and takes its site if it states one.
pub(crate) fn noted(mut found: ParsedSystem, source: &str) -> ParsedSystem {
    let statement = source.split_once(STATEMENT).map(|(_, rest)| rest);
    if statement.is_some() || source.contains(TAG) {
        found.warnings.push("it is a stand-in for a turned grid, and holds only on its site".to_owned());
    }
    let site = statement.and_then(|rest| rest.split_once(AFTER_SITE)?.0.split_once(BEFORE_SITE)?.1.parse().ok());
    ParsedSystem { site: found.site.or(site), ..found }
}
