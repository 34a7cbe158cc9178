//! How long moves and gantry trips take, and how far apart cranes keep.

use serde::{Deserialize, Serialize};

use super::{CraneMotion, InvalidBlock, Layout, Move, MoveGeometry, Stack, Time, TimingFigure, limits, stack_number};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Timing {
    /// The time of every move, unless `crane` is set.
    pub per_move: Time,
    /// The gantry's time for one bay. Never zero.
    pub travel: Time,
    /// The start-and-stop time of a gantry trip, spent standing idle just before it.
    /// A trip is a stretch of travel in one direction with no pause.
    pub per_trip: Time,
    /// At least 1.
    pub safety_bays: u32,
    pub crane: Option<CraneMotion>,
}

impl Default for Timing {
    /// The figures that Tables 2, 3 and 5 of Duan et al. imply.
    fn default() -> Self {
        Self {
            per_move: Time::from_secs(120),
            travel: Time::from_secs(5),
            per_trip: Time::ZERO,
            safety_bays: 2,
            crane: None,
        }
    }
}

impl Timing {
    /// The time of each of a bay's moves.
    pub fn move_times(&self, layout: &Layout, max_tiers: usize, moves: &[Move]) -> impl Iterator<Item = Time> {
        let time = move |at| self.crane.map_or(self.per_move, |crane| crane.phases(at, max_tiers).total());
        MoveGeometry::along(layout, moves).map(time)
    }

    /// A bay's work: the time of all its moves.
    pub fn work(&self, layout: &Layout, max_tiers: usize, moves: &[Move]) -> Time {
        self.move_times(layout, max_tiers, moves).sum()
    }

    /// The time to take so many containers off their trucks again. Where is not known, so each counts as a plain move.
    pub fn second_lifts(&self, sent_away: usize) -> Time {
        self.per_move * sent_away as i64
    }

    /// Names the first figure that is out of range.
    pub fn validate(&self) -> Result<(), InvalidBlock> {
        let shortest = Time::from_millis(1);
        for (figure, time, least) in [
            (TimingFigure::Move, self.per_move, shortest),
            (TimingFigure::Travel, self.travel, shortest),
            (TimingFigure::Trip, self.per_trip, Time::ZERO),
        ] {
            let most = Time::from_secs(36_000);
            if !(least..=most).contains(&time) {
                return Err(InvalidBlock::Timing { figure, time, least, most });
            }
        }
        if !(1..=limits::BAY_NUMBER).contains(&self.safety_bays) {
            return Err(InvalidBlock::SafetyDistance(self.safety_bays));
        }
        self.crane.as_ref().map_or(Ok(()), CraneMotion::validate)
    }
}

impl MoveGeometry {
    pub fn step(self) -> Move {
        Move { from: self.from, to: self.to }
    }

    /// Where each move happens as `moves` are carried out on `layout`.
    pub fn along<'a>(layout: &Layout, moves: &'a [Move]) -> impl Iterator<Item = Self> + use<'a> {
        let mut heights: Vec<usize> = [&layout.lane].into_iter().chain(&layout.stacks).map(Stack::height).collect();
        let mut trolley_at = 0;
        moves.iter().map(move |&step @ Move { from, to }| {
            let (source, target) = (stack_number(from), stack_number(to));
            heights[source] = heights[source].saturating_sub(1);
            // Each truck comes empty.
            let to_tier = if step.sends_away() { 0 } else { heights[target] };
            let at = Self { trolley_at, from, from_tier: heights[source], to, to_tier };
            heights[target] += usize::from(!step.sends_away());
            trolley_at = to;
            at
        })
    }
}
