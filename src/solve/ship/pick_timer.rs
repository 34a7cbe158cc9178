//! When each quay crane finishes, for any pick of part plans.

use super::sequence::FixedSequence;
use crate::model::ship::{Loading, Terminal, YardToLoad};
use crate::model::yard::Time;
use crate::solve::menu::{Digging, Menu};

pub struct PickTimer<'a> {
    menus: &'a [Menu<Digging>],
    /// Each bay's, in the order in which its menu lists their rehandles.
    targets: Vec<Vec<usize>>,
    terminal: Terminal,
    yard: YardToLoad,
    /// `None` where orders are equal, and the whole model must be run for each pick.
    sequence: Option<FixedSequence>,
    finishes: Vec<Time>,
}

impl<'a> PickTimer<'a> {
    /// It starts with no work done in any bay.
    pub fn new(yard: &YardToLoad, menus: &'a [Menu<Digging>], terminal: Terminal) -> Self {
        let loading = Loading::of(yard, &terminal);
        let sequence = (!yard.has_equal_orders()).then(|| FixedSequence::of(yard, &loading, &terminal));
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
            sequence.set_rehandles(target, rehandles);
        }
    }

    pub fn finishes(&mut self) -> &[Time] {
        if let Some(sequence) = &mut self.sequence {
            return sequence.finishes();
        }
        self.finishes.fill(Time::ZERO);
        for lift in Loading::of(&self.yard, &self.terminal).lifts {
            self.finishes[lift.quay_crane] = lift.start + self.terminal.lift;
        }
        &self.finishes
    }
}
