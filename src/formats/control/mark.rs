//! A station as a file states it.

use super::accuracy::Accuracy;
use crate::base::Error;
use crate::crs::DatedDatum;
use crate::measure::{LatLon, Length};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Height {
    pub value: Length,
    /// As `vertical_datum` takes it.
    pub datum: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Published,
    /// The surveyor's own result, from these published stations.
    Opus {
        base_stations: Vec<String>,
    },
}

/// A position that is fit for horizontal control.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub name: String,
    pub pid: Option<String>,
    pub position: LatLon,
    pub dated: DatedDatum,
    pub accuracy: Option<Accuracy>,
    /// The elevation, if there is one, comes before the ellipsoid height.
    pub heights: Vec<Height>,
    pub origin: Origin,
    /// Why it should be looked at before it is relied on.
    pub cautions: Vec<&'static str>,
}

/// A station that is not taken, and why.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Refusal {
    pub name: String,
    pub pid: Option<String>,
    pub reason: String,
}

/// NGS's permanent identifier: two letters and four digits.
pub(crate) fn is_pid(word: &str) -> bool {
    word.len() == 6
        && word.bytes().take(2).all(|byte| byte.is_ascii_uppercase())
        && word.bytes().skip(2).all(|byte| byte.is_ascii_digit())
}

pub(super) fn label(name: &str, pid: Option<&str>) -> String {
    pid.filter(|pid| *pid != name).map_or_else(|| name.to_owned(), |pid| format!("{name} ({pid})"))
}

impl Height {
    pub(crate) const ELLIPSOID: &str = "ellipsoid";
}

impl Mark {
    pub(crate) fn label(&self) -> String {
        label(&self.name, self.pid.as_deref())
    }

    pub(crate) fn refused(&self, reason: String) -> Refusal {
        Refusal { name: self.name.clone(), pid: self.pid.clone(), reason }
    }
}

impl Refusal {
    pub(super) fn of(name: &str, pid: Option<&str>, error: &Error) -> Self {
        Self { name: name.to_owned(), pid: pid.map(str::to_owned), reason: error.to_string() }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", label(&self.name, self.pid.as_deref()), self.reason)
    }
}
