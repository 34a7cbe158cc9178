//! What the greedy thinks of a move. Smaller is better.
//!
//! Terms that are not differences of rank are
//! multiplied by the range of ranks, so that the same weights serve any number of containers.

use super::ranked_bay::RankedBay;
use super::weights::{Weight, weight};
use crate::model::yard::{Clearance, Rank};

/// `weight` for each rank in the bay.
pub fn scaled(bay: &RankedBay, weight: i32) -> i32 {
    i32::from(bay.other) * weight
}

/// Placing a container well on the tidy stack `to`.
pub fn fit(bay: &RankedBay, rank: Rank, to: usize) -> i32 {
    let room_left = (bay.skyline.tiers - bay.height(to) - 1) as i32;
    // The ranks that are skipped no longer fit here, which matters more the more slots are left.
    let skipped = i32::from(bay.top(to) - rank)
        * (weight(Weight::SkippedRank) + weight(Weight::SkippedRankPerFreeSlot) * room_left.min(4));
    let builds_a_wall = room_left == 0 && bay.skyline.clearance != Clearance::None;
    let lateness = weight(Weight::LateRank) * i32::from(rank);
    skipped - lateness + scaled(bay, room_left + weight(Weight::FillingAStack) * i32::from(builds_a_wall)) / 4
}

/// Taking a container from `from`. A low stack on a late base is the soonest of use to others.
pub fn source(bay: &RankedBay, from: usize) -> i32 {
    scaled(bay, bay.height(from) as i32) / 4 - i32::from(bay.rank_under(from, bay.well_placed(from))) / 2
}

/// Setting a container down on `to`, whether it fits there or not.
pub fn parking(bay: &RankedBay, rank: Rank, to: usize) -> i32 {
    let top = bay.top(to);
    if !bay.untidy.has(to) {
        let spoiling = scaled(bay, weight(Weight::Spoiling)) / 4 + weight(Weight::SpoilingALateTop) * i32::from(top);
        return if bay.bears(top, rank) {
            fit(bay, rank, to) - scaled(bay, weight(Weight::ParkingWell))
        } else {
            spoiling
        };
    }
    // On a slightly earlier container, the two come off again in the order in which they can be placed well.
    let order = match i32::from(rank) - i32::from(top) {
        later @ 0.. => weight(Weight::ParkingOnEarlier) * later,
        earlier => scaled(bay, weight(Weight::ParkingOnLater)) - weight(Weight::ParkingOnLaterPerRank) * earlier,
    };
    order + scaled(bay, (bay.height(to) - bay.well_placed(to)) as i32) / 4
}
