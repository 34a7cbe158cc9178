//! Seeded blocks, and the check that every schedule in these tests goes through.

use crate::model::check::check;
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan, Schedule};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::{Bay, BayContent, Block, CraneStart, Time};
use crate::solve::cranes::{CraneProblem, validate};

#[derive(Clone, Debug)]
pub struct Case {
    pub block: Block,
    pub problem: CraneProblem,
}

fn work(bay: &Bay) -> Time {
    match bay.content {
        BayContent::Work(work) => work,
        BayContent::Layout(_) => unreachable!("these blocks give their work"),
    }
}

/// Bay numbers with their seconds of work.
pub fn block(bays: impl IntoIterator<Item = (u32, i64)>) -> Block {
    let bay = |(number, seconds)| Bay { number, content: BayContent::Work(Time::from_secs(seconds)) };
    Block::new("test", bays.into_iter().map(bay).collect())
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[below(rng, choices.len())]
}

impl Case {
    pub fn new(block: Block, cranes: usize) -> Self {
        Self { problem: CraneProblem::new(&block, block.bays.iter().map(work), cranes), block }
    }

    /// Small figures, so that ties and near misses are common. Odd seeds have start bays, ready times, a trip time or
    /// rail ends, in any mix.
    pub fn random(seed: u64, most_bays: usize, most_cranes: usize) -> Self {
        let rng = &mut rng(seed);
        loop {
            let (unit, units, widest_gap) = (pick(rng, &[1, 1, 4, 12]), pick(rng, &[3, 8, 30]), pick(rng, &[1, 2, 4]));
            let mut number = 0;
            let bays = most_bays - below(rng, most_bays).min(below(rng, most_bays));
            let mut block = block((0..bays).map(|_| {
                number += 1 + below(rng, widest_gap) as u32;
                (number, unit * below(rng, units + 1) as i64)
            }));
            block.timing.travel = Time::from_millis(pick(rng, &[1, 500, 1000, 1000, 3000, 10_000]));
            block.timing.safety_bays = pick(rng, &[1, 1, 2, 2, 3, 5]);
            let cranes = 1 + below(rng, most_cranes).max(below(rng, most_cranes));
            if seed % 2 == 1 {
                set_up(&mut block, cranes, rng);
            }
            let case = Self::new(block, cranes);
            if validate(&case.problem).is_ok() {
                return case;
            }
        }
    }

    pub fn checked(&self, schedule: Schedule) -> Schedule {
        let given = |bay: &Bay| BayPlan {
            bay: bay.number,
            moves: Vec::new(),
            work: work(bay),
            lower_bound: work(bay),
            status: BayStatus::Given,
        };
        let bays = self.block.bays.iter().map(given).collect();
        let plan = Plan {
            block: self.block.clone(),
            bays,
            schedule,
            window: None,
            aim: Aim::Sorted,
            cut_by_window: false,
            shares_fleet: false,
        };
        let violations = check(&plan);
        assert!(violations.is_empty(), "{violations:?}\n{:?}\n{:?}", self.problem, plan.schedule);
        plan.schedule
    }
}

fn set_up(block: &mut Block, cranes: usize, rng: &mut Rng) {
    block.timing.per_trip = Time::from_secs(pick(rng, &[0, 0, 1, 3, 10]));
    block.rail_ends = below(rng, 3) == 0;
    let (placed_in_four, latest) = (pick(rng, &[0, 2, 4]), pick(rng, &[0, 0, 6, 40]));
    let stride = block.bays[block.bays.len() - 1].number as usize / cranes + 2;
    let mut lowest = 0;
    for _ in 0..cranes {
        let bay = lowest + below(rng, stride) as u32;
        lowest = bay + block.timing.safety_bays;
        let ready = Time::from_secs((below(rng, latest + 1) * below(rng, 2)) as i64);
        block.crane_starts.push(CraneStart { bay: (below(rng, 4) < placed_in_four).then_some(bay), ready });
    }
}
