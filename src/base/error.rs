//! The one error type.

use std::fmt;

/// The result of anything in sitegrid that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refusal, worded for a surveyor: the place, the value given and what is allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    places: Vec<String>,
    key: Option<String>,
    reason: String,
    missing: bool,
}

impl Error {
    #[cold]
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self(Box::new(Details { places: Vec::new(), key: None, reason: reason.into(), missing: false }))
    }

    /// A value that was not given, which a form shows as awaited and not as wrong.
    pub(crate) fn missing(example: &str) -> Self {
        let mut error = Self::new(format!("this is needed, such as {example}"));
        error.0.missing = true;
        error
    }

    pub(crate) fn is_missing(&self) -> bool {
        self.0.missing
    }

    /// Names the file, line or flag; the outermost place is printed first.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.places.insert(0, place.to_string());
        self
    }

    /// Blames a key of the project file, unless a more exact one is blamed already.
    pub(crate) fn in_key(mut self, key: &str) -> Self {
        if self.0.key.is_none() {
            self.0.key = Some(key.to_owned());
            self = self.at(key);
        }
        self
    }

    /// The project file key at fault, such as `site.elevation`, when there is one.
    pub fn key(&self) -> Option<&str> {
        self.0.key.as_deref()
    }

    /// The reason alone, without the place.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for place in &self.0.places {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.0.reason)
    }
}

impl std::error::Error for Error {}

macro_rules! err {
    ($($words:tt)*) => { $crate::base::Error::new(format!($($words)*)) };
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
