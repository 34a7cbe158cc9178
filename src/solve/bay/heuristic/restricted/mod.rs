//! The heuristic for restricted bays, and for those from which containers may be sent away.
//!
//! A round is a few *legs*, each of which carries on from the last. A leg either sorts a plain part of the bay with the
//! plain heuristic, sends away what it can, or runs a beam search that knows every rule. The rounds differ in their legs and grow longer.

mod shorten;
mod single_moves;

use rand::RngExt;
use rand::seq::SliceRandom;

pub use self::shorten::prefix_grades;
use self::shorten::{best_prefix, shortened, shortened_by_truck};
pub use self::single_moves::{Purpose, SingleMoves};
use super::allowance::Allowance;
use super::plain::{PlainImprover, first_plain_plan};
use super::record::Record;
use crate::model::random::{Rng, below, rng};
use crate::model::yard::{Footprint, Move};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::bay::skyline::{Step, TRUCK};
use crate::solve::bay::stack_set::StackSet;
use crate::solve::bay::stacks::Stacks;
use crate::solve::effort::{Effort, MICROSECOND};

/// In these first rounds a plain part gets only its first plan.
const QUICK_ROUNDS: u32 = 2;
const WIDEST_BEAM: usize = 256;

#[derive(Clone, Copy)]
enum Leg {
    Plain {
        footprint: Footprint,
        spared: StackSet,
    },
    Beam(Purpose),
    WithoutTruck,
    /// Sends away each top container that must move, and in the `emptied` stacks also those that could stay.
    SendAway {
        emptied: StackSet,
    },
}

enum LegUnderWay {
    Plain { improver: Box<PlainImprover>, effort_left: Effort },
    Beam(Box<SingleMoves>),
    WithoutTruck { effort_left: Effort },
}

pub struct RestrictedImprover {
    problem: BayProblem,
    start: Stacks,
    /// How many have begun.
    rounds: u32,
    /// The legs of this round that are still to come, last first.
    legs: Vec<Leg>,
    under_way: Option<LegUnderWay>,
    /// For a bay that is plain but for the truck. Every other round carries it on, since one long search beats many
    /// short ones, and few containers may be able to leave.
    without_truck: Option<Box<PlainImprover>>,
    /// The moves of this round so far.
    steps: Vec<Step>,
    best: Record,
    is_news: bool,
    allowance: Allowance,
    rng: Rng,
}

impl RestrictedImprover {
    pub fn new(problem: &BayProblem, seed: u64) -> Self {
        let start = Stacks::new(problem);
        Self {
            problem: problem.clone(),
            rounds: 0,
            legs: Vec::new(),
            under_way: None,
            without_truck: None,
            steps: Vec::new(),
            best: best_prefix(&start, &[]),
            is_news: true,
            allowance: Allowance::default(),
            rng: rng(seed),
            start,
        }
    }

    pub fn first_plan(problem: &BayProblem) -> Vec<Move> {
        let mut improver = Self::new(problem, 0);
        while improver.rounds <= QUICK_ROUNDS && !improver.meets(0) {
            improver.take_turn();
        }
        improver.start.skyline.as_moves(&improver.best.steps)
    }

    pub fn advance(&mut self, budget: Effort, lower_bound_moves: usize, stop: Stop) -> Option<Vec<Move>> {
        self.allowance =
            self.allowance.spend(budget, stop, || (!self.meets(lower_bound_moves)).then(|| self.take_turn()));
        std::mem::take(&mut self.is_news).then(|| self.start.skyline.as_moves(&self.best.steps))
    }

    fn meets(&self, lower_bound_moves: usize) -> bool {
        !self.best.grade.unsorted && self.best.grade.moves <= lower_bound_moves.max(self.start.blocking())
    }

    fn take_turn(&mut self) -> Effort {
        match &mut self.under_way {
            Some(LegUnderWay::Plain { improver, effort_left }) if *effort_left > 0 && !improver.meets(0) => {
                let effort = improver.take_turn();
                *effort_left = effort_left.saturating_sub(effort);
                effort
            }
            Some(LegUnderWay::Plain { improver, .. }) => {
                let steps = self.start.skyline.as_steps(&improver.plan());
                self.end_leg(&steps)
            }
            Some(LegUnderWay::WithoutTruck { effort_left }) => {
                let new = || Box::new(PlainImprover::new(&self.problem, self.rng.random()));
                let improver = self.without_truck.get_or_insert_with(new);
                if *effort_left == 0 || improver.meets(0) {
                    let steps = self.start.skyline.as_steps(&improver.plan());
                    return self.end_leg(&steps);
                }
                let effort = improver.take_turn();
                *effort_left = effort_left.saturating_sub(effort);
                effort
            }
            Some(LegUnderWay::Beam(beam)) if !beam.is_spent() => beam.descend(),
            Some(LegUnderWay::Beam(beam)) => {
                let steps = beam.best().to_vec();
                self.end_leg(&steps)
            }
            None => match self.legs.pop() {
                Some(leg) => self.begin_leg(leg),
                None => self.begin_round(),
            },
        }
    }

    fn begin_round(&mut self) -> Effort {
        self.rounds = self.rounds.saturating_add(1);
        let is_drawn = self.rounds > QUICK_ROUNDS;
        if is_drawn && self.rounds.is_multiple_of(2) && self.problem.rules.send_away && !self.problem.is_restricted() {
            self.steps.clear();
            self.legs = vec![Leg::Beam(Purpose::Relieve), Leg::WithoutTruck];
            return 5 * MICROSECOND;
        }
        // Often the opening of the best plan is kept, and only the rest is planned anew.
        let kept = if is_drawn && self.rng.random() { below(&mut self.rng, self.best.steps.len() + 1) } else { 0 };
        // A leg must begin with the lane empty, since it may hold another length than the leg's.
        let kept = prefix_grades(&self.start, &self.best.steps[..kept]).last().map_or(0, |grade| grade.moves);
        self.steps = self.best.steps[..kept].to_vec();
        let clears_first = if is_drawn { self.rng.random_ratio(2, 3) } else { self.rounds == 2 };
        self.legs = Vec::from_iter(clears_first.then_some(Leg::Beam(Purpose::Clear)));
        for _ in 0..2 {
            if self.problem.rules.send_away && (if is_drawn { self.rng.random_ratio(3, 4) } else { self.rounds == 1 }) {
                let emptied =
                    self.start.open().into_iter().filter(|_| is_drawn && self.rng.random_ratio(1, 4)).collect();
                self.legs.push(Leg::SendAway { emptied });
            }
            let mut footprints = self.problem.footprints();
            if is_drawn {
                footprints.shuffle(&mut self.rng);
            }
            for (turn, &footprint) in (1..).zip(&footprints) {
                // A length that takes every empty stack may leave none for the next.
                let spares_stacks = is_drawn && turn < footprints.len();
                let spared = self.start.open().into_iter().filter(|_| spares_stacks && self.rng.random()).collect();
                self.legs.push(Leg::Plain { footprint, spared });
            }
            self.legs.push(Leg::Beam(Purpose::Relieve));
        }
        self.legs.reverse();
        5 * MICROSECOND
    }

    fn begin_leg(&mut self, leg: Leg) -> Effort {
        let here = BayProblem {
            layout: self.problem.layout.after(&self.start.skyline.as_moves(&self.steps)),
            ..self.problem.clone()
        };
        // It doubles every third round.
        let growth = 1 << (self.rounds / 3).min(7);
        self.under_way = Some(match leg {
            Leg::Beam(purpose) => {
                let width = (4 * growth).min(WIDEST_BEAM);
                LegUnderWay::Beam(Box::new(SingleMoves::new(Stacks::new(&here), purpose, width, self.rng.random())))
            }
            Leg::WithoutTruck => LegUnderWay::WithoutTruck { effort_left: 2000 * MICROSECOND * growth as Effort },
            Leg::SendAway { emptied } => return 5 * MICROSECOND + self.end_leg(&sendings(Stacks::new(&here), emptied)),
            Leg::Plain { footprint, spared } if self.rounds <= QUICK_ROUNDS => {
                return 200 * MICROSECOND
                    + self
                        .end_leg(&self.start.skyline.as_steps(&first_plain_plan(&here.plain_part(footprint, spared))));
            }
            Leg::Plain { footprint, spared } => LegUnderWay::Plain {
                improver: Box::new(PlainImprover::new(&here.plain_part(footprint, spared), self.rng.random())),
                effort_left: 500 * MICROSECOND * growth as Effort,
            },
        });
        20 * MICROSECOND
    }

    fn end_leg(&mut self, steps: &[Step]) -> Effort {
        self.under_way = None;
        if steps.is_empty() {
            return MICROSECOND;
        }
        self.steps.extend(steps);
        let (mut steps, mut effort) = shortened(&self.start, std::mem::take(&mut self.steps));
        if self.problem.rules.send_away {
            let (shorter, more) = shortened_by_truck(&self.start, steps);
            (steps, effort) = (shorter, effort + more);
        }
        let found = best_prefix(&self.start, &steps);
        self.steps = steps;
        if !found.grade.unsorted {
            self.legs.clear();
        }
        if found.grade < self.best.grade {
            self.is_news = true;
            self.best = found;
        }
        effort + self.steps.len() as Effort * MICROSECOND
    }
}

/// From the lane's side on, since each stack that is lowered may clear the way for the next.
fn sendings(mut stacks: Stacks, emptied: StackSet) -> Vec<Step> {
    let mut steps = Vec::new();
    for from in stacks.sources() {
        let kept = if emptied.has(from) { 0 } else { stacks.sorted_height(from) };
        while stacks.height(from) > kept && stacks.can_send(from) {
            steps.push(Step::new(from, TRUCK));
            stacks.pop(from);
        }
    }
    steps
}
