//! When each quay crane finishes, for any pick of part plans.

use crate::model::ship::{Loading, Terminal, YardToLoad};
use crate::model::yard::Time;
use crate::solve::menu::{Digging, Menu};

pub(super) struct PickTimer<'a> {
    menus: &'a [Menu<Digging>],
    /// Each bay's, in the order in which its menu lists their rehandles.
    targets: Vec<Vec<usize>>,
    terminal: Terminal,
    yard: YardToLoad,
    /// `None` where orders are equal, and the whole model must be run for each pick.
    sequence: Option<FixedSequence>,
    finishes: Vec<Time>,
}

/// With no equal orders, no plan changes who fetches what and in which order. Only the digging differs.
struct FixedSequence {
    calls: Vec<Call>,
    /// For each target, its index in `calls`.
    call_of: Vec<usize>,
    /// For each call from 1, when its lift starts. Entry 0 is the time 0.
    starts: Vec<Time>,
    yard_free: Vec<Time>,
}

struct Call {
    quay_crane: usize,
    yard_crane: usize,
    /// The entry of `starts` that frees its truck.
    truck_from: usize,
    fetching: Time,
    digging: Time,
}

impl<'a> PickTimer<'a> {
    /// It starts with no work done in any bay.
    pub fn new(yard: &YardToLoad, menus: &'a [Menu<Digging>], terminal: Terminal) -> Self {
        let loading = Loading::of(yard, &terminal);
        let sequence = (!yard.has_equal_orders()).then(|| FixedSequence::of(&loading, &terminal));
        let targets = yard.bays.iter().map(|bay| bay.targets_in_load_order(&yard.places)).collect();
        Self {
            menus,
            targets,
            terminal,
            yard: yard.clone(),
            sequence,
            finishes: vec![Time::ZERO; loading.quay_cranes.len()],
        }
    }

    /// About how many containers' worth of arithmetic one timing takes.
    pub fn cost(&self) -> usize {
        self.yard.places.len() * if self.sequence.is_some() { 1 } else { 50 }
    }

    pub fn pick(&mut self, bay: usize, plan: usize) {
        let menu = &self.menus[bay];
        let Some(sequence) = &mut self.sequence else {
            return self.yard.bays[bay].clone_from(&menu.plans[plan].left.piles);
        };
        for (&target, &rehandles) in self.targets[bay].iter().zip(&menu.plans[plan].left.rehandles) {
            sequence.calls[sequence.call_of[target]].digging = self.terminal.rehandle * rehandles.into();
        }
    }

    pub fn finishes(&mut self) -> &[Time] {
        self.finishes.fill(Time::ZERO);
        match &mut self.sequence {
            Some(sequence) => sequence.run(&self.terminal, &mut self.finishes),
            None => {
                for lift in Loading::of(&self.yard, &self.terminal).lifts {
                    self.finishes[lift.quay_crane] = lift.start + self.terminal.lift;
                }
            }
        }
        &self.finishes
    }
}

impl FixedSequence {
    fn of(loading: &Loading, terminal: &Terminal) -> Self {
        let mut queues = vec![Vec::new(); loading.quay_cranes.len()];
        let mut call_of = vec![0; loading.lifts.len()];
        let mut calls = Vec::new();
        for (index, lift) in loading.lifts.iter().enumerate() {
            let queue = &mut queues[lift.quay_crane];
            calls.push(Call {
                quay_crane: lift.quay_crane,
                yard_crane: lift.yard_crane,
                truck_from: queue.len().checked_sub(terminal.trucks).map_or(0, |earlier| queue[earlier]),
                fetching: lift.fetching,
                digging: terminal.rehandle * lift.rehandles.into(),
            });
            queue.push(index + 1);
            call_of[lift.target] = index;
        }
        let yard_cranes = calls.iter().map(|call| call.yard_crane + 1).max().unwrap_or(0);
        Self { starts: vec![Time::ZERO; calls.len() + 1], calls, call_of, yard_free: vec![Time::ZERO; yard_cranes] }
    }

    fn run(&mut self, terminal: &Terminal, quay_free: &mut [Time]) {
        self.yard_free.fill(Time::ZERO);
        for (index, call) in self.calls.iter().enumerate() {
            let ready =
                self.yard_free[call.yard_crane].max(self.starts[call.truck_from]) + call.fetching + call.digging;
            let start = quay_free[call.quay_crane].max(ready + terminal.drive);
            self.yard_free[call.yard_crane] = ready;
            self.starts[index + 1] = start;
            quay_free[call.quay_crane] = start + terminal.lift;
        }
    }
}
