//! Settles a container where it fits most snugly, and digs a stack out when none fits.

use super::Work;
use super::bay::Bay;
use super::costs::{self, scaled};
use super::demand::{Dig, digs};
use super::draft::Draft;
use super::skyline::Step;
use crate::model::yard::Clearance;
use crate::solve::bay::stack_set::StackSet;

/// How many digs in a row may gain nothing before the greedy gives up.
const MOST_STALLS: u32 = 7;
/// The moves guessed for each container that the greedy fails to settle.
const MOVES_PER_FAILURE: usize = 6;

/// The length past which a greedy plan is going nowhere.
pub fn longest_plan(start: &Bay) -> usize {
    20 + 6 * start.misplaced
}

/// The work of choosing so many moves.
pub fn work(bay: &Bay, moves: usize) -> Work {
    let per_stack = if bay.skyline.clearance == Clearance::None { 20 } else { 40 };
    (500 + moves * per_stack * bay.skyline.usable.len()) as Work
}

/// Tries to sort the bay, and gives up at about `limit` moves in all. Returns the length of the plan, or a guess at
/// it if the bay is left unsorted.
pub fn finish(draft: &mut Draft, limit: usize) -> usize {
    let (mut fewest, mut guess) = (usize::MAX, usize::MAX);
    let (mut stalls, mut dug) = (0, StackSet::EMPTY);
    loop {
        settle(draft);
        let (made, misplaced) = (draft.steps.len(), draft.bay.misplaced);
        if misplaced == 0 {
            return made;
        }
        guess = guess.min(made + MOVES_PER_FAILURE * (misplaced + 1));
        if misplaced < fewest {
            (fewest, stalls, dug) = (misplaced, 0, StackSet::EMPTY);
        }
        stalls += 1;
        if made + misplaced >= limit || stalls > MOST_STALLS {
            return guess;
        }
        // If a dig has gained nothing, the fault may lie with the walls.
        if stalls.is_multiple_of(2) && draft.bay.skyline.clearance != Clearance::None && break_through(draft) {
            continue;
        }
        let Some(best) = digs(&draft.bay, !dug).min() else { return guess };
        dug |= StackSet::only(best.stack);
        dig(draft, best);
    }
}

/// Settles misplaced containers until none fits.
pub fn settle(draft: &mut Draft) {
    while let Some(step) = best_fit(&draft.bay)
        && draft.carry(step)
    {}
}

/// Calls `visit` with each move that would settle a misplaced container, whether or not there is a way for it.
fn for_each_fit(bay: &Bay, mut visit: impl FnMut(usize, usize)) {
    for to in bay.skyline.open() & !bay.untidy {
        bay.borne_by(bay.top(to)).into_iter().for_each(|from| visit(from, to));
    }
}

fn best_fit(bay: &Bay) -> Option<Step> {
    let mut best = Cheapest::NONE;
    for_each_fit(bay, |from, to| {
        let cost = costs::source(bay, from) + costs::fit(bay, bay.top(from), to);
        if bay.skyline.clearance == Clearance::None {
            best.offer(cost, from, to);
        } else if best.is_beaten_by(cost)
            && let Some(stops) = bay.skyline.rings(from).position(|ring| ring.has(to))
        {
            best.offer(cost + scaled(bay, 2 * stops as i32), from, to);
        }
    });
    best.step()
}

/// Settles a container that fits on the far side of full stacks, by lowering them. Says whether it made any move.
fn break_through(draft: &mut Draft) -> bool {
    let (bay, made) = (&draft.bay, draft.steps.len());
    let (full, mut best) = (bay.skyline.full(), Cheapest::NONE);
    for_each_fit(bay, |from, to| {
        let walls = StackSet::between(from, to) & full;
        if (walls & !bay.skyline.usable).is_empty() {
            best.offer(scaled(bay, 12 * walls.len() as i32) + costs::fit(bay, bay.top(from), to), from, to);
        }
    });
    let Some(step) = best.step() else { return false };
    let between = StackSet::between(step.from(), step.to());
    let mut walls = between & full;
    while let Some(wall) = walls.nearest(step.from()) {
        let skyline = &draft.bay.skyline;
        let would_be_walls = between & skyline.higher_than(skyline.tiers.saturating_sub(2));
        if !park(draft, wall, (!would_be_walls).without(step.from()).without(step.to())) || draft.carry(step) {
            break;
        }
        walls = walls.without(wall);
    }
    draft.steps.len() > made
}

/// Lowers a stack, as far as there is room and a way.
pub fn dig(draft: &mut Draft, Dig { stack, keep, .. }: Dig) {
    let shed = |draft: &mut Draft| park(draft, stack, StackSet::ALL);
    while draft.bay.height(stack) > keep && (shed(draft) || (lower_a_wall(draft, stack) && shed(draft))) {}
}

/// Lowers one of the stacks that hem `stack` in, an untidy one for choice, and says whether it could.
fn lower_a_wall(draft: &mut Draft, stack: usize) -> bool {
    let (skyline, untidy) = (&draft.bay.skyline, draft.bay.untidy);
    let walls = skyline.walls(skyline.height(stack)).span_around(stack) & skyline.sources();
    (walls & untidy).into_iter().chain(walls & !untidy).any(|wall| park(draft, wall, !StackSet::only(stack)))
}

/// Takes the top container of `stack` to the best place `among` these, and says whether there was one.
fn park(draft: &mut Draft, stack: usize, among: StackSet) -> bool {
    let (bay, mut best) = (&draft.bay, Cheapest::NONE);
    for (stops, ring) in (0..).zip(bay.skyline.rings(stack)) {
        for to in ring & among {
            best.offer(scaled(bay, 25 * stops) + costs::parking(bay, bay.top(stack), to), stack, to);
        }
    }
    best.step().is_some_and(|step| draft.carry(step))
}

/// The cheapest move offered. The cost and the move share one number, so that comparing them takes no branch.
struct Cheapest(i64);

impl Cheapest {
    const NONE: Self = Self(i64::MAX);

    fn offer(&mut self, cost: i32, from: usize, to: usize) {
        self.0 = self.0.min(i64::from(cost) << 16 | (from << 8 | to) as i64);
    }

    fn is_beaten_by(&self, cost: i32) -> bool {
        i64::from(cost) << 16 < self.0
    }

    fn step(&self) -> Option<Step> {
        let [to, from, ..] = self.0.to_le_bytes();
        (self.0 != Self::NONE.0).then(|| Step::new(from.into(), to.into()))
    }
}
