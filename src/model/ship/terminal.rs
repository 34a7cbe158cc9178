//! The equipment that loads the ship.

use serde::{Deserialize, Serialize};

use crate::model::yard::{Time, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terminal {
    /// `None` for those that the load list names, or else 2.
    pub quay_cranes: Option<usize>,
    /// One lift onto the ship.
    pub lift: Time,
    /// For each quay crane.
    pub trucks: usize,
    /// From a block to the quay.
    pub drive: Time,
    /// In each block, during loading.
    pub yard_cranes: usize,
    pub rehandle: Time,
}

/// A figure that is out of range.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum InvalidTerminal {
    Count { equipment: Equipment, count: usize, most: usize },
    Time { step: LoadingStep, time: Time, least: Time, most: Time },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Equipment {
    QuayCranes,
    Trucks,
    YardCranes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LoadingStep {
    Lift,
    Drive,
    Rehandle,
}

impl Default for Terminal {
    fn default() -> Self {
        Self::USUAL
    }
}

impl Terminal {
    /// Every time is one move at the paper's pace. Terminals differ, so the user can change each figure.
    pub const USUAL: Self = Self {
        quay_cranes: None,
        lift: Time::from_secs(120),
        trucks: 4,
        drive: Time::from_secs(120),
        yard_cranes: 2,
        rehandle: Time::from_secs(120),
    };
    pub const USUAL_QUAY_CRANES: usize = 2;
    pub const MOST_QUAY_CRANES: usize = 32;
    pub const MOST_TRUCKS: usize = 100;
    pub const LONGEST_STEP: Time = Time::from_secs(36_000);
    /// Counted from the first planned lift.
    pub const EARLIEST_CALL: Time = Time::from_secs(-30 * 60);

    /// When a container is called for a truck's first trip, given its time in the crane work plan.
    pub fn first_call(planned: Option<Time>) -> Time {
        planned.map_or(Time::ZERO, |planned| planned + Self::EARLIEST_CALL)
    }

    /// The number of quay cranes is one ship's, so a terminal's own figures seldom give it.
    pub fn with_quay_cranes_of(self, other: Self) -> Self {
        Self { quay_cranes: self.quay_cranes.or(other.quay_cranes), ..self }
    }

    /// Names the first figure that is out of range.
    pub fn validate(&self) -> Result<(), InvalidTerminal> {
        for (equipment, count, most) in [
            (Equipment::QuayCranes, self.quay_cranes.unwrap_or(1), Self::MOST_QUAY_CRANES),
            (Equipment::Trucks, self.trucks, Self::MOST_TRUCKS),
            (Equipment::YardCranes, self.yard_cranes, limits::CRANES),
        ] {
            if !(1..=most).contains(&count) {
                return Err(InvalidTerminal::Count { equipment, count, most });
            }
        }
        for (step, time, least, most) in [
            (LoadingStep::Lift, self.lift, Time::from_secs(1), Self::LONGEST_STEP),
            (LoadingStep::Drive, self.drive, Time::ZERO, Self::LONGEST_STEP),
            (LoadingStep::Rehandle, self.rehandle, Time::ZERO, limits::TIME),
        ] {
            if !(least..=most).contains(&time) {
                return Err(InvalidTerminal::Time { step, time, least, most });
            }
        }
        Ok(())
    }
}
