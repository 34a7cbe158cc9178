//! A job's plan, with what it was made for. The one rule for "out of date" is here.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::files::PlanIssue;
use crate::model::plan::{Aim, Plan, YardFleet};
use crate::model::progress::ShiftReport;
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::solve::planner::{Settings, ShipGoal};
use crate::solve::ranking::PlanRank;

#[derive(Clone, Debug, PartialEq)]
pub struct PlanInputs {
    pub yard: Arc<Yard>,
    pub settings: Settings,
    pub terminal: Terminal,
    pub swap_within_kg: Option<u32>,
    /// `None` gives each block its own cranes.
    pub fleet: Option<Arc<YardFleet>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct JobPlan {
    pub ship: Arc<ShipPlan>,
    /// For each of the ship's plans, the index of its block in the yard.
    pub blocks: Vec<usize>,
    pub inputs: PlanInputs,
    pub origin: Origin,
    /// The same plan with all that its file claims, until the attempt to prove that has ended.
    pub claimed: Option<Arc<ShipPlan>>,
    /// Once its work orders have been given out.
    pub issue: Option<PlanIssue>,
    /// What has happened since it was made.
    pub report: Arc<ShiftReport>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// By a solve, and nobody has relied on it yet.
    Found,
    /// From a chart, or as the moves that pay.
    Chosen,
    /// From a plan file or a link.
    Opened,
    /// Downloaded or printed.
    Issued,
}

impl PlanInputs {
    /// Whether a search for sorted bays would be the same search. Swaps are chosen for the ship's time too.
    pub fn has_search_of(&self, other: &Self) -> bool {
        (self.settings, self.swap_within_kg, &self.fleet) == (other.settings, other.swap_within_kg, &other.fleet)
            && (self.swap_within_kg.is_none() || self.terminal == other.terminal)
            && self.yard.has_blocks_of(&other.yard)
    }

    /// For a plan that sorts every bay.
    pub fn goal(&self) -> ShipGoal {
        ShipGoal {
            terminal: self.terminal,
            aim: Aim::Sorted,
            swap_within_kg: self.swap_within_kg,
            fleet: self.fleet.clone(),
        }
    }
}

impl JobPlan {
    /// `ship` is the planner's, with a plan for each of [`Yard::blocks_to_plan`].
    pub fn found(ship: impl Into<Arc<ShipPlan>>, inputs: PlanInputs) -> Self {
        let blocks = inputs.yard.blocks_to_plan().map(|(index, _)| index).collect();
        Self { blocks, ..Self::of_every_block(ship, inputs, Origin::Found) }
    }

    pub fn of_every_block(ship: impl Into<Arc<ShipPlan>>, inputs: PlanInputs, origin: Origin) -> Self {
        let ship = ship.into();
        Self {
            blocks: (0..ship.plans.len()).collect(),
            report: Arc::new(ShiftReport::blank(&ship)),
            ship,
            inputs,
            origin,
            claimed: None,
            issue: None,
        }
    }

    /// Whether the plan is for these inputs. If not, it is out of date.
    pub fn is_for(&self, inputs: &PlanInputs) -> bool {
        let terminal = if self.is_under_way() { self.inputs.terminal } else { inputs.terminal };
        self.inputs.has_search_of(&PlanInputs { terminal, ..inputs.clone() })
            && (!self.depends_on_terminal() || self.inputs.terminal == inputs.terminal)
            && inputs.yard.blocks_to_plan().all(|(block, _)| self.blocks.contains(&block))
    }

    /// Which moves pay, and which swaps, depends on how the ship is loaded.
    pub fn depends_on_terminal(&self) -> bool {
        !self.is_under_way() && (self.ship.aims_at_ship() || self.inputs.swap_within_kg.is_some())
    }

    /// Whether anything was reported of the night, or the plan follows another of the same night. It is then planned again, never solved afresh.
    pub fn is_under_way(&self) -> bool {
        self.ship.past.is_some() || *self.report != ShiftReport::default()
    }

    /// The plan as its file has it, while its claims are still to be proven.
    pub fn with_claims(&self) -> &Arc<ShipPlan> {
        self.claimed.as_ref().unwrap_or(&self.ship)
    }

    /// The plan for the block at this index in the yard.
    pub fn part(&self, block: usize) -> Option<&Arc<Plan>> {
        self.blocks.iter().position(|&own| own == block).map(|at| &self.ship.plans[at])
    }

    /// Whether the cranes do the same in both for the same list, whatever each claims.
    pub(super) fn has_work_of(&self, other: &Self) -> bool {
        let is_same = |(own, other): (&Arc<Plan>, &Arc<Plan>)| {
            own.schedule.cranes == other.schedule.cranes
                && own.bays.iter().map(|bay| &bay.moves).eq(other.bays.iter().map(|bay| &bay.moves))
        };
        self.blocks == other.blocks
            && self.ship.fleet.as_ref().map(|fleet| &fleet.asked.breaks)
                == other.ship.fleet.as_ref().map(|fleet| &fleet.asked.breaks)
            && self.ship.swapped() == other.ship.swapped()
            && self.ship.plans.iter().zip(&other.ship.plans).all(is_same)
    }

    /// Solving again must not cost the user a better plan that they have for a block. So each block that is unchanged
    /// keeps its plan in `earlier`, if that is better. With swaps, or with one fleet, the blocks' plans stand or
    /// fall together.
    pub fn with_best_of(mut self, earlier: &Self) -> Self {
        let has_swaps = !self.ship.swapped().is_empty() || !earlier.ship.swapped().is_empty();
        if earlier.inputs.settings != self.inputs.settings || earlier.ship.aims_at_ship() || has_swaps {
            return self;
        }
        if self.inputs.fleet.is_some() || earlier.ship.plans.iter().any(|plan| plan.shares_fleet) {
            let rank = |ship: &ShipPlan| (Reverse(ship.cleared()), ship.is_cut_short(), ship.makespan());
            let is_as_good =
                earlier.is_for(&self.inputs) && earlier.ship.fleet.is_some() && rank(&earlier.ship) <= rank(&self.ship);
            // Of two equals the drivers may have the earlier. One with no bound was only stopped on its way.
            let has_bound = earlier.ship.fleet.as_ref().is_some_and(|fleet| fleet.bound.is_some());
            let is_kept = is_as_good && (has_bound || rank(&earlier.ship) < rank(&self.ship));
            return if is_kept {
                Self { ship: earlier.ship.clone(), blocks: earlier.blocks.clone(), ..self }
            } else {
                self
            };
        }
        for (plan, &block) in Arc::make_mut(&mut self.ship).plans.iter_mut().zip(&self.blocks) {
            let is_unchanged = self.inputs.yard.has_block_of(&earlier.inputs.yard, block);
            let is_better = |old: &&Arc<Plan>| PlanRank::of(old) < PlanRank::of(plan);
            if let Some(old) = earlier.part(block).filter(|_| is_unchanged).filter(is_better) {
                *plan = old.clone();
            }
        }
        self
    }
}
