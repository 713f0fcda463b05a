//! A corridor along one route, and a stretch of it.

use super::Centerline;
use crate::measure::{LatLon, Length};

/// From one length along a centerline to a greater one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub from: Length,
    pub to: Length,
}

impl Stretch {
    pub(crate) fn length(self) -> Length {
        self.to - self.from
    }

    pub(crate) fn middle(self) -> Length {
        self.from + self.length() / 2.0
    }

    /// Longer at each end, as far as the centerline goes.
    pub(crate) fn overlapping(self, overlap: Length, centerline: &Centerline) -> Self {
        let from = self.from - overlap;
        let to = self.to + overlap;
        let end = centerline.length();
        Self { from: if from > Length::ZERO { from } else { end * 0.0 }, to: if to < end { to } else { end } }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Corridor {
    pub centerline: Centerline,
    pub width: Length,
    /// The site: all of the centerline, or a section's part.
    pub stretch: Stretch,
}

impl Corridor {
    pub(crate) fn whole(centerline: Centerline, width: Length) -> Self {
        let length = centerline.length();
        Self { centerline, width, stretch: Stretch { from: Length::new(0.0, length.unit()), to: length } }
    }

    pub(crate) fn line(&self) -> Vec<LatLon> {
        self.centerline.between(self.stretch.from, self.stretch.to).into_iter().map(|(_, corner)| corner).collect()
    }

    pub(crate) fn station(&self, along: Length) -> String {
        self.centerline.stationing.label(along)
    }
}
