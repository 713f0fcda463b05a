//! A corridor's ground by station: its distortion there, and the fewest sections that meet a limit.

mod any_axis;
mod planner;
mod station_chart;
mod stationed_ground;

pub(crate) use planner::{MOST_SECTIONS, Obstacle, Planner, SectionKind};
pub(crate) use station_chart::StationChart;
pub(crate) use stationed_ground::StationedGround;
