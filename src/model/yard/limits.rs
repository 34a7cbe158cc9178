//! Input past these limits is refused at once.

use super::Time;

pub const FILE_BYTES: usize = 20_000_000;
pub const UNZIPPED_BYTES: u64 = 200_000_000;
pub const ROWS: usize = 200_000;
pub const BLOCKS: usize = 500;
pub const BAYS: usize = 1_000;
pub const BAY_NUMBER: u32 = 9_999;
pub const STACKS: usize = 32;
pub const TIERS: usize = 16;
pub const CRANES: usize = 16;
/// The longest single time in a block, which keeps every sum of times exact.
pub const TIME: Time = Time::from_secs(10_000_000);

/// Names the first of a block's measures that is out of range.
pub(super) fn check_size(bays: usize, stacks: usize, tiers: usize) -> Result<(), String> {
    for (what, count, most) in [("bays", bays, BAYS), ("stacks", stacks, STACKS), ("tiers", tiers, TIERS)] {
        if !(1..=most).contains(&count) {
            return Err(format!(
                "The block has {count} {what}. Give it at least 1, and no more than the limit of {most}."
            ));
        }
    }
    Ok(())
}

/// The lane is one more stack, and counts as one.
pub fn check_lane(lane: usize, stacks: usize) -> Result<(), String> {
    match lane {
        0 => Ok(()),
        _ if lane > TIERS => {
            Err(format!("The lane is set to {lane} containers. Give it from 0 to the limit of {TIERS}."))
        }
        _ if stacks >= STACKS => Err(format!(
            "The lane counts as a stack, and the block is already at the limit of {STACKS}. Set the lane to 0."
        )),
        _ => Ok(()),
    }
}

pub fn allows_window(window: Time) -> bool {
    Time::ZERO < window && window <= TIME
}
