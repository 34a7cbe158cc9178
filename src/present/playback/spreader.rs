//! Where the spreader is during a move.

use super::truck::BED;
use crate::model::yard::{AWAY, Block, Clearance, CraneMotion, Drive, LANE, Layout, MoveGeometry, Time};
use crate::present::chart::BayGrid;

/// The place of the container that the spreader holds, or would hold. Both count from 0 and pass between slots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub stack: f64,
    pub tier: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Load {
    /// The container is still on its stack.
    Ahead,
    Held,
    Delivered,
}

/// One move as seven stretches: across, down, lock on, up, across, down, up.
#[derive(Clone, Debug, PartialEq)]
pub struct Flight {
    legs: [SpreaderLeg; 7],
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct SpreaderLeg {
    from: Pose,
    to: Pose,
    seconds: f64,
    /// The share of its length over which it speeds up, and again over which it brakes.
    ramp: f64,
    load: Load,
}

/// The tier at which the empty spreader travels and rests.
pub fn parked_level(block: &Block) -> f64 {
    block.max_tiers as f64 + 0.25
}

impl Flight {
    /// `layout` is the bay just before the move.
    ///
    /// With crane motion every stretch takes its real time. With one time for all moves, a standard crane's
    /// stretches are scaled to fill it, and the container is lifted just clear of what it passes.
    pub fn new(block: &Block, layout: &Layout, at: MoveGeometry) -> Self {
        let motion = block.timing.crane.unwrap_or_default();
        let parked = parked_level(block);
        let carried = match block.timing.crane.is_some() || block.rules.clearance == Clearance::None {
            true => parked,
            false => lowest_clear_tier(layout, at) + 0.25,
        };
        let pose = |stack: usize, tier: f64| Pose { stack: BayGrid::across(stack, block.rules.lane > 0), tier };
        let (source, target) = (pose(at.from, at.from_tier as f64), pose(at.to, level_of(at)));
        let phases = motion.phases(at, block.max_tiers);
        let scale = block.timing.crane.map_or(block.timing.per_move.secs() / phases.total().secs(), |_| 1.0);
        let across = |a: usize, b: usize| ramp_share(motion.trolley, motion.metres_across(a, b));
        let [at_source, at_target] = [at.from_tier, at.to_tier].map(|tier| hoist_ramp(&motion, block, tier));
        let stops = [
            (pose(at.from, parked), phases.travel_empty, across(at.trolley_at, at.from), Load::Ahead),
            (source, phases.lower_empty, at_source, Load::Ahead),
            (source, phases.lock_on, 0.0, Load::Ahead),
            (pose(at.from, carried), phases.lift_loaded, at_source, Load::Held),
            (pose(at.to, carried), phases.travel_loaded, across(at.from, at.to), Load::Held),
            (target, phases.lower_loaded, at_target, Load::Held),
            (pose(at.to, parked), phases.lift_empty, at_target, Load::Delivered),
        ];
        let mut last = pose(at.trolley_at, parked);
        let leg = |(to, time, ramp, load): (Pose, Time, f64, Load)| SpreaderLeg {
            from: std::mem::replace(&mut last, to),
            to,
            seconds: time.secs() * scale,
            ramp,
            load,
        };
        Self { legs: stops.map(leg) }
    }

    /// This long after the move began.
    pub fn at(&self, elapsed: Time) -> (Pose, Load) {
        let mut left = elapsed.secs();
        for leg in &self.legs {
            if left < leg.seconds {
                let share = distance_share(left / leg.seconds, leg.ramp);
                let between = |from: f64, to: f64| from + share * (to - from);
                let pose =
                    Pose { stack: between(leg.from.stack, leg.to.stack), tier: between(leg.from.tier, leg.to.tier) };
                return (pose, leg.load);
            }
            left -= leg.seconds;
        }
        (self.legs[6].to, Load::Delivered)
    }

    /// How far a truck for this move is from its place, as a share of its way. It comes while the spreader fetches
    /// the container, and leaves while the spreader rises again.
    pub fn truck_distance(&self, elapsed: Time) -> f64 {
        let seconds = |legs: &[SpreaderLeg]| legs.iter().map(|leg| leg.seconds).sum::<f64>();
        let coming = 1.0 - elapsed.secs() / seconds(&self.legs[..3]);
        let leaving = (elapsed.secs() - seconds(&self.legs[..6])) / self.legs[6].seconds;
        coming.max(leaving).clamp(0.0, 1.0).powi(2)
    }
}

/// The tier at which a move's container is drawn when it is set down.
pub fn level_of(at: MoveGeometry) -> f64 {
    if at.to == AWAY { BED } else { at.to_tier as f64 }
}

fn lowest_clear_tier(layout: &Layout, at: MoveGeometry) -> f64 {
    let passed = at.step().passed_over().chain([if at.to == AWAY { LANE } else { at.to }]);
    (passed.map(|stack| layout.stack(stack).height()).fold(at.from_tier, usize::max) as f64).max(level_of(at))
}

fn hoist_ramp(motion: &CraneMotion, block: &Block, tier: usize) -> f64 {
    ramp_share(motion.hoist, motion.headroom_m + motion.tier_height_m * (block.max_tiers - tier) as f64)
}

fn ramp_share(axis: Drive, metres: f64) -> f64 {
    if metres > 2.0 * axis.ramp_m { axis.ramp_m / metres } else { 0.5 }
}

/// The share of the way covered after a share of the time, with constant acceleration over `ramp` at each end.
fn distance_share(time: f64, ramp: f64) -> f64 {
    if time > 0.5 {
        return 1.0 - distance_share(1.0 - time, ramp);
    }
    // In units in which top speed is 1, a ramp takes twice its length.
    let elapsed = time * (1.0 + 2.0 * ramp);
    if elapsed < 2.0 * ramp { elapsed * elapsed / (4.0 * ramp) } else { elapsed - ramp }
}
