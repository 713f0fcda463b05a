//! A list of fields with a cursor, and its drawing.

mod form;
mod form_view;

pub(crate) use form::Form;
pub(crate) use form_view::FormView;
