//! The loading of the ship, a container at a time.

use serde::{Deserialize, Serialize};

use super::piles::STAYS;
use super::{PiledBay, Terminal, YardToLoad};
use crate::model::yard::Time;

/// Among equal orders the loader compares no more than so many at once, which bounds the time that this takes.
const MOST_COMPARED: usize = 5_000;

/// One container's way onto the ship.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lift {
    pub target: usize,
    pub quay_crane: usize,
    /// Counted over all blocks.
    pub yard_crane: usize,
    /// The yard crane's time without the rehandles: its travel, and the move onto the truck.
    pub fetching: Time,
    pub rehandles: u8,
    pub start: Time,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loading {
    /// In the order in which they are called.
    pub lifts: Vec<Lift>,
    pub quay_cranes: Vec<String>,
    /// When the ship is loaded.
    pub end: Time,
    pub rehandles: usize,
}

/// The same ship, loaded without a plan and with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loadings {
    pub without: Loading,
    pub with: Loading,
}

impl Loadings {
    pub fn of([before, after]: &[YardToLoad; 2], terminal: &Terminal) -> Self {
        Self { without: Loading::of(before, terminal), with: Loading::of(after, terminal) }
    }

    /// Less than zero if the plan holds the ship up.
    pub fn saved(&self) -> Time {
        self.without.end - self.with.end
    }
}

impl Loading {
    pub fn of(yard: &YardToLoad, terminal: &Terminal) -> Self {
        let mut loader = Loader::new(yard, terminal);
        let mut targets: Vec<usize> = (0..yard.places.len()).filter(|&target| yard.places[target] != STAYS).collect();
        targets.sort_by_key(|&target| yard.places[target]);
        let mut lifts = Vec::with_capacity(targets.len());
        let mut at_hand = Vec::new();
        for equals in targets.chunk_by(|&a, &b| yard.places[a] == yard.places[b]) {
            let mut equals = equals.iter().copied();
            at_hand.extend(equals.by_ref().take(MOST_COMPARED));
            while let Some(soonest) = (0..at_hand.len()).min_by_key(|&index| loader.ready(at_hand[index])) {
                lifts.push(loader.load(at_hand.remove(soonest)));
                at_hand.extend(equals.next());
            }
        }
        let end = lifts.iter().map(|lift| lift.start + terminal.lift).max().unwrap_or_default();
        let rehandles = lifts.iter().map(|lift| usize::from(lift.rehandles)).sum();
        let quay_cranes = match loader.named {
            [] => (1..=loader.quay_starts.len()).map(|number| number.to_string()).collect(),
            _ => yard.quay_crane_names.clone(),
        };
        Self { lifts, quay_cranes, end, rehandles }
    }

    /// The stretches in which a quay crane has a container still to load, and none at hand.
    pub fn waits(&self, quay_crane: usize, terminal: &Terminal) -> Vec<(Time, Time)> {
        let mut free = Time::ZERO;
        let own = self.lifts.iter().filter(|lift| lift.quay_crane == quay_crane);
        let gaps = own.map(|lift| (std::mem::replace(&mut free, lift.start + terminal.lift), lift.start));
        gaps.filter(|(from, until)| from < until).collect()
    }

    /// Of all quay cranes together.
    pub fn waiting(&self, terminal: &Terminal) -> Time {
        (0..self.quay_cranes.len())
            .flat_map(|crane| self.waits(crane, terminal))
            .map(|(from, until)| until - from)
            .sum()
    }
}

#[derive(Clone, Copy, Default)]
struct YardCrane {
    free: Time,
    /// `None` until its first container, at whose bay it starts.
    bay: Option<u32>,
}

struct Loader<'a> {
    yard: &'a YardToLoad,
    terminal: &'a Terminal,
    bays: Vec<PiledBay>,
    /// For each target.
    bay_of: Vec<usize>,
    buried_under: Vec<u8>,
    /// For each bay.
    crane_of: Vec<usize>,
    yard_cranes: Vec<YardCrane>,
    /// Empty unless the load list's quay cranes are used.
    named: &'a [Option<u8>],
    dealt: usize,
    /// For each quay crane, when its lifts so far began.
    quay_starts: Vec<Vec<Time>>,
}

impl<'a> Loader<'a> {
    fn new(yard: &'a YardToLoad, terminal: &'a Terminal) -> Self {
        let (named, quay_cranes) = match (terminal.quay_cranes, yard.quay_crane_names.len()) {
            (None, names @ 1..) => (&yard.named_quay_cranes[..], names),
            (given, _) => (&[][..], given.unwrap_or(Terminal::USUAL_QUAY_CRANES)),
        };
        let mut bay_of = vec![0; yard.places.len()];
        let mut buried_under = vec![0; yard.places.len()];
        for (index, bay) in yard.bays.iter().enumerate() {
            bay.targets().for_each(|(target, above)| (bay_of[target], buried_under[target]) = (index, above));
        }
        Self {
            yard,
            terminal,
            bays: yard.bays.clone(),
            bay_of,
            buried_under,
            crane_of: share_bays(yard, terminal.yard_cranes),
            yard_cranes: vec![YardCrane::default(); yard.paces.len() * terminal.yard_cranes],
            named,
            dealt: 0,
            quay_starts: vec![Vec::new(); quay_cranes],
        }
    }

    fn named_crane(&self, target: usize) -> Option<usize> {
        self.named.get(target).copied().flatten().map(usize::from)
    }

    fn quay_crane(&self, target: usize) -> usize {
        self.named_crane(target).unwrap_or(self.dealt)
    }

    fn fetching(&self, target: usize) -> Time {
        let index = self.bay_of[target];
        let (bay, crane) = (&self.bays[index], self.yard_cranes[self.crane_of[index]]);
        let (travel, onto_truck) = self.yard.paces[bay.block];
        travel * crane.bay.map_or(0, |at| at.abs_diff(bay.number)).into() + onto_truck
    }

    /// When the target would be on its truck, if it were called next.
    fn ready(&self, target: usize) -> Time {
        let starts = &self.quay_starts[self.quay_crane(target)];
        let called = starts.len().checked_sub(self.terminal.trucks).map_or(Time::ZERO, |earlier| starts[earlier]);
        let free = self.yard_cranes[self.crane_of[self.bay_of[target]]].free;
        free.max(called) + self.fetching(target) + self.terminal.rehandle * self.buried_under[target].into()
    }

    fn load(&mut self, target: usize) -> Lift {
        let (ready, fetching, quay_crane) = (self.ready(target), self.fetching(target), self.quay_crane(target));
        if self.named_crane(target).is_none() {
            self.dealt = (self.dealt + 1) % self.quay_starts.len();
        }
        let (bay, yard_crane) = (&mut self.bays[self.bay_of[target]], self.crane_of[self.bay_of[target]]);
        self.yard_cranes[yard_crane] = YardCrane { free: ready, bay: Some(bay.number) };
        // What goes to a spare place is under nothing from then on.
        bay.targets().for_each(|(other, _)| self.buried_under[other] = 0);
        let rehandles = bay.dig_out(target, &self.yard.places);
        bay.targets().for_each(|(other, above)| self.buried_under[other] = above);

        let starts = &mut self.quay_starts[quay_crane];
        let quay_free = starts.last().map_or(Time::ZERO, |&last| last + self.terminal.lift);
        let start = quay_free.max(ready + self.terminal.drive);
        starts.push(start);
        Lift { target, quay_crane, yard_crane, fetching, rehandles, start }
    }
}

/// For each bay, its yard crane. A block's cranes take stretches with about as many targets each.
fn share_bays(yard: &YardToLoad, cranes: usize) -> Vec<usize> {
    let to_load = |bay: &PiledBay| bay.targets().filter(|&(target, _)| yard.places[target] != STAYS).count();
    let mut crane_of = Vec::with_capacity(yard.bays.len());
    for block in yard.bays.chunk_by(|a, b| a.block == b.block) {
        let (all, mut lower) = (block.iter().map(to_load).sum::<usize>(), 0);
        for bay in block {
            crane_of.push(bay.block * cranes + (lower * cranes / all.max(1)).min(cranes - 1));
            lower += to_load(bay);
        }
    }
    crane_of
}
