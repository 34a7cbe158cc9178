//! Who does which bays in what order, and the changes that the search makes to that.

use rand::RngExt;

use super::problem::FleetProblem;
use crate::model::random::{Rng, below};
use crate::model::yard::Time;

/// A crane's jobs in one block, done from one end to the other. A route has at most one for each block.
#[derive(Clone, Debug)]
pub(super) struct BlockSweep {
    pub block: usize,
    /// Rising, unless they come from a plan in which they were not. Those that are picked to do nothing are passed over.
    pub jobs: Vec<usize>,
    pub is_falling: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Routing {
    /// One for each crane. The last has the jobs that no crane goes to.
    pub routes: Vec<Vec<BlockSweep>>,
    /// For each crane, a job that it is on or is going to. That comes before its route, and never changes hands.
    pub leads: Vec<Option<BlockSweep>>,
    /// For each job, the index of its option.
    pub picks: Vec<u16>,
    /// For each crane.
    pub finishes: Vec<Time>,
}

impl Routing {
    /// No crane has anything to do.
    pub fn idle(problem: &FleetProblem) -> Self {
        let (cranes, jobs) = (problem.setup.cranes.len(), Vec::from_iter(0..problem.jobs.len()));
        let sweep =
            |jobs: &[usize]| BlockSweep { block: problem.jobs[jobs[0]].block, jobs: jobs.to_vec(), is_falling: false };
        let mut routes = vec![Vec::new(); cranes];
        routes.push(jobs.chunk_by(|&a, &b| problem.jobs[a].block == problem.jobs[b].block).map(sweep).collect());
        Self { routes, leads: vec![None; cranes], picks: vec![0; jobs.len()], finishes: vec![Time::ZERO; cranes] }
    }

    /// Every job in full. The largest block goes first, each to the crane that is done with it soonest, so no two meet.
    pub fn by_whole_blocks(problem: &FleetProblem) -> Self {
        let mut routing = Self { picks: vec![1; problem.jobs.len()], ..Self::idle(problem) };
        let mut sweeps = std::mem::take(&mut routing.routes[routing.finishes.len()]);
        let work = |sweep: &BlockSweep| sweep.jobs.iter().map(|&job| problem.jobs[job].options[1].work).sum::<Time>();
        sweeps.sort_by_key(work);
        for sweep in sweeps.into_iter().rev() {
            let arrival = |&crane: &usize| {
                let is_there = routing.routes[crane].is_empty() && problem.setup.starts[crane].is_at_hand(sweep.block);
                routing.finishes[crane] + if is_there { Time::ZERO } else { problem.setup.transfer }
            };
            let crane = (0..routing.finishes.len()).min_by_key(arrival).unwrap_or_default();
            routing.routes[crane].push(sweep);
            routing.retime(problem, crane);
        }
        routing
    }

    /// Every job in full, on the routes of a plan with more work: for each crane, its blocks and bays in turn.
    /// `None` if they miss a job.
    pub fn along(problem: &FleetProblem, known: &[Vec<(usize, u32)>]) -> Option<Self> {
        let mut routing = Self { picks: vec![1; problem.jobs.len()], ..Self::idle(problem) };
        let cranes = (known.len() == routing.spare()).then_some(known.len())?;
        routing.routes[cranes].clear();
        for (crane, bays) in known.iter().enumerate() {
            for stay in bays.chunk_by(|a, b| a.0 == b.0) {
                let job = |place| problem.jobs.binary_search_by_key(place, |job| (job.block, job.bay)).ok();
                let mut jobs: Vec<usize> = stay.iter().filter_map(job).collect();
                let (is_falling, end) = (jobs.first() > jobs.last(), routing.routes[crane].len());
                jobs.sort_unstable();
                routing.put(crane, end, BlockSweep { block: stay[0].0, jobs, is_falling });
            }
            routing.retime(problem, crane);
        }
        let routed: usize = routing.routes.iter().flatten().map(|sweep| sweep.jobs.len()).sum();
        (routed == problem.jobs.len()).then_some(routing)
    }

    /// The index of the route of no crane.
    pub fn spare(&self) -> usize {
        self.finishes.len()
    }

    pub fn makespan(&self) -> Time {
        self.finishes.iter().copied().max().unwrap_or_default()
    }

    pub fn jobs_of(&self, route: usize) -> impl Iterator<Item = usize> + Clone {
        self.all_sweeps(route).flat_map(|sweep| sweep.jobs.iter().copied())
    }

    pub fn all_sweeps(&self, crane: usize) -> impl Iterator<Item = &BlockSweep> + Clone {
        self.leads[crane].iter().chain(&self.routes[crane])
    }

    pub fn visits(&self, crane: usize, block: usize) -> bool {
        self.all_sweeps(crane).any(|sweep| sweep.block == block)
    }

    /// Each job that the crane does, in turn, with its pick.
    pub fn in_turn(&self, crane: usize) -> impl Iterator<Item = (usize, usize)> {
        self.sweeps_of(crane).flat_map(|(_, jobs)| jobs)
    }

    pub fn sweep_in(&self, route: usize, block: usize) -> Option<usize> {
        self.routes[route].iter().position(|sweep| sweep.block == block)
    }

    /// Takes out all of a sweep, one of its ends, or a single job.
    pub fn take(&mut self, route: usize, index: usize, rng: &mut Rng) -> BlockSweep {
        let sweep = &mut self.routes[route][index];
        let count = sweep.jobs.len();
        // An end is more often short than long.
        let longest = 1 + below(rng, count);
        let (length, single) = (1 + below(rng, longest), below(rng, count));
        let range = match below(rng, 10) {
            0..4 => 0..count,
            4..6 => 0..length,
            6..8 => count - length..count,
            _ => single..single + 1,
        };
        let taken = BlockSweep { jobs: sweep.jobs.drain(range).collect(), ..*sweep };
        if sweep.jobs.is_empty() {
            self.routes[route].remove(index);
        }
        taken
    }

    /// At this place in the route, unless the route has a sweep in that block to join.
    pub fn put(&mut self, route: usize, place: usize, sweep: BlockSweep) {
        match self.sweep_in(route, sweep.block) {
            _ if sweep.jobs.is_empty() => {}
            Some(index) => {
                let jobs = &mut self.routes[route][index].jobs;
                jobs.extend(sweep.jobs);
                jobs.sort();
            }
            None => self.routes[route].insert(place, sweep),
        }
    }

    /// Half of the time at `likely`, and otherwise anywhere.
    pub fn put_at_random(&mut self, route: usize, likely: Option<usize>, sweep: BlockSweep, rng: &mut Rng) {
        let places = self.routes[route].len() + 1;
        let place = likely.filter(|&place| place < places && rng.random()).unwrap_or_else(|| below(rng, places));
        let is_falling = sweep.is_falling != (below(rng, 4) == 0);
        self.put(route, place, BlockSweep { is_falling, ..sweep });
    }

    pub fn retime(&mut self, problem: &FleetProblem, crane: usize) -> Time {
        self.finishes[crane] = problem.walk(crane, self.sweeps_of(crane), |_| ());
        self.finishes[crane]
    }

    /// Each sweep's block, with its jobs in turn and their picks.
    pub fn sweeps_of(&self, crane: usize) -> impl Iterator<Item = (usize, impl Iterator<Item = (usize, usize)>)> {
        self.all_sweeps(crane).map(|BlockSweep { block, jobs, is_falling }| {
            let in_turn = (0..jobs.len()).map(|turn| jobs[if *is_falling { jobs.len() - 1 - turn } else { turn }]);
            (*block, in_turn.map(|job| (job, usize::from(self.picks[job]))).filter(|&(_, pick)| pick > 0))
        })
    }
}
