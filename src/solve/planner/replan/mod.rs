//! Plans what is left of a night, and changes as little as it can.

mod bays;
mod lane;
mod places;
mod routes;

use std::sync::Arc;

use self::bays::WorkLeft;
use self::places::CranePlaces;
use self::routes::RestRouter;
use super::{BayCache, NoReplan, PlanWorkers, SolveError};
use crate::model::plan::{Aim, Driver, YardFleet};
use crate::model::progress::{CarriedSwaps, Standing};
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::yard::Time;

pub struct Replan<'a> {
    /// It must have passed the checker, and claim only what has been proven.
    pub old: &'a ShipPlan,
    /// That of `old`, if its orders were given out.
    pub issue: Option<u32>,
    pub standing: Standing,
    /// How far the night has gone. `None` stands for the last tick.
    pub at: Option<Time>,
    /// All the cranes that are out.
    pub down: &'a [Driver],
    /// From the start of the night.
    pub window: Option<Time>,
    /// In the place of the plan's fleet. Its cranes are known by their names.
    pub fleet: Option<&'a YardFleet>,
    /// In the place of each block's number of its own cranes.
    pub cranes: Option<usize>,
    pub terminal: Terminal,
    pub seed: u64,
}

pub struct Replanned {
    /// It has a plan for each block of the yard, and has passed the checker.
    pub ship: ShipPlan,
    /// As it stands, with the load list as given.
    pub yard: Yard,
    pub swaps: Option<CarriedSwaps>,
    /// The bays with work whose moves are not the old ones.
    pub changed_bays: usize,
    /// The cranes whose ticks lag behind the clock, and by how much.
    pub behind: Vec<(Driver, Time)>,
    /// How far the ticks are ahead of it.
    pub ahead: Time,
    /// The window that was asked for, if it had to be lengthened to empty the lanes.
    pub overrun_window: Option<Time>,
}

impl Replan<'_> {
    pub async fn run(self, workers: &dyn PlanWorkers, cache: &BayCache) -> Result<Replanned, SolveError> {
        let old = self.old;
        if old.fleet.is_none() && old.plans.iter().any(|plan| plan.shares_fleet) {
            return Err(NoReplan::PartOfAFleet.into());
        }
        let swaps = old.swaps_in(&self.standing.yard);
        let yard = self.standing.yard.with_swaps(swaps.as_ref().map(|carried| &carried.swaps));
        for block in &yard.blocks {
            let placed =
                |cause| SolveError::InBlock { name: block.name.clone(), cause: Box::new(SolveError::Block(cause)) };
            block.validate().map_err(placed)?;
        }
        let places = CranePlaces::new(&self, &yard)?;
        let has_longer_window = old.window().is_some_and(|was| self.window.is_none_or(|now| now > was));
        let has_more_time = old.is_cut_short() && (has_longer_window || places.have_gained);
        let aim = if old.aims_at_ship() && yard.has_sequence() { Aim::Ship } else { Aim::Sorted };
        // Bays that were left unfinished on purpose are to be sorted after all, if nothing tells which moves pay.
        let goes_further = has_more_time || old.aims_at_ship() && aim == Aim::Sorted;

        let mut work = WorkLeft::new(old, &self.standing.ticks, &yard, goes_further)?;
        work.search(workers, self.seed, (aim == Aim::Ship).then_some(self.terminal), cache).await?;
        let was_cut = old.is_cut_short() && !has_more_time;
        let router = RestRouter { replan: &self, yard: &yard, work: &work, places: &places, aim, was_cut };
        let ship = ShipPlan {
            swaps: swaps.as_ref().map(|carried| Arc::new(carried.swaps.clone())),
            past: Some(Arc::new(self.standing.night_so_far(old, self.issue, places.at, self.down))),
            ..router.run(workers).await?
        };
        ship.violations().pop().map_or(Ok(()), |broken| Err(SolveError::ShipRejected(broken)))?;

        // A block's own cranes start where the plan has them.
        let mut yard = self.standing.yard.clone();
        for (block, plan) in yard.blocks.iter_mut().zip(&ship.plans) {
            Arc::make_mut(block).crane_starts.clone_from(&plan.block.crane_starts);
        }
        let overrun_window = self.window.filter(|&window| Some(window) < ship.window());
        Ok(Replanned {
            changed_bays: work.changed_in(&ship),
            behind: places.behind,
            ahead: places.ahead,
            ship,
            yard,
            swaps,
            overrun_window,
        })
    }
}
