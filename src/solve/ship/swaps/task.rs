//! The search for swaps, on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::anneal::{Cooling, SwapSearch};
use super::likes::Likes;
use super::outlook::SwapBay;
use crate::model::plan::Swap;
use crate::model::ship::{Loading, PiledBay, Terminal, YardToLoad};
use crate::model::yard::{Block, Time};
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::ship::sequence::FixedSequence;

/// For each container that can be swapped.
const TRIALS_FOR_MOVES: usize = 3_000;
const TRIALS_FOR_SHIP_TIME: usize = 150;
const HEAT_FOR_MOVES: (f64, f64) = (0.5, 0.08);
const HEAT_FOR_SHIP_TIME: (f64, f64) = (0.06, 0.01);

#[derive(Serialize, Deserialize)]
pub struct SwapTask {
    yard: YardToLoad,
    bays: Vec<SwapBay>,
    likes: Likes,
    /// For each target.
    ids: Vec<String>,
    terminal: Terminal,
    latest: Time,
    seed: u64,
    limit: Duration,
}

impl SwapTask {
    /// `latest` is when the ship is loaded after the same plan with no swaps. The terminal must be valid.
    pub fn new(
        blocks: &[&Block],
        within_kg: u32,
        terminal: Terminal,
        latest: Time,
        seed: u64,
        limit: Duration,
    ) -> Self {
        let (yard, mut targets) = (YardToLoad::of(blocks.iter().copied()), Vec::new());
        let bay = |&PiledBay { block, index, .. }: &PiledBay| {
            let block = blocks[block];
            Some(SwapBay::new(block.bays[index].layout()?, block.max_tiers, block.rules, &mut targets))
        };
        let bays = yard.bays.iter().filter_map(bay).collect();
        debug_assert_eq!(targets.len(), yard.places.len());
        let ids = targets.iter().map(|target| target.id.clone().unwrap_or_default()).collect();
        Self { likes: Likes::new(&targets, within_kg), yard, bays, ids, terminal, latest, seed, limit }
    }
}

impl Task for SwapTask {
    /// Only the last report has them. They are in the order of the slots that are taken.
    type Report = Vec<Swap>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Vec<Swap>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let (stop, choices) = (&|| pacer.is_over(), self.likes.with_a_choice.len());
        let mut search = SwapSearch::new(&self.bays, &self.likes, &self.yard.places, self.seed);
        let sequence = FixedSequence::of(&self.yard, &Loading::of(&self.yard, &self.terminal), &self.terminal);

        let (heat, trials) = (HEAT_FOR_MOVES, TRIALS_FOR_MOVES * choices);
        search.anneal(Cooling { heat, trials, limit: pacer.remaining() * 3 / 4 }, stop);
        search.weigh_ship_time(sequence, self.latest);
        let (heat, trials) = (HEAT_FOR_SHIP_TIME, TRIALS_FOR_SHIP_TIME * choices);
        search.anneal(Cooling { heat, trials, limit: pacer.remaining() }, stop);

        let mut taken: Vec<_> = search.slot_of.iter().copied().enumerate().filter(|(own, slot)| own != slot).collect();
        taken.sort_by_key(|&(_, slot)| self.yard.places[slot]);
        let id = |target: usize| self.ids[target].clone();
        let swaps = taken.into_iter().map(|(own, slot)| Swap { container: id(own), takes_slot_of: id(slot) });
        pacer.note(|news| news.extend(swaps));
        pacer.send();
    }
}
