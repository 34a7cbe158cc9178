//! The fewest moves for one container among the fixed moves of all the others.
//!
//! This is a shortest path through time, as in local search for block relocation.
//! A *gap* is the moment before one of the fixed moves, or after the last. In a gap the container may move if it is
//! on top. It may never lie on a container that is lifted, overfill a stack, or make a fixed move illegal.

use rand::RngExt;

use super::tracked_plan::{Id, TrackedMove, TrackedPlan};
use crate::model::random::{Rng, below};
use crate::model::yard::Clearance;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::solve::bay::skyline::{Skyline, Step};
use crate::solve::bay::stack_set::StackSet;

/// More than there are, rounded up so that an index needs no bounds check.
const TIER_SLOTS: usize = 2 * TIERS;

/// The cost of a place that the container cannot get to. Anything above it means the same.
pub const NEVER: u8 = 200;

#[derive(Clone, Copy, Default)]
struct Gap {
    /// Where the container may be while the next fixed move is made.
    allowed: StackSet,
    /// With no clearance rule: the stacks on top of which it can be in `least` moves. Any other takes one more.
    cheapest: StackSet,
    least: u8,
}

/// Under a clearance rule, routes with more moves are not looked for.
const MOST_MOVES: usize = 15;

/// What a clearance rule adds to a gap.
#[derive(Clone, Copy, Default)]
struct Tops {
    /// For each number of moves, the stacks on top of which the container can be in that many or fewer.
    within: [StackSet; MOST_MOVES + 1],
    heights: [u8; STACKS],
}

#[derive(Default)]
pub struct Router {
    /// By stack and by the number of containers beneath: the fewest moves that get the container there.
    costs: [[u8; TIER_SLOTS]; STACKS],
    gaps: Vec<Gap>,
    tops: Vec<Tops>,
    choices: Vec<u32>,
}

impl Router {
    /// Finds the cost of every place at the end that takes at `most` so many moves, and perhaps of others.
    /// With `last`, no other container is out, so this one must also be the step for any fixed move that needs one.
    pub fn explore(&mut self, tracked: &TrackedPlan, container: Id, most: usize, last: bool) {
        self.costs = [[NEVER; TIER_SLOTS]; STACKS];
        self.costs[container.stack()][tracked.start_tier(container)] = 0;
        self.gaps.resize(tracked.lifts.len() + 1, Gap::default());
        match tracked.skyline.clearance {
            Clearance::None => self.explore_freely(tracked, container.stack()),
            _ => self.explore_under_clearance(tracked, container.stack(), most.min(MOST_MOVES), last),
        }
    }

    pub fn cost(&self, stack: usize, tier: usize) -> u8 {
        self.costs[stack][tier]
    }

    /// Any top is one move from any other, so a number and a set describe them all, and a fixed move takes constant time.
    fn explore_freely(&mut self, tracked: &TrackedPlan, home: usize) {
        let mut heights = tracked.skyline.heights;
        let mut open = tracked.skyline.with_room();
        let (mut least, mut cheapest) = (self.costs[home][usize::from(heights[home])], StackSet::only(home));
        for (lift, gap) in tracked.lifts.iter().zip(&mut self.gaps) {
            let (from, to) = (lift.step.from(), lift.step.to());
            let (least_before, cheapest_before) = (least, cheapest);
            self.costs[to][usize::from(heights[to]) % TIER_SLOTS] = least + u8::from(!cheapest.has(to));
            heights[to] += 1;
            heights[from] -= 1;
            let untouched = open.without(from).without(to);
            if usize::from(heights[to]) == tracked.skyline.slots(to) {
                self.costs[to] = [NEVER; TIER_SLOTS];
                open = open.without(to);
            }
            *gap = Gap { allowed: open, cheapest: cheapest_before, least: least_before };
            open |= StackSet::only(from);
            cheapest &= untouched;
            if cheapest.is_empty() {
                (least, cheapest) = (if untouched.is_empty() { NEVER } else { NEVER.min(least + 1) }, untouched);
            }
            let uncovered = self.costs[from][usize::from(heights[from]) % TIER_SLOTS];
            cheapest = if uncovered < least { StackSet::EMPTY } else { cheapest };
            cheapest |= StackSet::only_if(from, uncovered <= least);
            least = least.min(uncovered);
        }
        self.gaps[tracked.lifts.len()] = Gap { allowed: open, cheapest, least };
        for stack in open {
            self.costs[stack][usize::from(heights[stack])] = least + u8::from(!cheapest.has(stack));
        }
    }

    fn explore_under_clearance(&mut self, tracked: &TrackedPlan, home: usize, most: usize, last: bool) {
        let (mut skyline, mut within) = (tracked.skyline.clone(), [StackSet::EMPTY; MOST_MOVES + 1]);
        let uncover = |within: &mut [StackSet], stack, cost: u8| {
            within.iter_mut().skip(cost.into()).for_each(|set| *set |= StackSet::only(stack));
        };
        let cost_on =
            |within: &[StackSet], stack| within.iter().position(|set| set.has(stack)).map_or(NEVER, |cost| cost as u8);
        uncover(&mut within, home, self.costs[home][skyline.height(home)]);
        self.tops.resize(self.gaps.len(), Tops::default());
        for ((lift, gap), tops) in tracked.lifts.iter().zip(&mut self.gaps).zip(&mut self.tops) {
            let (from, to) = (lift.step.from(), lift.step.to());
            spread(&skyline, &mut within[..=most]);
            *tops = Tops { within, heights: skyline.heights };
            gap.allowed = allowed_during(&skyline, lift.step, last);
            self.costs[to][skyline.height(to)] = cost_on(&within[..=most], to);
            for stack in skyline.with_room() & !gap.allowed {
                self.costs[stack] = [NEVER; TIER_SLOTS];
            }
            let untouched = gap.allowed.without(from).without(to);
            within.iter_mut().for_each(|set| *set &= untouched);
            skyline.shift(lift.step);
            uncover(&mut within[..=most], from, self.costs[from][skyline.height(from)]);
        }
        spread(&skyline, &mut within[..=most]);
        self.tops[tracked.lifts.len()] = Tops { within, heights: skyline.heights };
        for stack in skyline.with_room() {
            self.costs[stack][skyline.height(stack)] = cost_on(&within[..=most], stack);
        }
    }

    /// Puts the container back so that it ends at this place, by one of the shortest routes, drawn at random.
    pub fn insert(&mut self, tracked: &mut TrackedPlan, container: Id, mut stack: usize, tier: usize, rng: &mut Rng) {
        let (mut gap, mut above) = (tracked.lifts.len(), tracked.end(stack).len() - tier);
        tracked.put_back(container, stack, tier);
        for cost in (0..self.cost(stack, tier)).rev() {
            self.list_arrivals(tracked, stack, cost, gap, above);
            let count = self.choices.len();
            // Arriving at once often helps: it uncovers whatever lay beneath the soonest.
            let pick = if rng.random_ratio(1, 3) { count - 1 } else { below(rng, count) };
            gap = self.choices[pick] as usize;
            let from = self.origins(&tracked.skyline, gap, stack, cost).random(rng).expect("an arrival has an origin");
            tracked.lifts.insert(gap, TrackedMove { step: Step::new(from, stack), container });
            (stack, above) = (from, 0);
        }
    }

    /// Lists the gaps up to `gap` in which the container can come to `stack`, after `cost` moves, and stay.
    fn list_arrivals(&mut self, tracked: &TrackedPlan, stack: usize, cost: u8, mut gap: usize, mut above: usize) {
        self.choices.clear();
        loop {
            if above == 0 && !self.origins(&tracked.skyline, gap, stack, cost).is_empty() {
                self.choices.push(gap as u32);
            }
            let Some(earlier) = gap.checked_sub(1).filter(|&earlier| self.gaps[earlier].allowed.has(stack)) else {
                return;
            };
            let step = tracked.lifts[earlier].step;
            let Some(then) = (above + usize::from(step.from() == stack)).checked_sub(usize::from(step.to() == stack))
            else {
                return;
            };
            (gap, above) = (earlier, then);
        }
    }

    /// The stacks that the container can be on top of after `cost` moves, and leave for `to`.
    fn origins(&self, skyline: &Skyline, gap: usize, to: usize, cost: u8) -> StackSet {
        if skyline.clearance == Clearance::None {
            let Gap { cheapest, least, .. } = self.gaps[gap];
            return if least == cost { cheapest } else { StackSet::EMPTY };
        }
        let Tops { within, heights } = &self.tops[gap];
        let clears = |from: usize| {
            let passable = skyline.passable(usize::from(heights[from]) + 1);
            StackSet::between(from, to).into_iter().all(|between| usize::from(heights[between]) <= passable)
        };
        within[usize::from(cost)].into_iter().filter(|&from| clears(from)).collect()
    }
}

/// Lets the container move any number of times within one gap.
#[inline]
fn spread(skyline: &Skyline, within: &mut [StackSet]) {
    let mut nearer = StackSet::EMPTY;
    for moves in 1..within.len() {
        let reached = within[moves - 1];
        within[moves] |= reached;
        if within[moves] != skyline.with_room() {
            within[moves] |= skyline.onward(reached & !nearer);
        }
        nearer = reached;
    }
}

/// The stacks that may hold one more container while `step` is made.
fn allowed_during(skyline: &Skyline, step: Step, last: bool) -> StackSet {
    let (from, to) = (step.from(), step.to());
    let (between, source_height) = (StackSet::between(from, to), skyline.height(from));
    let filled = StackSet::only_if(to, skyline.height(to) + 1 == skyline.slots(to));
    let roomy = skyline.with_room() & !filled;
    if last && !(between & skyline.walls(source_height)).is_empty() {
        return roomy & StackSet::only_if(from, (between & skyline.walls(source_height + 1)).is_empty());
    }
    roomy & !(between & skyline.nearly_walls(source_height) & !skyline.walls(source_height))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::random::rng;
    use crate::model::yard::Rules;
    use crate::solve::bay::heuristic::first_plan;
    use crate::solve::bay::heuristic::ranked_bay::RankedBay;
    use crate::solve::bay::heuristic::tests::generated;
    use crate::solve::bay::plain_search::replay;

    #[test]
    fn a_container_gets_back_to_its_place_legally_and_in_no_more_moves() {
        let (mut router, rng, mut shortened) = (Router::default(), &mut rng(1), 0);
        let rules = Rules::all().flat_map(|rules| [rules, Rules { lane: 2, ..rules }]);
        for problem in rules.flat_map(|rules| generated(3, 7, 5, 0.75, rules)) {
            let (start, moves) = (RankedBay::new(&problem, problem.rules.segregation), first_plan(&problem));
            let plan = TrackedPlan::new(&start, &start.skyline.as_steps(&moves));
            for stack in start.skyline.usable {
                for (tier, &container) in plan.end(stack).iter().enumerate() {
                    let mut trial = plan.clone();
                    trial.take_out(&[container]);
                    router.explore(&trial, container, MOST_MOVES, true);
                    assert!(trial.lifts.len() + usize::from(router.cost(stack, tier)) <= moves.len(), "{problem:?}");
                    router.insert(&mut trial, container, stack, tier, rng);
                    let steps: Vec<_> = trial.lifts.iter().map(|lift| lift.step).collect();
                    assert_eq!(replay(&problem, &start.skyline.as_moves(&steps)), problem.layout.after(&moves));
                    shortened += usize::from(steps.len() < moves.len());
                }
            }
        }
        assert!(shortened > 0);
    }
}
