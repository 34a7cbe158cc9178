//! The search for the least makespan: probes close in on it from both sides, with ever more effort.

use rand::RngExt;

use super::anneal::anneal;
use super::assign::Capacities;
use super::bounds::least_horizon;
use super::model::CraneModel;
use super::probe::{Probe, Prober};
use super::sweep::first_timetable;
use super::timeline::Timetable;
use super::{CraneProblem, paths};
use crate::model::plan::Schedule;
use crate::model::random::{Rng, rng};
use crate::model::yard::Time;
use crate::runtime::Stop;
use crate::solve::cranes::steps::{STEP, part_of, steps};
use crate::solve::effort::{Effort, Meter};

const FIRST_EFFORT: Effort = 1000 * STEP;
const MOST_EFFORT: Effort = STEP << 40;
/// The effort between two reports, for each job and crane, so that drawing paths takes a small share of the time.
const EFFORT_BETWEEN_REPORTS: Effort = 200 * STEP;

/// The best schedule found before a proof or `stop`. With a goal, it also returns once the makespan is within the goal
/// or the bound is past it. `on_better` hears of the first schedule, the last, and some of the better schedules and
/// bounds in between. `stop` only ends the search and never steers it.
pub fn solve(
    problem: &CraneProblem,
    seed: u64,
    goal: Option<Time>,
    stop: Stop,
    on_better: &mut dyn FnMut(&Schedule),
) -> Schedule {
    let model = &CraneModel::new(problem);
    let best = first_timetable(model);
    let least = least_horizon(model);
    let grain = model.grain();
    let reported = paths::schedule(model, &best, least);
    on_better(&reported);
    let goal = goal.map(|goal| goal.millis().saturating_add(model.trip).div_euclid(grain) * grain);
    let prober = Prober::new(model);
    let meter = Meter::new(stop);
    let rng = rng(seed);
    let mut search =
        MakespanSearch { model, prober, grain, goal, best, least, meter, rng, reported, reported_at: 0, on_better };
    search.run();
    search.report();
    search.reported
}

struct MakespanSearch<'a> {
    model: &'a CraneModel,
    prober: Prober<'a>,
    grain: i64,
    goal: Option<i64>,
    best: Timetable,
    /// No schedule is shorter.
    least: i64,
    meter: Meter<'a>,
    rng: Rng,
    reported: Schedule,
    reported_at: Effort,
    on_better: &'a mut dyn FnMut(&Schedule),
}

impl MakespanSearch<'_> {
    fn is_over(&self) -> bool {
        let open = self.least..self.best.horizon;
        open.is_empty() || self.goal.is_some_and(|goal| !open.contains(&goal)) || self.meter.is_halted()
    }

    fn run(&mut self) {
        self.meter.pause();
        self.raise_bound_by_capacities();
        let mut probe =
            Probe { horizon: 0, effort: FIRST_EFFORT + steps(8 * self.model.jobs()), mirrored: false, salt: 0 };
        while !self.is_over() {
            let began = self.meter.spent;
            probe.salt = self.rng.random();
            self.close_in(probe);
            self.polish(part_of(self.meter.spent - began, if self.model.starts_freely() { 16 } else { 4 }));
            probe.effort = (probe.effort * 2).min(MOST_EFFORT);
            probe.mirrored = !probe.mirrored;
        }
    }

    fn raise_bound_by_capacities(&mut self) {
        let mut open = self.best.horizon;
        while (open - self.least) * 32 > self.best.horizon - self.least && !self.is_over() {
            let horizon = self.middle(self.least, open);
            match Capacities::new(self.model, horizon, &mut self.meter) {
                None => self.least = horizon + self.grain,
                Some(_) => open = horizon,
            }
        }
    }

    /// Bisects for a shorter schedule above the horizons that this effort leaves open, then for a higher bound below.
    fn close_in(&mut self, probe: Probe) {
        if let Some(goal) = self.goal {
            self.decides(Probe { horizon: goal, ..probe });
        }
        let mut lowest_open = self.best.horizon;
        let mut above_open = self.least;
        let mut tried_last = None;
        while self.is_worth_halving(above_open.max(self.least), self.best.horizon) {
            let horizon = self.middle(above_open.max(self.least), self.best.horizon);
            let least = self.least;
            if !self.decides(Probe { horizon, ..probe }) {
                lowest_open = lowest_open.min(horizon);
                above_open = horizon + self.grain;
            }
            // Where proofs come easily, one more may be all that is missing.
            if self.least > least && tried_last.replace(self.best.horizon) != Some(self.best.horizon) {
                self.decides(Probe { horizon: self.best.horizon - self.grain, ..probe });
            }
        }
        while self.is_worth_halving(self.least, lowest_open.min(self.best.horizon)) {
            let horizon = self.middle(self.least, lowest_open.min(self.best.horizon));
            if !self.decides(Probe { horizon, ..probe }) {
                lowest_open = horizon;
            }
        }
    }

    fn is_worth_halving(&self, from: i64, to: i64) -> bool {
        !self.is_over() && (to - from) * 4 > self.best.horizon - self.least
    }

    /// A horizon from `from` up to, but short of, `to`.
    fn middle(&self, from: i64, to: i64) -> i64 {
        from + (to - from - 1) / self.grain / 2 * self.grain
    }

    /// Whether the probe finds a schedule within its horizon or proves that there is none.
    fn decides(&mut self, probe: Probe) -> bool {
        if self.is_over() {
            return false;
        }
        self.report_before(probe.effort);
        if self.prober.refutes(probe, &mut self.best, &mut self.meter) {
            self.least = probe.horizon + self.grain;
        }
        !(self.least..self.best.horizon).contains(&probe.horizon)
    }

    fn polish(&mut self, effort: Effort) {
        if self.is_over() {
            return;
        }
        self.report_before(effort);
        let limit = self.meter.spent + effort;
        if let Some(better) = anneal(self.model, &self.best, self.least, &mut self.rng, &mut self.meter, limit) {
            self.best = better;
        }
    }

    fn report_before(&mut self, effort: Effort) {
        let size = (self.model.jobs() * self.model.cranes.len()) as u64;
        if self.meter.spent + effort >= self.reported_at + size * EFFORT_BETWEEN_REPORTS {
            self.report();
        }
    }

    fn report(&mut self) {
        let figures = (self.model.makespan(self.best.horizon), self.model.makespan(self.least));
        if figures != (self.reported.makespan, self.reported.lower_bound) {
            self.reported = paths::schedule(self.model, &self.best, self.least);
            self.reported_at = self.meter.spent;
            (self.on_better)(&self.reported);
        }
    }
}
