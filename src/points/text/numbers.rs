//! Numbers in point files: read with either decimal mark, and written quickly.

use super::digits::{MOST_TICKS, POWERS, Ticks};
use crate::base::{Result, ensure, text};
use crate::measure::{Angle, number};

/// A value, and how many decimals it was written to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parsed<T> {
    pub value: T,
    pub decimals: usize,
}

/// Up to fifteen digits with one decimal mark. Both numbers of the division are exact, so the
/// result is the nearest double, as from any parser.
#[inline]
pub(crate) fn plain(text: &str, mark: u8) -> Option<Parsed<f64>> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let mut whole = 0u64;
    let mut point = None;
    if digits.len() > 16 {
        return None;
    }
    for (at, byte) in digits.iter().enumerate() {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => whole = whole * 10 + u64::from(digit),
            _ if *byte == mark && point.is_none() => point = Some(at),
            _ => return None,
        }
    }
    let decimals = point.map_or(0, |at| digits.len() - at - 1);
    let size = whole as i64 as f64 / POWERS[decimals];
    (1..=15)
        .contains(&(digits.len() - usize::from(point.is_some())))
        .then_some(Parsed { value: if digits.len() < text.len() { -size } else { size }, decimals })
}

/// The text with a decimal point and commas for thousands, whatever it had.
pub(crate) fn with_point(text: &str, decimal_comma: bool) -> Result<String> {
    let spaced = text.replace(['\u{a0}', '\u{202f}', '\u{2009}'], " ");
    if !decimal_comma {
        return Ok(spaced);
    }
    ensure!(
        spaced.contains(',') || spaced.matches('.').count() != 1,
        "\"{}\" has a point, in a file whose decimals have commas",
        text::excerpt(text)
    );
    Ok(spaced
        .chars()
        .map(|c| {
            if c == ',' {
                '.'
            } else if c == '.' {
                ','
            } else {
                c
            }
        })
        .collect())
}

/// `1 872 390.80` as `1,872,390.80`; the number's own reader then checks the groups.
pub(crate) fn without_spaces(text: &str) -> String {
    let bytes = text.as_bytes();
    let between_digits =
        |at: usize| at > 0 && bytes[at - 1].is_ascii_digit() && bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
    text.char_indices().map(|(at, c)| if matches!(c, ' ' | '\'') && between_digits(at) { ',' } else { c }).collect()
}

/// The decimals of the last number in a text, allowing for an exponent.
pub(crate) fn decimals_in(text: &str) -> usize {
    match text.parse::<f64>() {
        Ok(value) if text.contains(['e', 'E']) => number::decimals_of(value),
        _ => text.rsplit_once('.').map_or(0, |(_, fraction)| fraction.bytes().take_while(u8::is_ascii_digit).count()),
    }
}

/// True for anything that could be a coordinate, in any spelling.
pub(crate) fn looks_numeric(text: &str) -> bool {
    let is_number =
        |text: &str| number::read(&without_spaces(text.trim_end_matches(['m', 'f', 't', '\'', ' ']))).is_ok();
    // A point name such as N12 is no angle.
    let is_angle =
        |text: &str| text.len() > 4 && !text.contains([',', ';', '/', '|']) && Angle::read_with_compass(text).is_ok();
    plain(text, b'.').is_some()
        || (text.len() < 48
            && text.contains(|c: char| c.is_ascii_digit())
            && [false, true]
                .into_iter()
                .filter(|comma| !comma || text.contains(',') || text.matches('.').count() > 1)
                .filter_map(|comma| with_point(text, comma).ok())
                .any(|text| is_number(&text) || is_angle(&text)))
}

/// Whether the text can only have a decimal comma (`Some(true)`), or only a decimal point.
pub(crate) fn decimal_evidence(text: &str) -> Option<bool> {
    let last = text.rfind(['.', ','])?;
    let is_comma = text.as_bytes()[last] == b',';
    let before = &text[..last];
    let after = text[last + 1..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = before.trim_start_matches(['-', '+']);
    if before.contains(if is_comma { ',' } else { '.' }) {
        // A mark that comes twice parts thousands.
        return Some(!is_comma);
    }
    // A point is taken at its word; `123,456` could be either.
    (!is_comma || after != 3 || whole.len() > 3 || whole.starts_with('0')).then_some(is_comma)
}

/// Fixed decimals, many times as fast as `format!`.
pub(crate) fn write_fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let is_in_reach = POWERS.get(decimals).is_some_and(|scale| value.abs() * scale < MOST_TICKS);
    if is_in_reach && (decimals > 0 || value == value as i64 as f64) {
        Ticks::nearest(value, decimals).write(out);
    } else {
        out.extend(number::fixed(value, decimals).bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_paths_match_the_standard_library() {
        for text in ["0", "-0.5", "6463072.1043", "-118.325819500", ".25", "999999999999999", "0.000001"] {
            let read = plain(text, b'.').unwrap();
            assert_eq!(read.value, text.parse::<f64>().unwrap());
            let mut out = Vec::new();
            write_fixed(&mut out, read.value, 7);
            assert_eq!(String::from_utf8(out).unwrap(), format!("{:.7}", read.value));
        }
        for text in ["", "-", ".", "1.2.3", "1e3", "1234567890123456"] {
            assert!(plain(text, b'.').is_none(), "{text}");
        }
    }

    #[test]
    fn evidence_for_a_decimal_mark() {
        for (text, comma) in [
            ("1872390,80", Some(true)),
            ("1.872.390,8", Some(true)),
            ("1,872,390", Some(false)),
            ("12.5", Some(false)),
            ("123,456", None),
            ("1234,567", Some(true)),
            ("12", None),
        ] {
            assert_eq!(decimal_evidence(text), comma, "{text}");
        }
    }
}
