//! Plain numbers, with and without thousands separators.

use crate::base::{Result, err, text};
use std::borrow::Cow;

/// No survey quantity comes near this, and its square is still far from overflow.
pub(super) const LARGEST: f64 = 1e15;

/// Why some text is no number.
pub(crate) enum Fault {
    Comma,
    TooLarge,
    Other,
}

/// Reads `-1,872,390.80`. Commas must stand in threes, so a decimal comma is never misread.
pub(crate) fn parse(given: &str) -> Result<f64> {
    read(given).map_err(|fault| {
        let why = match fault {
            Fault::Comma => "has a comma that does not mark thousands; write decimals with a point",
            Fault::TooLarge => "is too large to be a survey value",
            Fault::Other => "is not a number",
        };
        err!("\"{}\" {why}", text::excerpt(given))
    })
}

/// As `parse`, for trials: a message costs far more than the reading.
pub(crate) fn read(given: &str) -> Result<f64, Fault> {
    let mut plain = Cow::from(given.trim());
    if !plain.is_ascii() {
        plain = plain.replace(['−', '–'], "-").into();
    }
    if plain.contains(',') {
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let mut groups = whole.trim_start_matches(['-', '+']).split(',');
        let first = groups.next().unwrap_or_default();
        let in_threes =
            (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|group| group.len() == 3);
        if fraction.contains(',') || !in_threes {
            return Err(Fault::Comma);
        }
        plain = plain.replace(',', "").into();
    }
    match plain.parse::<f64>() {
        Ok(value) if value.abs() < LARGEST => Ok(value),
        Ok(value) if !value.is_nan() => Err(Fault::TooLarge),
        _ => Err(Fault::Other),
    }
}

/// Fixed decimals, with no minus sign on a zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let printed = format!("{value:.decimals$}");
    match printed.strip_prefix('-') {
        Some(digits) if digits.bytes().all(|b| b == b'0' || b == b'.') => digits.to_owned(),
        _ => printed,
    }
}

/// At most this many decimals: trailing zeros are dropped.
pub(crate) fn trimmed(value: f64, decimals: usize) -> String {
    let printed = fixed(value, decimals);
    if printed.contains('.') { printed.trim_end_matches('0').trim_end_matches('.').to_owned() } else { printed }
}

/// Fixed decimals with an explicit sign.
pub(crate) fn signed(value: f64, decimals: usize) -> String {
    let printed = fixed(value, decimals);
    if printed.starts_with('-') { printed } else { format!("+{printed}") }
}

/// Puts thousands separators into a printed number.
pub(crate) fn group(printed: &str) -> String {
    let whole = printed.find('.').unwrap_or(printed.len());
    let mut out = String::new();
    for (at, c) in printed.char_indices() {
        if at < whole && (whole - at).is_multiple_of(3) && out.ends_with(|last: char| last.is_ascii_digit()) {
            out.push(',');
        }
        out.push(c);
    }
    out
}

/// Fixed decimals with thousands separators.
pub(crate) fn grouped(value: f64, decimals: usize) -> String {
    group(&fixed(value, decimals))
}

/// A share as a percentage. It is rounded down, so that 100% means all of it.
pub(crate) fn percent(share: f64, decimals: usize) -> String {
    let steps = 10f64.powi(decimals as i32);
    format!("{}%", trimmed((share * 100.0 * steps + 1e-7).floor() / steps, decimals))
}

/// The number that a reader of the printed value would get.
pub(crate) fn round(value: f64, decimals: usize) -> f64 {
    fixed(value, decimals).parse().unwrap_or(value)
}

/// Fifteen significant digits: all that a double holds, without its binary noise.
pub(crate) fn significant(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// The decimals that a value needs to be printed in full.
pub(crate) fn decimals_of(value: f64) -> usize {
    value.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_mark_thousands_only() {
        assert_eq!(parse("−1,872,390.80").unwrap(), -1872390.8);
        for bad in ["1,5", "1.234,5", "0,123", "1234,567", "nan", "inf", "1e99", "", "--1"] {
            assert!(parse(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn printing() {
        assert_eq!(grouped(-350000.0, 0), "-350,000");
        assert_eq!(grouped(999.9996, 3), "1,000.000");
        assert_eq!(fixed(-0.0001, 3), "0.000");
        assert_eq!(trimmed(100.0, 4), "100");
        assert_eq!(signed(0.26, 1), "+0.3");
    }
}
