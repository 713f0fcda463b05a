//! A system that only says where data lies: a terrain's cells, or a boundary's corners.

use crate::base::{Result, ensure, err};
use crate::crs::{Datum, Definition};
use crate::geodesy::plane::Xy;
use crate::geodesy::{Albers, WebMercator};
use crate::measure::{Angle, GridPoint, LatLon, Unit};

/// Its `x` and `y` are longitude and latitude in degrees, or easting and northing in the grid's unit.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    /// WGS84 counts as NAD83: their metre or two does not matter to a height or an outline.
    pub datum: Datum,
    pub layout: MapProjection,
}

/// Each false origin is in its grid's unit.
#[derive(Clone, Debug)]
pub(crate) enum MapProjection {
    Geographic,
    Conformal(Box<Definition>),
    Albers { projection: Albers, false_origin: GridPoint },
    WebMercator { projection: WebMercator, false_origin: GridPoint },
}

impl Placement {
    pub(crate) fn geographic(datum: Datum) -> Self {
        Self { datum, layout: MapProjection::Geographic }
    }

    pub(crate) fn conformal(definition: Definition) -> Self {
        Self { datum: definition.datum(), layout: MapProjection::Conformal(Box::new(definition)) }
    }

    pub(crate) fn albers(datum: Datum, origin: LatLon, parallels: [Angle; 2], false_origin: GridPoint) -> Result<Self> {
        let projection = Albers::new(datum.ellipsoid(), origin, parallels)?;
        Ok(Self { datum, layout: MapProjection::Albers { projection, false_origin } })
    }

    pub(crate) fn web_mercator(meridian: Angle, false_origin: GridPoint) -> Self {
        Self {
            datum: Datum::NAD83,
            layout: MapProjection::WebMercator { projection: WebMercator { meridian }, false_origin },
        }
    }

    /// `None` for latitude and longitude.
    pub(crate) fn unit(&self) -> Option<Unit> {
        match &self.layout {
            MapProjection::Geographic => None,
            MapProjection::Conformal(definition) => Some(definition.unit()),
            MapProjection::Albers { false_origin, .. } | MapProjection::WebMercator { false_origin, .. } => {
                Some(false_origin.north.unit())
            }
        }
    }

    /// The same map, with its coordinates in another unit.
    pub(crate) fn in_unit(mut self, unit: Unit) -> Self {
        match &mut self.layout {
            MapProjection::Geographic => {}
            MapProjection::Conformal(definition) => **definition = definition.in_unit(unit),
            MapProjection::Albers { false_origin, .. } | MapProjection::WebMercator { false_origin, .. } => {
                *false_origin = false_origin.in_unit(unit);
            }
        }
        self
    }

    pub(crate) fn forward(&self, position: LatLon) -> Result<Xy> {
        let grid = match &self.layout {
            MapProjection::Geographic => {
                return Ok(Xy { x: position.longitude.degrees(), y: position.latitude.degrees() });
            }
            MapProjection::Conformal(definition) => definition.forward(position)?.grid,
            MapProjection::Albers { projection, false_origin } => *false_origin + projection.forward(position).grid(),
            MapProjection::WebMercator { projection, false_origin } => {
                let near_pole = || err!(OutsideArea, "{position:.0} is too near a pole for Web Mercator");
                *false_origin + projection.forward(position).ok_or_else(near_pole)?.grid()
            }
        };
        let unit = self.unit().unwrap_or(Unit::Metre);
        Ok(Xy { x: grid.east.to(unit), y: grid.north.to(unit) })
    }

    pub(crate) fn inverse(&self, at: Xy) -> Result<LatLon> {
        ensure!(at.x.is_finite() && at.y.is_finite(), "x {}, y {} is not a pair of numbers", at.x, at.y);
        let grid = GridPoint::new(at.y, at.x, self.unit().unwrap_or(Unit::Metre));
        match &self.layout {
            MapProjection::Geographic => {
                // A grid of the whole earth has nodes on the poles, and so edges just past them.
                ensure!(at.y.abs() <= 91.0, OutsideArea, "y is {}, which is no latitude; check the system", at.y);
                Ok(LatLon { latitude: Angle::from_degrees(at.y), longitude: Angle::from_degrees(at.x).wrapped() })
            }
            MapProjection::Conformal(definition) => Ok(definition.inverse(grid)?.position),
            MapProjection::Albers { projection, false_origin } => projection
                .inverse(Xy::of(grid - *false_origin))
                .ok_or_else(|| err!(OutsideArea, "x {}, y {} is off its Albers map; check the system", at.x, at.y)),
            MapProjection::WebMercator { projection, false_origin } => {
                Ok(projection.inverse(Xy::of(grid - *false_origin)))
            }
        }
    }

    /// How the ground under one square of `x` and `y` shrinks from the equator to this place.
    pub(crate) fn relative_area(&self, at: Xy) -> Result<f64> {
        let cosine = || self.inverse(at).map(|position| position.latitude.radians().cos());
        Ok(match self.layout {
            MapProjection::Geographic => cosine()?,
            MapProjection::WebMercator { .. } => cosine()?.powi(2),
            MapProjection::Conformal(_) | MapProjection::Albers { .. } => 1.0,
        })
    }
}
