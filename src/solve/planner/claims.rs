//! Proves again what a plan from a file says of itself. Anyone can type `optimal`.

use std::sync::Arc;
use std::time::Duration;

use super::night::most_cleared;
use super::unchecked::{checked, crane_problem};
use super::{BayCache, CraneTask, PlanWorkers, Settings, SolveError, solve_bays};
use crate::model::plan::{BayPlan, BayStatus, FleetBound, FleetPlan, Plan, Schedule, ScheduleStatus};
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Time};
use crate::runtime::{Deadline, WorkerFailure};
use crate::solve::cranes;
use crate::solve::yard_fleet::{FleetSetup, least_finish};

/// For each stage. What takes longer to prove is shown as not proven, and Solve can take it further.
const PROOF_FOR_A_BLOCK: Duration = Duration::from_secs(2);
const LONGEST_PROOF: Duration = Duration::from_secs(10);

/// What became of a plan's claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confirmation {
    Whole,
    /// Every "optimal" and "unsortable" stands. A longer search had raised the bounds of what it did not prove.
    WeakerBounds,
    /// A proof did not end in the time given. Nothing speaks against it.
    Unfinished,
    /// A plan was found that beats a bound, or sorts a bay that is called unsortable.
    Refuted,
}

/// The same moves and schedules, with no claim that the checker cannot see for itself.
pub fn without_claims(ship: &ShipPlan) -> ShipPlan {
    let unclaimed = |plan: &Arc<Plan>| {
        let bays = plan.bays.iter().map(|bay| confirmed_bay(bay, Time::ZERO, false)).collect();
        Arc::new(Plan { bays, schedule: confirmed_schedule(&plan.schedule, Time::ZERO), ..Plan::clone(plan) })
    };
    let fleet = ship.fleet.as_deref().map(|fleet| Arc::new(FleetPlan { bound: None, ..fleet.clone() }));
    ShipPlan { plans: ship.plans.iter().map(unclaimed).collect(), fleet, ..ship.clone() }
}

/// The same moves and schedules, with only those of their claims that the default solvers prove too.
/// The plan must have passed the checker.
pub async fn with_proven_claims(
    workers: &dyn PlanWorkers,
    ship: &ShipPlan,
    cache: &BayCache,
) -> Result<(ShipPlan, Confirmation), SolveError> {
    let time_limit = (PROOF_FOR_A_BLOCK * ship.plans.len() as u32).min(LONGEST_PROOF);
    let settings = Settings { time_limit, ..Settings::default() };
    let blocks: Vec<&Block> = ship.plans.iter().map(|plan| &plan.block).collect();
    let proofs = solve_bays(workers, &blocks, &settings, cache, &mut |_| ()).await?;

    let (deadline, mut plans, mut is_refuted) = (Deadline::after(time_limit), Vec::new(), false);
    for (plan, proofs) in ship.plans.iter().zip(proofs) {
        is_refuted |= plan.bays.iter().zip(&proofs).any(|(claim, found)| refutes(found, claim));
        let confirmed = |(claim, proof): (&BayPlan, BayPlan)| {
            confirmed_bay(claim, proof.lower_bound, proof.status == BayStatus::Unsortable)
        };
        let bays = plan.bays.iter().zip(proofs).map(confirmed).collect();
        let limit = deadline.remaining() / (ship.plans.len() - plans.len()) as u32;
        let found = schedule_again(workers, plan, limit).await?;
        is_refuted |= found.as_ref().is_some_and(|found| found.makespan < plan.schedule.lower_bound);
        let schedule = confirmed_schedule(&plan.schedule, found.map_or(Time::ZERO, |found| found.lower_bound));
        plans.push(Arc::new(checked(Plan { bays, schedule, ..Plan::clone(plan) })?));
    }
    let mut fleet = ship.fleet.clone();
    if let Some(fleet) = fleet.as_mut().map(Arc::make_mut) {
        fleet.bound = confirmed_fleet_bound(workers, ship, fleet).await?;
    }
    let proven = ShipPlan { plans, fleet, ..ship.clone() };
    let confirmation = match is_refuted {
        true => Confirmation::Refuted,
        false if proven == *ship => Confirmation::Whole,
        false if has_verdicts_of(&proven, ship) => Confirmation::WeakerBounds,
        false => Confirmation::Unfinished,
    };
    Ok((proven, confirmation))
}

fn refutes(found: &BayPlan, claim: &BayPlan) -> bool {
    found.status.is_sorted() && (claim.status == BayStatus::Unsortable || found.work < claim.lower_bound)
}

fn has_verdicts_of(proven: &ShipPlan, claimed: &ShipPlan) -> bool {
    let verdicts = |plan: &Arc<Plan>| (plan.schedule.status, Vec::from_iter(plan.bays.iter().map(|bay| bay.status)));
    proven.plans.iter().map(verdicts).eq(claimed.plans.iter().map(verdicts))
}

/// The weaker of the claim and what is proven here.
async fn confirmed_fleet_bound(
    workers: &dyn PlanWorkers,
    ship: &ShipPlan,
    fleet: &FleetPlan,
) -> Result<Option<FleetBound>, SolveError> {
    let blocks: Vec<&Block> = ship.blocks().collect();
    let setup = FleetSetup::new(&blocks, &fleet.asked, &fleet.cranes)?;
    Ok(match (fleet.bound, ship.window()) {
        (Some(FleetBound::Finish(claim)), _) => Some(FleetBound::Finish(claim.min(least_finish(&setup, &ship.bays())))),
        (Some(FleetBound::Cleared(claim)), Some(window)) => {
            Some(FleetBound::Cleared(claim.max(most_cleared(workers, &blocks, &setup, window, LONGEST_PROOF).await?)))
        }
        _ => None,
    })
}

/// The search ends once it has reached the bound that the plan claims.
async fn schedule_again(
    workers: &dyn PlanWorkers,
    plan: &Plan,
    limit: Duration,
) -> Result<Option<Schedule>, SolveError> {
    let problem = crane_problem(&plan.block, &plan.bays, plan.schedule.cranes.len());
    if plan.schedule.lower_bound == Time::ZERO || plan.shares_fleet || cranes::validate(&problem).is_err() {
        return Ok(None);
    }
    let Settings { crane_solver: solver, seed, .. } = Settings::default();
    let goal = Some(plan.schedule.lower_bound - Time::from_millis(1));
    let found = workers.last_report(CraneTask { problem, solver, seed, goal, limit }).await?;
    Ok(Some(found.ok_or(WorkerFailure::NoAnswer)?))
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

    fn proven(ship: &ShipPlan) -> (ShipPlan, Confirmation) {
        block_on(with_proven_claims(&Threads::new(Some(1)).unwrap(), ship, &BayCache::default())).unwrap()
    }

    #[test]
    fn false_claims_go_and_true_ones_stay_in_every_block() {
        use BayStatus::*;
        let boastful = Arc::new(read_plan_json(BOASTFUL).unwrap());
        let claimed = ShipPlan::of_plans(vec![boastful; 2]);
        let statuses = |plan: &Plan| plan.bays.iter().map(|bay| bay.status).collect::<Vec<_>>();
        for plan in without_claims(&claimed).plans {
            assert_eq!((check(&plan), statuses(&plan)), (vec![], vec![Feasible, Unsolved, Unsolved, Feasible]));
        }
        let (ship, confirmation) = proven(&claimed);
        assert_eq!(confirmation, Confirmation::Refuted);
        for plan in &ship.plans {
            assert_eq!(statuses(plan), [Feasible, Unsolved, Unsortable, Optimal]);
            assert_eq!((plan.schedule.status, plan.schedule.lower_bound.secs()), (ScheduleStatus::Feasible, 375.0));
        }
        assert_eq!(proven(&ship), (ship.clone(), Confirmation::Whole));
    }

    #[test]
    fn a_lower_bound_is_no_lost_verdict_and_only_a_better_plan_refutes_a_claim() {
        let claimed = ShipPlan::of_plans(vec![Arc::new(read_plan_json(BOASTFUL).unwrap())]);
        let unproven = without_claims(&claimed);
        assert!(has_verdicts_of(&unproven, &proven(&unproven).0) && !has_verdicts_of(&unproven, &claimed));
        let claim = &claimed.plans[0].bays[0];
        let found = |status, seconds| BayPlan { status, work: Time::from_secs(seconds), ..claim.clone() };
        let refuted = [(BayStatus::Feasible, 120), (BayStatus::Feasible, 360), (BayStatus::Unsolved, 0)]
            .map(|(status, seconds)| refutes(&found(status, seconds), claim));
        assert_eq!(refuted, [true, false, false]);
    }
}
