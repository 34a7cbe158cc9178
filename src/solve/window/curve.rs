//! Rehandles saved against hours worked.

use serde::{Deserialize, Serialize};

use super::Backlog;
use super::problem::{WORTH_STEP, climbs};
use crate::model::plan::{BayPlan, Plan};
use crate::model::yard::Time;
use crate::runtime::{Runs, Stop, Task, WorkerFailure};

/// The most rehandles that this much crane work is known to save.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReturnPoint {
    pub work: Time,
    /// A bay given only as work counts one for the time of each move.
    pub saved: f64,
}

#[derive(Serialize, Deserialize)]
pub struct CurveTask(Backlog);

/// The corners of a concave curve from no work to all of it, doing the most rewarding work first.
/// `plan` never lies above it.
pub async fn returns_curve(
    workers: &dyn Runs<CurveTask>,
    plan: &Plan,
    whole: &[BayPlan],
) -> Result<Vec<ReturnPoint>, WorkerFailure> {
    workers.last_report(CurveTask(Backlog::new(&plan.block, whole, &plan.bays))).await
}

impl Task for CurveTask {
    type Report = Vec<ReturnPoint>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Vec<ReturnPoint>)) {
        let ladders = self.0.steady_ladders(cancelled);
        let climbs = climbs(ladders.iter().map(|ladder| ladder.rungs.as_slice()));
        let (mut work, mut worth) = (Time::ZERO, 0);
        let mut curve = vec![ReturnPoint::default()];
        for stretch in climbs.chunk_by(|a, b| a.rate == b.rate) {
            for climb in stretch {
                let rungs = &ladders[climb.job].rungs;
                work += rungs[climb.to].work - rungs[climb.from].work;
                worth += rungs[climb.to].worth - rungs[climb.from].worth;
            }
            let saved = (worth / WORTH_STEP) as f64 / (self.0.rehandle_worth() / WORTH_STEP) as f64;
            curve.push(ReturnPoint { work, saved });
        }
        report(curve);
    }
}
