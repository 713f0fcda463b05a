//! Starting a project on a system that exists already.

mod from_inspection;
mod recipe_keys;

pub(crate) use recipe_keys::recovered_project;
