//! The terminal interface. Keys become actions, and each screen or overlay acts on its own state.
//! What they share is the `Workspace`. Slow work is a `Job`, run off the drawing thread.

mod app;
mod fields;
mod forms;
mod input;
mod jobs;
mod overlays;
mod runtime;
mod screens;
mod view;
mod viewport;
mod window;
mod workspace;

#[cfg(any(test, feature = "internals"))]
#[cfg_attr(not(feature = "internals"), expect(unreachable_pub, reason = "public only to the benchmarks"))]
pub(crate) mod driver;
#[cfg(test)]
mod tests;

pub(crate) use runtime::run;
