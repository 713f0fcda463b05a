//! NADCON5's steps in the contiguous states, and the datums that they join.

use crate::crs::{Datum, Realization};

/// The oldest first. Step `n` leads from stage `n` to stage `n + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Nad27,
    Original,
    Harn,
    Fbn,
    Nsrs2007,
    Nsrs2011,
}

impl Stage {
    pub(super) fn datum(self) -> Datum {
        match self {
            Self::Nad27 => Datum::Nad27,
            Self::Original => Datum::Nad83(Realization::Original),
            Self::Harn => Datum::Nad83(Realization::Harn(None)),
            Self::Fbn => Datum::Nad83(Realization::Fbn),
            Self::Nsrs2007 => Datum::Nad83(Realization::Nsrs2007),
            Self::Nsrs2011 => Datum::Nad83(Realization::Nsrs2011),
        }
    }
}

#[derive(Debug)]
pub(crate) struct NadconStep {
    /// In its file's name.
    key: &'static str,
    pub(super) older: Stage,
    pub(super) newer: Stage,
    /// EPSG's codes for `newer`, with and without heights. The grid states one of them.
    pub(super) target_codes: &'static [&'static str],
}

pub(crate) static NADCON_STEPS: [NadconStep; 5] = [
    NadconStep { key: "nad27_nad83_1986", older: Stage::Nad27, newer: Stage::Original, target_codes: &["4269"] },
    NadconStep {
        key: "nad83_1986_nad83_harn",
        older: Stage::Original,
        newer: Stage::Harn,
        target_codes: &["4152", "4957"],
    },
    NadconStep {
        key: "nad83_harn_nad83_fbn",
        older: Stage::Harn,
        newer: Stage::Fbn,
        target_codes: &["8860", "8542", "8449"],
    },
    NadconStep {
        key: "nad83_fbn_nad83_2007",
        older: Stage::Fbn,
        newer: Stage::Nsrs2007,
        target_codes: &["4759", "4893"],
    },
    NadconStep {
        key: "nad83_2007_nad83_2011",
        older: Stage::Nsrs2007,
        newer: Stage::Nsrs2011,
        target_codes: &["6318", "6319"],
    },
];

impl NadconStep {
    /// Those between two stages, in the order of travel.
    pub(super) fn between(from: Stage, to: Stage) -> Vec<&'static Self> {
        let is_on_the_way = |step: &&Self| step.older >= from.min(to) && step.newer <= from.max(to);
        let steps = NADCON_STEPS.iter().filter(is_on_the_way);
        if from < to { steps.collect() } else { steps.rev().collect() }
    }

    pub(super) fn file_stem(&self) -> String {
        format!("us_noaa_nadcon5_{}_conus", self.key)
    }

    /// As PROJ distributes it.
    pub(crate) fn file_name(&self) -> String {
        format!("{}.tif", self.file_stem())
    }

    pub(crate) fn title(&self) -> String {
        format!("{} to {}", self.older.datum(), self.newer.datum())
    }
}
