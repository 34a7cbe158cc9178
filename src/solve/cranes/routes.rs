//! Times given routes: which jobs each crane does, in what order.

use super::bounds::least_horizon;
use super::model::{CraneModel, FAR};
use super::timeline::{PlacedJob, Placements, Timetable};
use super::{CraneProblem, paths};
use crate::model::plan::{Schedule, ScheduleStatus};
use crate::model::yard::{Time, limits};

/// The schedule in which each crane does the jobs of its route, given as indices, in order.
///
/// Where two cranes' next jobs clash, the one that can start first goes first (the lower crane on a tie) and the other
/// waits. A job that the rail's ends keep its crane from goes, when its turn comes, to the nearest crane that reaches
/// it. A job named twice is done once, and an unknown index is passed over. A job on no route is left undone, and the
/// schedule is then no complete plan.
pub fn from_routes(problem: &CraneProblem, routes: &[Vec<usize>]) -> Schedule {
    RouteTimer::new(problem).schedule(routes)
}

/// Gives the times of [`from_routes`] without paths, and without allocating once it has warmed up.
#[derive(Clone)]
pub struct RouteTimer {
    model: CraneModel,
    timeline: Placements,
    starts: Vec<Option<Time>>,
    /// For each job, the time before which it does not start.
    held_until: Vec<Time>,
}

impl RouteTimer {
    pub fn new(problem: &CraneProblem) -> Self {
        Self::of(CraneModel::new(problem))
    }

    pub(super) fn of(model: CraneModel) -> Self {
        let (starts, held_until) = (vec![None; model.jobs()], vec![Time::ZERO; model.jobs()]);
        Self { timeline: Placements::new(&model), starts, held_until, model }
    }

    pub fn hold_until(&mut self, job: usize, time: Time) {
        self.held_until[job] = time;
    }

    /// As [`from_routes`], with any changed work and any holds.
    pub fn schedule(&mut self, routes: &[Vec<usize>]) -> Schedule {
        self.makespan(routes);
        let timetable = self.timetable();
        let mut schedule = paths::schedule(&self.model, &timetable, least_horizon(&self.model).min(timetable.horizon));
        if timetable.slots.len() < self.model.jobs() {
            schedule.status = ScheduleStatus::Feasible;
        }
        schedule
    }

    /// Changes a job's work for the timings that follow.
    pub fn set_work(&mut self, job: usize, work: Time) {
        self.model.hold[job] = work.millis() + self.model.trip;
    }

    /// Times the routes.
    pub fn makespan(&mut self, routes: &[impl AsRef<[usize]>]) -> Time {
        let horizon = self.horizon(routes);
        self.model.makespan(horizon)
    }

    pub(super) fn horizon(&mut self, routes: &[impl AsRef<[usize]>]) -> i64 {
        self.timeline.clear(&self.model);
        self.starts.fill(None);
        let count = routes.len().min(self.model.cranes.len());
        let mut rest: [&[usize]; limits::CRANES] = [&[]; _];
        for (rest, route) in rest.iter_mut().zip(routes) {
            *rest = route.as_ref();
        }
        // Placing a job never lets another start sooner, so only the route that seems first needs a fresh look.
        let mut not_before = [0; limits::CRANES];
        while let Some(route) = (0..count).min_by_key(|&route| not_before[route]).filter(|&at| not_before[at] < FAR) {
            let Some(slot) = self.next_slot(route, &mut rest[route]) else {
                not_before[route] = FAR;
                continue;
            };
            not_before[route] = slot.start;
            if (0..count).all(|other| (not_before[other], other) >= (slot.start, route)) {
                self.timeline.push(&self.model, slot);
                self.starts[slot.job] = Some(Time::from_millis(slot.start));
                if slot.crane == route {
                    not_before[route] += self.model.hold[slot.job];
                }
            }
        }
        self.timeline.horizon(&self.model)
    }

    /// When the job starts on the routes last timed, if it is on one.
    pub fn start(&self, job: usize) -> Option<Time> {
        self.starts.get(job).copied().flatten()
    }

    pub(super) fn leave(&self, crane: usize) -> i64 {
        self.timeline.leave(crane)
    }

    pub(super) fn timetable(&self) -> Timetable {
        self.timeline.timetable(&self.model)
    }

    fn next_slot(&self, route: usize, rest: &mut &[usize]) -> Option<PlacedJob> {
        *rest = &rest[rest.iter().position(|&job| self.starts.get(job) == Some(&None))?..];
        let job = rest[0];
        let crane = self.model.nearest_able(route, job);
        let start = self.timeline.earliest_safe_from(&self.model, job, crane, self.held_until[job].millis());
        Some(PlacedJob { job, crane, start })
    }
}
