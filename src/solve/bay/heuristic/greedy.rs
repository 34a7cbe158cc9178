//! Places a container where it fits most snugly, and digs a stack out when none fits. Like the tree search of
//! Bortfeldt and Forster (2012), it prefers moves that make a misplaced container well placed.

use super::costs::{self, scaled};
use super::demand::{Dig, digs};
use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use crate::model::yard::Clearance;
use crate::solve::bay::skyline::Step;
use crate::solve::bay::stack_set::StackSet;
use crate::solve::effort::Effort;

/// How many digs in a row may gain nothing before the greedy gives up.
const MOST_STALLS: u32 = 7;
/// The moves guessed for each container that the greedy fails to place well.
const MOVES_PER_FAILURE: usize = 6;

/// The moves past which a greedy plan is going nowhere.
pub fn longest_plan(start: &RankedBay) -> usize {
    20 + 6 * start.misplaced
}

/// The effort of choosing so many moves.
pub fn effort(bay: &RankedBay, moves: usize) -> Effort {
    let per_stack = if bay.skyline.clearance == Clearance::None { 20 } else { 40 };
    (500 + moves * per_stack * bay.skyline.usable.len()) as Effort
}

/// Tries to sort the bay, and gives up at about `limit` moves in all. Returns the moves of the plan, or a guess at
/// them if the bay is left unsorted.
pub fn finish(growing: &mut GrowingPlan, limit: usize) -> usize {
    let (mut fewest, mut guess) = (usize::MAX, usize::MAX);
    let (mut stalls, mut dug) = (0, StackSet::EMPTY);
    loop {
        place_all_that_fit(growing);
        let (made, misplaced) = (growing.steps.len(), growing.bay.misplaced);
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
        if stalls.is_multiple_of(2) && growing.bay.skyline.clearance != Clearance::None && break_through(growing) {
            continue;
        }
        let Some(best) = digs(&growing.bay, !dug).min() else { return guess };
        dug |= StackSet::only(best.stack);
        dig(growing, best);
    }
}

/// Places misplaced containers until none fits.
pub fn place_all_that_fit(growing: &mut GrowingPlan) {
    while let Some(step) = best_fit(&growing.bay)
        && growing.carry(step)
    {}
}

/// Calls `visit` with each move that would place a misplaced container well, whether or not there is a way for it.
fn for_each_fit(bay: &RankedBay, mut visit: impl FnMut(usize, usize)) {
    for to in bay.skyline.with_room() & !bay.untidy {
        bay.borne_by(bay.top(to)).into_iter().for_each(|from| visit(from, to));
    }
}

fn best_fit(bay: &RankedBay) -> Option<Step> {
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

/// Places a container that fits on the far side of full stacks, by lowering them. Says whether it made any move.
fn break_through(growing: &mut GrowingPlan) -> bool {
    let (bay, made) = (&growing.bay, growing.steps.len());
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
        let skyline = &growing.bay.skyline;
        let would_be_walls = between & skyline.higher_than(skyline.tiers.saturating_sub(2));
        if !park(growing, wall, (!would_be_walls).without(step.from()).without(step.to())) || growing.carry(step) {
            break;
        }
        walls = walls.without(wall);
    }
    growing.steps.len() > made
}

/// Lowers a stack, as far as there is room and a way.
pub fn dig(growing: &mut GrowingPlan, Dig { stack, keep, .. }: Dig) {
    let shed = |growing: &mut GrowingPlan| park(growing, stack, StackSet::ALL);
    while growing.bay.height(stack) > keep && (shed(growing) || (lower_a_wall(growing, stack) && shed(growing))) {}
}

/// Lowers one of the stacks that hem `stack` in, an untidy one for choice, and says whether it could.
fn lower_a_wall(growing: &mut GrowingPlan, stack: usize) -> bool {
    let (skyline, untidy) = (&growing.bay.skyline, growing.bay.untidy);
    let walls = skyline.walls(skyline.height(stack)).span_around(stack) & skyline.sources();
    (walls & untidy).into_iter().chain(walls & !untidy).any(|wall| park(growing, wall, !StackSet::only(stack)))
}

/// Takes the top container of `stack` to the best place `among` these, and says whether there was one.
fn park(growing: &mut GrowingPlan, stack: usize, among: StackSet) -> bool {
    let (bay, mut best) = (&growing.bay, Cheapest::NONE);
    for (stops, ring) in (0..).zip(bay.skyline.rings(stack)) {
        for to in ring & among {
            best.offer(scaled(bay, 25 * stops) + costs::parking(bay, bay.top(stack), to), stack, to);
        }
    }
    best.step().is_some_and(|step| growing.carry(step))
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
