//! The key-in sheet, for any collector whose file layout is not public.

pub(crate) mod sheet;
pub(crate) mod turned;
