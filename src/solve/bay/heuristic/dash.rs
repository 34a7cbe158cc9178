//! A wide beam search for a plan within so many moves. It is at its best where few moves are spare, as in a loosely
//! filled bay: it scores moves by prices alone, and so weighs hundreds for each one that a greedy run could score.

use super::frontier::{Frontier, Offers};
use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::record::Record;
use super::weights::{Weight, weight};
use super::{Effort, greedy};
use crate::model::random::{Rng, below};
use crate::model::yard::Rank;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::solve::bay::skyline::Step;

/// The price of a move.
const MOVE: i32 = 1024;

pub struct Dash {
    frontier: Frontier,
    most_moves: usize,
    prices: DashPrices,
    /// The leading state that came nearest to sorted.
    nearest: GrowingPlan,
}

impl Dash {
    /// A search as wide as about so much `effort` allows, within a millisecond or two for each depth.
    pub fn new(start: GrowingPlan, most_moves: usize, effort: Effort, rng: &mut Rng) -> Self {
        let (stacks, depths) = (start.bay.skyline.usable.len(), 1 + most_moves - start.steps.len());
        let width = (effort / (100 * stacks * depths) as Effort).clamp(1, (12_000 / stacks.max(12)) as Effort) as usize;
        let (prices, nearest) = (DashPrices::drawn(&start.bay, rng), start.clone());
        Self { frontier: Frontier::new(start, width), most_moves, prices, nearest }
    }

    /// Goes one move deeper, or returns nothing if the search is over.
    pub fn advance(&mut self) -> Option<Effort> {
        let leader = self.frontier.leader()?;
        if leader.bay.misplaced < self.nearest.bay.misplaced {
            self.nearest.reset_to(leader);
        }
        let expand = |growing: &GrowingPlan, offers: &mut Offers| self.prices.expand(growing, self.most_moves, offers);
        (leader.bay.misplaced > 0).then(|| self.frontier.descend(expand))
    }

    /// The plan found, or the nearest miss as the greedy finishes it.
    pub fn finish(mut self, start: &RankedBay) -> Record {
        greedy::finish(&mut self.nearest, greedy::longest_plan(start));
        Record::of(start, &self.nearest.steps)
    }
}

/// A state's score is what its misplaced containers cost, less what its stacks' slots are worth.
struct DashPrices {
    /// By rank: a misplaced container. A late one is harder to place well.
    burden: Vec<i32>,
    /// By rank: a slot above a well-placed container. Above a late one it suits more containers.
    worth: Vec<i32>,
    /// By the number of slots: how much they count for, in sixteenths.
    slots: [i32; TIERS + 1],
    /// By the number of misplaced containers in a stack: how much of its slots' worth is left, in 256ths.
    access: [i32; TIERS + 1],
}

impl DashPrices {
    /// The fitted weights, each moved by up to a third so that no two searches fail alike.
    fn drawn(bay: &RankedBay, rng: &mut Rng) -> Self {
        let weights = [
            Weight::Burden,
            Weight::BurdenSquared,
            Weight::AnySlot,
            Weight::LateSlot,
            Weight::FirstSlots,
            Weight::EachSlot,
            Weight::CoveredSlot,
        ];
        let [linear, square, any_slot, late_slot, first_slots, each_slot, cover] =
            weights.map(|name| weight(name) * (67 + below(rng, 67) as i32) / 100);
        // From 0 for the earliest to 256 for the latest.
        let lateness =
            (0..=bay.other + 1).map(|rank| 256 * i32::from(rank.min(bay.other - 1)) / i32::from(bay.other - 1));
        let access = |misplaced: i32| (256 - cover) * 8 / (7 + misplaced) - 2 * misplaced;
        Self {
            burden: lateness.clone().map(|late| MOVE + (linear + square * late / 256) * late / 256).collect(),
            worth: lateness.map(|late| any_slot + late_slot * late / 256).collect(),
            slots: std::array::from_fn(|slots| first_slots * slots.min(3) as i32 + each_slot * slots as i32),
            access: std::array::from_fn(|misplaced| if misplaced == 0 { 256 } else { access(misplaced as i32) }),
        }
    }

    /// The worth of a stack of `height` whose `well_placed` containers end in one of rank `base`.
    fn supply(&self, bay: &RankedBay, base: Rank, well_placed: usize, height: usize) -> i32 {
        let slots = self.worth[usize::from(base)] * self.slots[bay.skyline.tiers - well_placed] / 16;
        slots * self.access[height - well_placed] / 256 - 32 * i32::from(height > well_placed)
    }

    /// Offers every move that places a container well and, if a move is spare, the best one that parks each.
    fn expand(&self, GrowingPlan { bay, steps }: &GrowingPlan, most_moves: usize, offers: &mut Offers) -> Effort {
        let Some(spare) = most_moves.checked_sub(steps.len() + bay.misplaced) else { return 0 };
        let (mut score, mut supply, mut covering) = (0, [0; STACKS], [0; STACKS]);
        for stack in bay.skyline.usable {
            let (well_placed, height) = (bay.well_placed(stack), bay.height(stack));
            let base = bay.rank_under(stack, well_placed);
            supply[stack] = self.supply(bay, base, well_placed, height);
            covering[stack] = supply[stack] - self.supply(bay, base, well_placed, (height + 1).min(TIERS));
            let misplaced = bay.containers(stack)[well_placed..].iter();
            score += misplaced.map(|&rank| self.burden[usize::from(rank)]).sum::<i32>() - supply[stack];
        }
        for from in if spare == 0 { bay.untidy } else { bay.skyline.sources() } {
            let (rank, height, is_misplaced) = (bay.top(from), bay.height(from) - 1, bay.untidy.has(from));
            let (well_placed, burden) = (bay.well_placed(from).min(height), self.burden[usize::from(rank)]);
            let uncovered = self.supply(bay, bay.rank_under(from, well_placed), well_placed, height);
            let lifted = score + supply[from] - uncovered - if is_misplaced { burden } else { 0 };
            // A sorted bay must lead its depth, whatever its slots are worth.
            let sorts = i32::from(is_misplaced && bay.misplaced == 1) << 24;
            let mut parking = bay.skyline.destinations(from);
            for to in parking & !bay.untidy {
                if bay.bears(bay.top(to), rank) {
                    let taken = supply[to] - self.supply(bay, rank, bay.height(to) + 1, bay.height(to) + 1);
                    offers.add(Step::new(from, to), lifted + taken - sorts);
                    parking = parking.without(to);
                }
            }
            if spare > usize::from(!is_misplaced) {
                // On a later container it will be in the way again.
                let loss = |to: usize| covering[to] + 16 * i32::from(rank < bay.top(to));
                if let Some(to) = parking.into_iter().min_by_key(|&to| loss(to)) {
                    offers.add(Step::new(from, to), lifted + burden + loss(to));
                }
            }
        }
        100 + 60 * bay.skyline.usable.len() as Effort
    }
}
