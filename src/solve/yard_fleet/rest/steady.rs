//! Judges the rest of a night: every change to a driver's sheet must pay for itself.

use super::known::KnownNight;
use crate::model::plan::{Schedule, ScheduleStatus};
use crate::model::yard::Time;
use crate::runtime::Stop;
use crate::solve::cranes::{CraneProblem, RouteTimer};
use crate::solve::yard_fleet::judge::{ByClearing, ByFinish, Judge, NightScore};
use crate::solve::yard_fleet::problem::FleetProblem;
use crate::solve::yard_fleet::routing::Routing;

/// What a change must gain.
#[derive(Clone, Copy)]
struct ChangeCosts {
    new_sheet: f64,
    /// For each bay that goes to another crane.
    handing_over: f64,
    /// For each that its crane comes to from another bay than before.
    reordering: f64,
}

/// In the times of moves by which the night ends sooner.
const IN_MOVES: ChangeCosts = ChangeCosts { new_sheet: 2.5, handing_over: 1.0, reordering: 0.25 };
/// In containers cleared, where the window is short.
const IN_CLEARED: ChangeCosts = ChangeCosts { new_sheet: 0.75, handing_over: 1.0, reordering: 0.25 };
/// Inside the window, ending sooner is worth little.
const WORTH_OF_TIME_IN_A_WINDOW: f64 = 0.2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SteadyAim {
    Finish,
    Clear,
}

pub(super) struct Steady {
    pub aim: SteadyAim,
    /// For each job, the first option that may be picked.
    pub least: Vec<u16>,
    jobs: Vec<SteadyJob>,
    /// For each crane whose sheet could stand, its jobs and their picks on that sheet.
    sheets: Vec<Option<Vec<(usize, usize)>>>,
    by_finish: ByFinish,
    by_clearing: ByClearing,
    window: Option<Time>,
    rail: Option<RouteTimer>,
}

#[derive(Clone, Default)]
struct SteadyJob {
    /// Its crane in the last plan, and the job before it there.
    was: Option<(usize, Option<usize>)>,
    is_started: bool,
    /// Only stage 2 reads these three.
    works: Vec<Time>,
    earliest: Time,
    planned: Time,
}

impl Steady {
    pub fn new(
        problem: &FleetProblem,
        known: &KnownNight,
        worths: Vec<Vec<f64>>,
        rail: Option<&CraneProblem>,
        window: Option<Time>,
    ) -> Self {
        let mut jobs = Vec::new();
        for (job, known) in problem.jobs.iter().zip(known.jobs) {
            let (works, earliest) =
                (job.options.iter().map(|option| option.work), job.wait.sets_off.max(job.wait.not_before));
            let planned = known.planned.unwrap_or_default().max(earliest);
            jobs.push(SteadyJob { was: None, is_started: known.is_started, works: works.collect(), earliest, planned });
        }
        let mut sheets = Vec::new();
        for (crane, route) in known.routes.iter().enumerate() {
            for (turn, &job) in route.jobs.iter().enumerate() {
                jobs[job].was = Some((crane, turn.checked_sub(1).map(|last| route.jobs[last])));
            }
            sheets
                .push(route.could_stand.then(|| route.jobs.iter().map(|&job| (job, known.kept[job].into())).collect()));
        }
        let move_secs = problem.setup.move_secs();
        Self {
            aim: SteadyAim::Finish,
            least: problem.jobs.iter().map(|job| job.least).collect(),
            jobs,
            sheets,
            by_finish: ByFinish { move_secs },
            by_clearing: ByClearing::new(worths, window.unwrap_or_default(), move_secs),
            window,
            rail: rail.map(RouteTimer::new),
        }
    }

    pub fn all_worths(&self) -> &[Vec<f64>] {
        &self.by_clearing.cleared
    }

    /// With the waits of cranes on one rail.
    pub fn finish(&mut self, routing: &Routing) -> Time {
        self.on_rail(routing).map_or(routing.makespan(), |(timer, routes)| timer.makespan(&routes))
    }

    pub fn schedule_on_rail(&mut self, routing: &Routing) -> Option<Schedule> {
        let (timer, routes) = self.on_rail(routing)?;
        Some(Schedule { lower_bound: Time::ZERO, status: ScheduleStatus::Feasible, ..timer.schedule(&routes) })
    }

    /// A sheet that stands keeps its times, and so the order in which the cranes took their turns.
    fn on_rail(&mut self, routing: &Routing) -> Option<(&mut RouteTimer, Vec<Vec<usize>>)> {
        let (timer, mut routes) = (self.rail.as_mut()?, Vec::new());
        for (crane, sheet) in self.sheets.iter().enumerate() {
            let stands = stands(sheet.as_deref(), routing, crane);
            for (job, pick) in routing.in_turn(crane) {
                let SteadyJob { ref works, earliest, planned, .. } = self.jobs[job];
                timer.set_work(job, works[pick]);
                timer.hold_until(job, if stands { planned } else { earliest });
            }
            routes.push(routing.in_turn(crane).map(|(job, _)| job).collect());
        }
        Some((timer, routes))
    }

    /// `None` if a started bay changes hands.
    fn cost_of_changes(&self, routing: &Routing) -> Option<f64> {
        let (mut cost, costs) = (0.0, if self.aim == SteadyAim::Clear { IN_CLEARED } else { IN_MOVES });
        for (crane, sheet) in self.sheets.iter().enumerate() {
            cost += if sheet.is_none() || stands(sheet.as_deref(), routing, crane) { 0.0 } else { costs.new_sheet };
            let mut last = None;
            for (job, _) in routing.in_turn(crane) {
                let before = last.replace(job);
                cost += match self.jobs[job].was {
                    Some((owner, _)) if owner != crane && self.jobs[job].is_started => return None,
                    Some((owner, _)) if owner != crane => costs.handing_over,
                    Some((_, after)) if after != before => costs.reordering,
                    _ => 0.0,
                };
            }
        }
        Some(cost)
    }
}

fn stands(sheet: Option<&[(usize, usize)]>, routing: &Routing, crane: usize) -> bool {
    sheet.is_some_and(|sheet| routing.in_turn(crane).eq(sheet.iter().copied()))
}

impl Judge for Steady {
    fn score(&mut self, routing: &Routing) -> NightScore {
        let refused = NightScore { energy: f64::INFINITY, rank: (i64::MAX, Time::ZERO) };
        let does_enough = routing.picks.iter().zip(&self.least).all(|(pick, least)| pick >= least);
        let Some(cost) = self.cost_of_changes(routing).filter(|_| does_enough) else { return refused };
        let (finish, move_secs) = (self.finish(routing), self.by_finish.move_secs);
        if self.window.is_some_and(|window| finish > window) {
            return refused;
        }
        let (plain, loss, energy) = match self.aim {
            SteadyAim::Finish => {
                let cost = if self.window.is_some() { cost / WORTH_OF_TIME_IN_A_WINDOW } else { cost };
                let waiting = (finish - routing.makespan()).secs() / move_secs;
                let scale = self.sheets.len() as f64 / 2.0;
                (self.by_finish.score(routing), finish.secs() / move_secs + cost, (cost + waiting) * scale)
            }
            SteadyAim::Clear => {
                let worth: f64 =
                    self.all_worths().iter().zip(&routing.picks).map(|(job, &pick)| job[usize::from(pick)]).sum();
                (self.by_clearing.score(routing), cost - worth, cost)
            }
        };
        NightScore { energy: plain.energy + energy, rank: ((1000.0 * loss).round() as i64, plain.rank.1) }
    }

    fn worths(&mut self, _: &Routing, _: Stop) -> &[Vec<f64>] {
        self.all_worths()
    }
}
