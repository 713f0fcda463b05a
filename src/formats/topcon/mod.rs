//! Topcon's `USA.map`.

mod comment_facts;
pub(crate) mod map;
mod merge;

pub(crate) use merge::{merge_topcon, topcon_entry_in};
