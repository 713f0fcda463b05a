//! What the rows gave cause to say, counted block by block.

use crate::base::setting::FROM;
use crate::points::layout::Layout;

/// How often something happened, and where first.
#[derive(Debug, Default)]
pub(crate) struct Occurrences {
    count: u64,
    first: Option<(usize, String)>,
}

impl Occurrences {
    pub(crate) fn add(&mut self, line: usize, words: impl FnOnce() -> String) {
        self.count += 1;
        self.first.get_or_insert_with(|| (line, words()));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    /// For any but the first, which needs words.
    pub(crate) fn add_another(&mut self) {
        self.count += 1;
    }

    fn join(&mut self, later: Self, lines_before: usize) {
        self.count += later.count;
        self.first = self.first.take().or(later.first.map(|(line, words)| (lines_before + line, words)));
    }
}

#[derive(Debug, Default)]
pub(crate) struct RowWarnings {
    pub strays: Occurrences,
    pub commented_points: Occurrences,
    pub disagreements: Occurrences,
    pub emptied: Occurrences,
    pub other_labels: Occurrences,
    /// What a line among the rows says of their system.
    pub interruptions: Occurrences,
    pub without_factors: u64,
}

impl RowWarnings {
    pub(crate) fn join(&mut self, later: Self, lines_before: usize) {
        self.strays.join(later.strays, lines_before);
        self.commented_points.join(later.commented_points, lines_before);
        self.disagreements.join(later.disagreements, lines_before);
        self.emptied.join(later.emptied, lines_before);
        self.other_labels.join(later.other_labels, lines_before);
        self.interruptions.join(later.interruptions, lines_before);
        self.without_factors += later.without_factors;
    }

    pub(crate) fn warnings(self, layout: &Layout) -> Vec<String> {
        let told = |tally: Occurrences| tally.first.map(|(line, words)| (tally.count, layout.place(line), words));
        let mut warnings = Vec::new();
        if let Some((count, place, why)) = told(self.strays) {
            warnings.push(format!(
                "{count} point(s) were converted but lie farther out than expected; the first, on {place}: {why}"
            ));
        }
        if let Some((count, place, _)) = told(self.commented_points) {
            warnings.push(format!("{count} comment line(s) look like points and were left out, the first on {place}; put a name that begins with # in quotes"));
        }
        if let Some((count, place, how)) = told(self.disagreements) {
            warnings.push(format!("{count} position(s) differ between the file's grid and geographic columns, and those that {FROM} names were used; the first, on {place}: {how}. Check the datum and the unit of each"));
        }
        if let Some((count, place, columns)) = told(self.emptied) {
            warnings.push(format!("{count} pair(s) of grid coordinates had no latitude and longitude to be converted from, and were emptied; the first, on {place}: {columns}"));
        }
        if let Some((count, place, _)) = told(self.other_labels) {
            warnings.push(format!(
                "{count} row(s) name another system, datum or unit, the first on {place}; {FROM} was believed"
            ));
        }
        warnings.extend(told(self.interruptions).map(|(_, place, words)| format!("{place}: {words}")));
        if self.without_factors > 0 {
            warnings.push(format!(
                "{} row(s) have no usable elevation or geoid height, so their elevation and combined factors are blank",
                self.without_factors
            ));
        }
        warnings
    }
}
