//! Numbers as definitions hold them.

use crate::measure::number;

/// Adding zero drops the sign of a negative zero.
pub(crate) fn decimal(value: f64) -> String {
    (number::significant(value) + 0.0).to_string()
}

/// A false origin, to a micrometre.
pub(crate) fn distance(value: f64) -> String {
    number::trimmed(value, 6)
}
