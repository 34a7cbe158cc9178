//! Proves again what a plan from a file says of itself. Anyone can type `optimal`.

use std::time::Duration;

use super::unchecked::{checked, crane_problem};
use super::{BayCache, CraneTask, PlanWorkers, Settings, SolveError, solve_bays};
use crate::model::plan::{BayPlan, BayStatus, Plan, Schedule, ScheduleStatus};
use crate::model::yard::Time;
use crate::runtime::WorkerFailure;
use crate::solve::cranes;

/// For each stage. What takes longer to prove is shown as not proven, and Solve can take it further.
const LONGEST_PROOF: Duration = Duration::from_secs(2);

/// The same moves and schedule, with no claim that the checker cannot see for itself.
pub fn without_claims(plan: &Plan) -> Plan {
    let bays = plan.bays.iter().map(|bay| confirmed_bay(bay, Time::ZERO, false)).collect();
    Plan { bays, schedule: confirmed_schedule(&plan.schedule, Time::ZERO), ..plan.clone() }
}

/// The same moves and schedule, with only those of its claims that the default solvers prove too.
/// The plan must have passed the checker.
pub async fn with_proven_claims(workers: &dyn PlanWorkers, plan: &Plan, cache: &BayCache) -> Result<Plan, SolveError> {
    let settings = Settings { time_limit: LONGEST_PROOF, ..Settings::default() };
    let proofs = solve_bays(workers, &plan.block, &settings, cache, &mut |_| ()).await?;
    let confirmed = |(claim, proof): (&BayPlan, BayPlan)| {
        confirmed_bay(claim, proof.lower_bound, proof.status == BayStatus::Unsortable)
    };
    let bays = plan.bays.iter().zip(proofs).map(confirmed).collect();

    let problem = crane_problem(&plan.block, &plan.bays, plan.schedule.cranes.len());
    let mut bound = Time::ZERO;
    if plan.schedule.lower_bound > Time::ZERO && cranes::validate(&problem).is_ok() {
        let goal = Some(plan.schedule.lower_bound - Time::from_millis(1));
        let task =
            CraneTask { problem, solver: settings.crane_solver, seed: settings.seed, goal, limit: LONGEST_PROOF };
        bound = workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?.lower_bound;
    }
    checked(Plan { bays, schedule: confirmed_schedule(&plan.schedule, bound), ..plan.clone() })
}

fn confirmed_bay(claim: &BayPlan, proven_bound: Time, is_unsortable: bool) -> BayPlan {
    // No plan sorts such a bay, so any bound holds.
    let needs_proof = claim.status != BayStatus::Given && !is_unsortable;
    let lower_bound = if needs_proof { claim.lower_bound.min(proven_bound) } else { claim.lower_bound };
    let status = match claim.status {
        BayStatus::Optimal if lower_bound < claim.work => BayStatus::Feasible,
        BayStatus::Unsortable if !is_unsortable => BayStatus::Unsolved,
        status => status,
    };
    BayPlan { lower_bound, status, ..claim.clone() }
}

fn confirmed_schedule(claim: &Schedule, proven_bound: Time) -> Schedule {
    let lower_bound = claim.lower_bound.min(proven_bound);
    let status = if lower_bound < claim.makespan { ScheduleStatus::Feasible } else { claim.status };
    Schedule { lower_bound, status, ..claim.clone() }
}

#[cfg(test)]
mod tests {
    use futures::executor::block_on;

    use super::*;
    use crate::files::read_plan_json;
    use crate::model::check::check;
    use crate::runtime::Threads;

    /// Bay 1 takes a needless move, bay 2 could be sorted, bay 3 could not, and bay 4 is as it says.
    const BOASTFUL: &str = r#"{"block": {"max_tiers": 2, "bays": [{"stacks": [[1, 2], [], []]}, {"stacks": [[1, 2], [], []]},
        {"stacks": [[1, 2], [1, 2], [1, 2]]}, {"stacks": [[1, 2], [], []]}]},
      "bays": [{"bay": 1, "moves": [[1, 2], [2, 3]], "work_s": 240, "lower_bound_s": 240, "status": "optimal"},
        {"bay": 2, "work_s": 0, "lower_bound_s": 0, "status": "unsortable"},
        {"bay": 3, "work_s": 0, "lower_bound_s": 0, "status": "unsortable"},
        {"bay": 4, "moves": [[1, 2]], "work_s": 120, "lower_bound_s": 120, "status": "optimal"}],
      "schedule": {"makespan_s": 420, "lower_bound_s": 420, "status": "optimal", "cranes": [{
        "jobs": [{"bay": 1, "start_s": 0, "end_s": 240}, {"bay": 4, "start_s": 300, "end_s": 420}], "path": [[240, 1], [255, 4]]}]}}"#;

    fn proven(plan: &Plan) -> Plan {
        block_on(with_proven_claims(&Threads::new(Some(1)).unwrap(), plan, &BayCache::default())).unwrap()
    }

    #[test]
    fn false_claims_go_and_true_ones_stay() {
        use BayStatus::*;
        let claimed = read_plan_json(BOASTFUL).unwrap();
        let statuses = |plan: &Plan| plan.bays.iter().map(|bay| bay.status).collect::<Vec<_>>();
        assert_eq!([check(&claimed), check(&without_claims(&claimed))], [[], []]);
        assert_eq!(statuses(&without_claims(&claimed)), [Feasible, Unsolved, Unsolved, Feasible]);
        let plan = proven(&claimed);
        assert_eq!(statuses(&plan), [Feasible, Unsolved, Unsortable, Optimal]);
        assert_eq!((plan.schedule.status, plan.schedule.lower_bound.secs()), (ScheduleStatus::Feasible, 375.0));
        assert_eq!(proven(&plan), plan);
    }
}
