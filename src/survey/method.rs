//! Three ways between the ellipsoid and the grid, each with its worked steps.

use super::projection_table::minute_below;
use super::step::Steps;
use super::{Coefficients, LambertConstants, ProjectionTable};
use crate::base::{Result, ensure};
use crate::crs::Definition;
use crate::geodesy::Mapped;
use crate::measure::{Angle, GridPoint, LatLon, Length};
use serde::Serialize;

/// How a position is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The projection's own equations.
    #[default]
    Exact,
    /// NGS's L, G and F coefficients, within a CCS83 zone's customary limits.
    Polynomial,
    /// Linear interpolation in a table by minute of latitude, for any Lambert.
    Table,
}

impl Method {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Polynomial => "polynomial",
            Self::Table => "table",
        }
    }
}

/// A solution in progress. The exact one is always known, to check the others' domain.
pub(super) struct Working<'a> {
    pub grid: &'a Definition,
    pub method: Method,
    pub steps: &'a mut Steps,
}

impl Working<'_> {
    pub(super) fn forward(&mut self, position: LatLon) -> Result<Mapped> {
        let exact = self.grid.forward(position)?;
        self.steps.angle("B", "latitude", position.latitude);
        self.steps.angle("L", "longitude, west", -position.longitude);
        let Some(zone) = self.constants()? else {
            return Ok(self.other_projection(exact, true));
        };
        let (radius, scale_factor) = match self.method {
            Method::Exact => {
                let q = self.isometric(&zone, position.latitude);
                (
                    self.steps.length("R", "K / exp(Q sin B0)", zone.equator_radius / (q * zone.sin_b0).exp()),
                    exact.scale_factor,
                )
            }
            Method::Polynomial => {
                let coefficients = self.coefficients(position)?;
                self.list("L1..L4", &coefficients.l);
                let north = self.steps.angle("ΔB", "B - B0", position.latitude - zone.central_parallel);
                let u =
                    self.steps.length("u", "L1 ΔB + L2 ΔB² + L3 ΔB³ + L4 ΔB⁴", coefficients.radial_difference(north));
                (self.steps.length("R", "R0 - u", zone.central_radius - u), coefficients.scale(u))
            }
            Method::Table => {
                let (row, next_scale) = self.table_row(position.latitude)?;
                let seconds = (position.latitude - row.latitude).seconds();
                self.steps.text("sec", "seconds of B past that minute", format!("{seconds:.5}"));
                let radius =
                    self.steps.length("R", "Rt - sec × diff", row.mapping_radius - row.tabular_difference * seconds);
                (radius, row.scale_factor + (next_scale - row.scale_factor) * seconds / 60.0)
            }
        };
        let convergence = self.steps.angle("γ", "(L0 - L) sin B0", zone.convergence(position.longitude));
        let (sin, cos) = convergence.radians().sin_cos();
        let north = self.steps.length("n", "Rb + Nb - R cos γ", zone.base_radius + zone.base_north - radius * cos);
        let east = self.steps.length("e", "E0 + R sin γ", zone.central_east + radius * sin);
        self.scale(scale_factor);
        Ok(if self.method == Method::Exact {
            exact
        } else {
            Mapped { position, grid: GridPoint { north, east }, scale_factor, convergence }
        })
    }

    pub(super) fn inverse(&mut self, grid: GridPoint) -> Result<Mapped> {
        let exact = self.grid.inverse(grid)?;
        let grid = exact.grid;
        self.steps.length("n", "northing", grid.north);
        self.steps.length("e", "easting", grid.east);
        let Some(zone) = self.constants()? else {
            return Ok(self.other_projection(exact, false));
        };
        let across = grid.east - zone.central_east;
        let along = zone.base_radius - grid.north + zone.base_north;
        let convergence =
            self.steps.angle("γ", "atan((e - E0) / (Rb - n + Nb))", Angle::from_radians((across / along).atan()));
        let longitude = (zone.central_meridian + convergence * (1.0 / zone.sin_b0)).wrapped();
        self.steps.angle("L", "L0 - γ / sin B0", -longitude);
        let radius = self.steps.length("R", "√((e - E0)² + (Rb - n + Nb)²)", along / convergence.radians().cos());
        let (latitude, scale_factor) = match self.method {
            Method::Exact => {
                self.steps.length("K", "constant", zone.equator_radius);
                self.steps.ratio("Q", "ln(K / R) / sin B0", (zone.equator_radius / radius).ln() / zone.sin_b0);
                (
                    self.steps.angle("B", "the latitude whose isometric latitude is Q", exact.position.latitude),
                    exact.scale_factor,
                )
            }
            Method::Polynomial => {
                let coefficients = self.coefficients(exact.position)?;
                self.list("G1..G4", &coefficients.g);
                let u = self.steps.length("u", "R0 - R", zone.central_radius - radius);
                let latitude = zone.central_parallel + coefficients.north_of_centre(u);
                (self.steps.angle("B", "B0 + G1 u + G2 u² + G3 u³ + G4 u⁴", latitude), coefficients.scale(u))
            }
            Method::Table => {
                let (row, next_scale) = self.table_row(exact.position.latitude)?;
                let seconds = (row.mapping_radius - radius) / row.tabular_difference;
                self.steps.text("sec", "(Rt - R) / diff", format!("{seconds:.5}"));
                let latitude = self.steps.angle("B", "that minute + sec", row.latitude + Angle::from_seconds(seconds));
                (latitude, row.scale_factor + (next_scale - row.scale_factor) * seconds / 60.0)
            }
        };
        self.scale(scale_factor);
        Ok(if self.method == Method::Exact {
            exact
        } else {
            Mapped { position: LatLon { latitude, longitude }, grid, scale_factor, convergence }
        })
    }

    /// `None` when the exact method meets a projection that is not Lambert.
    fn constants(&mut self) -> Result<Option<LambertConstants>> {
        if self.method == Method::Polynomial {
            Coefficients::of(self.grid)?;
        }
        let zone = match LambertConstants::of(self.grid) {
            Err(_) if self.method == Method::Exact => return Ok(None),
            zone => zone?,
        };
        self.steps.angle("L0", "constant", -zone.central_meridian);
        self.steps.ratio("sin B0", "constant", zone.sin_b0);
        self.steps.length("Rb", "constant", zone.base_radius);
        self.steps.length("Nb", "constant", zone.base_north);
        self.steps.length("E0", "constant", zone.central_east);
        if self.method == Method::Polynomial {
            self.steps.angle("B0", "constant", zone.central_parallel);
            self.steps.length("R0", "constant", zone.central_radius);
        }
        Ok(Some(zone))
    }

    fn isometric(&mut self, zone: &LambertConstants, latitude: Angle) -> f64 {
        self.steps.length("K", "constant", zone.equator_radius);
        self.steps.ratio(
            "Q",
            "atanh(sin B) - ε atanh(ε sin B), ε the eccentricity",
            self.grid.surface().isometric_latitude(latitude),
        )
    }

    fn coefficients(&mut self, position: LatLon) -> Result<Coefficients> {
        let coefficients = Coefficients::of(self.grid)?;
        let limits = coefficients.zone.limits();
        ensure!(
            limits.contains(LatLon { longitude: limits.centre().longitude, ..position }),
            "the polynomial coefficients of {} hold from {} to {}, and this point is at {}; use the exact method",
            coefficients.zone.title(),
            limits.south.latitude_text(0),
            limits.north.latitude_text(0),
            position.latitude.latitude_text(0)
        );
        self.list("F1..F3", &coefficients.f);
        Ok(coefficients)
    }

    fn list(&mut self, symbol: &'static str, coefficients: &[f64]) {
        let each: Vec<String> = coefficients.iter().map(|value| format!("{value:.9e}")).collect();
        self.steps.text(symbol, "constants", each.join(", "));
    }

    /// The row at or below a latitude, and the scale of the next.
    fn table_row(&mut self, latitude: Angle) -> Result<(super::LatitudeRow, f64)> {
        let table = ProjectionTable::of(self.grid)?;
        let minute = minute_below(latitude);
        let row = table.row(minute)?;
        self.steps.length("Rt", &format!("tabled at {}", row.latitude.latitude_text(0)), row.mapping_radius);
        self.steps.text("diff", "tabled, for one second", format!("{:.5}", row.tabular_difference));
        Ok((row, table.row(minute + 1)?.scale_factor))
    }

    fn scale(&mut self, scale_factor: f64) {
        let formula = match self.method {
            Method::Exact => "R sin B0 √(1 - ε² sin² B) / (a cos B)",
            Method::Polynomial => "F1 + F2 u² + F3 u³",
            Method::Table => "interpolated in the table",
        };
        self.steps.ratio("k", formula, scale_factor);
    }

    /// These series are no work for a hand calculator, so only their results are shown.
    fn other_projection(&mut self, exact: Mapped, forward: bool) -> Mapped {
        let projection = self.grid.projection();
        let name = projection.kind.name();
        self.steps.angle("B0", "constant", projection.origin.latitude);
        self.steps.angle("L0", "constant", -projection.origin.longitude);
        self.steps.ratio("k0", "constant", projection.scale);
        self.steps.length("N0", "constant", projection.false_origin.north);
        self.steps.length("E0", "constant", projection.false_origin.east);
        let GridPoint { north, east }: GridPoint = (exact.grid - projection.false_origin) * (1.0 / projection.scale);
        let mut plane = |formulas: [&str; 2]| -> [Length; 2] {
            [self.steps.length("y", formulas[0], north), self.steps.length("x", formulas[1], east)]
        };
        if forward {
            plane([name; 2]);
            self.steps.length("n", "N0 + k0 y", exact.grid.north);
            self.steps.length("e", "E0 + k0 x", exact.grid.east);
        } else {
            plane(["(n - N0) / k0", "(e - E0) / k0"]);
            self.steps.angle("B", name, exact.position.latitude);
            self.steps.angle("L", name, -exact.position.longitude);
        }
        self.steps.angle("γ", name, exact.convergence);
        self.steps.ratio("k", name, exact.scale_factor);
        exact
    }
}
