//! Adding, moving and removing the joints of one section.

use crate::base::{Result, ensure, err};
use crate::design::{Corridor, Stretch};
use crate::measure::Length;

/// An arrow moves a joint by no more than this share of its section.
const STEP_SHARE: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(super) enum JointEdit {
    Add,
    Remove,
    Move { is_ahead: bool, is_fine: bool },
}

/// A section's own joint is the one at its end; the last section has the one at its start.
pub(super) fn own_joint(section: usize, joints: usize) -> Option<usize> {
    Some(section.min(joints.checked_sub(1)?))
}

impl JointEdit {
    pub(super) fn apply(self, joints: &mut Vec<Length>, section: usize, corridor: &Corridor) -> Result<()> {
        let stationing = &corridor.centerline.stationing;
        let ends = [&[corridor.stretch.from], &joints[..], &[corridor.stretch.to]].concat();
        let section = section.min(joints.len());
        let stretch = Stretch { from: ends[section], to: ends[section + 1] };
        let own = || own_joint(section, ends.len() - 2).ok_or_else(|| err!("There is no joint; a adds one."));
        let step = stretch.length() * STEP_SHARE;
        match self {
            Self::Add => {
                let middle = stationing.round_station_beyond(stretch.middle(), step, false);
                let middle = middle.filter(|along| *along > stretch.from);
                joints.insert(section, middle.ok_or_else(|| err!("This section is too short to divide."))?);
            }
            Self::Remove => _ = joints.remove(own()?),
            Self::Move { is_ahead, is_fine } => {
                let index = own()?;
                let step = if is_fine { Length::ZERO } else { step };
                let moved = stationing.round_station_beyond(joints[index], step, is_ahead).unwrap_or(ends[index]);
                ensure!(ends[index] < moved && moved < ends[index + 2], "It can go no farther; x removes it.");
                joints[index] = moved;
            }
        }
        Ok(())
    }
}
