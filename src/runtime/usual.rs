//! The tasks of a solve with the default methods. A web worker can run these before its second part has loaded.

use serde::{Deserialize, Serialize};

use super::{AnyTask, Task};
use crate::model::search::Stop;
use crate::solve::bay;
use crate::solve::cranes;
use crate::solve::paper::{BaySolver, CraneSolver};
use crate::solve::planner::{BayTask, CraneTask, CurveTask};

/// Reads the message of an [`AnyTask`] that [`is_usual`](AnyTask::is_usual).
#[derive(Deserialize)]
pub enum UsualTask {
    Bays(BayTask),
    Cranes(CraneTask),
    Curve(CurveTask),
}

/// Writes the message of an `AnyReport`.
#[derive(Serialize)]
pub enum UsualReport {
    Bays(<BayTask as Task>::Report),
    Cranes(<CraneTask as Task>::Report),
    Curve(<CurveTask as Task>::Report),
}

impl AnyTask {
    pub fn is_usual(&self) -> bool {
        match self {
            Self::Bays(task) => task.solver() == BaySolver::Auto,
            Self::Cranes(task) => task.solver == CraneSolver::Auto,
            Self::Curve(_) => true,
            Self::Window(_) | Self::Experiment(_) | Self::Lesson(_) => false,
        }
    }
}

impl UsualTask {
    /// Refuses another method, so that the default one never answers in its name.
    pub fn run(self, cancelled: Stop, report: &mut dyn FnMut(UsualReport)) -> Result<(), String> {
        match self {
            Self::Bays(task) if task.solver() == BaySolver::Auto => {
                task.run_with(&bay::solve, cancelled, &mut |news| report(UsualReport::Bays(news)));
            }
            Self::Cranes(task) if task.solver == CraneSolver::Auto => {
                task.run_with(&cranes::solve, cancelled, &mut |news| report(UsualReport::Cranes(news)));
            }
            Self::Curve(task) => task.run(cancelled, &mut |news| report(UsualReport::Curve(news))),
            _ => return Err("the code for that method has not loaded.".into()),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use futures::StreamExt;
    use futures::executor::block_on;
    use serde::de::DeserializeOwned;

    use super::*;
    use crate::model::plan::Plan;
    use crate::model::yard::{Recipe, generate};
    use crate::runtime::{AnyReport, Reports, Threads, WorkerFailure, Workers};
    use crate::solve::paper::Method;
    use crate::solve::planner::{BayCache, Settings, SolveError, returns_curve, solve};

    /// A worker that has only its first part.
    struct FirstPart;

    fn sent<T: DeserializeOwned>(message: impl Serialize) -> T {
        serde_json::from_str(&serde_json::to_string(&message).unwrap()).unwrap()
    }

    impl Workers for FirstPart {
        fn count(&self) -> usize {
            1
        }

        fn submit(&self, task: AnyTask) -> Reports<AnyReport> {
            let mut reports = Vec::new();
            let outcome = sent::<UsualTask>(&task).run(&|| false, &mut |report| reports.push(Ok(sent(report))));
            assert_eq!(outcome.is_ok(), task.is_usual());
            reports.extend(outcome.err().map(|cause| Err(WorkerFailure(cause))));
            futures::stream::iter(reports).boxed_local()
        }
    }

    fn plan(workers: &dyn Workers, settings: Settings) -> Result<Plan, SolveError> {
        let block = generate(&Recipe { bays: 4, ..Recipe::default() }).unwrap();
        let settings = Settings { time_limit: Duration::from_secs(3600), ..settings };
        block_on(solve(workers, &block, &settings, &BayCache::default(), &mut |_| ()))
    }

    #[test]
    fn the_first_part_answers_as_the_whole_worker_does() {
        let answers = |workers: &dyn Workers| {
            let plan = plan(workers, Settings::default()).unwrap();
            (block_on(returns_curve(workers, &plan, &plan.bays)).unwrap().pop(), plan)
        };
        assert_eq!(answers(&FirstPart), answers(&Threads::new(Some(1)).unwrap()));
    }

    #[test]
    fn the_first_part_refuses_the_papers_methods() {
        let bays = BaySolver::all().into_iter().map(|bay_solver| Settings { bay_solver, ..Settings::default() });
        let cranes =
            CraneSolver::all().into_iter().map(|crane_solver| Settings { crane_solver, ..Settings::default() });
        for settings in bays.chain(cranes).filter(|settings| *settings != Settings::default()) {
            assert!(plan(&FirstPart, settings).unwrap_err().to_string().contains("has not loaded"));
        }
    }
}
