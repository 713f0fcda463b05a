//! Mistakes that Jinja accepts in silence, and that would pass a rule or drop a paragraph.

use super::declared_field::read_date;
use crate::base::{Result, bail, ensure, text};
use itertools::Itertools;
use minijinja::Value;
use minijinja::value::ValueKind;

const COMPARISONS: [&str; 8] = ["<=", ">=", "==", "!=", "<", ">", "not in", "in"];

/// Each character outside quotes, with its place and the number of brackets round it.
fn unquoted(code: &str) -> impl Iterator<Item = (usize, char, i32)> {
    let mut quote = None;
    let mut escaped = false;
    let mut depth = 0;
    code.char_indices().filter_map(move |(at, mark)| {
        if let Some(open) = quote {
            quote = Some(open).filter(|_| escaped || mark != open);
            escaped = !escaped && mark == '\\';
            return None;
        }
        quote = Some(mark).filter(|mark| "'\"".contains(*mark));
        depth -= i32::from(")]}".contains(mark));
        let around = depth;
        depth += i32::from("([{".contains(mark));
        Some((at, mark, around))
    })
}

/// Splits at the first of these operators that is outside quotes and brackets.
fn split<'a>(code: &'a str, operators: &[&'static str]) -> Option<(&'a str, &'static str, &'a str)> {
    let in_name = |mark: char| mark.is_alphanumeric() || "_.".contains(mark);
    unquoted(code).filter(|(.., depth)| *depth == 0).find_map(|(at, ..)| {
        let (left, rest) = code.split_at(at);
        operators.iter().find_map(|operator| {
            let right = rest.strip_prefix(operator)?;
            let part_of_name = operator.starts_with(in_name) && (left.ends_with(in_name) || right.starts_with(in_name));
            (!part_of_name).then_some((left, *operator, right))
        })
    })
}

/// Fails on a comparison of unlike things, such as a number with `'500 m'` or with a missing value.
/// Only the parts that Jinja would reach are looked at, so that a guard still guards.
pub(super) fn check_comparisons(code: &str, evaluate: &dyn Fn(&str) -> Option<Value>) -> Result<()> {
    let check = |part: &str| check_comparisons(part, evaluate);
    let holds = |part: &str| evaluate(part).is_some_and(|value| value.is_true());
    if let Some((then, _, rest)) = split(code, &["if"]) {
        let (test, _, otherwise) = split(rest, &["else"]).unwrap_or((rest, "", ""));
        return check(test).and_then(|()| check(if holds(test) { then } else { otherwise }));
    }
    if let Some((left, operator, right)) = split(code, &["or"]).or_else(|| split(code, &["and"])) {
        check(left)?;
        return if holds(left) == (operator == "or") { Ok(()) } else { check(right) };
    }
    if let Some((_, _, rest)) = split(code, &["not"]).filter(|(before, ..)| before.trim().is_empty()) {
        return check(rest);
    }
    if let Some((left, operator, rest)) = split(code, &COMPARISONS) {
        let right = split(rest, &COMPARISONS).map_or(rest, |(right, ..)| right);
        if let (Some(first), Some(second)) = (evaluate(left), evaluate(right)) {
            compare((left.trim(), &first), operator, (right.trim(), &second))?;
        }
        return check(left).and_then(|()| check(rest));
    }
    let brackets: Vec<usize> =
        unquoted(code).filter(|(_, mark, depth)| *depth == 0 && "()[]{}".contains(*mark)).map(|(at, ..)| at).collect();
    brackets.chunks_exact(2).try_for_each(|pair| check(&code[pair[0] + 1..pair[1]]))
}

fn compare(left: (&str, &Value), operator: &str, right: (&str, &Value)) -> Result<()> {
    // Dates are written so that they sort as text does.
    let is_date = |value: &Value| value.as_str().and_then(read_date).is_some();
    if operator.starts_with(['<', '>']) && !(is_date(left.1) && is_date(right.1)) {
        return [left, right].iter().try_for_each(|(name, value)| {
            let advice = match value.as_str() {
                Some(_) if is_date(left.1) || is_date(right.1) => {
                    "; a date is compared with another, such as '2026-03-14'"
                }
                Some(_) => "; write a bare number, in the project's unit",
                None => "",
            };
            ensure!(
                value.kind() == ValueKind::Number,
                "{} is not a number in this project{advice}",
                text::excerpt(name)
            );
            Ok(())
        });
    }
    let others: Vec<Value> = match right.1.kind() {
        ValueKind::Seq if operator.ends_with("in") => right.1.try_iter().into_iter().flatten().collect(),
        _ => vec![right.1.clone()],
    };
    let unlike = |other: &Value| {
        let kinds = [left.1.kind(), other.kind()];
        kinds.contains(&ValueKind::Number) && kinds.contains(&ValueKind::String)
    };
    ensure!(
        !others.iter().any(unlike),
        "it compares {} with {}, and a text never equals a number; add or remove the quotes",
        text::excerpt(left.0),
        text::excerpt(right.0)
    );
    Ok(())
}

/// Each `{% ... %}` tag's words, with the text before it. The last has no words.
fn tags(template: &str) -> Vec<(String, Vec<&str>)> {
    let mut found = Vec::new();
    let mut before = String::new();
    let mut rest = template;
    while let Some(at) = [rest.find("{%"), rest.find("{#")].into_iter().flatten().min() {
        let is_comment = rest[at..].starts_with("{#");
        let (inside, after) = rest[at + 2..].split_once(if is_comment { "#}" } else { "%}" }).unwrap_or_default();
        before += &rest[..at];
        if !is_comment {
            found.push((std::mem::take(&mut before), inside.trim_matches(['-', '+']).split_whitespace().collect()));
        }
        rest = after;
    }
    found.push((before + rest, Vec::new()));
    found
}

/// Fails on words that a note which extends another would never print.
pub(super) fn check_blocks<'a>(template: &str, above: impl Iterator<Item = &'a str>) -> Result<()> {
    let known: Vec<&str> = above
        .flat_map(tags)
        .filter_map(|(_, words)| words.strip_prefix(&["block"])?.first().copied())
        .unique()
        .collect();
    let mut depth = 0;
    for (before, words) in tags(template).into_iter().skip_while(|(_, words)| words.first() != Some(&"extends")).skip(1)
    {
        ensure!(
            depth > 0 || before.trim().is_empty(),
            "\"{}\" is outside every block, so it would never be printed; put it in one of: {}",
            text::excerpt(before.trim()),
            known.join(", ")
        );
        match words[..] {
            ["block", name, ..] if depth == 0 && !known.contains(&name) => bail!(
                "the note that this one extends has no block \"{name}\"{}\nIt has: {}",
                text::did_you_mean(name, known.iter().copied()),
                known.join(", ")
            ),
            ["block", ..] => depth += 1,
            ["set", name] if !name.contains('=') => depth += 1,
            ["endblock" | "endset", ..] => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}
