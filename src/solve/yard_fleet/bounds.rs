//! What no night can beat. Both bounds pool the cranes' time, and let them pass through each other.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::FleetSetup;
use super::problem::StartPlace;
use crate::model::plan::BayPlan;
use crate::model::yard::{BayContent, Block, Time};
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::bay::{BayProblem, PackedLayout, blank_problem, least_work_to_clear};

/// The states that are looked at, for all bays and for any one. They are counted, so a bound can be proven again.
const STATES: usize = 1_500_000;
const MOST_STATES_FOR_A_BAY: usize = 100_000;

/// These cranes do this work no sooner.
///
/// Link each job to the one that its crane does before it. With k cranes, the links form at most k chains, so they take
/// at least as long as the shortest forest of k trees. On a line, that forest links only neighbours.
pub fn least_finish(setup: &FleetSetup, work: &[Vec<BayPlan>]) -> Time {
    let (mut links, mut jobs, mut worked) = (Vec::new(), Vec::new(), Vec::new());
    for (block, bays) in work.iter().enumerate() {
        let bays: Vec<&BayPlan> = bays.iter().filter(|bay| bay.work > Time::ZERO).collect();
        links.extend(bays.windows(2).map(|pair| setup.link(block, pair[0].bay, pair[1].bay)));
        links.extend((!bays.is_empty() && !jobs.is_empty()).then_some(setup.transfer));
        jobs.extend(bays.iter().map(|bay| (block, bay.work)));
        worked.push(!bays.is_empty());
    }
    links.sort();
    links.truncate(jobs.len().saturating_sub(setup.starts.len()));
    let busy = links.into_iter().chain(jobs.iter().map(|&(_, work)| work)).sum::<Time>().millis();
    // A crane that stands by no work helps only after a transfer, if it helps at all.
    let (cranes, at_hand) = (setup.starts.len() as i64, setup.cranes_at_hand(&worked) as i64);
    let shared = |busy: i64, cranes: i64| Time::from_millis((busy + cranes - 1) / cranes);
    let with_all = shared(busy + setup.transfer.millis() * (cranes - at_hand), cranes);
    let pooled = if at_hand > 0 { with_all.min(shared(busy, at_hand)) } else { with_all };
    let alone = |&(block, work): &(usize, Time)| {
        work + if setup.starts.iter().any(|start| start.is_at_hand(block)) { Time::ZERO } else { setup.transfer }
    };
    setup.breaks.end_of_free(jobs.iter().map(alone).max().map_or(Time::ZERO, |longest| longest.max(pooled)))
}

impl FleetSetup {
    /// The quicker way between two bays of a block.
    fn link(&self, block: usize, from_bay: u32, to_bay: u32) -> Time {
        self.trip(block, from_bay, to_bay).min(self.transfer)
    }

    /// How many can start with no transfer.
    fn cranes_at_hand(&self, is_worked: &[bool]) -> usize {
        let is_by_work =
            |start: &&StartPlace| (0..is_worked.len()).any(|block| is_worked[block] && start.is_at_hand(block));
        self.starts.iter().filter(is_by_work).count()
    }
}

/// Finds a number of blocking containers that no plan for this fleet clears more of, whatever its moves.
#[derive(Serialize, Deserialize)]
pub struct ClearingTask {
    setup: FleetSetup,
    window: Time,
    /// For each block, its rules and its bays that have something to clear.
    blocks: Vec<(BayProblem, Vec<(u32, ToClear)>)>,
    /// Bays that are not reached in this time get a weaker bound.
    limit: Duration,
}

#[derive(Serialize, Deserialize)]
enum ToClear {
    Stacks(PackedLayout),
    Given(Time),
}

/// For one block: the seconds that a first visit adds, and each bay's choices as seconds and containers cleared.
type BlockChoices = (f64, Vec<Vec<(f64, f64)>>);

impl ClearingTask {
    pub fn new(blocks: &[&Block], setup: FleetSetup, window: Time, limit: Duration) -> Self {
        let packed = |block: &&Block| {
            let bays = block.bays.iter().filter_map(|bay| match &bay.content {
                BayContent::Layout(layout) => {
                    (layout.blocking() > 0).then(|| (bay.number, ToClear::Stacks(PackedLayout::new(layout))))
                }
                &BayContent::Work(work) => (work > Time::ZERO).then_some((bay.number, ToClear::Given(work))),
            });
            (blank_problem(block), bays.collect())
        };
        Self { setup, window, blocks: blocks.iter().map(packed).collect(), limit }
    }

    /// Each job is charged the trip from its nearest neighbour, and each block the rest of a transfer.
    fn choices(&self, block: usize, free: Time, stop: Stop) -> BlockChoices {
        let (blank, bays) = &self.blocks[block];
        let states = STATES / self.blocks.iter().map(|(_, bays)| bays.len()).sum::<usize>().max(1);
        let hop = |index: usize| {
            let neighbours = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|other| bays.get(other));
            neighbours.map(|other| self.setup.link(block, bays[index].0, other.0)).min().unwrap_or_default()
        };
        let of_bay = |(index, (_, bay)): (usize, &(u32, ToClear))| {
            let choices: Vec<(Time, i64)> = match bay {
                ToClear::Stacks(layout) => {
                    least_work_to_clear(&layout.problem(blank), states.min(MOST_STATES_FOR_A_BAY), stop)
                        .into_iter()
                        .zip(1..)
                        .collect()
                }
                // Every shorter cut lies under the line from nothing to this one.
                &ToClear::Given(work) => {
                    let moves = work.min(free).millis() / blank.timing.per_move.millis();
                    vec![(blank.timing.per_move * moves, moves)]
                }
            };
            let fitting = choices.into_iter().filter(|&(work, _)| work <= free);
            fitting.map(|(work, cleared)| ((work + hop(index)).secs(), cleared as f64)).collect()
        };
        let longest_hop = (0..bays.len()).map(hop).max().unwrap_or_default();
        ((self.setup.transfer - longest_hop).secs(), bays.iter().enumerate().map(of_bay).collect())
    }
}

impl Task for ClearingTask {
    /// The last report has it.
    type Report = Option<usize>;

    /// Put any price on a second. No plan clears more than the worth of the fleet's time at that price, and all that the
    /// blocks can gain over what their time costs. That sum is convex in the price, so its least is easy to find.
    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Option<usize>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let free = self.setup.breaks.free_until(self.window);
        let blocks = Vec::from_iter((0..self.blocks.len()).map(|block| self.choices(block, free, &|| pacer.is_over())));
        // A crane's first job may need no travel at all, so it gets back the most that the job is charged.
        let at_hand = self.setup.cranes_at_hand(&Vec::from_iter(blocks.iter().map(|(_, bays)| !bays.is_empty())));
        let time = free.secs() * self.setup.starts.len() as f64 + self.setup.transfer.secs() * at_hand as f64;
        let most_at = |price: f64| {
            let of_bay =
                |bay: &Vec<(f64, f64)>| bay.iter().map(|(time, cleared)| cleared - price * time).fold(0.0, f64::max);
            let of_block =
                |(visit, bays): &BlockChoices| (bays.iter().map(of_bay).sum::<f64>() - price * visit).max(0.0);
            price * time + blocks.iter().map(of_block).sum::<f64>()
        };
        let all = blocks.iter().flat_map(|(_, bays)| bays).flatten();
        let (mut low, mut high) = (0.0, all.map(|(time, cleared)| cleared / time).fold(0.0, f64::max));
        for _ in 0..60 {
            let third = (high - low) / 3.0;
            if most_at(low + third) <= most_at(high - third) { high -= third } else { low += third }
        }
        pacer.note(|news| *news = Some((most_at(low) + 1e-6) as usize));
        pacer.send();
    }
}
