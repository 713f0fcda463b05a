//! Dividing a corridor into sections, each a project of its own.

mod parent;
mod section;
mod split;
mod splitter;

pub(crate) use section::Section;
pub(crate) use split::{Joint, Split};
pub(crate) use splitter::Splitter;
