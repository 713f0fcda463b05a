//! Writing XML, with users' text kept as text.

use crate::base::text;

/// Users' text as text, in an element or an attribute.
pub(crate) fn escape(given: &str) -> String {
    let plain = text::one_line(given).replace(['\u{fffe}', '\u{ffff}'], "");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Indented elements, one to a line.
#[derive(Default)]
pub(crate) struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub(crate) fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(self.depth));
    }

    /// Only for our own words, which hold no `--`.
    pub(crate) fn comments(&mut self, remarks: &[String]) {
        remarks.iter().for_each(|words| self.line(&format!("<!-- {words} -->")));
    }

    /// `tag` may carry attributes, escaped already.
    pub(crate) fn leaf(&mut self, tag: &str, value: &str) {
        self.line(&format!("<{tag}>{}</{}>", escape(value), name_of(tag)));
    }

    pub(crate) fn leaves(&mut self, tag: &str, leaves: &[(&str, &str)]) {
        self.within(tag, |xml| leaves.iter().for_each(|(tag, value)| xml.leaf(tag, value)));
    }

    pub(crate) fn within(&mut self, tag: &str, fill: impl FnOnce(&mut Self)) {
        self.line(&format!("<{tag}>"));
        self.depth += 1;
        fill(self);
        self.depth -= 1;
        self.line(&format!("</{}>", name_of(tag)));
    }

    pub(crate) fn document(root: &str, fill: impl FnOnce(&mut Self)) -> String {
        let mut xml = Self::default();
        xml.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        xml.within(root, fill);
        xml.text
    }
}

fn name_of(tag: &str) -> &str {
    tag.split(' ').next().unwrap_or(tag)
}
