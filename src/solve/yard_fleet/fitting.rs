//! Cuts and fills one crane's route to the window, by what each of a bay's plans is worth.

use super::problem::FleetProblem;
use super::routing::{BlockSweep, Routing};
use crate::model::random::{Rng, below};
use crate::model::yard::Time;

/// Filling ends after so many steps whose work would fit, but not the travel to it.
const MOST_REFUSED: usize = 3;

pub(super) struct Fitter<'a> {
    problem: &'a FleetProblem<'a>,
    window: Time,
    /// For each job and option: its work in seconds, and its worth.
    values: Vec<Vec<(f64, f64)>>,
    /// For each job, the options that none beats on both counts.
    ladders: Vec<Vec<u16>>,
    /// The worth of a second at which the fleet's time is just used up, travel aside.
    going_rate: f64,
}

impl<'a> Fitter<'a> {
    pub fn new(problem: &'a FleetProblem, window: Time, worths: &[Vec<f64>]) -> Self {
        let valued = problem.jobs.iter().zip(worths).map(|(job, worths)| {
            job.options.iter().map(|option| option.work.secs()).zip(worths.iter().copied()).collect::<Vec<_>>()
        });
        let values: Vec<_> = valued.collect();
        let ladders = values.iter().zip(&problem.jobs).map(|(values, job)| ladder(values, job.least)).collect();
        let mut fitter = Self { problem, window, values, ladders, going_rate: 0.0 };
        let at_hand = problem.setup.breaks.free_until(window).secs() * problem.setup.cranes.len() as f64;
        let work_at = |rate| (0..worths.len()).map(|job| fitter.value(job, fitter.best_at(job, rate)).0).sum::<f64>();
        let steepest = fitter.values.iter().flatten().map(|&(work, worth)| worth / work).fold(0.0, f64::max);
        let halved = |(low, high): (f64, f64), _| {
            let middle = f64::midpoint(low, high);
            if work_at(middle) > at_hand { (middle, high) } else { (low, middle) }
        };
        fitter.going_rate = (0..20).fold((0.0, steepest), halved).0;
        fitter
    }

    fn value(&self, job: usize, pick: u16) -> (f64, f64) {
        self.values[job][usize::from(pick)]
    }

    /// In seconds outside the breaks. It is less than zero past the window.
    fn slack(&self, finish: Time) -> f64 {
        let breaks = &self.problem.setup.breaks;
        (breaks.free_until(self.window) - breaks.free_until(finish)).secs()
    }

    fn best_at(&self, job: usize, rate: f64) -> u16 {
        let gain = |&pick: &u16| self.value(job, pick).1 - rate * self.value(job, pick).0;
        self.ladders[job].iter().copied().max_by(|a, b| gain(a).total_cmp(&gain(b))).unwrap_or_default()
    }

    /// For jobs that change hands: takes those that do nothing yet as far as pays at about the going rate.
    pub fn take_up(&self, sweep: &BlockSweep, picks: &mut [u16], rng: &mut Rng) {
        let rate = self.going_rate * (0.5 + 0.1 * below(rng, 7) as f64);
        for &job in &sweep.jobs {
            picks[job] = if picks[job] == 0 { self.best_at(job, rate) } else { picks[job] };
        }
    }

    /// Says whether the route then fits. The job that is `kept` stays as it is picked.
    pub fn fit(&self, routing: &mut Routing, crane: usize, kept: Option<usize>, rng: &mut Rng) -> bool {
        let mut jobs: Vec<usize> = routing.jobs_of(crane).filter(|&job| Some(job) != kept).collect();
        // The first of equals is taken, so each gets its turn.
        let first = below(rng, jobs.len() + 1);
        jobs.rotate_left(first);
        while let excess = -self.slack(routing.retime(self.problem, crane))
            && excess > 0.0
        {
            let loss = |(work, worth): (f64, f64)| (work < 0.0).then(|| worth / (-work).min(excess));
            let Some((job, pick)) = self.best_step(&jobs, &routing.picks, loss) else { return false };
            routing.picks[job] = pick;
        }
        let is_idle = |sweep: &mut BlockSweep| sweep.jobs.iter().all(|&job| routing.picks[job] == 0);
        for sweep in Vec::from_iter(routing.routes[crane].extract_if(.., is_idle)) {
            jobs.retain(|job| !sweep.jobs.contains(job));
            routing.put(routing.spare(), 0, sweep);
        }
        self.fill(routing, crane, jobs);
        true
    }

    fn fill(&self, routing: &mut Routing, crane: usize, mut jobs: Vec<usize>) {
        let mut refused = 0;
        while refused < MOST_REFUSED {
            let finish = routing.finishes[crane];
            let slack = self.slack(finish);
            let gain = |(work, worth): (f64, f64)| (worth > 0.0 && work <= slack).then(|| worth / work.max(1.0));
            let Some((job, pick)) = self.best_step(&jobs, &routing.picks, gain) else { return };
            let old = std::mem::replace(&mut routing.picks[job], pick);
            if routing.retime(self.problem, crane) > self.window {
                (routing.picks[job], routing.finishes[crane]) = (old, finish);
                jobs.retain(|&other| other != job);
                refused += 1;
            }
        }
    }

    /// `rate` is given what a step adds to the work and to the worth.
    fn best_step(
        &self,
        jobs: &[usize],
        picks: &[u16],
        rate: impl Fn((f64, f64)) -> Option<f64>,
    ) -> Option<(usize, u16)> {
        let (mut best, mut best_rate) = (None, f64::NEG_INFINITY);
        for &job in jobs {
            let now = self.value(job, picks[job]);
            for &pick in &self.ladders[job] {
                let then = self.value(job, pick);
                if let Some(rate) = rate((then.0 - now.0, then.1 - now.1)).filter(|&rate| rate > best_rate) {
                    (best, best_rate) = (Some((job, pick)), rate);
                }
            }
        }
        best
    }
}

fn ladder(values: &[(f64, f64)], least: u16) -> Vec<u16> {
    let value = |&pick: &u16| values[usize::from(pick)];
    let mut picks: Vec<u16> = (least..values.len() as u16).collect();
    picks.sort_by(|a, b| value(a).0.total_cmp(&value(b).0).then(value(b).1.total_cmp(&value(a).1)));
    picks.dedup_by(|longer, shorter| value(longer).1 <= value(shorter).1);
    picks
}
