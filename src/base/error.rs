//! The one error type.

use super::setting;
use std::fmt;

/// The result of anything in sitegrid that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refusal, worded for a surveyor: the place, the value given and what is allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Why something was refused, for a caller to match on. The wording may change; a kind will not.
///
/// ```
/// use sitegrid::{ErrorKind, Project};
/// let error = Project::open("no-such-project.toml".as_ref()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotFound);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value, or what a file holds, is not allowed.
    Invalid,
    /// A value that is needed was not given.
    Missing,
    /// There is no such file or folder.
    NotFound,
    /// The system refused to read or write a file.
    Io,
    /// A file is in the way, and would be lost.
    WouldOverwrite,
    /// The input is past a stated limit of size.
    TooLarge,
    /// A position lies beyond a system, a geoid or a raster.
    OutsideArea,
    /// A position cannot pass between these two datums.
    DatumMismatch,
    /// The file may be sound, and uses something that this release does not read.
    Unsupported,
    /// A server could not be reached, or did not send what was asked for.
    Network,
    /// The user stopped the work.
    Cancelled,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    places: Vec<String>,
    key: Option<String>,
    reason: String,
    /// The same, with its settings named and not yet worded.
    marked_reason: String,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, reason: impl Into<String>) -> Self {
        let marked_reason = reason.into();
        let reason = setting::plain(&marked_reason);
        Self(Box::new(Details { kind, places: Vec::new(), key: None, reason, marked_reason }))
    }

    /// A value that was not given, which a form shows as awaited and not as wrong.
    pub(crate) fn missing(example: &str) -> Self {
        Self::new(ErrorKind::Missing, format!("this is needed, such as {example}"))
    }

    /// The same kind of refusal in other words, with no place or key yet.
    pub(crate) fn reworded(&self, reason: impl Into<String>) -> Self {
        Self::new(self.kind(), reason)
    }

    /// Why it was refused.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Names the file, line or flag; the outermost place is printed first.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.places.insert(0, place.to_string());
        self
    }

    /// Blames a key of the project file, unless a more exact one is blamed already.
    pub(crate) fn in_key(mut self, key: impl AsRef<str>) -> Self {
        let key = key.as_ref();
        if self.0.key.is_none() {
            self.0.key = Some(key.to_owned());
            self = self.at(setting::marked(key, key));
        }
        self
    }

    /// Blames a flag for its key, and drops the project file, which the user has not seen.
    pub(crate) fn in_place_of_key(mut self, flag: &str) -> Self {
        let key_at = self.0.places.iter().position(|place| Some(setting::plain(place)) == self.0.key);
        self.0.places.drain(..key_at.map_or(0, |at| at + 1));
        self.at(flag)
    }

    /// The project file key at fault, such as `site.elevation`, when there is one.
    pub fn key(&self) -> Option<&str> {
        self.0.key.as_deref()
    }

    /// The reason alone, without the place.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    pub(crate) fn blames(&self, key: impl AsRef<str>) -> bool {
        self.key() == Some(key.as_ref())
    }

    /// For a face to word, or to be part of a longer message.
    pub(crate) fn marked_reason(&self) -> &str {
        &self.0.marked_reason
    }

    /// As `marked_reason`, after the places.
    pub(crate) fn marked(&self) -> String {
        let places: String = self.0.places.iter().map(|place| format!("{place}: ")).collect();
        places + self.marked_reason()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&setting::plain(&self.marked()))
    }
}

impl std::error::Error for Error {}

/// `err!("words")` is `Invalid`, and `err!(TooLarge, "words")` names another kind.
macro_rules! err {
    ($kind:ident, $($words:tt)*) => { $crate::base::Error::new($crate::base::ErrorKind::$kind, format!($($words)*)) };
    ($($words:tt)*) => { $crate::base::err!(Invalid, $($words)*) };
}

macro_rules! bail {
    ($($words:tt)*) => { return Err($crate::base::err!($($words)*)) };
}

/// Takes the condition that must hold, so that a NaN is refused too.
macro_rules! ensure {
    ($holds:expr, $($words:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            $crate::base::bail!($($words)*);
        }
    };
}

pub(crate) use bail;
pub(crate) use ensure;
pub(crate) use err;
