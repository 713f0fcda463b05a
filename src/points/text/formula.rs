//! Cells that a spreadsheet would run. An apostrophe before one keeps it text.

const GUARD: char = '\'';

/// No cell that begins otherwise needs a second look.
#[inline]
pub(crate) fn may_begin_with(byte: u8) -> bool {
    matches!(byte, b'=' | b'+' | b'-' | b'@' | b' ' | b'\t')
}

fn is_arithmetic(rest: &str) -> bool {
    let is_term = |term: &str| {
        let number =
            term.trim_matches([' ', '(', ')']).trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '$');
        !number.is_empty() && number.chars().all(|c| c.is_ascii_digit() || c == '.')
    };
    let terms: Vec<&str> = rest.split(['+', '-', '*', '/', '^', '&']).collect();
    let is_one_number = rest.parse::<f64>().is_ok();
    !is_one_number && terms.len() > 1 && terms.into_iter().all(is_term)
}

/// A field code such as `+ CUT` or `-0.5 FT` calls and computes nothing, and is none.
pub(crate) fn is_formula(cell: &str) -> bool {
    let cell = cell.trim_start().trim_start_matches('"');
    let Some(rest) = cell.strip_prefix(['=', '+', '-', '@']).filter(|rest| !rest.trim().is_empty()) else {
        return false;
    };
    let follows_a_name = |sign: char| {
        rest.match_indices(sign).any(|(at, _)| rest[..at].ends_with(|c: char| c.is_alphanumeric() || c == GUARD))
    };
    let names_a_sheet = follows_a_name('!') && !rest.trim_end().ends_with('!');
    cell.starts_with('=') || rest.contains(['=', '|']) || follows_a_name('(') || names_a_sheet || is_arithmetic(rest)
}

pub(crate) fn guarded(cell: &str) -> String {
    format!("{GUARD}{cell}")
}

/// The text as it was before it was guarded.
pub(crate) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix(GUARD).filter(|rest| is_formula(rest)).unwrap_or(cell)
}

/// A line as it was, but that no cell of it runs, whichever delimiter a spreadsheet takes.
pub(crate) fn guarded_line(line: &str) -> String {
    let delimiters = [',', ';', '\t', '\n'];
    let guard = |piece: &str| {
        if !is_formula(piece.trim_end_matches(delimiters).trim_end_matches('"')) {
            return piece.to_owned();
        }
        let cell = piece.trim_start_matches([' ', '"']);
        format!("{}{}", &piece[..piece.len() - cell.len()], guarded(cell))
    };
    line.split_inclusive(delimiters).map(guard).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_told_from_field_codes() {
        for cell in [
            "=1+1",
            " =A1",
            "@SUM(A1)",
            "+SUM(1)",
            "-2+3",
            "+A1*2",
            "+$A$1*2",
            "+a1+b1",
            "-cmd|' /C calc'!A0",
            "+Sheet1!A1",
        ] {
            assert!(is_formula(cell), "{cell}");
            assert_eq!(unguarded(&guarded(cell)), cell);
        }
        for cell in
            ["+ CUT", "-0.5 FT", "-0.5 FT (CUT)", "-118.25", "-1e-3", "+EP1", "@ FENCE", "-", "=", "10+00", "'A"]
        {
            assert!(!is_formula(cell), "{cell}");
            assert_eq!(unguarded(cell), cell);
        }
    }
}
