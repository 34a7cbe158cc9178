//! Annealing on the routes, in rounds of growing length. Each starts from the best night so far.

use rand::RngExt;

use super::fitting::Fitter;
use super::judge::{Judge, NightScore};
use super::problem::FleetProblem;
use super::routing::Routing;
use crate::model::random::{Rng, below, rng};
use crate::model::yard::Time;
use crate::runtime::Stop;

/// It doubles after each of the longest rounds that gains nothing.
const FIRST_HEAT: f64 = 1.5;
const LAST_HEAT: f64 = 0.05;
/// For each job, in the first round.
const FIRST_TRIES: usize = 10;
/// For each job and crane, in the longest.
const MOST_TRIES: usize = 200;
/// Even the smallest yard gets the tries of so many jobs.
const LEAST_JOBS: usize = 10;
/// The search ends after so many of the longest rounds in a row with no gain.
const PATIENCE: usize = 6;
/// The tries of one round.
const FAIR_TRY: usize = 20_000;
pub(super) const TRIES_BETWEEN_LOOKS: usize = 16;
/// These are made even with no time left, or a short window would get a night with no work in it.
const LEAST_TRIES: usize = 500;

pub(super) struct RouteSearch<'a> {
    problem: &'a FleetProblem<'a>,
    judge: &'a mut dyn Judge,
    /// The window that the work is cut to. `None` if all of it is done.
    window: Option<Time>,
    now: (Routing, NightScore),
    pub best: (Routing, NightScore),
    pub first_heat: f64,
    rng: Rng,
}

impl<'a> RouteSearch<'a> {
    /// `start` must keep its cranes apart, and fit the window.
    pub fn new(
        problem: &'a FleetProblem,
        judge: &'a mut dyn Judge,
        window: Option<Time>,
        start: Routing,
        seed: u64,
    ) -> Self {
        let score = judge.score(&start);
        Self {
            problem,
            judge,
            window,
            now: (start.clone(), score),
            best: (start, score),
            first_heat: FIRST_HEAT,
            rng: rng(seed),
        }
    }

    /// It also ends once the first figure of the rank is down to `bound`, or after a fair try to `enough`.
    pub fn run(&mut self, (bound, enough): (i64, i64), stop: Stop, on_better: &mut dyn FnMut(&Routing)) {
        let (mut tries, most, mut idle_rounds) = (FIRST_TRIES, MOST_TRIES * self.now.0.spare(), 0);
        while idle_rounds < PATIENCE && self.best.1.rank.0 > bound && !self.problem.jobs.is_empty() {
            let before = self.best.1.rank;
            self.round(
                tries * self.problem.jobs.len().max(LEAST_JOBS),
                self.first_heat * f64::from(1 << idle_rounds),
                stop,
            );
            if self.best.1.rank < before {
                on_better(&self.best.0);
            }
            if stop() || self.best.1.rank.0 <= enough && tries * self.problem.jobs.len() >= FAIR_TRY {
                return;
            }
            idle_rounds = if self.best.1.rank.0 < before.0 || tries < most { 0 } else { idle_rounds + 1 };
            tries = most.min(2 * tries);
        }
    }

    fn round(&mut self, tries: usize, first_heat: f64, stop: Stop) {
        self.now.clone_from(&self.best);
        let fitter = self.window.map(|window| Fitter::new(self.problem, window, self.judge.worths(&self.now.0, stop)));
        let mut trial = self.now.0.clone();
        for tried in (0..tries).take_while(|&tried| tried % TRIES_BETWEEN_LOOKS != 0 || !stop() || tried < LEAST_TRIES)
        {
            let heat = first_heat * (LAST_HEAT / first_heat).powf(tried as f64 / tries as f64);
            let most_energy = self.now.1.energy - heat * (1.0 - self.rng.random::<f64>()).ln();
            let (changed, kept) = self.change(&mut trial, fitter.as_ref());
            let mut fit = |crane| match &fitter {
                Some(fitter) => fitter.fit(&mut trial, crane, kept, &mut self.rng),
                None => {
                    trial.retime(self.problem, crane);
                    true
                }
            };
            let fits = changed.iter().all(|&crane| fit(crane));
            self.settle(&mut trial, &changed, |score| fits && score.energy <= most_energy);
        }
    }

    /// Keeps the trial if it passes and its cranes keep apart, and otherwise undoes it. Says which.
    fn settle(&mut self, trial: &mut Routing, changed: &[usize], passes: impl Fn(NightScore) -> bool) -> bool {
        let score = self.judge.score(trial);
        let is_kept = passes(score) && self.problem.keeps_apart(trial, changed.iter().copied());
        let (from, to) = if is_kept { (&*trial, &mut self.now.0) } else { (&self.now.0, &mut *trial) };
        for &route in changed.iter().chain(&[from.spare()]) {
            to.routes[route].clone_from(&from.routes[route]);
        }
        to.picks.copy_from_slice(&from.picks);
        to.finishes.copy_from_slice(&from.finishes);
        if is_kept {
            self.now.1 = score;
            if score.rank < self.best.1.rank {
                self.best.clone_from(&self.now);
            }
        }
        is_kept
    }

    /// Returns the cranes whose routes have changed, and any job whose pick was set.
    fn change(&mut self, routing: &mut Routing, fitter: Option<&Fitter>) -> (Vec<usize>, Option<usize>) {
        let (rng, spare) = (&mut self.rng, routing.spare());
        let routes = spare + usize::from(fitter.is_some());
        let is_last = |&crane: &usize| routing.finishes[crane] == routing.makespan();
        let from = match below(rng, 3) {
            0 if fitter.is_some() => spare,
            0 => (0..spare).find(is_last).unwrap_or_default(),
            _ => below(rng, spare),
        };
        if routing.routes[from].is_empty() {
            return (Vec::new(), None);
        }
        let index = below(rng, routing.routes[from].len());
        let sweep = &mut routing.routes[from][index];
        match below(rng, 10) {
            _ if from == spare => {}
            0 => {
                sweep.is_falling = !sweep.is_falling;
                return (vec![from], None);
            }
            1..4 if fitter.is_some() => {
                let job = sweep.jobs[below(rng, sweep.jobs.len())];
                routing.picks[job] = below(rng, self.problem.jobs[job].options.len()) as u16;
                return (vec![from], Some(job));
            }
            _ => {}
        }
        let (block, first) = (sweep.block, below(rng, routes));
        let shares_block = |&route: &usize| route != from && routing.sweep_in(route, block).is_some();
        let to = (first..routes).chain(0..first).find(shares_block).filter(|_| rng.random()).unwrap_or(first);
        let taken = routing.take(from, index, rng);
        let given = (to != from && !routing.routes[to].is_empty() && rng.random()).then(|| {
            let any = below(rng, routing.routes[to].len());
            let place = routing.sweep_in(to, block).filter(|_| rng.random()).unwrap_or(any);
            (place, routing.take(to, place, rng))
        });
        let arriving = (to, given.as_ref().map(|&(place, _)| place), taken);
        for (route, place, sweep) in std::iter::once(arriving).chain(given.map(|(_, sweep)| (from, Some(index), sweep)))
        {
            match fitter {
                Some(_) if route == spare => sweep.jobs.iter().for_each(|&job| routing.picks[job] = 0),
                Some(fitter) => fitter.take_up(&sweep, &mut routing.picks, rng),
                None => {}
            }
            routing.put_at_random(route, place, sweep, rng);
        }
        let mut changed = vec![from, to];
        changed.dedup();
        changed.retain(|&route| route != spare);
        (changed, None)
    }

    /// Gives each bay the least work that does as well, one bay at a time, until none has any to spare.
    pub fn trim(&mut self, stop: Stop) {
        self.now.clone_from(&self.best);
        let (mut trial, mut has_gained) = (self.now.0.clone(), true);
        while std::mem::take(&mut has_gained) {
            for crane in 0..trial.spare() {
                for job in Vec::from_iter(trial.jobs_of(crane)) {
                    has_gained |= (0..trial.picks[job]).take_while(|_| !stop()).any(|pick| {
                        trial.picks[job] = pick;
                        let (fits, best) = (Some(trial.retime(self.problem, crane)) <= self.window, self.best.1.rank);
                        self.settle(&mut trial, &[crane], |score| fits && score.rank < best)
                    });
                }
            }
        }
    }
}
