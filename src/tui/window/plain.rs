//! Stand-ins for the characters that an old console's fonts lack.

use ratatui::buffer::Buffer;

const BRAILLE: std::ops::RangeInclusive<char> = '\u{2800}'..='\u{28ff}';
/// A braille cell's dots, by its bits.
const UPPER_DOTS: u32 = 0b0001_1011;
const LOWER_DOTS: u32 = 0b1110_0100;
const LEFT_DOTS: u32 = 0b0100_0111;
const RIGHT_DOTS: u32 = 0b1011_1000;

/// Keeps where in the cell the line runs.
fn of_braille(dots: u32) -> char {
    let has = |part: u32| dots & part != 0;
    let is_upright = dots.count_ones() >= 3 && has(LEFT_DOTS) != has(RIGHT_DOTS);
    match (has(UPPER_DOTS), has(LOWER_DOTS)) {
        _ if is_upright => '|',
        (true, true) => ':',
        (true, false) => '\'',
        (false, true) => '.',
        (false, false) => ' ',
    }
}

fn stand_in(drawn: char) -> Option<char> {
    Some(match drawn {
        _ if BRAILLE.contains(&drawn) => of_braille(u32::from(drawn) - u32::from(*BRAILLE.start())),
        '✓' => '√',
        '✗' => 'x',
        '┈' => '·',
        '┊' => '¦',
        '━' => '═',
        '▁' | '▂' => '_',
        '▃' | '▅' => '▄',
        '▆' | '▇' => '█',
        '↖' | '↘' => '\\',
        '↗' | '↙' => '/',
        '↪' => '→',
        _ => return None,
    })
}

pub(super) fn simplify(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if let Some(plain) = cell.symbol().chars().next().and_then(stand_in) {
            cell.set_char(plain);
        }
    }
}
