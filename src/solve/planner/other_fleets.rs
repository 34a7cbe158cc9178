//! What one crane fewer, and one more, would do.

use std::sync::Arc;
use std::time::Duration;

use super::part::schedule_chosen;
use super::swapping::loadings;
use super::{BayCache, PlanWorkers, Settings, ShipGoal, SolveError, solve_ship};
use crate::model::plan::{Aim, Roster, YardFleet};
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::yard::{Block, Time, limits};

/// For each of the two.
const LONGEST_SEARCH: Duration = Duration::from_secs(3);

/// A fleet's night in a few figures.
#[derive(Clone, Debug, PartialEq)]
pub struct FleetTrial {
    pub roster: Roster,
    pub cranes: usize,
    pub cleared: usize,
    pub finish: Time,
    pub is_cut_short: bool,
    /// `None` if there is no sequence to load by.
    pub loaded: Option<Time>,
}

impl FleetTrial {
    /// `None` where each block has its own cranes.
    pub fn of(ship: &ShipPlan, loaded: Time) -> Option<Self> {
        let cranes = &ship.fleet.as_ref()?.cranes;
        Some(Self {
            roster: Roster::Listed(cranes.clone()),
            cranes: cranes.len(),
            cleared: ship.cleared(),
            finish: ship.makespan(),
            is_cut_short: ship.is_cut_short(),
            loaded: (ship.has_sequence() && loaded > Time::ZERO).then_some(loaded),
        })
    }
}

/// With the plan's own swaps and aim, and with its moves if they were chosen and all fit. The smaller comes first.
pub async fn try_other_fleets(
    workers: &dyn PlanWorkers,
    ship: &ShipPlan,
    (settings, terminal): (Settings, Terminal),
    cache: &BayCache,
) -> Result<Vec<FleetTrial>, SolveError> {
    let Some(own) = &ship.fleet else { return Ok(Vec::new()) };
    let settings = Settings { time_limit: settings.time_limit.min(LONGEST_SEARCH), ..settings };
    let (blocks, mut trials): (Vec<&Block>, _) = (ship.blocks().collect(), Vec::new());
    let yard = Yard { name: String::new(), blocks: blocks.iter().map(|&block| Arc::new(block.clone())).collect() };
    for count in
        [own.cranes.len() - 1, own.cranes.len() + 1].into_iter().filter(|count| (1..=limits::CRANES).contains(count))
    {
        let fleet = YardFleet { roster: Roster::resized(&own.cranes, count), ..own.asked.clone() };
        let outcome = if ship.aims_at_ship() && !ship.is_cut_short() {
            schedule_chosen(workers, &blocks, ship.bays(), &settings, Some((&fleet, None))).await?
        } else {
            let aim = if ship.aims_at_ship() { Aim::Ship } else { Aim::Sorted };
            let goal = ShipGoal { terminal, aim, swap_within_kg: None, fleet: Some(Arc::new(fleet)) };
            solve_ship(workers, &yard, &settings, goal, cache, &mut |_| ()).await?
        };
        trials.extend(FleetTrial::of(&outcome.ship, loadings(workers, &outcome.ship, terminal).await?.with.end));
    }
    Ok(trials)
}
