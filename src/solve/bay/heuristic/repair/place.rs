//! Where a container that is put back into a plan should end.

use rand::RngExt;

use super::route::{NEVER, Router};
use super::tracked_plan::{Id, TrackedPlan};
use crate::model::random::Rng;
use crate::model::yard::Rank;
use crate::solve::bay::heuristic::ranked_bay::RankedBay;

/// Smaller is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct EndPlace {
    /// The blocking containers that it adds.
    pub blocking: u8,
    pub moves: u8,
    lot: u16,
    pub stack: u8,
    pub tier: u8,
}

impl EndPlace {
    fn new(blocking: u8, router: &Router, stack: usize, tier: usize, lot: u16) -> Self {
        Self { blocking, moves: router.cost(stack, tier), lot, stack: stack as u8, tier: tier as u8 }
    }
}

/// The best place that keeps a sorted end sorted. Ties are drawn by a lot that favours a snug fit.
pub fn in_order(
    start: &RankedBay,
    plan: &TrackedPlan,
    router: &Router,
    container: Id,
    rng: &mut Rng,
) -> Option<EndPlace> {
    let (rank, mut best) = (container.rank(start), None);
    for stack in start.skyline.usable {
        let (end, mut lower) = (plan.end(stack), start.rank_under(stack, 0));
        if end.len() == start.skyline.tiers {
            continue;
        }
        for tier in 0..=end.len() {
            if !start.bears(lower, rank) {
                break;
            }
            let upper = end.get(tier).map(|upper| upper.rank(start));
            if upper.is_none_or(|upper| start.bears(rank, upper)) {
                let slack = (800 * u32::from(lower - rank) / u32::from(start.other)) as u16;
                consider(&mut best, EndPlace::new(0, router, stack, tier, slack), rng);
            }
            lower = upper.unwrap_or(0);
        }
    }
    best
}

/// The best place that keeps a segregated end segregated.
pub fn anywhere(
    start: &RankedBay,
    plan: &TrackedPlan,
    router: &Router,
    container: Id,
    rng: &mut Rng,
) -> Option<EndPlace> {
    let (rank, mut best) = (container.rank(start), None);
    for stack in start.skyline.usable {
        let end = plan.end(stack);
        if !start.belongs(rank, stack, end.first().map(|lowest| lowest.rank(start))) {
            continue;
        }
        // It blocks if it is above an earlier container. If not, the later ones above it begin to block.
        let later_and_free = |&(other, earliest): &(Rank, Rank)| rank < other && other <= earliest;
        let mut spoilt = with_earliest(start, end).filter(later_and_free).count() as u8;
        let (mut blocks, mut rest) = (false, with_earliest(start, end));
        for tier in 0..=end.len() {
            consider(&mut best, EndPlace::new(u8::from(blocks) + spoilt, router, stack, tier, 0), rng);
            if let Some(next) = rest.next() {
                spoilt -= u8::from(later_and_free(&next));
                blocks |= next.0 < rank;
            }
        }
    }
    best
}

/// The blocking containers at the end of a plan.
pub fn blocking(start: &RankedBay, plan: &TrackedPlan) -> usize {
    let all = start.skyline.usable.into_iter().flat_map(|stack| with_earliest(start, plan.end(stack)));
    all.filter(|(rank, earliest)| rank > earliest).count()
}

/// Each container's rank, with the earliest beneath it.
fn with_earliest<'a>(start: &'a RankedBay, stack: &'a [Id]) -> impl Iterator<Item = (Rank, Rank)> + 'a {
    stack.iter().map(|container| container.rank(start)).scan(Rank::MAX, |earliest, rank| {
        let beneath = std::mem::replace(earliest, rank.min(*earliest));
        Some((rank, beneath))
    })
}

fn consider(best: &mut Option<EndPlace>, mut place: EndPlace, rng: &mut Rng) {
    if place.moves < NEVER && best.is_none_or(|best| place < best) {
        place.lot += u16::from(rng.random::<u8>());
        *best = Some(best.map_or(place, |best| best.min(place)));
    }
}
