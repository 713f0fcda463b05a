//! NGS's polynomial coefficients, which it published for the six CCS83 zones.

use super::LambertConstants;
use crate::base::{Result, err};
use crate::crs::{Definition, Zone};
use crate::geodesy::polynomial;
use crate::measure::{Angle, Length, Unit};
use serde::Serialize;

/// L, G and F in metres, for zones 1 to 6.
const PUBLISHED: [([f64; 4], [f64; 4], [f64; 3]); 6] = [
    (
        [111039.0203, 9.65524, 5.63491, 0.021275],
        [9.005843038e-6, -7.05240e-15, -3.70393e-20, -1.1142e-27],
        [0.999894636561, 1.23062e-14, 5.47e-22],
    ),
    (
        [111007.6240, 9.54628, 5.63874, 0.019988],
        [9.008390180e-6, -6.97872e-15, -3.71084e-20, -1.0411e-27],
        [0.999914672977, 1.23106e-14, 5.14e-22],
    ),
    (
        [110983.9104, 9.43943, 5.64142, 0.019048],
        [9.010315015e-6, -6.90503e-15, -3.71614e-20, -9.8819e-28],
        [0.999929178853, 1.23137e-14, 4.89e-22],
    ),
    (
        [110964.0696, 9.33334, 5.64410, 0.018382],
        [9.011926076e-6, -6.83121e-15, -3.72043e-20, -9.4223e-28],
        [0.999940761703, 1.23168e-14, 4.70e-22],
    ),
    (
        [110927.3840, 9.12439, 5.64805, 0.017445],
        [9.014906468e-6, -6.68534e-15, -3.72796e-20, -8.6394e-28],
        [0.999922127209, 1.23221e-14, 4.41e-22],
    ),
    (
        [110905.3274, 8.94188, 5.65087, 0.016171],
        [9.016699372e-6, -6.55499e-15, -3.73318e-20, -8.2753e-28],
        [0.999954142490, 1.23251e-14, 4.15e-22],
    ),
];

/// The coefficients of the polynomial method, in one unit.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Coefficients {
    /// L1 to L4: from degrees north of the central parallel to the radial difference u.
    pub l: [f64; 4],
    /// G1 to G4: from u back to degrees.
    pub g: [f64; 4],
    /// F1 to F3: k = F1 + F2 u² + F3 u³.
    pub f: [f64; 3],
    /// The unit of u.
    pub units: Unit,
    #[serde(skip)]
    pub(super) zone: &'static Zone,
}

impl Coefficients {
    /// For a CCS83 zone, or a system scaled from one, which has the same cone.
    ///
    /// # Errors
    /// Any other system: NGS's coefficients are not known for it.
    pub fn of(grid: &Definition) -> Result<Self> {
        let own = LambertConstants::of(grid).ok();
        let found = Zone::all().iter().zip(PUBLISHED).find_map(|(zone, published)| {
            let own = own.as_ref()?;
            let legal = LambertConstants::of(zone.definition()).ok()?;
            let same_cone =
                grid.surface() == zone.definition().ellipsoid() && (own.sin_b0 - legal.sin_b0).abs() < 1e-11;
            same_cone.then(|| (zone, published, own.k0 / legal.k0))
        });
        let (zone, (l, g, f), scale) = found.ok_or_else(|| {
            err!("the polynomial method is valid only in the six CCS83 zones and systems scaled from them; use the exact method")
        })?;
        let size = Length::from_metres(scale).to(grid.unit());
        Ok(Self {
            l: l.map(|l| l * size),
            g: std::array::from_fn(|at| g[at] / size.powi(at as i32 + 1)),
            f: [f[0], f[1] / size.powi(2), f[2] / size.powi(3)].map(|f| f * scale),
            units: grid.unit(),
            zone,
        })
    }

    pub(super) fn radial_difference(&self, north_of_centre: Angle) -> Length {
        Length::new(north_of_centre.degrees() * polynomial(&self.l, north_of_centre.degrees()), self.units)
    }

    pub(super) fn north_of_centre(&self, u: Length) -> Angle {
        Angle::from_degrees(u.to(self.units) * polynomial(&self.g, u.to(self.units)))
    }

    pub(super) fn scale(&self, u: Length) -> f64 {
        polynomial(&[self.f[0], 0.0, self.f[1], self.f[2]], u.to(self.units))
    }
}
