//! The least lane for each bay that a plan could not sort.

use std::time::Duration;

use futures::TryStreamExt;
use serde::{Deserialize, Serialize};

use crate::model::plan::Plan;
use crate::runtime::{Deadline, Pacer, Runs, Stop, Task, WorkerFailure};
use crate::solve::bay::{BayProblem, LeastLane, PackedLayout, blank_problem, least_lane};

#[derive(Serialize, Deserialize)]
pub struct LaneTask {
    blank: BayProblem,
    /// Each with its index in the block.
    bays: Vec<(usize, PackedLayout)>,
    /// Bays that are not reached in this time are not reported.
    limit: Duration,
}

impl Task for LaneTask {
    type Report = Vec<(usize, LeastLane)>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        for (done, (index, layout)) in self.bays.iter().enumerate().take_while(|_| !pacer.is_over()) {
            // Few bays need a search, so one may have more than its share.
            let slice = Deadline::after(pacer.remaining() / (1 + (self.bays.len() - done) as u32 / 2));
            let least = least_lane(&layout.problem(&self.blank), &|| pacer.is_over() || slice.has_passed());
            pacer.note(|found| found.push((*index, least)));
        }
        pacer.send();
    }
}

/// Each with its bay's index.
pub async fn least_lanes(
    workers: &dyn Runs<LaneTask>,
    plan: &Plan,
    limit: Duration,
) -> Result<Vec<(usize, LeastLane)>, WorkerFailure> {
    let stuck = plan.block.bays.iter().enumerate().filter(|&(index, _)| plan.bays[index].status.lacks_sorting());
    let bays: Vec<_> = stuck.filter_map(|(index, bay)| Some((index, PackedLayout::new(bay.layout()?)))).collect();
    if bays.is_empty() {
        return Ok(Vec::new());
    }
    workers.run(LaneTask { blank: blank_problem(&plan.block), bays, limit }).try_concat().await
}
