//! The cranes and trucks while the ship loads, a container at a time.

use serde::{Deserialize, Serialize};

use super::piles::STAYS;
use super::{PiledBay, Terminal, YardToLoad};
use crate::model::yard::Time;

/// One container's way onto the ship.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lift {
    pub target: usize,
    pub quay_crane: usize,
    /// Counted over all blocks.
    pub yard_crane: usize,
    pub rehandles: u8,
    /// In the terminal's crane work plan.
    pub planned: Option<Time>,
    /// When its quay crane is ready for it.
    pub due: Time,
    pub start: Time,
    /// The part of the wait for it that rehandles cause, and that is never made up. It is 0 until both loadings are compared.
    pub lost: Time,
}

#[derive(Clone, Copy)]
struct YardCrane {
    free: Time,
    /// By index. `None` until its first container, at whose bay it starts.
    bay: Option<usize>,
}

#[derive(Clone, Default)]
struct QuayCrane {
    /// When its lifts so far began.
    starts: Vec<Time>,
    /// The times of all its lifts, in rising order. Empty with no crane work plan.
    planned: Vec<Time>,
}

impl QuayCrane {
    fn next_planned(&self) -> Option<Time> {
        self.planned.get(self.starts.len()).copied()
    }

    /// When it is ready for its next container.
    fn due(&self, terminal: &Terminal) -> Time {
        match (self.next_planned(), self.starts.last()) {
            (Some(planned), Some(&last)) => planned + (last - self.planned[self.starts.len() - 1]),
            (Some(planned), None) => planned,
            (None, last) => last.map_or(Time::ZERO, |&last| last + terminal.lift),
        }
    }

    /// When its next container is called.
    fn call(&self, terminal: &Terminal) -> Time {
        match self.starts.len().checked_sub(terminal.trucks) {
            Some(earlier) => self.starts[earlier],
            None => Terminal::first_call(self.next_planned()),
        }
    }
}

pub(super) struct Loader<'a> {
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
    quay_cranes: Vec<QuayCrane>,
}

impl<'a> Loader<'a> {
    pub fn new(yard: &'a YardToLoad, terminal: &'a Terminal) -> Self {
        let (named, count) = match (terminal.quay_cranes, yard.quay_crane_names.len()) {
            (None, names @ 1..) => (&yard.named_quay_cranes[..], names),
            (given, _) => (&[][..], given.unwrap_or(Terminal::USUAL_QUAY_CRANES)),
        };
        let mut quay_cranes = vec![QuayCrane::default(); count];
        // The times are the crane's, so in a changed list they go to its containers as they then come.
        for ((&planned, crane), _) in yard.planned.iter().zip(named).zip(&yard.places).filter(|&(_, &at)| at != STAYS) {
            crane.inspect(|&crane| quay_cranes[usize::from(crane)].planned.push(planned));
        }
        quay_cranes.iter_mut().for_each(|crane| crane.planned.sort());
        let mut bay_of = vec![0; yard.places.len()];
        let mut buried_under = vec![0; yard.places.len()];
        for (index, bay) in yard.bays.iter().enumerate() {
            bay.targets().for_each(|(target, above)| (bay_of[target], buried_under[target]) = (index, above));
            bay.targets_in_lane().for_each(|target| bay_of[target] = index);
        }
        let idle = YardCrane { free: Terminal::EARLIEST_CALL, bay: None };
        Self {
            yard,
            terminal,
            bays: yard.bays.clone(),
            bay_of,
            buried_under,
            crane_of: share_bays(yard, terminal.yard_cranes),
            yard_cranes: vec![idle; yard.paces.len() * terminal.yard_cranes],
            named,
            dealt: 0,
            quay_cranes,
        }
    }

    pub fn quay_crane_names(&self) -> Vec<String> {
        match self.named {
            [] => (1..=self.quay_cranes.len()).map(|number| number.to_string()).collect(),
            _ => self.yard.quay_crane_names.clone(),
        }
    }

    pub fn named_crane(&self, target: usize) -> Option<u8> {
        self.named.get(target).copied().flatten()
    }

    pub fn yard_crane(&self, target: usize) -> usize {
        self.crane_of[self.bay_of[target]]
    }

    fn quay_crane(&self, target: usize) -> usize {
        self.named_crane(target).map_or(self.dealt, usize::from)
    }

    /// The lowest number among the targets that lie at the yard crane or beyond it.
    pub fn first_target_from(&self, yard_crane: usize) -> usize {
        self.yard_cranes[yard_crane].bay.map_or(0, |at| self.bay_of.partition_point(|&bay| bay < at))
    }

    /// Its yard crane's time without the rehandles: the travel, and the move onto the truck.
    pub fn fetching(&self, target: usize) -> Time {
        let bay = &self.bays[self.bay_of[target]];
        let from = self.yard_cranes[self.yard_crane(target)].bay.map_or(bay.number, |at| self.bays[at].number);
        let (travel, onto_truck) = self.yard.paces[bay.block];
        travel * from.abs_diff(bay.number).into() + onto_truck
    }

    /// The same with the rehandles.
    pub fn handling(&self, target: usize) -> Time {
        self.fetching(target) + self.terminal.rehandle * self.buried_under[target].into()
    }

    /// When the target would be called, if it were next.
    pub fn call(&self, target: usize) -> Time {
        self.quay_cranes[self.quay_crane(target)].call(self.terminal)
    }

    /// When it would then be on its truck.
    pub fn ready(&self, target: usize) -> Time {
        self.yard_cranes[self.yard_crane(target)].free.max(self.call(target)) + self.handling(target)
    }

    pub fn load(&mut self, target: usize) -> Lift {
        let (ready, quay_crane, yard_crane) = (self.ready(target), self.quay_crane(target), self.yard_crane(target));
        if self.named_crane(target).is_none() {
            self.dealt = (self.dealt + 1) % self.quay_cranes.len();
        }
        self.yard_cranes[yard_crane] = YardCrane { free: ready, bay: Some(self.bay_of[target]) };
        let bay = &mut self.bays[self.bay_of[target]];
        // What goes to a spare place is under nothing from then on.
        bay.targets().for_each(|(other, _)| self.buried_under[other] = 0);
        let rehandles = bay.dig_out(target, &self.yard.places);
        bay.targets().for_each(|(other, above)| self.buried_under[other] = above);

        let crane = &mut self.quay_cranes[quay_crane];
        let (planned, due) = (crane.next_planned(), crane.due(self.terminal));
        let start = due.max(ready + self.terminal.drive);
        crane.starts.push(start);
        Lift { target, quay_crane, yard_crane, rehandles, planned, due, start, lost: Time::ZERO }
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
