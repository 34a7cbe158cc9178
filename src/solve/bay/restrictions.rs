//! Bays whose containers are not all alike, and the plain bays inside them.
//!
//! In a *plain* bay each stack is locked or open, and any container may stand on any other. Any other bay is
//! *restricted*: it has a closed stack, two lengths, or a movable load that nothing can be set on.

use super::BayProblem;
use super::skyline::Skyline;
use super::stack_set::StackSet;
use crate::model::yard::{Clearance, Container, Footprint, Stack};

impl BayProblem {
    /// The same problem with as few restrictions as can be. It has the same best plans.
    pub fn simplified(&self) -> Self {
        let mut simplified = self.clone();
        let movable = self.rules.movable;
        let has_clearance_rule = self.rules.clearance != Clearance::None;
        for stack in simplified.layout.stacks.iter_mut().filter(|stack| !stack.is_open(movable)) {
            // A container that blocks nothing only takes up room elsewhere, unless its height is in the way or of use.
            let may_lose_some = match has_clearance_rule {
                true => stack.fixed_height(movable) < stack.height(),
                false => stack.fixed_blocking(movable) < stack.blocking(),
            };
            stack.locked |= !may_lose_some;
            if stack.unknown && has_clearance_rule {
                // Other ships' containers at the bottom give it its height, and block nothing.
                stack.containers.splice(..0, vec![Container::default(); self.max_tiers - stack.height()]);
            }
        }
        let has_any_to_send = simplified.movable_containers().any(Container::may_be_sent_away);
        simplified.rules.send_away &= has_any_to_send;
        simplified
    }

    /// Whether the heuristic for plain bays knows all that can be done in this one, once it is simplified.
    pub fn suits_plain_heuristic(&self) -> bool {
        !self.is_restricted() && !self.rules.send_away
    }

    pub fn is_restricted(&self) -> bool {
        self.unlocked_stacks().any(|stack| !stack.is_open(self.rules.movable)) || self.has_misfits()
    }

    /// Whether some container that can move could not be set on some other.
    pub fn has_misfits(&self) -> bool {
        self.footprints().len() > 1 || self.movable_containers().any(|container| !container.has_roof())
    }

    /// Those of the containers that can move, the commonest first.
    pub fn footprints(&self) -> Vec<Footprint> {
        let count =
            |footprint| self.movable_containers().filter(|container| container.footprint() == footprint).count();
        let mut present: Vec<Footprint> =
            Footprint::ALL.into_iter().filter(|&footprint| count(footprint) > 0).collect();
        present.sort_by_key(|&footprint| std::cmp::Reverse(count(footprint)));
        present
    }

    /// The plain bay of the open stacks that hold only this footprint, and the empty ones that are not `spared`.
    /// Each of its plans is legal here.
    pub fn plain_part(&self, footprint: Footprint, spared: StackSet) -> Self {
        let (mut part, skyline) = (self.clone(), Skyline::flat(self, StackSet::EMPTY));
        let is_alike = |container: &Container| container.has_roof() && container.footprint() == footprint;
        for (index, stack) in part.layout.stacks.iter_mut().enumerate() {
            let is_spared = stack.containers.is_empty() && spared.has(skyline.column(index));
            stack.locked = is_spared || !stack.is_open(self.rules.movable) || !stack.containers.iter().all(is_alike);
        }
        part
    }

    /// What is left of the bay for a method that knows only locked stacks, and neither lane nor truck.
    pub fn main_plain_part(&self) -> Self {
        let commonest = self.footprints().first().copied().unwrap_or(Footprint::NotKnown);
        self.within_stacks().simplified().plain_part(commonest, StackSet::EMPTY)
    }

    fn unlocked_stacks(&self) -> impl Iterator<Item = &Stack> {
        self.columns().filter(|stack| !stack.locked)
    }

    fn movable_containers(&self) -> impl Iterator<Item = &Container> {
        self.unlocked_stacks().flat_map(|stack| &stack.containers[stack.fixed_height(self.rules.movable)..])
    }
}
