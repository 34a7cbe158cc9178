//! A beam search over single moves that knows every rule.

use crate::model::yard::limits::STACKS;
use crate::solve::bay::heuristic::seen::{Seen, mix};
use crate::solve::bay::skyline::Step;
use crate::solve::bay::stacks::Stacks;
use crate::solve::effort::Effort;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Leave the fewest blocking containers.
    Relieve,
    /// Get what must move out of the stacks that no plain part holds, even if it then blocks elsewhere.
    Clear,
}

/// What is wrong with one stack, or the sum over several.
#[derive(Clone, Copy, Default)]
struct Appraisal {
    /// Smaller is more promising.
    score: i32,
    blocking: i32,
    unsegregated: i32,
    /// Containers that must move and are beyond the plain heuristic.
    stuck: i32,
    in_lane: i32,
}

impl Appraisal {
    fn of(stacks: &Stacks, stack: usize, purpose: Purpose) -> Self {
        let containers = stacks.containers(stack);
        let ranks = i32::from(stacks.other) + 2;
        if stacks.skyline.lane.has(stack) {
            // Each is as bad as a blocking container.
            let in_lane = containers.len() as i32;
            return Self { score: 64 * ranks * in_lane, in_lane, ..Self::default() };
        }
        let misplaced = (containers.len() - stacks.sorted_height(stack)) as i32;
        let blocking = stacks.blocking_tiers(stack).count() as i32;
        let is_closed = stacks.closed.has(stack);
        let is_plain = !is_closed
            && containers.iter().all(|container| container.can_stand_on(containers[0]) && container.has_roof());
        let stuck = if is_plain { 0 } else { misplaced };
        let takes_more = !is_closed && containers.last().is_none_or(|top| top.has_roof());
        let room = if takes_more { (stacks.max_tiers() - containers.len()) as i32 } else { 0 };
        let latest_taken = containers.iter().map(|container| i32::from(container.rank()) + 1).min().unwrap_or(ranks);
        // A fault counts most. Then free slots count for more, the later the containers that they can take.
        let faults = 48 * blocking
            + 16 * misplaced
            + 4 * misplaced.min(1)
            + if purpose == Purpose::Clear { 96 * stuck } else { 0 };
        let score = ranks * faults - (14 * room + 8 * room.min(1)) * latest_taken;
        Self { score, blocking, unsegregated: (!stacks.keeps_segregation(stack)).into(), stuck, in_lane: 0 }
    }

    fn plus(self, other: Self, sign: i32) -> Self {
        Self {
            score: self.score + sign * other.score,
            blocking: self.blocking + sign * other.blocking,
            unsegregated: self.unsegregated + sign * other.unsegregated,
            stuck: self.stuck + sign * other.stuck,
            in_lane: self.in_lane + sign * other.in_lane,
        }
    }

    /// What the search is to bring down to zero, the weightier first.
    fn faults(self, purpose: Purpose) -> [i32; 2] {
        match purpose {
            Purpose::Relieve => [(self.blocking + self.unsegregated).min(1), self.blocking],
            Purpose::Clear => [self.stuck, 0],
        }
    }
}

#[derive(Clone)]
struct Branch {
    stacks: Stacks,
    steps: Vec<Step>,
}

pub struct SingleMoves {
    purpose: Purpose,
    width: usize,
    keeps_segregation: bool,
    branches: Vec<Branch>,
    seen: Seen,
    /// Breaks ties, so that no two searches take the same course.
    salt: u64,
    fewest_faults: [i32; 2],
    best: Vec<Step>,
}

impl SingleMoves {
    /// The width is cut to keep each depth within a millisecond or two.
    pub fn new(start: Stacks, purpose: Purpose, width: usize, salt: u64) -> Self {
        let add = |sum: Appraisal, stack| sum.plus(Appraisal::of(&start, stack, purpose), 1);
        let whole = start.unlocked().into_iter().fold(Appraisal::default(), add);
        Self {
            purpose,
            width: width.clamp(1, 20_000 / start.unlocked().len().pow(2).max(64)),
            keeps_segregation: purpose == Purpose::Relieve && whole.unsegregated == 0,
            branches: vec![Branch { stacks: start, steps: Vec::new() }],
            seen: Seen::default(),
            salt,
            fewest_faults: whole.faults(purpose),
            best: Vec::new(),
        }
    }

    /// The shortest plan found that serves the purpose best.
    pub fn best(&self) -> &[Step] {
        &self.best
    }

    /// Whether going deeper is unlikely to gain anything.
    pub fn is_spent(&self) -> bool {
        let is_stale = |leader: &Branch| leader.steps.len() > self.best.len() + 2 * leader.stacks.max_tiers();
        self.fewest_faults == [0, 0] || self.branches.first().is_none_or(is_stale)
    }

    /// Goes one move deeper.
    pub fn descend(&mut self) -> Effort {
        let mut parents = std::mem::take(&mut self.branches);
        let mut offers = Vec::new();
        for (index, parent) in parents.iter_mut().enumerate() {
            for (step, appraisal) in appraise_moves(&mut parent.stacks, self.purpose) {
                let lot = mix(self.salt, offers.len() as u64);
                offers.push((appraisal.score, lot, index, step, appraisal));
            }
        }
        offers.sort_unstable_by_key(|&(score, lot, ..)| (score, lot));
        for &(_, _, parent, step, appraisal) in &offers {
            let is_allowed = appraisal.in_lane == 0 && (appraisal.unsegregated == 0 || !self.keeps_segregation);
            if is_allowed && appraisal.faults(self.purpose) < self.fewest_faults {
                self.fewest_faults = appraisal.faults(self.purpose);
                self.best = [&parents[parent].steps[..], &[step]].concat();
            }
            if self.branches.len() < self.width {
                let mut child = parents[parent].clone();
                child.stacks.shift(step);
                child.steps.push(step);
                self.branches.extend(self.seen.insert(fingerprint(&child.stacks)).then_some(child));
            }
        }
        (1000 + 120 * offers.len() + 1000 * self.branches.len()) as Effort
    }
}

/// Every legal move, with the appraisal of the whole bay after it.
fn appraise_moves(stacks: &mut Stacks, purpose: Purpose) -> Vec<(Step, Appraisal)> {
    let mut before = [Appraisal::default(); STACKS];
    stacks.unlocked().into_iter().for_each(|stack| before[stack] = Appraisal::of(stacks, stack, purpose));
    let whole = before.iter().fold(Appraisal::default(), |sum, &one| sum.plus(one, 1));
    let mut moves = Vec::new();
    for from in stacks.sources() {
        let (destinations, truck) = (stacks.destinations(from), stacks.truck_for(from));
        let container = stacks.pop(from);
        let lifted = whole.plus(before[from], -1).plus(Appraisal::of(stacks, from, purpose), 1);
        for to in destinations {
            stacks.push(to, container);
            moves.push((Step::new(from, to), lifted.plus(before[to], -1).plus(Appraisal::of(stacks, to, purpose), 1)));
            stacks.pop(to);
        }
        moves.extend(truck.map(|truck| (Step::new(from, truck), lifted)));
        stacks.push(from, container);
    }
    moves
}

fn fingerprint(stacks: &Stacks) -> u64 {
    let of_stack = |stack: usize| {
        stacks.containers(stack).iter().fold(mix(1, stack as u64), |hash, container| mix(hash, container.bits() + 1))
    };
    stacks.unlocked().into_iter().map(of_stack).fold(0, u64::wrapping_add)
}
