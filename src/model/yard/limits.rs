//! Input past these limits is refused at once.

use super::{Dimension, InvalidBlock, Time};

pub const FILE_BYTES: usize = 20_000_000;
/// For the files that Premarshal writes, which spell out all that a table of [`FILE_BYTES`] gives and more.
pub const OWN_FILE_BYTES: usize = 200_000_000;
pub const LINE_BYTES: usize = 1_000_000;
pub const UNZIPPED_BYTES: u64 = 200_000_000;
pub const ROWS: usize = 200_000;
/// Columns past this many are not looked at.
pub const COLUMNS: usize = 500;
pub const BLOCKS: usize = 500;
pub const BAYS: usize = 1_000;
pub const BAY_NUMBER: u32 = 9_999;
pub const STACKS: usize = 32;
pub const TIERS: usize = 16;
pub const CRANES: usize = 16;
/// The longest single time in a block.
pub const TIME: Time = Time::LONGEST;

/// Names the first of a block's measures that is out of range.
pub fn check_size(bays: usize, stacks: usize, tiers: usize) -> Result<(), InvalidBlock> {
    for (dimension, count, most) in
        [(Dimension::Bays, bays, BAYS), (Dimension::Stacks, stacks, STACKS), (Dimension::Tiers, tiers, TIERS)]
    {
        if !(1..=most).contains(&count) {
            return Err(InvalidBlock::Size { dimension, count, most });
        }
    }
    Ok(())
}

/// The lane is one more stack, and counts as one.
pub fn check_lane(lane: usize, stacks: usize) -> Result<(), InvalidBlock> {
    match lane {
        0 => Ok(()),
        _ if lane > TIERS => Err(InvalidBlock::LaneTooHigh(lane)),
        _ if stacks >= STACKS => Err(InvalidBlock::NoRoomForLane),
        _ => Ok(()),
    }
}

pub fn allows_window(window: Time) -> bool {
    Time::ZERO < window && window <= TIME
}
