//! The datum that a file names, checked against the ellipsoid that it gives.

use crate::base::{Result, bail, text};
use crate::crs::{DatedDatum, Datum};
use crate::geodesy::Ellipsoid;

#[derive(Clone, Debug)]
pub(crate) struct FileDatum {
    /// As the file has it.
    pub name: String,
    pub dated: DatedDatum,
    /// The file's own ellipsoid, if it is the datum's made larger.
    pub enlarged: Option<Ellipsoid>,
    /// What was assumed.
    pub warning: Option<String>,
}

/// Such a name announces its ellipsoid, as Esri's for Minnesota's counties and EPSG's for Michigan do.
fn is_named_as_enlarged(name: &str) -> bool {
    let word = text::squash(name);
    word.contains("adj") || word.contains("michigan")
}

/// What PROJ and GDAL write when they have only an ellipsoid.
fn is_no_name(name: &str) -> bool {
    let word = text::squash(name.trim_start_matches("D_"));
    word.is_empty()
        || ["unknown", "unnamed", "notspecified", "nodatum", "none"].iter().any(|start| word.starts_with(start))
}

impl FileDatum {
    /// A datum that is not known keeps its ellipsoid, and is foreign.
    pub(crate) fn read(name: &str, ellipsoid: Option<Ellipsoid>) -> Result<Self> {
        Self::read_any(&[name], ellipsoid)
    }

    /// By the first of its names and codes that is known.
    pub(crate) fn read_any(names: &[&str], ellipsoid: Option<Ellipsoid>) -> Result<Self> {
        let name = names.first().copied().unwrap_or_default();
        // CS-MAP's key, which as a SYSTEM would be a state.
        let michigan = name.eq_ignore_ascii_case("michigan").then(|| DatedDatum::of(Datum::Nad27));
        let known = names.iter().find_map(|name| DatedDatum::named(name)).or(michigan);
        match (known, ellipsoid) {
            (Some(dated), ellipsoid) => Self::known(name, dated, ellipsoid),
            (None, Some(ellipsoid)) if is_no_name(name) => Ok(Self::by_ellipsoid(name, ellipsoid)),
            (None, Some(ellipsoid)) => Ok(Self::plain(name, DatedDatum::of(Datum::Foreign(ellipsoid)))),
            (None, None) => {
                bail!("the datum \"{}\" is not known, and the file gives no ellipsoid", text::excerpt(name))
            }
        }
    }

    fn plain(name: &str, dated: DatedDatum) -> Self {
        Self { name: text::excerpt(name), dated, enlarged: None, warning: None }
    }

    fn known(name: &str, dated: DatedDatum, ellipsoid: Option<Ellipsoid>) -> Result<Self> {
        let datum = dated.datum;
        let Some(other) = ellipsoid.filter(|given| !given.matches(datum.ellipsoid())) else {
            return Ok(Self::plain(name, dated));
        };
        let axis = other.semi_major_axis().metres();
        if !other.is_enlarged(datum.ellipsoid()) {
            bail!(
                "the datum is {datum}, but its ellipsoid (axis {axis} m, 1/f {}) is neither that datum's nor an enlargement of it",
                other.inverse_flattening()
            );
        }
        let warning = (!is_named_as_enlarged(name)).then(|| {
            format!("its ellipsoid (axis {axis} m) is larger than {datum}'s. That was taken as a way of scaling, with latitude and longitude unchanged")
        });
        Ok(Self { enlarged: Some(other), warning, ..Self::plain(name, dated) })
    }

    /// For a file that names no datum at all.
    pub(crate) fn by_ellipsoid(name: &str, ellipsoid: Ellipsoid) -> Self {
        let fits = |datum: &Datum| ellipsoid.matches(datum.ellipsoid()) || ellipsoid.is_enlarged(datum.ellipsoid());
        // The two differ by a tenth of a millimetre, so only the digits tell them apart.
        let is_wgs84 = ellipsoid.matches(Ellipsoid::WGS84) && ellipsoid.inverse_flattening() > 298.257_223;
        let likely = if is_wgs84 { Some(Datum::Wgs84) } else { [Datum::NAD83, Datum::Nad27].into_iter().find(fits) };
        let Some(datum) = likely else { return Self::plain(name, DatedDatum::of(Datum::Foreign(ellipsoid))) };
        Self {
            enlarged: ellipsoid.is_enlarged(datum.ellipsoid()).then_some(ellipsoid),
            warning: Some(format!("it names only an ellipsoid, so the datum was taken to be {datum}")),
            ..Self::plain(name, DatedDatum::of(datum))
        }
    }
}
