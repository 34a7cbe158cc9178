//! What the experiments are run on, and with.

use std::sync::Arc;
use std::time::Duration;

use super::printed;
use super::task::{ExperimentTask, Subject, given_work};
use crate::model::plan::BayPlan;
use crate::model::yard::{Bay, BayContent, Block, Timing};
use crate::solve::cranes::{self, CraneProblem, ImpossibleSetup};
use crate::solve::method::{CraneSolver, Method};
use crate::solve::paper;
use crate::solve::paper::IabcParameters;

#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub block: Arc<Block>,
    /// For the experiments that do not vary the fleet.
    pub cranes: usize,
    /// The first of the seeds.
    pub seed: u64,
    /// For each single run.
    pub time_limit: Duration,
    pub iabc: IabcParameters,
    /// IGA, GA and tabu search, in that order.
    pub methods: [CraneSolver; 3],
}

impl Setup {
    /// With the paper's two cranes and every default.
    pub fn new(block: Arc<Block>, seed: u64, time_limit: Duration) -> Self {
        let methods = CraneSolver::all();
        let methods = [methods[1], methods[2], methods[3]];
        Self { block, cranes: printed::CRANES, seed, time_limit, iabc: IabcParameters::default(), methods }
    }

    pub(super) fn iga(&self) -> CraneSolver {
        self.methods[0]
    }

    /// Whether the block is the one behind the paper's tables, so that its printed figures can stand beside ours.
    pub fn is_the_papers(&self) -> bool {
        let (block, paper) = (&*self.block, paper::table_2());
        let gantry = |timing: Timing| (timing.travel, timing.per_trip, timing.safety_bays);
        block.bays == paper.bays
            && gantry(block.timing) == gantry(paper.timing)
            && block.crane_starts.iter().all(|start| *start == Default::default())
            && !block.rail_ends
    }

    /// Run number `run` of a method. Each has its own seed.
    pub(super) fn task(&self, block: Block, subject: Subject, run: u64) -> ExperimentTask {
        ExperimentTask { block, subject, seed: self.seed.wrapping_add(run), limit: self.time_limit }
    }

    /// The block's first bays as stage 2 sees them, one for each of `bays`, with that work.
    pub(super) fn workload(&self, bays: &[BayPlan]) -> Block {
        let given = |bay: &BayPlan| Bay { number: bay.bay, content: BayContent::Work(bay.work) };
        self.block_of(bays.iter().map(given).collect())
    }

    /// The block with other bays. A thousand layouts are too many to copy only to replace them.
    pub(super) fn block_of(&self, bays: Vec<Bay>) -> Block {
        let Block { stacks, max_tiers, rules, timing, rail_ends, .. } = *self.block;
        let crane_starts = self.block.crane_starts.clone();
        Block { stacks, max_tiers, rules, timing, rail_ends, crane_starts, ..Block::new(&self.block.name, bays) }
    }
}

/// Says why that many cranes cannot work a [`Setup::workload`], if they cannot.
pub(super) fn admit(workload: &Block, cranes: usize) -> Result<(), ImpossibleSetup> {
    let problem = CraneProblem::new(workload, workload.bays.iter().map(given_work), cranes);
    cranes::validate(&problem)
}
