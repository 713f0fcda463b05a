//! The calculator: positions, lines, areas and traverses, in any system.
//!
//! ```
//! use sitegrid::survey::{Method, Point, Reduction};
//! let zone: sitegrid::System = "CCS83-5".parse()?;
//! let position = "34 08 13.1201 N, 118 19 32.9502 W";
//! let point = Point::solve(&zone, position, None, Method::Table, &Reduction::default())?;
//! assert_eq!(format!("{:.2}", point.on_grid.unwrap().grid), "N 1,872,390.80  E 6,463,072.10 ftUS");
//! # Ok::<(), sitegrid::Error>(())
//! ```

mod coefficients;
mod distance;
mod lambert_constants;
mod line;
mod method;
mod parcel;
mod point;
mod projection_table;
mod reduction;
mod step;
mod traverse;

pub use coefficients::Coefficients;
pub use distance::Distance;
pub use lambert_constants::LambertConstants;
pub use line::{Direction, Line, LineInput, LineScale};
pub use method::Method;
pub use parcel::Parcel;
pub use point::{OnGrid, Point};
pub use projection_table::{LatitudeRow, LongitudeRow, ProjectionTable};
pub(crate) use reduction::raised_by;
pub use reduction::{Factors, Reduction};
pub use step::Step;
pub use traverse::{Closure, Leg, StandardErrors, Station, Traverse, TraverseInput};
