//! What a command gives back: its text or JSON, its warnings and its exit status.

use crate::base::{Result, setting, text};
use serde::Serialize;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use unicode_width::UnicodeWidthStr;

const LABEL_WIDTH: usize = 21;

/// A command's result, in both forms.
pub(crate) struct Reply {
    text: String,
    json: Option<serde_json::Value>,
    /// Whole lines for standard error.
    messages: Vec<String>,
    failed: bool,
}

impl Reply {
    pub(crate) fn new(sheet: Sheet, json: &impl Serialize) -> Self {
        Self { json: serde_json::to_value(json).ok(), ..Self::plain(sheet.text) }
    }

    pub(crate) fn plain(text: String) -> Self {
        Self { text, json: None, messages: Vec::new(), failed: false }
    }

    pub(crate) fn messages<'a>(mut self, kind: &str, lines: impl IntoIterator<Item = &'a String>) -> Self {
        self.messages.extend(lines.into_iter().map(|line| format!("{kind}: {line}")));
        self
    }

    pub(crate) fn warnings<'a>(self, warnings: impl IntoIterator<Item = &'a String>) -> Self {
        self.messages("warning", warnings)
    }

    pub(crate) fn exit_status(&self) -> u8 {
        u8::from(self.failed)
    }

    /// Done, but with exit status 1.
    pub(crate) fn failed_if(self, failed: bool) -> Self {
        Self { failed, ..self }
    }

    pub(crate) fn with_json(mut self, key: &str, value: impl Serialize) -> Self {
        self.json.iter_mut().for_each(|json| json[key] = serde_json::to_value(&value).unwrap_or_default());
        self
    }
}

/// Settings are worded as flags and keys, and text from users' files must not drive the terminal.
fn printable(text: &str) -> String {
    setting::plain(text).replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "?")
}

/// Windows PowerShell reads a program's output in an old code page, which would garble ° and ×.
fn json_text(json: &serde_json::Value) -> String {
    let text = setting::plain(&format!("{json:#}\n"));
    if cfg!(windows) { escaped_to_ascii(&text) } else { text }
}

/// In JSON, any other character stands in a string, where an escape means the same.
fn escaped_to_ascii(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => escaped.push(char::from(byte)),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}

pub(crate) fn print_message(line: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{}", printable(line));
}

pub(crate) fn finish(reply: Result<Reply>, json: bool) -> ExitCode {
    let reply = match reply {
        Ok(reply) => reply,
        Err(error) => {
            print_message(&format!("error: {error}"));
            return ExitCode::from(2);
        }
    };
    let status = reply.exit_status();
    let text = reply.json.filter(|_| json).map_or_else(|| printable(&reply.text), |json| json_text(&json));
    let written = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
    reply.messages.iter().for_each(|line| print_message(line));
    match written {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            print_message(&format!("error: cannot write the result: {cause}"));
            ExitCode::from(2)
        }
        _ => ExitCode::from(status),
    }
}

/// A printed result: headings, labelled rows and tables.
pub(crate) struct Sheet {
    text: String,
    /// Only a terminal gets wrapped lines; a file or a pipe gets whole ones.
    width: usize,
}

impl Sheet {
    pub(crate) fn new() -> Self {
        let columns = io::stdout().is_terminal().then(crossterm::terminal::size).and_then(Result::ok);
        Self {
            text: String::new(),
            width: columns.map_or(usize::MAX / 2, |(columns, _)| usize::from(columns).clamp(60, 120) - 1),
        }
    }

    pub(crate) fn titled(title: &str) -> Self {
        let mut sheet = Self::new();
        sheet.heading(title);
        sheet
    }

    /// After a blank line, unless it is the first.
    pub(crate) fn heading(&mut self, words: &str) {
        self.text += if self.text.is_empty() { "" } else { "\n" };
        self.line(words);
    }

    pub(crate) fn line(&mut self, words: &str) {
        self.indented("", words);
    }

    /// Wrapped lines hang under the first word after `prefix`.
    pub(crate) fn indented(&mut self, prefix: &str, words: &str) {
        self.text += text::wrap(&setting::plain(words), self.width, prefix, &" ".repeat(prefix.width())).trim_end();
        self.text.push('\n');
    }

    pub(crate) fn verbatim(&mut self, text: &str) {
        self.text += text;
    }

    pub(crate) fn row(&mut self, label: &str, value: impl AsRef<str>) {
        self.indented(&format!("  {label:<LABEL_WIDTH$} "), value.as_ref());
    }

    pub(crate) fn rows(&mut self, rows: impl IntoIterator<Item = (&'static str, String)>) {
        rows.into_iter().for_each(|(label, value)| self.row(label, value));
    }

    /// The first `left` columns are aligned left, and the rest right.
    pub(crate) fn table<const N: usize>(
        &mut self,
        headings: [&str; N],
        left: usize,
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let rows: Vec<[String; N]> = [headings.map(str::to_owned)].into_iter().chain(rows).collect();
        let widths: [usize; N] =
            std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &rows {
            let cell = |(column, words): (usize, &String)| {
                let padding = " ".repeat(widths[column] - words.width());
                if column < left { format!("  {words}{padding}") } else { format!("  {padding}{words}") }
            };
            self.text += row.iter().enumerate().map(cell).collect::<String>().trim_end();
            self.text.push('\n');
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escaped_json_means_the_same() {
        let json = serde_json::json!({ "name": "32° × \\ 🌍" });
        let escaped = escaped_to_ascii(&json.to_string());
        assert!(escaped.is_ascii());
        assert_eq!(serde_json::from_str::<serde_json::Value>(&escaped).unwrap(), json);
    }
}
