//! The part of `solve`'s summary that advises: the fleet, and what the plan saves.

use std::time::Duration;

use super::error::CommandError;
use super::summary::as_text;
use crate::files::Form;
use crate::model::ship::{Loadings, ShipPlan, Terminal, Yard};
use crate::model::yard::Time;
use crate::present::advice::{
    CraneDay, FleetChart, LaneAdvice, LaneOffer, OtherFleets, Recommendation, ReturnsChart, Saving, SharesChart,
    savings,
};
use crate::present::ship::trials_table;
use crate::runtime::{Threads, WorkerFailure};
use crate::solve::method::BaySolver;
use crate::solve::planner::{
    BayCache, FleetTrial, Outcome, PlanWorkers, Remedies, Settings, compare_fleets, least_lanes, try_other_fleets,
};
use crate::solve::window::returns_curve;

#[derive(clap::Args)]
pub struct AdviceArgs {
    /// Add the finish time with 1 to 6 cranes, and rehandles saved by hours worked (up to 2 s past the time limit).
    /// With --yard-fleet, add what one crane fewer and one more would do (up to 6 s)
    #[arg(long, conflicts_with = "json")]
    pub fleet: bool,
}

impl AdviceArgs {
    pub async fn summary(
        &self,
        workers: &dyn PlanWorkers,
        outcome: &Outcome,
        settings: &Settings,
        rehandle_time: Time,
    ) -> Result<String, CommandError> {
        let plan = &outcome.plan;
        let figures = savings(plan, rehandle_time).into_iter();
        let mut parts = vec![
            figures.map(saving_lines).collect(),
            format!("{}{}\n", as_text(&SharesChart(CraneDay::all(plan)).table()), CraneDay::HOW),
        ];
        if self.fleet {
            parts.extend(alternatives(workers, outcome, settings).await?);
        }
        Ok(parts.iter().flat_map(|part| ["\n", part]).collect())
    }
}

fn saving_lines(Saving { label, value, condition, how }: Saving) -> String {
    format!("{label}: {value}{}\n  {how}\n", condition.map(|condition| format!(" {condition}")).unwrap_or_default())
}

/// The answer to the window: for a block always, and for a yard in each block that it cuts short.
pub fn window_lines(outcomes: &[Outcome], form: Form) -> String {
    let line = |outcome: &Outcome| match form {
        Form::Block => Some(format!("{}\n", verdict(outcome)?)),
        Form::Yard => {
            let name = outcome.plan.block.name.replace(char::is_control, " ");
            Some(format!("{name}: {}\n", verdict(outcome).filter(|_| outcome.plan.is_cut_short())?))
        }
    };
    outcomes.iter().filter_map(line).collect()
}

fn verdict(outcome: &Outcome) -> Option<String> {
    outcome.plan.window.map(|_| Recommendation::new(&outcome.plan, &OtherFleets::of_solve(outcome)).text())
}

async fn alternatives(
    workers: &dyn PlanWorkers,
    outcome: &Outcome,
    settings: &Settings,
) -> Result<[String; 2], WorkerFailure> {
    let Outcome { plan, whole_bays, .. } = outcome;
    let fleets = compare_fleets(workers, plan, whole_bays, settings).await?;
    let curve = returns_curve(workers, plan, whole_bays).await?;
    let returns = ReturnsChart { plan, curve: &curve };
    Ok([
        as_text(&FleetChart { fleets: &fleets, window: plan.window, chosen: None }.table()),
        format!("{}{}\n", as_text(&returns.table()), returns.caption()),
    ])
}

pub async fn other_fleet_lines(
    workers: &Threads,
    ship: &ShipPlan,
    loadings: &Loadings,
    inputs: (Settings, Terminal),
    cache: &BayCache,
) -> Result<String, CommandError> {
    let mut trials = try_other_fleets(workers, ship, inputs, cache).await?;
    trials.extend(FleetTrial::of(ship, loadings.with.end));
    trials.sort_by_key(|trial| trial.cranes);
    Ok(format!("\n{}", as_text(&trials_table(&trials))))
}

/// Why bays are left unsorted, and the lane that sorts them. It takes up to a tenth of the time limit more.
pub async fn lane_lines(
    workers: &Threads,
    ship: &ShipPlan,
    time_limit: Duration,
    solver: BaySolver,
) -> Result<String, CommandError> {
    let mut lines = String::new();
    for plan in &ship.plans {
        let limit =
            (time_limit / 10).clamp(Duration::from_millis(100), LaneAdvice::LONGEST_SEARCH) / ship.plans.len() as u32;
        let lanes = least_lanes(workers, plan, limit).await?;
        let Some(advice) = LaneAdvice::new(plan, solver, lanes) else { continue };
        let flag = advice.offer().map(flags_of).unwrap_or_default();
        lines += &format!("\n{}{}{flag}\n", as_text(&advice.table()), advice.sentence());
    }
    Ok(lines)
}

/// The remedies that a ship's plan has not used, where it leaves a bay unsorted.
pub fn remedy_line(yard: &Yard, ship: &ShipPlan) -> Option<String> {
    let used = Remedies::of(ship);
    let flags = [
        (!used.swaps && yard.allows_swaps().is_ok()).then_some("--swap-within 1000 lets like containers trade slots"),
        (!used.sends_away && yard.has_any_to_send()).then_some("--send-away lets trucks take other ships' containers"),
    ];
    let flags: Vec<&str> = flags.into_iter().flatten().collect();
    let is_unsorted = ship.plans.iter().flat_map(|plan| &plan.bays).any(|bay| bay.status.lacks_sorting());
    (is_unsorted && !flags.is_empty()).then(|| format!("\nMore may be cleared: {}.\n", flags.join(", and ")))
}

fn flags_of(LaneOffer { lane, needs_default_solver }: LaneOffer) -> String {
    let solver = if needs_default_solver { " --bay-solver auto" } else { "" };
    format!(" Use{solver}{}.", lane.map(|lane| format!(" --lane {lane}")).unwrap_or_default())
}
