//! Simulated annealing over choices: disturb a route or two, then cut and fill them to the window again.

use rand::RngExt;

use super::choice::RungChoice;
use super::problem::{Fit, WORTH_STEP, WindowProblem, climbs};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::Time;
use crate::runtime::Stop;
use crate::solve::cranes::{self, RouteTimer};

/// In one round, for each job.
const STEPS: usize = 120;
const STEPS_BETWEEN_STOPS: usize = 32;
/// The heat at the start of a round, in rehandles, shared among the cranes: each drifts on its own.
const HEAT: f64 = 0.8;
/// The same when steered, in the differences that are to be felt.
const STEERED_HEAT: f64 = 0.3;

pub struct Annealer<'a> {
    /// Its worths steer the search.
    problem: &'a WindowProblem,
    /// Its worths say which choice is the best.
    judge: &'a WindowProblem,
    timer: RouteTimer,
    rng: Rng,
    heat: f64,
    /// What a millisecond of a crane's time is taken to be worth, so that a choice with time to spare is preferred.
    price: f64,
    best: RungChoice,
}

impl<'a> Annealer<'a> {
    /// Starts from as many of the most rewarding climbs as a plain sweep can fit.
    pub fn new(problem: &'a WindowProblem, rehandle_worth: i64, seed: u64) -> Self {
        let climbs = climbs(problem.ladders.iter().enumerate().map(|(job, ladder)| &ladder[..problem.reach(job)]));
        let mut timer = RouteTimer::new(&problem.whole);
        let mut best = RungChoice::idle(problem);
        let (mut fits, mut too_many) = (0, climbs.len() + 1);
        while fits + 1 < too_many {
            let count = fits.midpoint(too_many);
            let mut rungs = vec![0; problem.ladders.len()];
            climbs[..count].iter().for_each(|climb| rungs[climb.job] = climb.to);
            let sweep = cranes::first_schedule(&problem.chosen(&rungs));
            let choice = RungChoice::scheduled(problem, rungs, &sweep);
            match choice.makespan(problem, &mut timer) <= problem.window {
                true => (fits, best) = (count, choice),
                false => too_many = count,
            }
        }
        let marginal = climbs.get(fits).or(climbs.last());
        let price = marginal.map_or(0.0, |climb| 0.5 * climb.rate * WORTH_STEP as f64);
        let heat = HEAT * rehandle_worth as f64 / (problem.whole.cranes.len() as f64).sqrt();
        Self { problem, judge: problem, timer, rng: rng(seed), heat, price, best }
    }

    /// Goes on from `fit`, steered by the worths of `guide`, whose differences of `grain` are to be felt.
    pub fn steered(judge: &'a WindowProblem, guide: &'a WindowProblem, grain: i64, fit: &Fit, seed: u64) -> Self {
        let (timer, best) =
            (RouteTimer::new(&judge.whole), RungChoice::scheduled(judge, fit.rungs.clone(), &fit.schedule));
        Self { problem: guide, judge, timer, rng: rng(seed), heat: STEERED_HEAT * grain as f64, price: 0.0, best }
    }

    pub fn worth(&self) -> i64 {
        self.judge.worth(&self.best.rungs)
    }

    pub fn fit(&self) -> Fit {
        self.best.fit(self.judge)
    }

    /// Heats the best choice and lets it cool. Returns whether that led to a better one.
    pub fn round(&mut self, stop: Stop) -> bool {
        let (steps, before) = (STEPS * self.problem.ladders.len(), self.judge.rank(&self.best.rungs));
        let (mut current, mut trial) = (self.best.clone(), self.best.clone());
        let (mut score, mut best_rank) = (self.score(&current), before);
        for step in (0..steps).take_while(|step| step % STEPS_BETWEEN_STOPS != 0 || !stop()) {
            // A threshold drawn evenly needs no logarithm, whose last digit may differ between machines.
            let cooled = 1.0 - step as f64 / steps as f64;
            let least = score - 2.0 * self.heat * cooled * self.rng.random::<f64>().powi(2);
            trial.copy_from(&current);
            if self.disturb(&mut trial, least) {
                std::mem::swap(&mut current, &mut trial);
                score = self.score(&current);
                let rank = self.judge.rank(&current.rungs);
                if rank > best_rank {
                    best_rank = rank;
                    self.best.copy_from(&current);
                }
            }
        }
        best_rank > before
    }

    fn score(&self, choice: &RungChoice) -> f64 {
        let time: Time = (0..choice.routes.len()).map(|crane| choice.own_time(self.problem, crane)).sum();
        self.problem.worth(&choice.rungs) as f64 - self.price * time.millis() as f64
    }

    /// Returns whether the result fits the window and scores at least `least`.
    fn disturb(&mut self, choice: &mut RungChoice, least: f64) -> bool {
        let (problem, job) = (self.problem, below(&mut self.rng, choice.rungs.len()));
        let touched = self.edit(choice, job);
        for crane in touched {
            choice.trim(problem, crane, problem.window, job, &mut self.rng);
        }
        for crane in touched {
            choice.grow(problem, crane, problem.window, job, &mut self.rng);
        }
        for _ in 0..2 {
            if self.score(choice) < least {
                return false;
            }
            if choice.makespan(problem, &mut self.timer) <= problem.window {
                return true;
            }
            // Cranes were in each other's way: those that end late give up the time they lost.
            for crane in 0..choice.routes.len() {
                let Some(&last) = choice.routes[crane].last() else { continue };
                let end = self.timer.start(last).unwrap_or_default() + choice.rung(problem, last).work;
                let limit = choice.own_time(problem, crane) - (end - problem.window);
                choice.trim(problem, crane, limit, job, &mut self.rng);
            }
        }
        false
    }

    /// Makes one change around `job`, and returns the cranes that it touched.
    fn edit(&mut self, choice: &mut RungChoice, job: usize) -> [usize; 2] {
        let (problem, rng) = (self.problem, &mut self.rng);
        let cranes = choice.routes.len();
        let any_rung = |rng: &mut Rng| {
            let reach = problem.reach(job);
            if below(rng, 3) == 0 { reach - 1 } else { below(rng, reach) }
        };
        let Some(crane) = choice.crane_of(job) else {
            let neighbour = (job + below(rng, 5)).saturating_sub(2);
            let crane = choice.crane_of(neighbour).unwrap_or_else(|| below(rng, cranes));
            if let rung @ 1.. = any_rung(rng) {
                choice.insert(problem, crane, job, rung);
            }
            return [crane; 2];
        };
        let other = if below(rng, 2) == 0 { crane.saturating_sub(1) } else { (crane + 1).min(cranes - 1) };
        match below(rng, 10) {
            0 => choice.routes[crane].reverse(),
            1 => {
                let route = &mut choice.routes[crane];
                route.retain(|&kept| kept != job);
                route.insert(below(rng, route.len() + 1), job);
            }
            // Frees a crane for a stretch of the block that has none.
            2 if choice.routes[other].is_empty() => choice.routes.swap(crane, other),
            2..=5 => {
                let nearest = choice.routes[other].iter().copied().min_by_key(|&theirs| theirs.abs_diff(job));
                let swapped = nearest.filter(|_| below(rng, 2) == 0).map(|theirs| (theirs, crane));
                for (moved, to) in [(job, other)].into_iter().chain(swapped) {
                    let rung = choice.rungs[moved];
                    choice.remove(moved);
                    choice.insert(problem, to, moved, rung);
                }
                return [crane, other];
            }
            _ => match any_rung(rng) {
                0 => choice.remove(job),
                rung => choice.rungs[job] = rung,
            },
        }
        [crane; 2]
    }
}
