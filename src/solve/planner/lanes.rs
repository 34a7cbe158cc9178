//! The least lane for each bay that a plan could not sort.

use std::time::Duration;

use futures::TryStreamExt;
use serde::{Deserialize, Serialize};

use crate::model::plan::{BayStatus, Plan};
use crate::model::yard::Bay;
use crate::runtime::{Deadline, Pacer, Runs, Stop, Task, WorkerFailure};
use crate::solve::bay::{BayProblem, LeastLane, PackedLayout, blank_problem, least_lane};

#[derive(Serialize, Deserialize)]
pub struct LaneTask {
    blank: BayProblem,
    /// Each with its index in the block, and the least lane that is not yet proven too small.
    bays: Vec<(usize, usize, PackedLayout)>,
    /// Bays that are not reached in this time are not reported.
    limit: Duration,
}

impl Task for LaneTask {
    type Report = Vec<(usize, LeastLane)>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        for (done, (index, first, layout)) in self.bays.iter().enumerate().take_while(|_| !pacer.is_over()) {
            // Few bays need a search, so one may have more than its share.
            let slice = Deadline::after(pacer.remaining() / (1 + (self.bays.len() - done) as u32 / 2));
            let least = least_lane(&layout.problem(&self.blank), *first, &|| pacer.is_over() || slice.has_passed());
            pacer.note(|found| found.push((*index, least)));
        }
        pacer.send();
    }
}

/// Each with its bay's index. It is the block's own lane where the plan's search only fell short.
pub async fn least_lanes(
    workers: &dyn Runs<LaneTask>,
    plan: &Plan,
    limit: Duration,
) -> Result<Vec<(usize, LeastLane)>, WorkerFailure> {
    let own = plan.block.rules.lane_slots(plan.block.max_tiers);
    let stuck = |(index, bay): (usize, &Bay)| {
        let status = Some(plan.bays[index].status).filter(|status| status.lacks_sorting())?;
        Some((index, own + usize::from(status == BayStatus::Unsortable), PackedLayout::new(bay.layout()?)))
    };
    let bays: Vec<_> = plan.block.bays.iter().enumerate().filter_map(stuck).collect();
    if bays.is_empty() {
        return Ok(Vec::new());
    }
    workers.run(LaneTask { blank: blank_problem(&plan.block), bays, limit }).try_concat().await
}
