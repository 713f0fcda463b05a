//! Whether a system's name calls it State Plane, in any usual spelling.

/// Each must be whole words: an SPCA or an Interstate Plane is innocent, and so is CCS by itself.
const WHOLE: [&str; 15] = [
    "stateplane",
    "stateplanes",
    "stplane",
    "spc",
    "caspc",
    "cspc",
    "sp83",
    "sp27",
    "ccszone",
    "ccsnad",
    "californiacoordinatesystem",
    "californiacoordinates",
    "californiastatecoordinatesystem",
    "calcoordinatesystem",
    "cacoordinatesystem",
];
/// These mean nothing else, even at the end of a longer word.
const ENDINGS: [&str; 9] =
    ["spcs", "ccs83", "ccs27", "ccs2022", "ccs1983", "ccs1927", "ccsof1983", "ccsof1927", "ccsof2022"];
/// As many as "C.C.S. of 1983" has.
const MOST_WORDS: usize = 5;

/// In lower case, parted at marks, at digits and at a capital within a word.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars() {
        let begins_word = !before.is_alphanumeric()
            || before.is_numeric() != c.is_numeric()
            || (before.is_lowercase() && c.is_uppercase());
        before = c;
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if !begins_word => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
    }
    words
}

pub(crate) fn says_state_plane(name: &str) -> bool {
    let words = words(name);
    let mut phrases = (1..=MOST_WORDS).flat_map(|count| words.windows(count)).map(<[String]>::concat);
    words.iter().any(|word| word.contains("stateplane"))
        || phrases.any(|phrase| WHOLE.contains(&phrase.as_str()) || ENDINGS.iter().any(|end| phrase.ends_with(end)))
}
