//! Reading XML within limits, with no entities expanded.

use crate::base::{Error, Result, ensure, err, text};
use crate::measure::number;
use roxmltree::{Document, Node, ParsingOptions};
use std::borrow::Cow;

pub(super) const DEEPEST: usize = 64;
const MOST_NODES: u32 = 2_000_000;
const MOST_SLIPS: usize = 8;

pub(super) fn has_doctype() -> Error {
    err!("the XML has a DOCTYPE, which is never read because it can define entities; remove it")
}

pub(crate) fn parse(source: &str) -> Result<Document<'_>> {
    check_depth(source)?;
    parse_shallow(source).map_err(|cause| match cause {
        roxmltree::Error::DtdDetected => has_doctype(),
        roxmltree::Error::NodesLimitReached => err!(
            TooLarge,
            "the XML has over {} nodes; export the coordinate system or the boundary alone",
            number::grouped(MOST_NODES.into(), 0)
        ),
        cause => err!("the XML is damaged: {}", text::excerpt(&cause.to_string())),
    })
}

fn parse_shallow(source: &str) -> Result<Document<'_>, roxmltree::Error> {
    let options = ParsingOptions { allow_dtd: false, nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(source.trim_start(), options)
}

/// The text without two slips that mapping programs forgive: an undeclared prefix, and a bare `&`.
pub(crate) fn mended<'a>(source: &'a str, warnings: &mut Vec<String>) -> Cow<'a, str> {
    let mut source = Cow::Borrowed(source);
    if check_depth(&source).is_err() {
        return source;
    }
    for _ in 0..MOST_SLIPS {
        match parse_shallow(&source).map(drop) {
            Err(roxmltree::Error::UnknownNamespace(prefix, _)) => {
                let Some(at) = end_of_root_name(&source) else { break };
                source.to_mut().insert_str(at, &format!(" xmlns:{prefix}=\"undeclared:{prefix}\""));
                warnings
                    .push(format!("its XML prefix \"{}\" is not declared, and is passed over", text::excerpt(&prefix)));
            }
            Err(roxmltree::Error::MalformedEntityReference(_) | roxmltree::Error::UnknownEntityReference(..)) => {
                source = source.replace('&', "&amp;").into();
                warnings.push("its XML has a bare &, which is read as text".to_owned());
            }
            _ => break,
        }
    }
    source
}

fn end_of_root_name(source: &str) -> Option<usize> {
    let mut rest = source;
    loop {
        let (_, tag) = rest.split_once('<')?;
        rest = match tag.strip_prefix("!--") {
            Some(comment) => comment.split_once("-->")?.1,
            None if tag.starts_with(['?', '!']) => tag,
            None => return Some(source.len() - tag.len() + tag.find([' ', '\t', '\n', '/', '>'])?),
        };
    }
}

/// The parser recurses, so depth is counted before it runs.
fn check_depth(source: &str) -> Result<()> {
    let mut rest = source;
    let mut depth = 0usize;
    while let Some((_, tag)) = rest.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", ">")]
            .iter()
            .find_map(|(open, close)| Some((tag.strip_prefix(open)?, close)));
        if let Some((inside, close)) = skipped {
            rest = inside.split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c: char| {
            quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| "\"'".contains(*c))) };
            c == '>' && quote.is_none()
        });
        let Some(end) = end else { break };
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag[..end].ends_with('/') {
            depth += 1;
        }
        ensure!(depth <= DEEPEST, TooLarge, "the XML is nested more than {DEEPEST} deep");
        rest = &tag[end..];
    }
    Ok(())
}

/// Looking things up by local name, whatever the namespace.
pub(crate) trait Element: Sized {
    fn all(self, name: &str) -> impl Iterator<Item = Self>;
    /// All of its own text, which a comment may have cut in two.
    fn words(&self) -> String;
    fn need(self, name: &str) -> Result<Self>;
    fn number(self) -> Result<f64>;

    fn first(self, name: &str) -> Option<Self> {
        self.all(name).next()
    }
}

impl Element for Node<'_, '_> {
    fn all(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.tag_name().name() == name)
    }

    fn words(&self) -> String {
        let joined: String = self.children().filter(Node::is_text).filter_map(|part| part.text()).collect();
        joined.trim().to_owned()
    }

    fn need(self, name: &str) -> Result<Self> {
        self.first(name).ok_or_else(|| err!("<{}> has no <{name}>", self.tag_name().name()))
    }

    fn number(self) -> Result<f64> {
        let words = self.words();
        ensure!(
            !words.contains(','),
            "<{}> holds \"{}\"; write the number with a point and no comma",
            self.tag_name().name(),
            text::excerpt(&words)
        );
        number::parse(&words).map_err(|error| error.at(format_args!("<{}>", self.tag_name().name())))
    }
}
