//! Where a system's datum stands on NADCON5's chain, and what is assumed in putting it there.

use super::nadcon_step::Stage;
use crate::base::setting::SHIFT_GRID;
use crate::base::{Result, bail, ensure};
use crate::crs::{DatedDatum, Datum, Realization};

const HOW_TO_STATE: &str = "state it after the system, as in \"CCS83-5@NAD83(2011)\"";

pub(super) struct End {
    pub stage: Stage,
    pub warnings: Vec<String>,
}

impl End {
    /// `own` is on NAD27 or NAD83, and `other` is at the chain's other end.
    pub(super) fn of(own: DatedDatum, other: Datum) -> Result<Self> {
        let mut end = match own.datum {
            Datum::Nad83(Realization::Unstated) => Self::unstated(own, other)?,
            Datum::Nad83(realization) => Self::stated(realization)?,
            _ => Self::at(Stage::Nad27),
        };
        end.warnings.extend(epoch_warning(own, end.stage));
        Ok(end)
    }

    fn at(stage: Stage) -> Self {
        Self { stage, warnings: Vec::new() }
    }

    fn assumed(stage: Stage, warning: String) -> Self {
        Self { stage, warnings: vec![warning] }
    }

    /// Beside NAD27 it means the first NAD83, as it does to EPSG. Beside a realization it could mean any.
    fn unstated(own: DatedDatum, other: Datum) -> Result<Self> {
        ensure!(
            other == Datum::Nad27,
            DatumMismatch,
            "one system is on {other} and the other names no realization of NAD83, so the NADCON5 steps between them are not known; {HOW_TO_STATE}, or leave out {SHIFT_GRID} if both are on {other}"
        );
        if let Some(epoch) = own.epoch {
            bail!(
                DatumMismatch,
                "NAD83 at epoch {epoch:.2} names no realization, so the NADCON5 steps to it are not known; {HOW_TO_STATE}"
            );
        }
        Ok(Self::assumed(
            Stage::Original,
            format!(
                "NAD83 with no realization was taken as NAD83(1986), which can be a meter or more from today's control; for another realization, {HOW_TO_STATE}"
            ),
        ))
    }

    fn stated(realization: Realization) -> Result<Self> {
        Ok(match realization {
            Realization::Original => Self::at(Stage::Original),
            Realization::Harn(None) => Self::at(Stage::Harn),
            Realization::Harn(Some(year)) => Self::of_year(year)?,
            Realization::Fbn => Self::at(Stage::Fbn),
            Realization::Nsrs2007 => Self::at(Stage::Nsrs2007),
            Realization::Nsrs2011 | Realization::Csrs2017 | Realization::Csrn2025 => Self::at(Stage::Nsrs2011),
            Realization::Cors96 => Self::assumed(
                Stage::Nsrs2007,
                "NADCON5 has no step for NAD83(CORS96), so NAD83(NSRS2007) stood in for it, and no shift was applied between those two. Where the ground moves, as in California, their epochs matter; NGS's HTDP moves positions from one epoch to another".to_owned(),
            ),
            Realization::Unstated | Realization::Pa11 | Realization::Ma11 | Realization::Pacp00 | Realization::Marp00 => {
                bail!(
                    DatumMismatch,
                    "no NADCON5 step of the contiguous states leads to {}; use NGS's own transformation tool, then bring the result here",
                    Datum::Nad83(realization)
                )
            }
        })
    }

    /// By the adjustments that NGS built the grids from. Every HARN after 1995 is in a state that
    /// had no second adjustment, and there NGS used it as the FBN too.
    fn of_year(year: u16) -> Result<Self> {
        let (stage, remark) = match year {
            1990..=1994 => (Stage::Harn, ""),
            1995 => (Stage::Harn, ". In Tennessee it is the FBN: there, state NAD83(FBN)"),
            1996 | 1997 => (Stage::Fbn, ", which is also the HARN in a state that was adjusted only once"),
            1998 | 1999 | 2001 => (Stage::Fbn, ""),
            _ => bail!(
                DatumMismatch,
                "NADCON5 has no adjustment of {year} in the contiguous states; name the datum NAD83(HARN) for a state's first, or NAD83(FBN) for its second"
            ),
        };
        Ok(Self::assumed(stage, format!("NAD83({year}) was taken as NADCON5's {}{remark}", stage.datum())))
    }
}

/// The grids join NGS's published positions, each at the epoch that it was published for.
fn epoch_warning(own: DatedDatum, stage: Stage) -> Option<String> {
    let epoch = own.epoch?;
    let datum = stage.datum();
    let Some(published) = datum.usual_epoch() else {
        return Some(format!(
            "NADCON5 knows {datum} only at the epoch that NGS published it for. If that is not {epoch:.2}, the motion between them was not applied; NGS's HTDP moves positions from one epoch to another"
        ));
    };
    let motion = DatedDatum { datum, epoch: Some(published) }.epoch_warning(own)?;
    Some(format!("NADCON5 knows {datum} only at epoch {published:.2}: {motion}"))
}
