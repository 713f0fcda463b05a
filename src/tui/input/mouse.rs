//! What the mouse can reach, and what it is doing.

use super::movement::stepped;
use crate::tui::viewport::Viewport;
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    Tab(usize),
    Row(usize),
    Answer(usize),
    CountyMap,
    DistortionMap(Viewport),
    Scrolling { lines: usize },
}

#[derive(Clone, Copy)]
pub(crate) struct Region {
    pub rect: Rect,
    pub target: Target,
}

/// The targets of one frame. Keys use them too, since only drawing knows a panel's size.
#[derive(Default)]
pub(crate) struct Targets(Vec<Region>);

impl Targets {
    pub(crate) fn add(&mut self, rect: Rect, target: Target) {
        self.0.push(Region { rect, target });
    }

    fn topmost_first(&self) -> impl Iterator<Item = Region> {
        self.0.iter().rev().copied()
    }

    pub(crate) fn county_map(&self) -> Option<Rect> {
        self.topmost_first().find(|region| region.target == Target::CountyMap).map(|region| region.rect)
    }

    pub(crate) fn distortion_map(&self) -> Option<Viewport> {
        self.topmost_first().find_map(|region| match region.target {
            Target::DistortionMap(viewport) => Some(viewport),
            _ => None,
        })
    }

    /// Moves a scroll position, within the text that was drawn.
    pub(crate) fn scrolled(&self, scroll: usize, by: isize) -> usize {
        let hidden_lines = self.topmost_first().find_map(|region| match region.target {
            Target::Scrolling { lines } => Some(lines.saturating_sub(region.rect.height.into())),
            _ => None,
        });
        stepped(scroll, by, hidden_lines.unwrap_or(0) + 1)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Motion {
    Press,
    Drag {
        from: Option<Position>,
    },
    /// Positive is down.
    Wheel(i8),
}

#[derive(Clone, Copy)]
pub(crate) struct Gesture {
    pub motion: Motion,
    pub at: Position,
    pub over: Option<Region>,
}

#[derive(Default)]
pub(crate) struct Mouse {
    targets: Targets,
    last_seen: Option<Position>,
}

impl Mouse {
    /// As the last frame drew them.
    pub(crate) fn targets(&self) -> &Targets {
        &self.targets
    }

    pub(crate) fn set_targets(&mut self, targets: Targets) {
        self.targets = targets;
    }

    /// `None` for an event that means nothing here.
    pub(crate) fn read(&mut self, event: MouseEvent) -> Option<Gesture> {
        let motion = match event.kind {
            MouseEventKind::ScrollUp => Motion::Wheel(-1),
            MouseEventKind::ScrollDown => Motion::Wheel(1),
            MouseEventKind::Down(MouseButton::Left) => Motion::Press,
            MouseEventKind::Drag(MouseButton::Left) => Motion::Drag { from: self.last_seen },
            _ => return None,
        };
        let at = Position::new(event.column, event.row);
        self.last_seen = Some(at);
        let over = self.targets.topmost_first().find(|region| region.rect.contains(at));
        Some(Gesture { motion, at, over })
    }
}
