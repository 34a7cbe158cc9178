//! What the chapters ask of the solvers, which run on workers. Every plan that comes back has passed the checker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::solving::{PATIENCE, SEED, bay_plan};
use super::{ChangeLesson, Exercise, Run, Search};
use crate::model::plan::Plan;
use crate::present::refusals::StudyError;
use crate::runtime::{Deadline, Runs, Stop, Task, WorkerFailure};
use crate::solve::bay::{self, BayProblem, BaySolution};
use crate::solve::method::CraneSolver;
use crate::solve::planner::CraneTask;

#[derive(Serialize, Deserialize)]
pub enum LessonTask {
    Bay { problem: Box<BayProblem>, limit: Duration },
    Run { search: Search, seed: u64 },
    States(Box<BayProblem>),
    Change,
}

#[derive(Serialize, Deserialize)]
pub enum LessonReport {
    Bay(BayAnswer),
    Run(Run),
    States(usize),
    Change(ChangeLesson),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BayAnswer {
    pub solution: BaySolution,
    /// The moves that the solver knows to be needed before it searches.
    pub root_bound: usize,
}

impl Task for LessonTask {
    type Report = Result<LessonReport, StudyError>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        let deadline = Deadline::after(if let Self::Bay { limit, .. } = self { limit } else { PATIENCE });
        let stop = || cancelled() || deadline.has_passed();
        let answer = match self {
            Self::Bay { problem, .. } => {
                let solution = bay::solve(&problem, SEED, &stop, &mut |_| {});
                let root_bound = bay::lower_bound_moves(&problem);
                bay_plan(&problem, &solution)
                    .map(|_| LessonReport::Bay(BayAnswer { solution, root_bound }))
                    .map_err(Into::into)
            }
            Self::Run { search, seed } => Run::new(search, seed, &stop).map(LessonReport::Run),
            Self::States(problem) => {
                bay::states_to_prove(&problem, &stop).map(LessonReport::States).ok_or(StudyError::NoPlan)
            }
            Self::Change => ChangeLesson::new(&stop).map(LessonReport::Change),
        };
        report(answer);
    }
}

pub async fn ask_bay(
    workers: &dyn Runs<LessonTask>,
    problem: BayProblem,
    limit: Duration,
) -> Result<BayAnswer, StudyError> {
    let task = LessonTask::Bay { problem: Box::new(problem), limit };
    match workers.last_report(task).await?? {
        LessonReport::Bay(answer) => Ok(answer),
        _ => Err(WorkerFailure::WrongAnswer.into()),
    }
}

pub async fn ask_run(workers: &dyn Runs<LessonTask>, search: Search, seed: u64) -> Result<Run, StudyError> {
    match workers.last_report(LessonTask::Run { search, seed }).await?? {
        LessonReport::Run(run) => Ok(run),
        _ => Err(WorkerFailure::WrongAnswer.into()),
    }
}

pub async fn ask_states(workers: &dyn Runs<LessonTask>, problem: BayProblem) -> Result<usize, StudyError> {
    match workers.last_report(LessonTask::States(Box::new(problem))).await?? {
        LessonReport::States(count) => Ok(count),
        _ => Err(WorkerFailure::WrongAnswer.into()),
    }
}

pub async fn ask_change(workers: &dyn Runs<LessonTask>) -> Result<ChangeLesson, StudyError> {
    match workers.last_report(LessonTask::Change).await?? {
        LessonReport::Change(lesson) => Ok(lesson),
        _ => Err(WorkerFailure::WrongAnswer.into()),
    }
}

pub async fn ask_cranes(workers: &dyn Runs<CraneTask>, exercise: &Exercise) -> Result<Plan, StudyError> {
    let task =
        CraneTask { problem: exercise.problem(), solver: CraneSolver::Auto, seed: SEED, goal: None, limit: PATIENCE };
    let schedule = workers.last_report(task).await?;
    Ok(exercise.plan(schedule.ok_or(WorkerFailure::NoAnswer)?)?)
}
