//! How long a move takes when it depends on distance, after Parreño-Torres et al. (2020).

use serde::{Deserialize, Serialize};

use super::{CraneFigure, InvalidBlock, Time, stack_number};

/// One direction of the spreader's travel. Acceleration and braking are constant and equal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drive {
    pub empty_m_per_min: f64,
    pub loaded_m_per_min: f64,
    /// The distance in which top speed is reached.
    pub ramp_m: f64,
}

impl Drive {
    pub fn time(&self, metres: f64, loaded: bool) -> Time {
        let speed = if loaded { self.loaded_m_per_min } else { self.empty_m_per_min } / 60.0;
        let ramps = 2.0 * self.ramp_m;
        // A ramp takes twice as long as its length would at top speed; a short run is all ramp.
        let at_top_speed = if metres >= ramps { metres + ramps } else { 2.0 * (ramps * metres).sqrt() };
        Time::from_secs_f64(at_top_speed / speed)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CraneMotion {
    pub trolley: Drive,
    pub hoist: Drive,
    pub stack_pitch_m: f64,
    pub tier_height_m: f64,
    /// How far a carried container clears a full stack.
    pub headroom_m: f64,
    /// Locking on takes this long for each tier that the spreader has come down.
    pub lock_s_per_tier: f64,
}

impl Default for CraneMotion {
    fn default() -> Self {
        Self {
            trolley: Drive { empty_m_per_min: 130.0, loaded_m_per_min: 70.0, ramp_m: 2.5 },
            hoist: Drive { empty_m_per_min: 60.0, loaded_m_per_min: 30.0, ramp_m: 2.65 },
            stack_pitch_m: 2.738,
            tier_height_m: 2.591,
            headroom_m: 2.0,
            lock_s_per_tier: 5.0,
        }
    }
}

/// Where a move happens. Stacks and tiers are indices, from 0, and a stack may be the lane or the truck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MoveGeometry {
    /// Where the last move ended; index 0 at a bay's first move.
    pub trolley_at: usize,
    pub from: usize,
    pub from_tier: usize,
    pub to: usize,
    pub to_tier: usize,
}

/// The parts of a move, in order. Each is rounded on its own, so a search may add them from tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MovePhases {
    pub travel_empty: Time,
    pub lower_empty: Time,
    pub lock_on: Time,
    pub lift_loaded: Time,
    pub travel_loaded: Time,
    pub lower_loaded: Time,
    pub lift_empty: Time,
}

impl MovePhases {
    pub fn total(&self) -> Time {
        self.travel_empty
            + self.lower_empty
            + self.lock_on
            + self.lift_loaded
            + self.travel_loaded
            + self.lower_loaded
            + self.lift_empty
    }
}

impl CraneMotion {
    pub fn metres_across(&self, from: usize, to: usize) -> f64 {
        self.stack_pitch_m * stack_number(from).abs_diff(stack_number(to)) as f64
    }

    pub fn phases(&self, at: MoveGeometry, max_tiers: usize) -> MovePhases {
        let tiers_down = |tier: usize| max_tiers.saturating_sub(tier) as f64;
        let hoist = |tier, loaded| self.hoist.time(self.headroom_m + self.tier_height_m * tiers_down(tier), loaded);
        let trolley = |from, to, loaded| self.trolley.time(self.metres_across(from, to), loaded);
        MovePhases {
            travel_empty: trolley(at.trolley_at, at.from, false),
            lower_empty: hoist(at.from_tier, false),
            lock_on: Time::from_secs_f64(self.lock_s_per_tier * tiers_down(at.from_tier)),
            lift_loaded: hoist(at.from_tier, true),
            travel_loaded: trolley(at.from, at.to, true),
            lower_loaded: hoist(at.to_tier, true),
            lift_empty: hoist(at.to_tier, false),
        }
    }

    /// Names the first figure that no crane could have.
    pub fn validate(&self) -> Result<(), InvalidBlock> {
        let figures = [
            (CraneFigure::TrolleyEmpty, self.trolley.empty_m_per_min, 1.0, 10_000.0),
            (CraneFigure::TrolleyLoaded, self.trolley.loaded_m_per_min, 1.0, 10_000.0),
            (CraneFigure::TrolleyRamp, self.trolley.ramp_m, 0.0, 100.0),
            (CraneFigure::HoistEmpty, self.hoist.empty_m_per_min, 1.0, 10_000.0),
            (CraneFigure::HoistLoaded, self.hoist.loaded_m_per_min, 1.0, 10_000.0),
            (CraneFigure::HoistRamp, self.hoist.ramp_m, 0.0, 100.0),
            (CraneFigure::StackPitch, self.stack_pitch_m, 0.1, 100.0),
            (CraneFigure::TierHeight, self.tier_height_m, 0.1, 100.0),
            (CraneFigure::Headroom, self.headroom_m, 0.0, 100.0),
            (CraneFigure::LockOn, self.lock_s_per_tier, 0.0, 1000.0),
        ];
        match figures.into_iter().find(|&(_, value, least, most)| !(least..=most).contains(&value)) {
            Some((figure, value, least, most)) => Err(InvalidBlock::Motion { figure, value, least, most }),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_is_timed_phase_by_phase() {
        let at = MoveGeometry { trolley_at: 0, from: 1, from_tier: 3, to: 4, to_tier: 0 };
        let phases = CraneMotion::default().phases(at, 4);
        // 2.738 m never reaches 130 m/min: 2 * sqrt(2.738 / 0.9389) s.
        assert_eq!(phases.travel_empty.millis(), 3415);
        assert_eq!(phases.lock_on, Time::from_secs(5));
        // 8.214 m at 70 m/min, and 5 m more for the two ramps.
        assert_eq!(phases.travel_loaded.millis(), 11_326);
        // 12.364 m at 30 m/min, and 5.3 m more.
        assert_eq!(phases.lower_loaded.millis(), 35_328);
        assert_eq!(phases.lift_empty.millis(), 17_664);
    }
}
