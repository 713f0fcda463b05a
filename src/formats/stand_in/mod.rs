//! Another projection, fitted to the site, for a format that cannot hold the true one.

mod fit;
pub(crate) mod stand_in;
