//! A student's own problems, each with its proven optimum.
//!
//! A drawn problem is the first of a seeded row whose optimum is its level's. An optimum does not depend on the solver,
//! so a later release draws the same, as long as the levels and the draws here are never changed.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Homework, SetProblem, plain_name};
use crate::model::plan::{BayStatus, ScheduleStatus};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::{Recipe, Rules, Time, generate};
use crate::present::refusals::StudyError;
use crate::runtime::{Deadline, Runs, Stop, Task};
use crate::solve::bay::{self, BayProblem};
use crate::solve::cranes;
use crate::study::lessons::{Exercise, PATIENCE, bay_plan};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn name(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize]
    }

    /// Stacks, tiers, fill, and the fewest moves.
    fn bay(self) -> (usize, usize, f64, usize) {
        [(4, 3, 0.6, 4), (5, 4, 0.55, 7), (5, 4, 0.7, 10)][self as usize]
    }

    /// Cranes, bays, minutes of work in all, and the least makespan in seconds.
    fn routes(self) -> (usize, usize, usize, i64) {
        [(2, 6, 60, 1930), (2, 7, 72, 2180), (3, 9, 90, 1935)][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Variant {
    Bay {
        problem: BayProblem,
        fewest: usize,
    },
    /// `given` is the makespan of the routes that the student starts from.
    Routes {
        cranes: usize,
        minutes: Vec<i64>,
        given: Time,
        least: Time,
    },
}

impl Variant {
    pub fn optimum(&self) -> String {
        match self {
            Self::Bay { fewest, .. } => crate::model::words::counted(*fewest, "move"),
            Self::Routes { least, .. } => least.to_the_second(),
        }
    }

    /// Refuses one that would leave the student nothing to do.
    pub fn worth_setting(self) -> Result<Self, StudyError> {
        match self {
            Self::Bay { fewest: 0, .. } => Err(StudyError::SortedAlready),
            Self::Routes { given, least, .. } if given == least => Err(StudyError::StartsOptimal),
            _ => Ok(self),
        }
    }

    /// `Err` unless its optimum is proven before the stop.
    fn of(problem: &SetProblem, rng: &mut Rng, stop: Stop) -> Result<Self, StudyError> {
        match problem {
            SetProblem::Bay { problem, .. } => Self::of_bay(problem.clone(), stop),
            SetProblem::Routes { cranes, minutes, .. } => Self::of_routes(*cranes, minutes.clone(), stop),
            SetProblem::DrawnBay(level) => Self::drawn_bay(*level, rng, stop),
            SetProblem::DrawnRoutes(level) => Self::drawn_routes(*level, rng, stop),
        }
    }

    fn of_bay(problem: BayProblem, stop: Stop) -> Result<Self, StudyError> {
        let solution = bay::solve(&problem, 0, stop, &mut |_| {});
        bay_plan(&problem, &solution)?;
        match solution.status {
            BayStatus::Optimal => Ok(Self::Bay { fewest: solution.moves.len(), problem }),
            BayStatus::Unsortable => Err(StudyError::Unsortable),
            _ => Err(StudyError::MovesNotProven),
        }
    }

    fn of_routes(cranes: usize, minutes: Vec<i64>, stop: Stop) -> Result<Self, StudyError> {
        let exercise = Exercise::new(cranes, minutes.clone());
        let schedule = exercise.plan(cranes::solve(&exercise.problem(), 0, None, stop, &mut |_| {}))?.schedule;
        let given = exercise.time(&exercise.first_routes())?.schedule.makespan;
        match schedule.status {
            ScheduleStatus::Optimal => Ok(Self::Routes { cranes, minutes, given, least: schedule.makespan }),
            ScheduleStatus::Feasible => Err(StudyError::RoutesNotProven),
        }
    }

    fn drawn_bay(level: Level, rng: &mut Rng, stop: Stop) -> Result<Self, StudyError> {
        let (stacks, max_tiers, fill, wanted) = level.bay();
        while !stop() {
            let seed = below(rng, u32::MAX as usize) as u64;
            let block =
                generate(&Recipe { seed, bays: 1, stacks, max_tiers, fill, target_share: 1.0, rules: Rules::CLASSIC })?;
            let Some(problem) = block.layouts().next().map(|layout| BayProblem::new(&block, layout)) else { continue };
            if bay::lower_bound_moves(&problem) <= wanted
                && let Ok(variant @ Self::Bay { fewest, .. }) = &Self::of_bay(problem, stop)
                && *fewest == wanted
            {
                return Ok(variant.clone());
            }
        }
        Err(StudyError::NotDrawnInTime)
    }

    fn drawn_routes(level: Level, rng: &mut Rng, stop: Stop) -> Result<Self, StudyError> {
        const LEAST_MINUTES: usize = 4;
        let (cranes, bays, total, wanted) = level.routes();
        let wanted = Time::from_secs(wanted);
        while !stop() {
            let mut minutes = vec![LEAST_MINUTES as i64; bays];
            (0..(total - LEAST_MINUTES * bays) / 2).for_each(|_| minutes[below(rng, bays)] += 2);
            let exercise = Exercise::new(cranes, minutes.clone());
            // The routes that the student starts from must leave something to do.
            if exercise.time(&exercise.first_routes())?.schedule.makespan > wanted
                && let Ok(variant @ Self::Routes { least, .. }) = &Self::of_routes(cranes, minutes, stop)
                && *least == wanted
            {
                return Ok(variant.clone());
            }
        }
        Err(StudyError::NotDrawnInTime)
    }
}

#[derive(Serialize, Deserialize)]
pub struct VariantTask {
    problem: SetProblem,
    seed: u64,
    limit: Duration,
}

impl VariantTask {
    /// Only a drawn problem depends on the student.
    pub fn new(homework: &Homework, index: usize, student: &str) -> Self {
        let own = crc32fast::hash(format!("{index}:{}", plain_name(student)).as_bytes());
        Self {
            problem: homework.exercises[index].problem.clone(),
            seed: u64::from(homework.seed) << 32 | u64::from(own),
            limit: PATIENCE,
        }
    }

    /// What a teacher's computer proves in this time, a slow phone proves within its own.
    pub fn trial(problem: SetProblem) -> Self {
        Self { problem, seed: 0, limit: Duration::from_secs(2) }
    }
}

impl Task for VariantTask {
    type Report = Result<Variant, StudyError>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        let deadline = Deadline::after(self.limit);
        report(Variant::of(&self.problem, &mut rng(self.seed), &|| cancelled() || deadline.has_passed()));
    }
}

/// The student's problems. Those that are not drawn are taken from `known`, if it has them.
pub async fn ask_variants(
    workers: &dyn Runs<VariantTask>,
    homework: &Homework,
    student: &str,
    known: &[Variant],
) -> Result<Vec<Variant>, StudyError> {
    let variant = async |index: usize| match known.get(index).filter(|_| !homework.exercises[index].problem.is_drawn())
    {
        Some(same) => Ok(same.clone()),
        None => workers.last_report(VariantTask::new(homework, index, student)).await?,
    };
    futures::future::try_join_all((0..homework.exercises.len()).map(variant)).await
}
