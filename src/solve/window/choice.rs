//! A choice of rungs and routes, and the edits that keep a crane's own day inside the window.

use rand::RngExt;

use super::problem::{Fit, Rung, WindowProblem};
use crate::model::plan::Schedule;
use crate::model::random::Rng;
use crate::model::yard::Time;
use crate::solve::cranes::{self, RouteTimer};

/// A crane looks for idle jobs this far past the ends of its route.
const OUTLOOK: usize = 3;

/// A job is on a route exactly when its rung is above 0.
#[derive(Clone, Debug)]
pub struct RungChoice {
    pub rungs: Vec<usize>,
    pub routes: Vec<Vec<usize>>,
}

impl RungChoice {
    pub fn idle(problem: &WindowProblem) -> Self {
        Self { rungs: vec![0; problem.ladders.len()], routes: vec![Vec::new(); problem.whole.cranes.len()] }
    }

    pub fn scheduled(problem: &WindowProblem, rungs: Vec<usize>, schedule: &Schedule) -> Self {
        let job = |bay| problem.whole.jobs.partition_point(|job| job.bay < bay);
        let routes = schedule.cranes.iter().map(|crane| crane.jobs.iter().map(|timed| job(timed.bay)).collect());
        Self { rungs, routes: routes.collect() }
    }

    /// Like `clone_from`, which as derived would allocate.
    pub fn copy_from(&mut self, other: &Self) {
        self.rungs.clone_from(&other.rungs);
        self.routes.clone_from(&other.routes);
    }

    pub fn fit(&self, problem: &WindowProblem) -> Fit {
        let jobs: Vec<usize> = (0..self.rungs.len()).filter(|&job| self.rungs[job] > 0).collect();
        let renumbered =
            |route: &Vec<usize>| route.iter().map(|job| jobs.partition_point(|other| other < job)).collect();
        let routes: Vec<Vec<usize>> = self.routes.iter().map(renumbered).collect();
        let schedule = cranes::from_routes(&problem.chosen(&self.rungs), &routes);
        Fit { rungs: self.rungs.clone(), worth: problem.worth(&self.rungs), schedule }
    }

    /// With the waiting that the cranes cause each other.
    pub fn makespan(&self, problem: &WindowProblem, timer: &mut RouteTimer) -> Time {
        for &job in self.routes.iter().flatten() {
            timer.set_work(job, self.rung(problem, job).work);
        }
        timer.makespan(&self.routes)
    }

    pub fn rung(&self, problem: &WindowProblem, job: usize) -> Rung {
        problem.ladders[job][self.rungs[job]]
    }

    pub fn crane_of(&self, job: usize) -> Option<usize> {
        self.routes.iter().position(|route| route.contains(&job))
    }

    /// When the crane would finish if it never had to wait.
    pub fn own_time(&self, problem: &WindowProblem, crane: usize) -> Time {
        let start = problem.whole.cranes[crane];
        let (mut time, mut at) = (start.ready, start.bay);
        for &job in &self.routes[crane] {
            let bay = Some(problem.whole.jobs[job].bay);
            time += trip(problem, at, bay) + self.rung(problem, job).work;
            at = bay;
        }
        time
    }

    pub fn remove(&mut self, job: usize) {
        self.routes.iter_mut().for_each(|route| route.retain(|&other| other != job));
        self.rungs[job] = 0;
    }

    /// Puts an idle job where it adds the least travel.
    pub fn insert(&mut self, problem: &WindowProblem, crane: usize, job: usize, rung: usize) {
        let route = &self.routes[crane];
        let bay = |job: &usize| problem.whole.jobs[*job].bay;
        let detour = |place: usize| {
            let before = route[..place].last().map(bay).or(problem.whole.cranes[crane].bay);
            let (here, after) = (Some(bay(&job)), route.get(place).map(bay));
            trip(problem, before, here) + trip(problem, here, after) - trip(problem, before, after)
        };
        // Ties go to rising order, since cranes that sweep the same way seldom meet.
        let rising = route.partition_point(|&other| other < job);
        let place = (0..=route.len()).min_by_key(|&place| (detour(place), place != rising)).unwrap_or(0);
        self.routes[crane].insert(place, job);
        self.rungs[job] = rung;
    }

    /// Cuts the least rewarding work until the crane's own time is within `limit`. `spared` is cut last.
    pub fn trim(&mut self, problem: &WindowProblem, crane: usize, limit: Time, spared: usize, rng: &mut Rng) {
        loop {
            let excess = self.own_time(problem, crane) - limit;
            if excess <= Time::ZERO {
                return;
            }
            let mut cheapest = None;
            for &job in self.routes[crane].iter().filter(|&&job| job != spared || self.routes[crane].len() == 1) {
                let (now, noise) = (self.rung(problem, job), noise(rng));
                for (rung, lower) in problem.ladders[job][..self.rungs[job]].iter().enumerate() {
                    let loss = noise * (now.worth - lower.worth) as f64 / (now.work - lower.work).min(excess).secs();
                    if cheapest.is_none_or(|(least, _, _)| loss < least) {
                        cheapest = Some((loss, job, rung));
                    }
                }
            }
            match cheapest {
                None => return,
                Some((_, job, 0)) => self.remove(job),
                Some((_, job, rung)) => self.rungs[job] = rung,
            }
        }
    }

    /// Fills the crane's own time up to `limit` with the most rewarding work on or near its route, but for `shunned`.
    pub fn grow(&mut self, problem: &WindowProblem, crane: usize, limit: Time, shunned: usize, rng: &mut Rng) {
        loop {
            let route = &self.routes[crane];
            let Some((&low, &high)) = route.iter().min().zip(route.iter().max()) else { return };
            let (spare, bay) = (limit - self.own_time(problem, crane), |job: usize| problem.whole.jobs[job].bay);
            let near = low.saturating_sub(OUTLOOK)..self.rungs.len().min(high + 1 + OUTLOOK);
            let idle = near.filter(|&job| self.rungs[job] == 0).map(|job| {
                let outside = bay(job).abs_diff(bay(job).clamp(bay(low), bay(high)));
                (job, problem.whole.per_trip + problem.whole.travel * outside.into())
            });
            let mut richest = None;
            for (job, detour) in
                route.iter().map(|&job| (job, Time::ZERO)).chain(idle).filter(|&(job, _)| job != shunned)
            {
                let (now, noise) = (self.rung(problem, job), noise(rng));
                let higher = problem.ladders[job].iter().enumerate().skip(self.rungs[job] + 1);
                for (rung, higher) in higher.take_while(|(_, higher)| higher.work - now.work + detour <= spare) {
                    let gain = noise * (higher.worth - now.worth) as f64 / (higher.work - now.work + detour).secs();
                    if richest.is_none_or(|(most, _, _)| gain >= most) {
                        richest = Some((gain, job, rung));
                    }
                }
            }
            match richest {
                None => return,
                Some((_, job, rung)) if self.rungs[job] > 0 => self.rungs[job] = rung,
                Some((_, job, rung)) => {
                    self.insert(problem, crane, job, rung);
                    // The detour was a guess, which a start bay or a route that doubles back can make too small.
                    if self.own_time(problem, crane) > limit {
                        return self.remove(job);
                    }
                }
            }
        }
    }
}

fn trip(problem: &WindowProblem, from: Option<u32>, to: Option<u32>) -> Time {
    match from.zip(to).map(|(from, to)| from.abs_diff(to)) {
        None | Some(0) => Time::ZERO,
        Some(bays) => problem.whole.per_trip + problem.whole.travel * bays.into(),
    }
}

/// Keeps a greedy rule from making the same choice every time.
fn noise(rng: &mut Rng) -> f64 {
    1.0 + 0.25 * rng.random::<f64>()
}
