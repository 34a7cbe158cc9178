//! One run of one method, on a worker. Every plan that it finds is put through the checker.

use std::cell::Cell;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::plan::{BayPlan, BayStatus, Plan, Schedule, UncheckedPlan};
use crate::model::yard::{Bay, BayContent, Block, Time};
use crate::present::refusals::StudyError;
use crate::runtime::{Deadline, Stop, Task};
use crate::solve::bay::BayProblem;
use crate::solve::cranes::{CraneProblem, first_schedule};
use crate::solve::method::CraneSolver;
use crate::solve::paper::{Iabc, IabcParameters};
use crate::solve::planner::checked_plan;

#[derive(Serialize, Deserialize)]
pub struct ExperimentTask {
    pub(super) block: Block,
    pub(super) subject: Subject,
    pub(super) seed: u64,
    pub(super) limit: Duration,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Subject {
    /// The block is one bay with a layout.
    Bay(IabcParameters),
    /// The block's bays are all given as work, and that many cranes can work it.
    Cranes(CraneSolver, usize),
}

/// What a run came to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub(super) plan: Plan,
    /// The generation of each better plan, with its work or makespan. Plans that leave a bay unsorted are left out.
    pub(super) curve: Vec<(u32, Time)>,
    /// Without the checker's time.
    pub(super) elapsed: Duration,
    pub(super) evaluations: u64,
    /// The time limit ended one of the paper's methods before its last generation.
    pub(super) is_cut_short: bool,
}

impl Trial {
    pub(super) fn minutes(&self) -> f64 {
        self.plan.schedule.makespan.minutes()
    }
}

impl Task for ExperimentTask {
    /// The one report, or what the checker found wrong.
    type Report = Result<Trial, StudyError>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        report(self.trial(cancelled));
    }
}

impl ExperimentTask {
    fn trial(self, cancelled: Stop) -> Result<Trial, StudyError> {
        let (deadline, is_late) = (Deadline::after(self.limit), Cell::new(false));
        let stop = || {
            is_late.set(deadline.has_passed());
            is_late.get() || cancelled()
        };
        let (mut curve, mut last, mut checking) = (Vec::new(), Ok(None), Duration::ZERO);
        let mut note = |generation, bays: Vec<BayPlan>, schedule: Schedule| {
            let began = deadline.elapsed();
            if bays.iter().all(|bay| bay.status.is_sorted() || bay.status == BayStatus::Given) {
                curve.push((generation, schedule.makespan));
            }
            if last.is_ok() {
                last = checked_plan(&self.block, UncheckedPlan { bays, schedule }, None).map(Some);
            }
            checking += deadline.elapsed() - began;
        };
        let evaluations = match self.subject {
            Subject::Bay(parameters) => self.sort_bay(parameters, &stop, &mut note),
            Subject::Cranes(solver, cranes) => self.schedule_cranes(solver, cranes, &stop, &mut note),
        };
        let is_exact = matches!(self.subject, Subject::Cranes(CraneSolver::Auto, _));
        let plan = last?.ok_or(StudyError::NoPlan)?;
        let elapsed = deadline.elapsed().saturating_sub(checking);
        Ok(Trial { plan, curve, elapsed, evaluations, is_cut_short: is_late.get() && !is_exact })
    }

    fn sort_bay(&self, parameters: IabcParameters, stop: Stop, note: NoteResult) -> u64 {
        for (number, layout) in self.block.bays.iter().filter_map(|bay| Some((bay.number, bay.layout()?))) {
            let colony = Iabc::new(&BayProblem::new(&self.block, layout), parameters, self.seed, stop);
            colony.run(stop, &mut |generation, solution| {
                let schedule = first_schedule(&CraneProblem::new(&self.block, [solution.work], 1));
                note(generation, vec![solution.for_bay(number)], schedule);
            });
        }
        0
    }

    fn schedule_cranes(&self, solver: CraneSolver, cranes: usize, stop: Stop, note: NoteResult) -> u64 {
        let bays: Vec<BayPlan> =
            self.block.bays.iter().map(|bay| BayPlan::given(bay.number, given_work(bay))).collect();
        let problem = CraneProblem::new(&self.block, bays.iter().map(|bay| bay.work), cranes);
        let mut on_better = |generation, schedule: &Schedule| note(generation, bays.clone(), schedule.clone());
        let run = solver.run(&problem, self.seed, None, stop, &mut on_better);
        // The exact search may end by raising its bound, with no better schedule to report.
        if solver == CraneSolver::Auto {
            on_better(0, &run.schedule);
        }
        run.evaluations
    }
}

/// The work that the block gives for a bay; none for a layout.
pub(super) fn given_work(bay: &Bay) -> Time {
    if let BayContent::Work(work) = bay.content { work } else { Time::ZERO }
}

type NoteResult<'a> = &'a mut dyn FnMut(u32, Vec<BayPlan>, Schedule);
