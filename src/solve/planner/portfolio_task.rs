//! One worker's part of a bay's search.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::bay_task::BayMethod;
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::bay::{PackedLayout, WorkerId, WorkerReport, solve_as_worker};

/// Only the workers' reports show that the search is over, so they come more often than other tasks'.
const REPORT_INTERVAL: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct PortfolioTask {
    pub(super) method: BayMethod,
    pub(super) layout: PackedLayout,
    pub(super) worker: WorkerId,
    pub(super) limit: Duration,
}

impl Task for PortfolioTask {
    type Report = Option<WorkerReport>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        let pacer = Pacer::new(self.limit, cancelled, report).with_interval(REPORT_INTERVAL);
        let problem = self.layout.problem(&self.method.blank);
        let on_report = &mut |latest| pacer.note(|news| *news = Some(latest));
        solve_as_worker(&problem, self.method.seed, self.worker, &|| pacer.is_over(), on_report);
        pacer.send();
    }
}
