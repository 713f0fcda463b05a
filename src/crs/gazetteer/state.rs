//! The states and territories that have zones.

/// A state, by its Census code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub code: u8,
    pub postal: &'static str,
    pub name: &'static str,
}

impl State {
    pub(crate) const ALASKA: Self = Self { code: 2, postal: "AK", name: "Alaska" };
    pub(crate) const CALIFORNIA: Self = Self { code: 6, postal: "CA", name: "California" };
    pub(crate) const NEVADA: Self = Self { code: 32, postal: "NV", name: "Nevada" };

    /// For a zone that crosses states.
    pub(crate) const NONE: Self = Self { code: 0, postal: "", name: "" };

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        STATES.iter().map(|&(code, postal, name)| Self { code, postal, name })
    }

    pub(crate) fn with_postal(postal: &str) -> Option<Self> {
        Self::all().find(|state| state.postal.eq_ignore_ascii_case(postal))
    }

    pub(crate) fn with_code(code: u8) -> Option<Self> {
        STATES.iter().find(|state| state.0 == code).map(|&(code, postal, name)| Self { code, postal, name })
    }
}

const STATES: [(u8, &str, &str); 53] = [
    (1, "AL", "Alabama"),
    (2, "AK", "Alaska"),
    (4, "AZ", "Arizona"),
    (5, "AR", "Arkansas"),
    (6, "CA", "California"),
    (8, "CO", "Colorado"),
    (9, "CT", "Connecticut"),
    (10, "DE", "Delaware"),
    (12, "FL", "Florida"),
    (13, "GA", "Georgia"),
    (15, "HI", "Hawaii"),
    (16, "ID", "Idaho"),
    (17, "IL", "Illinois"),
    (18, "IN", "Indiana"),
    (19, "IA", "Iowa"),
    (20, "KS", "Kansas"),
    (21, "KY", "Kentucky"),
    (22, "LA", "Louisiana"),
    (23, "ME", "Maine"),
    (24, "MD", "Maryland"),
    (25, "MA", "Massachusetts"),
    (26, "MI", "Michigan"),
    (27, "MN", "Minnesota"),
    (28, "MS", "Mississippi"),
    (29, "MO", "Missouri"),
    (30, "MT", "Montana"),
    (31, "NE", "Nebraska"),
    (32, "NV", "Nevada"),
    (33, "NH", "New Hampshire"),
    (34, "NJ", "New Jersey"),
    (35, "NM", "New Mexico"),
    (36, "NY", "New York"),
    (37, "NC", "North Carolina"),
    (38, "ND", "North Dakota"),
    (39, "OH", "Ohio"),
    (40, "OK", "Oklahoma"),
    (41, "OR", "Oregon"),
    (42, "PA", "Pennsylvania"),
    (44, "RI", "Rhode Island"),
    (45, "SC", "South Carolina"),
    (46, "SD", "South Dakota"),
    (47, "TN", "Tennessee"),
    (48, "TX", "Texas"),
    (49, "UT", "Utah"),
    (50, "VT", "Vermont"),
    (51, "VA", "Virginia"),
    (53, "WA", "Washington"),
    (54, "WV", "West Virginia"),
    (55, "WI", "Wisconsin"),
    (56, "WY", "Wyoming"),
    (60, "AS", "American Samoa"),
    (66, "GU", "Guam"),
    (72, "PR", "Puerto Rico"),
];
