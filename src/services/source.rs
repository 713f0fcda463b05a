//! Where a service's files come from: the public address, a mirror, or a folder.

use super::address::Address;
use crate::base::setting::SOURCE;
use crate::base::{Result, ensure};
use std::fmt;
use std::path::PathBuf;

/// A public service.
pub(super) struct Service {
    /// The environment variable that names another source.
    pub variable: &'static str,
    pub usual_address: &'static str,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Web(Address),
    Folder(PathBuf),
}

impl Source {
    /// The one given, or else the environment's, or else the public one.
    pub(super) fn choose(given: Option<&str>, service: &Service) -> Result<Self> {
        if let Some(given) = given {
            return Self::read(given).map_err(|error| error.at(SOURCE));
        }
        match std::env::var_os(service.variable).filter(|value| !value.is_empty()) {
            Some(value) => Self::read(&value.to_string_lossy()).map_err(|error| error.at(service.variable)),
            None => Self::read(service.usual_address),
        }
    }

    fn read(given: &str) -> Result<Self> {
        let given = given.trim();
        if given.contains("://") {
            return Address::parse(given).map(Self::Web);
        }
        let folder = PathBuf::from(given);
        ensure!(folder.is_dir(), NotFound, "\"{given}\" is no folder, and an address begins with https:// or http://");
        Ok(Self::Folder(folder))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Web(address) => address.fmt(f),
            Self::Folder(folder) => folder.display().fmt(f),
        }
    }
}
