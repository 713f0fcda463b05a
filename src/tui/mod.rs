//! The terminal interface. Keys become actions, and each screen or overlay acts on its own state.
//! What they share is the `Workspace`. Slow work is a `Job`, run off the drawing thread.

mod actions;
mod alt_codes;
mod answers;
mod app;
mod bringing;
mod bursts;
mod commands;
mod document;
mod editor;
mod errands;
mod field;
mod fields;
mod form;
mod heritage;
mod input;
mod jobs;
mod keys;
mod mouse;
mod movement;
mod next;
mod overlays;
mod placing;
mod point_order;
mod recent;
mod results;
mod route;
mod runtime;
mod screen;
mod screens;
mod site_point;
mod steps;
mod terminal_input;
mod theme;
mod trial;
mod view;
mod viewport;
mod workspace;

#[cfg(any(test, feature = "internals"))]
#[cfg_attr(not(feature = "internals"), expect(unreachable_pub, reason = "public only to the benchmarks"))]
pub(crate) mod driver;
#[cfg(test)]
mod tests;

pub(crate) use runtime::run;
