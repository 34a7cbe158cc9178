//! Which stack is worth digging out, and how deep, judged by the misplaced containers that it could then take.

use super::costs::scaled;
use super::ranked_bay::RankedBay;
use super::weights::{Weight, weight};
use crate::model::yard::Rank;
use crate::solve::bay::stack_set::StackSet;

const BANDS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dig {
    /// The moves it takes for each container that it makes room for.
    pub cost: i32,
    pub stack: usize,
    /// How many containers stay.
    pub keep: usize,
}

/// The best dig of each of these stacks that has one.
pub fn digs(bay: &RankedBay, among: StackSet) -> impl Iterator<Item = Dig> + '_ {
    let demand = Misplaced::of(bay);
    // A stack can shed only as many containers as the others have room for.
    let least_kept = bay.skyline.tiers.saturating_sub(bay.skyline.room(StackSet::ALL));
    (bay.skyline.sources() & among).into_iter().filter_map(move |stack| demand.best_dig(bay, stack, least_kept))
}

/// The misplaced containers, counted in bands of rank.
struct Misplaced {
    /// The targets up to and including each band.
    targets: [u16; BANDS],
    /// A band is two to this power wide.
    band_bits: u32,
    latest_target: Rank,
    others: u16,
}

impl Misplaced {
    fn of(bay: &RankedBay) -> Self {
        let band_bits = (usize::from(bay.other) + 2).div_ceil(BANDS).next_power_of_two().ilog2();
        let mut demand = Self { targets: [0; BANDS], band_bits, latest_target: 0, others: 0 };
        for stack in bay.untidy {
            for &rank in &bay.containers(stack)[bay.well_placed(stack)..] {
                if rank == bay.other {
                    demand.others += 1;
                } else {
                    demand.targets[usize::from(rank >> band_bits)] += 1;
                    demand.latest_target = demand.latest_target.max(rank);
                }
            }
        }
        for band in 1..BANDS {
            demand.targets[band] += demand.targets[band - 1];
        }
        demand
    }

    /// About how many of them could stand on a container of this rank.
    fn borne_by(&self, bay: &RankedBay, rank: Rank) -> i32 {
        let others = if bay.bears(rank, bay.other) { self.others } else { 0 };
        let targets = match usize::from(rank >> self.band_bits).checked_sub(1) {
            _ if bay.is_exclusive(rank) => 0,
            _ if rank >= self.latest_target => self.targets[BANDS - 1],
            band_below => band_below.map_or(0, |band| self.targets[band]),
        };
        (targets + others).into()
    }

    fn best_dig(&self, bay: &RankedBay, stack: usize, least_kept: usize) -> Option<Dig> {
        let (height, well_placed, all) = (bay.height(stack), bay.well_placed(stack), bay.misplaced as i32);
        // Late containers are worth bringing to light: they belong at the bottom of the stack that is dug out.
        let ranks: i32 = bay.containers(stack)[well_placed..].iter().map(|&rank| i32::from(rank)).sum();
        let clearing = weight(Weight::Dig) + weight(Weight::DigPerMisplaced) * (height - well_placed) as i32
            - weight(Weight::DigUpLate) * ranks / scaled(bay, 1);
        let mut best: Option<Dig> = None;
        for keep in (least_kept..=well_placed.min(height - 1)).rev() {
            let borne = self.borne_by(bay, bay.rank_under(stack, keep));
            if borne == 0 {
                continue;
            }
            let slots = (16 * (bay.skyline.tiers - keep) as i32).min(weight(Weight::GainPerBorne) * borne);
            let gain = slots * (16 * borne / all + weight(Weight::GainPerSlot)) / 16 + weight(Weight::GainOfAnyDig);
            let cost = 256 * (clearing + weight(Weight::DigPerWellPlaced) * (well_placed - keep) as i32) / gain;
            if best.is_none_or(|best| cost < best.cost) {
                best = Some(Dig { cost, stack, keep });
            }
            if borne == all {
                break;
            }
        }
        best
    }
}
