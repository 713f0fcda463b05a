//! The parts that every page is made of. Each escapes its text.

use super::describe::Rows;
use crate::formats::xml::escape;

pub(super) fn facts(rows: &Rows) -> String {
    let rows: String = rows
        .iter()
        .map(|(label, value)| format!("<tr><th>{}</th><td>{}</td></tr>\n", escape(label), escape(value)))
        .collect();
    format!("<table class=\"facts\">\n{rows}</table>\n")
}

pub(super) fn table<const N: usize>(
    class: &str,
    headings: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let row = |tag: &str, cells: [String; N]| {
        format!("<tr>{}</tr>\n", cells.map(|cell| format!("<{tag}>{}</{tag}>", escape(&cell))).concat())
    };
    let body: String = rows.map(|cells| row("td", cells)).collect();
    if body.is_empty() {
        paragraph("None.")
    } else {
        format!(
            "<table class=\"{class}\">\n<thead>{}</thead>\n{body}</table>\n",
            row("th", headings.map(str::to_owned))
        )
    }
}

pub(super) fn paragraph(words: &str) -> String {
    format!("<p>{}</p>\n", escape(words))
}

pub(super) fn section(title: &str, content: &str) -> String {
    format!("<section>\n<h2>{title}</h2>\n{content}</section>\n")
}

/// A page with a map, which needs nothing else. By its `mark`, a later run knows that it may replace it.
pub(super) fn page_with_map(mark: &str, title: &str, body: &str) -> String {
    let title = escape(title);
    let style = concat!(include_str!("report.css"), include_str!("register.css")).replace("\r\n", "\n");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="{mark}">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
{body}</body>
</html>
"#
    )
}
