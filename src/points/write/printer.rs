//! Coordinates as they are written, with enough decimals to lose nothing.

use crate::measure::{Angle, Length, Unit};
use crate::points::conversion::{AngleStyle, Conversion};
use crate::points::text::numbers::write_fixed;

/// No more of an input's decimals are heeded.
pub(super) const MOST_DECIMALS: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Printer {
    pub angles: AngleStyle,
    pub length_decimals: usize,
    pub angle_decimals: usize,
}

impl Printer {
    /// For coordinates given in `unit`, or in degrees. One step of their last digit must still show.
    pub(super) fn new(job: &Conversion, unit: Option<Unit>, given_decimals: usize) -> Self {
        let metres = |unit: Option<Unit>| unit.map_or(111_700.0, |unit| Length::new(1.0, unit).metres());
        let needed = |written: Option<Unit>| {
            let more = ((metres(written) / metres(unit)).log10() - 1e-4).ceil();
            (given_decimals.min(MOST_DECIMALS) as f64 + more) as usize
        };
        let target = job.to.unit().unwrap_or(Unit::Metre);
        Self {
            angles: job.angles,
            length_decimals: needed(Some(target)).clamp(target.decimals(), 8),
            angle_decimals: needed(None).clamp(9, 13),
        }
    }

    pub(super) fn length(self, out: &mut Vec<u8>, length: Length) {
        write_fixed(out, length.value(), self.length_decimals);
    }

    pub(super) fn latitude(self, out: &mut Vec<u8>, angle: Angle) {
        self.angle(out, angle, Angle::latitude_text);
    }

    pub(super) fn longitude(self, out: &mut Vec<u8>, angle: Angle) {
        self.angle(out, angle, Angle::longitude_text);
    }

    fn angle(self, out: &mut Vec<u8>, angle: Angle, with_letter: fn(Angle, usize) -> String) {
        let of_seconds = self.angle_decimals - 3;
        match self.angles {
            AngleStyle::Decimal => write_fixed(out, angle.degrees(), self.angle_decimals),
            AngleStyle::Dms => {
                out.extend(with_letter(angle, of_seconds).replace(['°', '\''], " ").replace('"', "").bytes())
            }
            AngleStyle::Packed => {
                let parts = angle.sexagesimal(of_seconds);
                let sign = if parts.negative { "-" } else { "" };
                let seconds = parts.seconds.replace('.', "");
                out.extend(format!("{sign}{}.{:02}{seconds}", parts.degrees, parts.minutes).bytes());
            }
        }
    }
}
