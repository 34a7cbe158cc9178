//! All the work in a yard, and the ways of doing only part of each bay.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::problem::{FleetJob, JobOption, JobWait};
use crate::model::plan::BayPlan;
use crate::model::yard::{Block, Move, Time};
use crate::runtime::{Deadline, Stop};
use crate::solve::bay::{BayProblem, PackedLayout, blank_problem, shortest_clearings};
use crate::solve::menu::{BlockingLeft, Digging, Menu, MenuDraft, cuts_of_given_work};

/// For each bay. The plans that waste fewest moves are those that a short window takes, and the quickest to find.
const STATES_FOR_SHORTEST: usize = 4_000;

#[derive(Serialize, Deserialize)]
pub struct YardWork {
    /// For each block.
    blanks: Vec<BayProblem>,
    /// For each block, each bay's work in full.
    whole: Vec<Vec<BayPlan>>,
    /// Those with work, by block and index. One that is given only as work has no layout.
    bays: Vec<(usize, usize, Option<PackedLayout>)>,
}

impl YardWork {
    pub fn new(blocks: &[&Block], whole: &[Vec<BayPlan>]) -> Self {
        let mut bays = Vec::new();
        for (block, planned) in whole.iter().enumerate() {
            let worked = (0..planned.len()).filter(|&index| planned[index].work > Time::ZERO);
            bays.extend(worked.map(|index| (block, index, blocks[block].bays[index].layout().map(PackedLayout::new))));
        }
        Self { blanks: blocks.iter().map(|block| blank_problem(block)).collect(), whole: whole.to_vec(), bays }
    }

    /// Each job with no options yet, its bay, and its work in full.
    fn bays(&self) -> impl Iterator<Item = (FleetJob, Option<BayProblem>, &BayPlan)> {
        self.bays.iter().map(|&(block, index, ref layout)| {
            let whole = &self.whole[block][index];
            let job =
                FleetJob { block, index, bay: whole.bay, options: Vec::new(), least: 0, wait: JobWait::default() };
            (job, layout.as_ref().map(|layout| layout.problem(&self.blanks[block])), whole)
        })
    }

    /// Each has just two options: nothing, and all.
    pub(super) fn whole_jobs(&self) -> Vec<FleetJob> {
        let job = |(job, problem, whole): (FleetJob, Option<BayProblem>, &BayPlan)| {
            let all =
                problem.map_or(JobOption::of_given(whole.work), |problem| JobOption::of_moves(&problem, &whole.moves));
            FleetJob { options: vec![JobOption::default(), all], ..job }
        };
        self.bays().map(job).collect()
    }

    /// With how many each option clears. The search for part plans ends after `searching`. With `None` there is none,
    /// and a bay can only stop on the way through its whole plan.
    pub(super) fn clearing_jobs(&self, searching: Option<Duration>, stop: Stop) -> (Vec<FleetJob>, Vec<Vec<f64>>) {
        self.jobs_beginning_with(searching, stop, |_| 0)
    }

    /// As [`YardWork::clearing_jobs`]. A job's `kept` first moves are one option, and no part plans are sought for it.
    pub(super) fn jobs_beginning_with(
        &self,
        searching: Option<Duration>,
        stop: Stop,
        kept: impl Fn(&FleetJob) -> usize,
    ) -> (Vec<FleetJob>, Vec<Vec<f64>>) {
        let deadline = searching.map(Deadline::after);
        let job = |(done, (job, problem, whole)): (usize, (FleetJob, Option<BayProblem>, &BayPlan))| {
            let Some(problem) = problem else {
                let per_move = self.blanks[job.block].timing.per_move;
                let cuts = cuts_of_given_work(whole.work, per_move).chain([whole.work]);
                let (options, cleared) =
                    cuts.map(|work| (JobOption::of_given(work), (work.millis() / per_move.millis()) as f64)).unzip();
                return (FleetJob { options, ..job }, cleared);
            };
            let (mut draft, kept) = (MenuDraft::new(&problem, &whole.moves, &BlockingLeft), &whole.moves[..kept(&job)]);
            let deadline = deadline.filter(|_| kept.is_empty() && !problem.layout.uses_lane());
            match deadline.map(|deadline| Deadline::after(deadline.remaining() / (self.bays.len() - done) as u32)) {
                Some(slice) => {
                    let stop = &|| stop() || slice.has_passed();
                    let shortest = shortest_clearings(&problem, STATES_FOR_SHORTEST, stop);
                    draft.search(stop);
                    shortest.iter().for_each(|moves| _ = draft.offer(moves));
                }
                None => (1..whole.moves.len()).for_each(|length| _ = draft.offer(&whole.moves[..length])),
            }
            let mut plans: Vec<Vec<Move>> = draft.finish().plans.into_iter().map(|plan| plan.moves).collect();
            for wanted in [&[], kept] {
                if plans.iter().all(|moves| moves != wanted) {
                    plans.insert(plans.partition_point(|moves| moves.len() < wanted.len()), wanted.to_vec());
                }
            }
            let options = plans.iter().map(|moves| JobOption::of_moves(&problem, moves)).collect();
            let cleared =
                |moves: &Vec<Move>| problem.layout.blocking() as f64 - problem.layout.blocking_after(moves) as f64;
            (FleetJob { options, ..job }, plans.iter().map(cleared).collect())
        };
        self.bays().enumerate().map(job).unzip()
    }

    /// Each with the index of its menu. Work that the file gives is left out: its worth to the ship is not known.
    pub(super) fn loading_jobs(&self, menus: &[Menu<Digging>]) -> Vec<(FleetJob, usize)> {
        let place = |menu: &Menu<Digging>| (menu.plans[0].left.piles.block, menu.plans[0].left.piles.index);
        let job = |(job, problem, _): (FleetJob, Option<BayProblem>, _)| {
            let (menu, problem) = (menus.binary_search_by_key(&(job.block, job.index), place).ok()?, problem?);
            let options = menus[menu].plans.iter().map(|plan| JobOption::of_moves(&problem, &plan.moves)).collect();
            Some((FleetJob { options, ..job }, menu))
        };
        self.bays().filter_map(job).collect()
    }

    /// Every block's bays when each job goes as far as it is picked, and other bays are left alone.
    pub(super) fn bay_plans(&self, jobs: &[FleetJob], picks: &[u16]) -> Vec<Vec<BayPlan>> {
        let mut blocks = self.whole.clone();
        for &(block, index, _) in &self.bays {
            blocks[block][index] = self.whole[block][index].cut_to(&[], Time::ZERO);
        }
        for (job, &pick) in jobs.iter().zip(picks) {
            let (whole, JobOption { moves, work, .. }) =
                (&self.whole[job.block][job.index], &job.options[usize::from(pick)]);
            let is_whole = (*work, moves) == (whole.work, &whole.moves);
            blocks[job.block][job.index] = if is_whole { whole.clone() } else { whole.cut_to(moves, *work) };
        }
        blocks
    }
}
