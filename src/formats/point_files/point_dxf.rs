//! Points and their labels as a Release 12 DXF, which every CAD program opens.
//!
//! It states no unit, so that no program rescales it from one foot to the other on insertion.

use crate::base::text;
use crate::measure::{GridPoint, Length, Unit, number};
use encoding_rs::WINDOWS_1252;

pub(crate) const CLOSING: &str = "0\r\nENDSEC\r\n0\r\nEOF\r\n";

const POINTS: &str = "POINTS";
const NAMES: &str = "POINT-NAMES";
const ELEVATIONS: &str = "POINT-ELEVATIONS";
const DESCRIPTIONS: &str = "POINT-DESCRIPTIONS";
/// Release 12 holds 255 bytes in a value; this leaves room for one more character's escape.
const LONGEST_TEXT: usize = 240;

#[derive(Default)]
struct Groups(Vec<u8>);

impl Groups {
    fn add(&mut self, groups: &[(u16, &str)]) {
        for (code, value) in groups {
            self.0.extend_from_slice(&WINDOWS_1252.encode(&format!("{code}\r\n{value}\r\n")).0);
        }
    }
}

fn text_height(unit: Unit) -> f64 {
    if unit == Unit::Metre { 0.5 } else { 1.5 }
}

pub(crate) fn opening(system: &str, unit: Unit) -> Vec<u8> {
    let mut dxf = Groups::default();
    let comment = text::ascii(&format!("Points in {}, in {}", text::excerpt(system), unit.name()));
    dxf.add(&[(999, &comment[..comment.len().min(LONGEST_TEXT)])]);
    dxf.add(&[(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252")]);
    // Points show as crosses.
    dxf.add(&[(9, "$PDMODE"), (70, "3"), (9, "$PDSIZE"), (40, &text_height(unit).to_string()), (0, "ENDSEC")]);
    dxf.add(&[(0, "SECTION"), (2, "TABLES"), (0, "TABLE"), (2, "LTYPE"), (70, "1")]);
    dxf.add(&[(0, "LTYPE"), (2, "CONTINUOUS"), (70, "0"), (3, "Solid line"), (72, "65"), (73, "0"), (40, "0.0")]);
    dxf.add(&[(0, "ENDTAB"), (0, "TABLE"), (2, "LAYER"), (70, "4")]);
    for (layer, colour) in [(POINTS, "7"), (NAMES, "2"), (ELEVATIONS, "1"), (DESCRIPTIONS, "3")] {
        dxf.add(&[(0, "LAYER"), (2, layer), (70, "0"), (62, colour), (6, "CONTINUOUS")]);
    }
    dxf.add(&[(0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]);
    dxf.0
}

fn is_in_code_page(c: char) -> bool {
    let (_, _, is_unmapped) = WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4]));
    !is_unmapped
}

/// Users' text with nothing left that CAD would take for a code, in as many values as it needs.
fn text_values(words: &str) -> Vec<String> {
    let words = text::one_line(words);
    let has_percent_codes = words.contains("%%");
    let has_escapes = ["\\U+", "\\M+"].iter().any(|escape| words.to_uppercase().contains(escape));
    let mut values = Vec::new();
    let mut value = String::new();
    for c in words.chars() {
        match c {
            '%' if has_percent_codes => value += "%%%",
            '^' => value += "^ ",
            '\\' if has_escapes => value += "\\U+005C",
            c if is_in_code_page(c) => value.push(c),
            c => value.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\U+{unit:04X}"))),
        }
        if value.len() >= LONGEST_TEXT {
            values.push(std::mem::take(&mut value));
        }
    }
    values.extend((!value.is_empty()).then_some(value));
    values
}

/// `elevation` is printed already, in the grid's unit; a point with none lies at zero.
pub(crate) fn point(
    name: &str,
    description: &str,
    grid: GridPoint,
    elevation: Option<&str>,
    decimals: usize,
) -> Vec<u8> {
    let printed = |length: Length| number::fixed(length.value(), decimals);
    let z = elevation.unwrap_or("0.0");
    let mut dxf = Groups::default();
    dxf.add(&[(0, "POINT"), (8, POINTS), (10, &printed(grid.east)), (20, &printed(grid.north)), (30, z)]);

    let unit = grid.north.unit();
    let height = Length::new(text_height(unit), unit);
    let x = printed(grid.east + height);
    let mut baseline = grid.north + height;
    for (layer, words) in [(NAMES, name), (ELEVATIONS, elevation.unwrap_or_default()), (DESCRIPTIONS, description)] {
        for value in text_values(words) {
            dxf.add(&[(0, "TEXT"), (8, layer), (10, &x), (20, &printed(baseline)), (30, z)]);
            dxf.add(&[(40, &height.value().to_string()), (1, &value)]);
            baseline = baseline - height * 1.5;
        }
    }
    dxf.0
}
