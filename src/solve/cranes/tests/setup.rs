//! Impossible set-ups are explained.

use super::cases::{Case, block};
use crate::model::yard::{Block, CraneStart, Time};
use crate::solve::cranes::setup::{ImpossibleSetup, validate};

/// Work in bays 1 to `bays`, and a crane for each start.
fn validated(bays: u32, rail_ends: bool, starts: &[Option<u32>]) -> Result<(), ImpossibleSetup> {
    let crane_starts = starts.iter().map(|&bay| CraneStart { bay, ready: Time::ZERO }).collect();
    let block = Block { rail_ends, crane_starts, ..block((1..=bays).map(|bay| (bay, 60))) };
    validate(&Case::new(block, starts.len()).problem)
}

#[test]
fn the_fleet_has_limits() {
    assert_eq!(validated(9, false, &[]), Err(ImpossibleSetup::FleetSize(0)));
    assert_eq!(validated(9, false, &[None; 16]), Ok(()));
    assert_eq!(validated(9, false, &[None; 17]), Err(ImpossibleSetup::FleetSize(17)));
}

#[test]
fn starts_leave_room_for_the_cranes_between() {
    assert_eq!(validated(9, false, &[Some(3), None, Some(7)]), Ok(()));
    assert_eq!(
        validated(9, false, &[Some(3), None, Some(6)]).unwrap_err().to_string(),
        "Crane 1 starts at bay 3 and crane 3 at bay 6, but they must be at least 4 bays apart. \
         Move a start bay, or lower the safety distance."
    );
    assert_eq!(
        validated(9, false, &[Some(8), Some(2)]),
        Err(ImpossibleSetup::StartsOutOfOrder { lower: 1, lower_bay: 8, upper: 2, upper_bay: 2 })
    );
}

#[test]
fn a_rail_with_ends_has_to_hold_the_cranes() {
    assert_eq!(validated(9, false, &[Some(0), Some(12)]), Ok(()));
    assert_eq!(
        validated(9, true, &[None, Some(2)]),
        Err(ImpossibleSetup::StartOffRail { crane: 2, bay: 2, first: 3, last: 9 })
    );
    assert_eq!(
        validated(8, true, &[None; 5]),
        Err(ImpossibleSetup::RailTooShort { cranes: 5, room: 4, first: 1, last: 8, safety: 2 })
    );
}

#[test]
fn cranes_that_fill_the_rail_cannot_reach_between_them() {
    assert_eq!(validated(8, true, &[None; 4]), Ok(()));
    assert_eq!(validated(9, true, &[None; 5]), Err(ImpossibleSetup::BayOutOfReach { bay: 2, cranes: 5 }));
}
