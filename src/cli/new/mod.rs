//! `new`.

mod control_flags;
mod field_flags;
pub(crate) mod key_flag;
mod new;
mod recipe_flags;
mod site_flags;

pub(crate) use new::New;
