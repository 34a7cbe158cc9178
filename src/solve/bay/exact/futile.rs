//! Steps known to lead nowhere, handed down from a state to the states after it.
//!
//! The rules adapt the dominance rules of Tanaka and Tierney (2018), for two moves that can be made in either order and
//! for a container that moves twice where once would do.
//!
//! Every rule here prunes a step only if the state that it gives is already refuted, or has a shorter way in, which
//! refutes it too while the search looks for plans no longer than the optimum. No rule breaks a tie by promising that
//! some other branch will be searched later, so no two rules can each prune the plan that the other relies on.

use super::StackSet;
use super::state::LabelledMove;
use crate::model::yard::limits::STACKS;
use crate::solve::bay::skyline::TRUCK;
use crate::solve::bay::stacks::Stacks;

#[derive(Clone, Copy, Default)]
struct FutileFrom {
    /// Futile destinations for the top container: to settle, and to park.
    to: [StackSet; 2],
    /// Stacks where the parked top container could lie instead, in a state that is refuted or a move sooner.
    instead: StackSet,
}

#[derive(Clone, Default)]
pub struct Futile([FutileFrom; STACKS]);

impl Futile {
    pub fn destinations(&self, from: usize, parks: bool) -> StackSet {
        self.0[from].to[usize::from(parks)]
    }

    pub fn add(&mut self, from: usize, parks: bool, destinations: StackSet) {
        self.0[from].to[usize::from(parks)] |= destinations;
    }

    /// Rule "parked elsewhere": moving the top container on is futile if it could get to the same stack from where it might lie instead.
    pub fn add_detours(&mut self, stacks: &Stacks, from: usize, legal: StackSet) {
        for other in self.0[from].instead {
            let reach = stacks.skyline.reach(other, stacks.height(other) + 1) & legal;
            self.add(from, false, reach);
            self.add(from, true, reach);
        }
    }

    /// What still holds after `step`, which is about to be made on `stacks`.
    ///
    /// Rule "independent moves": a futile step stays futile if it and `step` can be made in either order: they share no stack, and its
    /// container would not be in the way of `step`.
    pub fn after(&self, stacks: &Stacks, step: LabelledMove, next: &mut Self) {
        let (from, to) = step.ends();
        let (passed, touched) = match to {
            TRUCK => (StackSet::before(from), StackSet::only(from)),
            _ => (StackSet::between(from, to), StackSet::only(from) | StackSet::only(to)),
        };
        let unaffected = !(passed & stacks.skyline.nearly_walls(stacks.height(from)) | touched);
        for (next, source) in next.0.iter_mut().zip(&self.0) {
            *next = FutileFrom { to: source.to.map(|to| to & unaffected), instead: source.instead & unaffected };
        }
        touched.into_iter().for_each(|stack| next.0[stack] = FutileFrom::default());
        if step.parks {
            // Rule "straight there": it could have gone straight to any of its destinations, or stayed.
            let origin = StackSet::only(from);
            let straight = (stacks.destinations(from) | origin).without(to);
            next.0[to] = FutileFrom { to: [straight; 2], instead: (self.destinations(from, true) | origin) & straight };
        }
    }
}
