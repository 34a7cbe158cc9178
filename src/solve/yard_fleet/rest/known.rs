//! What the last plan says of the work that is left, and the routes that follow from it.

use serde::{Deserialize, Serialize};

use crate::model::yard::Time;
use crate::solve::yard_fleet::problem::{FleetJob, FleetProblem, JobWait};
use crate::solve::yard_fleet::routing::{BlockSweep, Routing};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct KnownJob {
    pub block: usize,
    pub bay: u32,
    /// The beginning of its work that stands as it was planned. A bay that has changed has none.
    pub kept_moves: usize,
    pub kept_work: Time,
    pub whole_work: Time,
    pub is_started: bool,
    pub uses_lane: bool,
    /// When it was to start, if its crane is on time.
    pub planned: Option<Time>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct KnownRoute {
    /// Indices of jobs, in the order of the driver's sheet.
    pub jobs: Vec<usize>,
    /// If the crane is on the first or is going to it: the time before which that does not go on.
    pub goes_on_at: Option<Time>,
    /// Whether the sheet would stand, if the crane did just the kept moves of these jobs.
    pub could_stand: bool,
}

pub(super) struct KnownNight<'a> {
    pub jobs: &'a [KnownJob],
    pub routes: &'a [KnownRoute],
    /// For each job, the index of an option.
    pub kept: Vec<u16>,
    pub whole: Vec<u16>,
    /// For each job, before any crane waits for another.
    pub waits: Vec<JobWait>,
}

impl<'a> KnownNight<'a> {
    /// Gives the problem's jobs their waits, and has each that uses the lane empty it.
    pub fn new(jobs: &'a [KnownJob], routes: &'a [KnownRoute], at: Time, problem: &mut FleetProblem) -> Self {
        let mut waits = vec![JobWait { sets_off: at, ..JobWait::default() }; jobs.len()];
        for (&first, not_before) in routes.iter().filter_map(|route| route.jobs.first().zip(route.goes_on_at)) {
            waits[first] = JobWait { not_before, ..JobWait::default() };
        }
        for ((job, known), &wait) in problem.jobs.iter_mut().zip(jobs).zip(&waits) {
            (job.least, job.wait) = (known.uses_lane.into(), wait);
        }
        let longest =
            |job: &FleetJob, work| job.options.iter().rposition(|option| option.work <= work).unwrap_or(0) as u16;
        let picks = |work: fn(&KnownJob) -> Time| {
            problem.jobs.iter().zip(jobs).map(move |(job, known)| longest(job, work(known)))
        };
        let (kept, whole) = (picks(|job| job.kept_work).collect(), picks(|job| job.whole_work).collect());
        Self { jobs, routes, kept, whole, waits }
    }

    /// Each job stays with its crane. One that has none goes to a crane in its block, or else to the first that is free.
    pub fn routing(&self, problem: &FleetProblem, pick: impl Fn(usize) -> u16) -> Routing {
        let mut routing = Routing { picks: (0..self.jobs.len()).map(pick).collect(), ..Routing::idle(problem) };
        routing.routes[self.routes.len()].clear();
        let mut is_routed = vec![false; self.jobs.len()];
        for (crane, route) in self.routes.iter().enumerate() {
            route.jobs.iter().for_each(|&job| is_routed[job] = true);
            let (lead, rest) = route.jobs.split_at(route.jobs.len().min(route.goes_on_at.is_some().into()));
            routing.leads[crane] = (!lead.is_empty()).then(|| self.sweep(lead));
            let stays = rest.chunk_by(|&a, &b| self.jobs[a].block == self.jobs[b].block);
            routing.routes[crane] = stays.map(|jobs| self.sweep(jobs)).collect();
            routing.retime(problem, crane);
        }
        let mut unrouted: Vec<usize> = (0..self.jobs.len()).filter(|&job| !is_routed[job]).collect();
        unrouted.sort_by_key(|&job| !self.jobs[job].uses_lane);
        for job in unrouted {
            let crane = self.hand_out(job, problem, &mut routing);
            routing.retime(problem, crane);
        }
        routing
    }

    fn sweep(&self, in_turn: &[usize]) -> BlockSweep {
        let (mut jobs, is_falling) = (in_turn.to_vec(), in_turn.first() > in_turn.last());
        if is_falling {
            jobs.reverse();
        }
        BlockSweep { block: self.jobs[jobs[0]].block, jobs, is_falling }
    }

    /// Returns the crane.
    fn hand_out(&self, job: usize, problem: &FleetProblem, routing: &mut Routing) -> usize {
        let KnownJob { block, bay, uses_lane, .. } = self.jobs[job];
        let distance = |crane: usize| {
            let own =
                routing.jobs_of(crane).map(|job| &self.jobs[job]).filter(|job| job.block == block).map(|job| job.bay);
            let stands =
                problem.setup.cranes[crane].start.bay.filter(|_| problem.setup.starts[crane].is_at_hand(block));
            own.chain(stands).map(|other| other.abs_diff(bay)).min().unwrap_or(u32::MAX)
        };
        let has_lane_to_empty =
            |crane: usize| routing.leads[crane].as_ref().is_some_and(|lead| self.jobs[lead.jobs[0]].uses_lane);
        let rank = |&crane: &usize| (uses_lane && has_lane_to_empty(crane), distance(crane), routing.finishes[crane]);
        let crane = (0..routing.spare()).min_by_key(rank).unwrap_or_default();
        let is_first = uses_lane && !has_lane_to_empty(crane);
        let is_at_hand = routing.leads[crane]
            .as_ref()
            .map_or(problem.setup.starts[crane].is_at_hand(block), |lead| lead.block == block);
        match routing.sweep_in(crane, block) {
            // The lane is the trucks' way, so it is emptied before all else.
            _ if is_first => {
                let overtaken = routing.leads[crane].replace(self.sweep(&[job]));
                routing.routes[crane].splice(..0, overtaken);
            }
            Some(index) => {
                let jobs = &mut routing.routes[crane][index].jobs;
                jobs.insert(jobs.partition_point(|&other| other < job), job);
            }
            None if is_at_hand => routing.routes[crane].insert(0, self.sweep(&[job])),
            None => routing.routes[crane].push(self.sweep(&[job])),
        }
        crane
    }
}
