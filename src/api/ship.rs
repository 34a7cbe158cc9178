//! The public face of ships and their loading.

use std::sync::Arc;
use std::time::Duration;

use super::{Block, Error, Options, Plan, duration};
use crate::files::{self, Figures, Handover, OpenedYard};
use crate::model::ship::{self, Loadings};
use crate::model::yard::Time;
use crate::runtime::Threads;
use crate::solve::planner::{self, BayCache};

/// The blocks that hold one ship's containers. Load orders count across all of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Yard(ship::Yard);

impl Yard {
    /// Reads a yard file. A block file is a yard of one block.
    ///
    /// # Errors
    /// If the text is not a valid yard or block file, or is past a limit.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        files::read_yard_json(text).map(|opened| Self(opened.yard)).map_err(Error::new)
    }

    /// The yard file, with every default filled in.
    pub fn to_json(&self) -> String {
        files::yard_json(&self.0)
    }
}

impl From<Block> for Yard {
    fn from(Block(block): Block) -> Self {
        Self(ship::Yard::of_block(Arc::new(block)))
    }
}

/// The equipment that loads the ship. By default there are 2 quay cranes with 4 trucks each and 2 yard cranes in a
/// block, and a lift, a drive and a rehandle each take 2 minutes.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Terminal(ship::Terminal);

impl Terminal {
    /// Deals the containers in turn to so many quay cranes, whichever the load list names.
    pub fn quay_cranes(self, count: usize) -> Self {
        Self(ship::Terminal { quay_cranes: Some(count), ..self.0 })
    }

    /// Sets the time of one lift onto the ship.
    pub fn lift(self, time: Duration) -> Self {
        Self(ship::Terminal { lift: Time::from_secs_f64(time.as_secs_f64()), ..self.0 })
    }

    /// Sets the trucks for each quay crane.
    pub fn trucks(self, trucks: usize) -> Self {
        Self(ship::Terminal { trucks, ..self.0 })
    }

    /// Sets the drive from a block to the quay.
    pub fn drive(self, time: Duration) -> Self {
        Self(ship::Terminal { drive: Time::from_secs_f64(time.as_secs_f64()), ..self.0 })
    }

    /// Sets the yard cranes in each block during loading.
    pub fn yard_cranes(self, yard_cranes: usize) -> Self {
        Self(ship::Terminal { yard_cranes, ..self.0 })
    }

    /// Sets the time of one rehandle during loading.
    pub fn rehandle(self, time: Duration) -> Self {
        Self(ship::Terminal { rehandle: Time::from_secs_f64(time.as_secs_f64()), ..self.0 })
    }
}

/// How long the ship takes to load, by a small model of the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// With the yard as it stands.
    pub without_plan: Duration,
    /// Once the plan's moves are made.
    pub with_plan: Duration,
}

/// A plan for each block that has work for the ship.
#[derive(Clone, Debug, PartialEq)]
pub struct ShipPlan {
    ship: ship::ShipPlan,
    /// Those of its file, or the terminal that its moves were chosen for.
    figures: Option<Figures>,
    handover: Handover,
}

impl ShipPlan {
    /// Reads a ship plan, or one block's plan file, without judging it: see [`Plan::violations`].
    ///
    /// # Errors
    /// If the text is neither.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let OpenedYard { plan, figures, handover, .. } = files::read_yard_json(text).map_err(Error::new)?;
        plan.map(|ship| Self { ship, figures, handover })
            .ok_or_else(|| Error::new("This file holds no plan. Solve it first."))
    }

    /// The ship plan as a file.
    pub fn to_json(&self) -> String {
        files::ship_plan_json(&self.ship, self.figures.as_ref(), &self.handover)
    }

    /// Each block's plan.
    pub fn plans(&self) -> impl Iterator<Item = Plan> + '_ {
        self.ship.plans.iter().map(|plan| Plan::alone(plan.clone(), self.figures))
    }

    /// Loads the ship with the plan and without.
    ///
    /// # Errors
    /// If a figure of the terminal is out of range, the plan breaks a rule, or the ship has no sequence yet.
    pub fn estimate(&self, terminal: &Terminal) -> Result<Estimate, Error> {
        terminal.0.validate().map_err(Error::new)?;
        self.ship.violations().first().map_or(Ok(()), |violation| Err(Error::new(violation)))?;
        if !self.ship.has_sequence() {
            return Err(Error::new("The ship has no sequence yet, so its time cannot be estimated."));
        }
        let Loadings { without, with, .. } = Loadings::of(&self.ship.before_and_after(), &terminal.0);
        Ok(Estimate { without_plan: duration(without.end), with_plan: duration(with.end) })
    }
}

/// Sorts every block that holds one of the ship's containers, within one time limit. Each plan has passed the checker.
///
/// ```
/// use premarshal::{Options, Terminal, Yard, solve_ship};
///
/// let yard = Yard::from_json(r#"{"blocks": [{"bays": [{"stacks": [[1, 3], []]}]}, {"bays": [{"stacks": [[2]]}]}]}"#)?;
/// let estimate = solve_ship(&yard, &Options::default())?.estimate(&Terminal::default().quay_cranes(1))?;
/// assert_eq!((estimate.without_plan.as_secs(), estimate.with_plan.as_secs()), (720, 600));
/// # Ok::<(), premarshal::Error>(())
/// ```
///
/// # Errors
/// As [`solve`](crate::solve()), and if no block holds a container to load.
pub fn solve_ship(yard: &Yard, options: &Options) -> Result<ShipPlan, Error> {
    Ok(ShipPlan { ship: solve_with_aim(yard, options, None)?, figures: None, handover: Handover::default() })
}

/// As [`solve_ship`], but keeps only the moves that have the ship loaded within a minute of the full plan's time at
/// this terminal. They are the fewest found, and are not proven least.
///
/// # Errors
/// As [`solve_ship`], and if a figure of the terminal is out of range.
pub fn solve_ship_for(yard: &Yard, terminal: &Terminal, options: &Options) -> Result<ShipPlan, Error> {
    let figures = Some(Figures::of_terminal(terminal.0));
    Ok(ShipPlan { ship: solve_with_aim(yard, options, Some(terminal.0))?, figures, handover: Handover::default() })
}

pub(super) fn solve_with_aim(
    yard: &Yard,
    options: &Options,
    aim: Option<ship::Terminal>,
) -> Result<ship::ShipPlan, Error> {
    let workers = Threads::new(options.threads).map_err(Error::new)?;
    let (cache, on_progress) = (BayCache::default(), &mut |_| {});
    let planning = planner::solve(&workers, &yard.0, &options.settings, aim, &cache, on_progress);
    futures::executor::block_on(planning).map(ship::ShipPlan::from_iter).map_err(Error::new)
}
