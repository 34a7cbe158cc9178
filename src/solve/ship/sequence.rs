//! The loading in one pass, for calls whose order is fixed. Only the digging, and who answers each call, can change.

use crate::model::ship::{Loading, Terminal, YardToLoad};
use crate::model::yard::Time;

pub(super) struct FixedSequence {
    terminal: Terminal,
    calls: Vec<Call>,
    /// For each target, its index in `calls`.
    call_of: Vec<usize>,
    /// For each call, when its lift starts. After them, when each truck's first trip is called.
    starts: Vec<Time>,
    /// When each is free, and at which bay.
    yard_cranes: Vec<(Time, Option<u32>)>,
    /// For each quay crane, when its last lift began.
    last_starts: Vec<Time>,
    finishes: Vec<Time>,
}

struct Call {
    quay_crane: usize,
    /// The entry of `starts` at which it is called.
    truck_from: usize,
    /// The least time from its quay crane's last lift, or from 0.
    pause: Time,
    retrieval: Retrieval,
}

/// What belongs to the container, and not to its slot.
#[derive(Clone, Copy)]
struct Retrieval {
    yard_crane: usize,
    bay: u32,
    /// For one bay.
    travel: Time,
    onto_truck: Time,
    digging: Time,
}

impl FixedSequence {
    /// `loading` is that of `yard`, with no container left behind.
    pub fn of(yard: &YardToLoad, loading: &Loading, terminal: &Terminal) -> Self {
        let count = loading.lifts.len();
        let mut bay_of = vec![0; count];
        for (index, bay) in yard.bays.iter().enumerate() {
            bay.targets().for_each(|(target, _)| bay_of[target] = index);
        }
        let mut queues: Vec<Vec<usize>> = vec![Vec::new(); loading.quay_cranes.len()];
        let (mut calls, mut call_of, mut starts) = (Vec::new(), vec![0; count], vec![Time::ZERO; count]);
        for (index, lift) in loading.lifts.iter().enumerate() {
            let (queue, bay) = (&mut queues[lift.quay_crane], &yard.bays[bay_of[lift.target]]);
            let truck_from =
                queue.len().checked_sub(terminal.trucks).map(|earlier| queue[earlier]).unwrap_or_else(|| {
                    starts.push(Terminal::first_call(lift.planned));
                    starts.len() - 1
                });
            let pause = lift.due - queue.last().map_or(Time::ZERO, |&last| loading.lifts[last].start);
            let ((travel, onto_truck), digging) = (yard.paces[bay.block], terminal.rehandle * lift.rehandles.into());
            let retrieval = Retrieval { yard_crane: lift.yard_crane, bay: bay.number, travel, onto_truck, digging };
            calls.push(Call { quay_crane: lift.quay_crane, truck_from, pause, retrieval });
            queue.push(index);
            call_of[lift.target] = index;
        }
        let yard_cranes = vec![(Time::ZERO, None); yard.paces.len() * terminal.yard_cranes];
        let (last_starts, finishes) = (vec![Time::ZERO; queues.len()], vec![Time::ZERO; queues.len()]);
        Self { terminal: *terminal, calls, call_of, starts, yard_cranes, last_starts, finishes }
    }

    pub fn set_rehandles(&mut self, target: usize, rehandles: u8) {
        self.calls[self.call_of[target]].retrieval.digging = self.terminal.rehandle * rehandles.into();
    }

    /// Each of the two targets answers the other's call.
    pub fn trade(&mut self, target: usize, other: usize) {
        let (own, others) = (self.call_of[target], self.call_of[other]);
        (self.calls[own].retrieval, self.calls[others].retrieval) =
            (self.calls[others].retrieval, self.calls[own].retrieval);
        self.call_of.swap(target, other);
    }

    /// For each quay crane.
    pub fn finishes(&mut self) -> &[Time] {
        self.yard_cranes.fill((Terminal::EARLIEST_CALL, None));
        self.last_starts.fill(Time::ZERO);
        for (index, Call { quay_crane, truck_from, pause, retrieval }) in self.calls.iter().enumerate() {
            let (free, at) = self.yard_cranes[retrieval.yard_crane];
            let travel = retrieval.travel * at.map_or(0, |at| at.abs_diff(retrieval.bay)).into();
            let ready = free.max(self.starts[*truck_from]) + travel + retrieval.digging + retrieval.onto_truck;
            let start = (self.last_starts[*quay_crane] + *pause).max(ready + self.terminal.drive);
            self.yard_cranes[retrieval.yard_crane] = (ready, Some(retrieval.bay));
            (self.starts[index], self.last_starts[*quay_crane]) = (start, start);
            self.finishes[*quay_crane] = start + self.terminal.lift;
        }
        &self.finishes
    }
}
