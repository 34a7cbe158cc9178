//! Makes a plan quicker for a crane whose moves take time by distance, by annealing the order and the ends of its moves.

use super::costs::Costs;
use crate::model::random::{Rng, below, rng};
use crate::model::yard::Move;
use crate::solve::bay::BayProblem;
use crate::solve::bay::skyline::Step;
use crate::solve::bay::stacks::Stacks;
use crate::solve::effort::Effort;

/// How far apart in the plan two moves may be and still trade places or destinations.
const WINDOW: usize = 8;
const FIRST_TRIALS_A_MOVE: u64 = 20;

pub struct Polisher {
    start: Stacks,
    costs: Costs,
    stack_count: usize,
    rng: Rng,
    best: (u64, Vec<Step>),
    current: (u64, Vec<Step>),
    trial: Vec<Step>,
    /// The blocking containers that the plan leaves, and whether it leaves the kinds mixed. Neither may get worse.
    leaves: (usize, bool),
    /// Each round of cooling is twice as long as the last.
    round: u64,
    trials_left: u64,
}

impl Polisher {
    pub fn new(problem: &BayProblem, moves: &[Move], seed: u64) -> Self {
        let round = FIRST_TRIALS_A_MOVE * moves.len() as u64;
        let start = Stacks::new(problem);
        let steps = start.skyline.as_steps(moves);
        let mut polisher = Self {
            start,
            costs: Costs::new(problem),
            stack_count: problem.columns().count(),
            rng: rng(seed),
            best: (super::costs::millis(problem.work(moves)), steps.clone()),
            current: Default::default(),
            trial: steps,
            leaves: (0, false),
            round,
            trials_left: round,
        };
        polisher.current = polisher.best.clone();
        if let Ok((_, end)) = polisher.replay() {
            polisher.leaves = (end.blocking(), !end.is_segregated());
        }
        polisher
    }

    /// Returns the plan if it has become quicker.
    pub fn advance(&mut self, effort: Effort) -> Option<Vec<Move>> {
        let before = self.best.0;
        let mut spent = 0;
        while spent < effort && !self.best.1.is_empty() {
            if self.trials_left == 0 {
                self.round *= 2;
                self.trials_left = self.round;
                self.current.clone_from(&self.best);
            }
            self.trials_left -= 1;
            self.trial.clone_from(&self.current.1);
            self.change();
            spent += 100 + 10 * self.try_out() as Effort;
        }
        (self.best.0 < before).then(|| self.start.skyline.as_moves(&self.best.1))
    }

    /// Keeps the trial if it is legal, ends as well and is not much slower. Returns how many moves it replayed.
    fn try_out(&mut self) -> usize {
        let (time, end) = match self.replay() {
            Ok(replayed) => replayed,
            Err(legal) => return legal,
        };
        let heat = self.costs.loaded[1] * self.trials_left.saturating_sub(self.round / 4) / self.round;
        let tolerance = heat * below(&mut self.rng, 100) as u64 / 100;
        if time <= self.current.0 + tolerance
            && end.skyline.is_lane_empty()
            && end.blocking() <= self.leaves.0
            && (self.leaves.1 || end.is_segregated())
        {
            self.current.0 = time;
            std::mem::swap(&mut self.current.1, &mut self.trial);
            if time < self.best.0 {
                self.best.0 = time;
                self.best.1.clone_from(&self.current.1);
            }
        }
        self.trial.len()
    }

    /// The trial's time and last layout, or else how many of its moves are legal.
    fn replay(&self) -> Result<(u64, Stacks), usize> {
        let mut stacks = self.start.clone();
        let mut trolley = stacks.skyline.first_stack();
        let mut time = 0;
        for (legal, &step) in self.trial.iter().enumerate() {
            if !stacks.allows(step) {
                return Err(legal);
            }
            time += self.costs.of(&stacks, trolley, step.from(), step.end());
            stacks.shift(step);
            trolley = step.end();
        }
        Ok((time, stacks))
    }

    fn change(&mut self) {
        let moves = &mut self.trial;
        let rng = &mut self.rng;
        let first = below(rng, moves.len());
        let last = (first + 1 + below(rng, WINDOW)).min(moves.len() - 1);
        match below(rng, 4) {
            0 | 1 => moves[first..=last].rotate_left(below(rng, last - first + 1)),
            2 => redirect(moves, [(first, below(rng, self.stack_count))]),
            // The truck is no place for a container that moves again.
            _ if moves[first].sends_away() || moves[last].sends_away() => {}
            _ => {
                let swapped = [(first, moves[last].end()), (last, moves[first].end())];
                redirect(moves, swapped);
            }
        }
        moves.retain(|step| step.from() != step.end());
    }
}

/// Sends each of these moves to a new stack, where its container's next move then starts.
fn redirect<const N: usize>(moves: &mut [Step], changes: [(usize, usize); N]) {
    let next_moves = changes.map(|(index, _)| {
        let stack = moves[index].end();
        let mut buried = 0;
        (index + 1..moves.len()).find(|&later| {
            buried += i32::from(moves[later].end() == stack) - i32::from(moves[later].from() == stack);
            buried < 0
        })
    });
    for ((index, to), next) in changes.into_iter().zip(next_moves) {
        moves[index] = Step::new(moves[index].from(), to);
        if let Some(next) = next {
            moves[next] = Step::new(to, moves[next].end());
        }
    }
}
