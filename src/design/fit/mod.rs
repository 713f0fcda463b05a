//! Fitting a factor or a projection to a site's ground.

mod bounds;
mod fitter;
mod goal;
mod scoring;
mod search;
mod straight_axis;

pub(crate) use bounds::Bounds;
pub(crate) use fitter::{Fit, Fitter};
pub(crate) use goal::{Goal, Objective};
pub(crate) use straight_axis::StraightAxis;
