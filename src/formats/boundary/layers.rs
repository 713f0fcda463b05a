//! Which of a file's layers is the site.

use crate::base::keys::LAYER;
use crate::base::text::listed;
use crate::base::{Error, Result, err, keys, text};

/// Where the layer that the project names stands among a file's layers. Capitals do not matter.
pub(super) fn find(given: &str, layers: &[impl AsRef<str>]) -> Result<usize> {
    let names = || layers.iter().map(AsRef::as_ref);
    let exact = names().position(|name| name == given);
    let alike = || names().position(|name| name.to_lowercase() == given.to_lowercase());
    exact.or_else(alike).ok_or_else(|| {
        let known = if layers.is_empty() { "none".to_owned() } else { listed(layers) };
        let guess = text::did_you_mean(given, names());
        err!("it has no lines or polygons on a layer \"{}\"; those with some are {known}{guess}", text::excerpt(given))
            .in_key(keys::LAYER)
    })
}

pub(super) fn ask_which(layers: &[impl AsRef<str>]) -> Error {
    err!(Missing, "it has shapes on {} layers: {}; set {LAYER:#} to the site's", layers.len(), listed(layers))
        .in_key(keys::LAYER)
}
