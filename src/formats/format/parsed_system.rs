//! What a reader finds in a file.

use crate::crs::{DatedDatum, Definition};
use crate::formats::topcon_datum::TopconDatum;
use crate::measure::LatLon;

#[derive(Clone, Debug)]
pub(crate) struct ParsedSystem {
    pub name: String,
    /// As the file has it.
    pub datum_name: String,
    pub definition: Definition,
    pub epoch: Option<f64>,
    /// The file names no datum, and this warning says which was assumed.
    pub assumed_datum: Option<String>,
    pub has_enlarged_ellipsoid: bool,
    /// The code that the file claims for itself.
    pub epsg: Option<String>,
    /// The site of a stand-in, a ground scale or a calibration.
    pub site: Option<LatLon>,
    /// For a Topcon row on NAD83.
    pub topcon_datum: Option<TopconDatum>,
    pub warnings: Vec<String>,
}

impl ParsedSystem {
    /// A system of which nothing else is known.
    pub(crate) fn plain(definition: Definition) -> Self {
        Self {
            name: String::new(),
            datum_name: definition.datum().to_string(),
            epoch: definition.datum().named_epoch(),
            assumed_datum: None,
            has_enlarged_ellipsoid: false,
            epsg: None,
            site: None,
            topcon_datum: None,
            warnings: Vec::new(),
            definition,
        }
    }

    pub(crate) fn dated(&self) -> DatedDatum {
        DatedDatum { datum: self.definition.datum(), epoch: self.epoch }
    }
}
