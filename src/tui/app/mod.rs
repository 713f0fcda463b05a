//! The owner of all state, which hands each action to its screen and does what that asks.

mod actions;
mod answers;
mod app;
mod commands;
mod events;
mod site_placement;
mod tasks;

pub(crate) use app::App;
