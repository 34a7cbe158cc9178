//! The heuristic for plain bays, in which any container may stand on any other.

use super::allowance::Allowance;
use super::campaign::Campaign;
use super::ranked_bay::RankedBay;
use super::record::{Faults, Grade, Record};
use crate::model::random::{Rng, rng};
use crate::model::yard::{Move, Segregation};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::effort::{Effort, MICROSECOND};

pub fn first_plain_plan(problem: &BayProblem) -> Vec<Move> {
    let mut improver = PlainImprover::new(problem, 0);
    let containers = problem.layout.containers().count() as Effort;
    let (mut spent, mut budget) = (0, (1000 + 30 * containers) * MICROSECOND);
    while spent < budget && !improver.strict.meets(0) {
        spent += improver.take_turn();
        if !improver.strict.best.grade.unsorted {
            // A short repair removes the worst detours.
            budget = budget.min(2 * spent);
        }
    }
    improver.plan()
}

pub struct PlainImprover {
    strict: Campaign,
    /// For a bay that starts unsegregated, and may have to stay so: the same search without that rule.
    relaxed: Option<Campaign>,
    /// How much more effort the strict campaign has had than its share.
    lead: i64,
    allowance: Allowance,
    rng: Rng,
    /// The first plan found with the best grade.
    first_best: Record,
    returned: Option<Grade>,
}

impl PlainImprover {
    pub fn new(problem: &BayProblem, seed: u64) -> Self {
        let start = RankedBay::new(problem, problem.rules.segregation);
        let relaxed =
            (Faults::of(&start).strays > 0).then(|| Campaign::new(RankedBay::new(problem, Segregation::None)));
        Self {
            first_best: Record::of(&start, &[]),
            strict: Campaign::new(start),
            relaxed,
            lead: 0,
            allowance: Allowance::default(),
            rng: rng(seed),
            returned: None,
        }
    }

    /// Whether there is no more to gain.
    pub fn meets(&self, lower_bound_moves: usize) -> bool {
        self.strict.meets(lower_bound_moves)
    }

    pub fn plan(&self) -> Vec<Move> {
        self.strict.start.skyline.as_moves(&self.first_best.steps)
    }

    pub fn advance(&mut self, budget: Effort, lower_bound_moves: usize, stop: Stop) -> Option<Vec<Move>> {
        self.allowance =
            self.allowance.spend(budget, stop, || (!self.meets(lower_bound_moves)).then(|| self.take_turn()));
        let grade = self.first_best.grade;
        let plan = self.returned.is_none_or(|returned| grade < returned).then(|| self.plan());
        self.returned = Some(grade);
        plan
    }

    pub fn take_turn(&mut self) -> Effort {
        let effort = self.advance_a_campaign();
        let (record, grade) = self.best();
        if grade < self.first_best.grade {
            self.first_best = Record { grade, steps: record.steps.clone() };
            // A plan made with no regard to segregation may end segregated all the same.
            let strictly = Record::of(&self.strict.start, &self.first_best.steps);
            if strictly.grade < grade {
                self.strict.best.adopt(&strictly);
                self.first_best = strictly;
            }
        }
        effort
    }

    fn advance_a_campaign(&mut self) -> Effort {
        let is_wanted = |relaxed: &&mut Campaign| self.lead > 0 && self.strict.best.grade.unsorted && !relaxed.meets(0);
        if let Some(relaxed) = self.relaxed.as_mut().filter(is_wanted) {
            let effort = relaxed.advance(&mut self.rng);
            self.lead -= 2 * effort as i64;
            return effort;
        }
        let effort = self.strict.advance(&mut self.rng);
        self.lead += effort as i64;
        effort
    }

    fn best(&self) -> (&Record, Grade) {
        let strict = &self.strict.best;
        let relaxed =
            self.relaxed.as_ref().map(|relaxed| (&relaxed.best, Grade { unsorted: true, ..relaxed.best.grade }));
        relaxed.filter(|&(_, grade)| grade < strict.grade).unwrap_or((strict, strict.grade))
    }
}
