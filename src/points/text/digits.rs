//! Digits read and written eight at a time, one to each byte of a word, the first in the lowest.

/// Static, since a constant array is copied to the stack each time that it is indexed.
pub(crate) static POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
static WHOLE_POWERS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
/// Below this, a double holds halves of the last decimal exactly.
pub(super) const MOST_TICKS: f64 = 4e15;

const fn in_each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Each step joins every two neighbouring groups at once.
#[inline(always)]
fn number_of(digits: u64) -> u64 {
    let twos = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100) + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff
}

/// Each step halves every group at once.
#[inline(always)]
const fn digits_of(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    // These products and shifts divide by 100 and by 10.
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

/// The digits above a number's last eight, which are seldom more than three.
#[inline(always)]
fn leading_digits_of(number: u64) -> u64 {
    static SMALL: [u64; 1000] = {
        let mut table = [0; 1000];
        let mut at = 0;
        while at < table.len() {
            table[at] = digits_of(at as u64);
            at += 1;
        }
        table
    };
    if number < 1000 { SMALL[number as usize] } else { digits_of(number) }
}

/// Appends the digits at `start` to `number`, and counts them. Past nineteen, only the count is right.
/// `None` within eight bytes of the text's end.
#[inline(always)]
pub(crate) fn read_digits(text: &[u8], start: usize, mut number: u64) -> Option<(u64, usize)> {
    let mut at = start;
    loop {
        let values = u64::from_le_bytes(*text.get(at..)?.first_chunk()?) ^ in_each_byte(b'0');
        // A byte over nine has its top bit set, or gains it. A carry spoils only the bytes after that one.
        let over_nine = (values.wrapping_add(in_each_byte(0x76)) | values) & in_each_byte(0x80);
        let count = over_nine.trailing_zeros() as usize / 8;
        if count > 0 {
            number = number.wrapping_mul(WHOLE_POWERS[count]).wrapping_add(number_of(values << (64 - 8 * count)));
        }
        at += count;
        if count < 8 {
            return Some((number, at - start));
        }
    }
}

/// A number rounded for printing: a count of its last decimal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ticks {
    count: i64,
    decimals: usize,
}

impl Ticks {
    /// `decimals` is at most 15, and the count under `MOST_TICKS`.
    #[inline(always)]
    pub(super) fn nearest(value: f64, decimals: usize) -> Self {
        let count = (value.abs() * POWERS[decimals] + 0.5) as i64;
        Self { count: if value < 0.0 { -count } else { count }, decimals }
    }

    /// `None` unless anything within `error_bound` of the value would round the same way.
    #[inline(always)]
    pub(crate) fn settled(value: f64, decimals: usize, error_bound: f64) -> Option<Self> {
        let scale = *POWERS.get(decimals)?;
        let ticks = Self::nearest(value, decimals);
        let rounded_off = (value * scale - ticks.count as f64).abs();
        (rounded_off < 0.5 - error_bound * scale && value.abs() * scale < MOST_TICKS).then_some(ticks)
    }

    #[inline(always)]
    pub(crate) fn write(self, out: &mut Vec<u8>) {
        if self.count < 0 {
            out.push(b'-');
        }
        let size = self.count.unsigned_abs();
        let leading = leading_digits_of(size / 100_000_000);
        let digits = u128::from(leading) | (u128::from(digits_of(size % 100_000_000)) << 64);
        let point = 16 - self.decimals;
        let first = (digits.trailing_zeros() as usize / 8).min(point - 1);
        let text = digits | u128::from_le_bytes([b'0'; 16]);
        append(out, &(text >> (8 * first)).to_le_bytes(), point - first);
        if self.decimals > 0 {
            out.push(b'.');
            append(out, &(text >> (8 * point)).to_le_bytes(), self.decimals);
        }
    }
}

/// Copying all sixteen and dropping the rest is quicker than a copy of varying length.
#[inline(always)]
pub(crate) fn append(out: &mut Vec<u8>, bytes: &[u8; 16], count: usize) {
    let end = out.len() + count;
    out.extend_from_slice(bytes);
    out.truncate(end);
}
