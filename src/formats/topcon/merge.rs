//! Adds an entry to the user's own `USA.map`, leaving every other byte as it was.

use super::map::MARK;
use crate::base::{Result, bail, ensure, err, text};
use std::ops::Range;

/// The line without its ends, and without the byte-order mark that a first line may have.
fn bare(line: &[u8]) -> &[u8] {
    line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii()
}

/// From a section's heading to its last line that is neither blank nor a comment.
fn section(lines: &[Vec<u8>], heading: &str) -> Option<Range<usize>> {
    let start = lines.iter().position(|line| bare(line).eq_ignore_ascii_case(heading.as_bytes()))?;
    let body = lines[start + 1..].iter().take_while(|line| !bare(line).starts_with(b"["));
    let filled = body.enumerate().filter(|(_, line)| !matches!(bare(line), [] | [b'/', b'/', ..] | [0x1a])).last();
    Some(start..start + 1 + filled.map_or(0, |(index, _)| index + 1))
}

/// `entry` is what the Topcon writer made.
pub(crate) fn merge_topcon(existing: &[u8], entry: &str) -> Result<Vec<u8>> {
    ensure!(!existing.contains(&0), "it is UTF-16 or binary, and a Topcon map is plain text");
    let ours: Vec<&str> = entry.lines().collect();
    let [_, listing, _, heading, mark, .., row] = ours[..] else { bail!("the entry is incomplete") };
    let (body, dos_end) = existing.strip_suffix(b"\x1a").map_or((existing, &b""[..]), |body| (body, b"\x1a"));
    let end = if body.windows(2).any(|pair| pair == b"\r\n") { "\r\n" } else { "\n" };
    let ended = |line: &str| format!("{line}{end}").into_bytes();
    let mut lines: Vec<Vec<u8>> = body.split_inclusive(|byte| *byte == b'\n').map(<[u8]>::to_vec).collect();
    section(&lines, "[Systems]").ok_or_else(|| err!("it has no [Systems] section, so it is not a Topcon map"))?;
    let datum = row.split(", ").nth(1).unwrap_or_default();
    let names = |line: &Vec<u8>| {
        bare(line).split(|byte| *byte == b',').next().is_some_and(|name| name.trim_ascii() == datum.as_bytes())
    };
    ensure!(
        section(&lines, "[Datums]").is_none_or(|datums| lines[datums].iter().any(names)),
        "its [Datums] section has no {datum}, which the entry needs"
    );
    if let Some(last) = lines.last_mut().filter(|last| !last.ends_with(b"\n")) {
        last.extend(end.bytes());
    }
    let fresh = ours[3..].iter().map(|line| ended(line));
    match section(&lines, heading) {
        Some(old) => {
            let owner = lines
                .get(old.start + 1)
                .map(|line| String::from_utf8_lossy(bare(line)).into_owned())
                .unwrap_or_default();
            ensure!(
                owner == mark,
                "its section {heading} belongs to {}; give the project another name",
                owner.strip_prefix(MARK).map_or("someone else".to_owned(), text::excerpt)
            );
            // Only through our own row: whatever was added below it is the user's.
            let id = row.split(',').next().unwrap_or_default();
            let own_row = old.clone().find(|at| bare(&lines[*at]).starts_with(format!("{id},").as_bytes()));
            lines.splice(old.start..own_row.map_or(old.start + 2, |at| at + 1), fresh);
        }
        None => lines.extend([ended("")].into_iter().chain(fresh)),
    }
    if let Some(systems) = section(&lines, "[Systems]")
        .filter(|systems| !lines[systems.clone()].iter().any(|line| bare(line) == listing.as_bytes()))
    {
        lines.insert(systems.end, ended(listing));
    }
    Ok([lines.concat(), dos_end.to_vec()].concat())
}

/// The section of a map that `entry` would replace.
pub(crate) fn topcon_entry_in(map: &[u8], entry: &str) -> Option<String> {
    let heading = entry.lines().nth(3)?;
    let lines: Vec<Vec<u8>> = map.split_inclusive(|byte| *byte == b'\n').map(<[u8]>::to_vec).collect();
    let id = format!("{},", entry.lines().last()?.split(',').next()?);
    let section = &lines[section(&lines, heading)?];
    let own_row = section.iter().position(|line| bare(line).starts_with(id.as_bytes()))?;
    Some(String::from_utf8_lossy(&section[..=own_row].concat()).into_owned())
}
