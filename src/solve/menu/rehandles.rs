//! Part plans by the rehandles that they leave to each target.
//!
//! The beginning of a sorting plan is often of no use by itself, so a beam search tries all short plans.

use std::collections::{BTreeMap, HashSet};

use super::{Measure, MenuDraft, PartPlan};
use crate::model::ship::{LoadPlace, PiledBay};
use crate::model::yard::{Layout, Move};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;

/// The states that go on to the next move, and how many of those may have the same rehandles.
const BEAM_WIDTH: usize = 120;
const MOST_ALIKE: usize = 4;
const MOST_OF_ONE_LENGTH: usize = 40;

pub struct RehandlesLeft<'a> {
    start: &'a PiledBay,
    places: &'a [LoadPlace],
    /// In load order.
    targets: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Digging {
    pub piles: PiledBay,
    /// For each of the bay's targets, in their load order before any move.
    pub rehandles: Vec<u8>,
}

type BeamPlan = PartPlan<Digging>;

impl Measure for RehandlesLeft<'_> {
    type Left = Digging;
    const COUNTS_SECOND_LIFTS: bool = true;

    fn left_by(&self, moves: &[Move], _: &Layout) -> Digging {
        self.digging(self.start.after(moves))
    }

    fn is_no_worse(one: &Digging, other: &Digging) -> bool {
        one.rehandles.iter().zip(&other.rehandles).all(|(one, other)| one <= other)
    }

    fn search(&self, draft: &mut MenuDraft<Self>, stop: Stop) {
        let (problem, whole) = (draft.problem, draft.whole.moves.clone());
        let mut on_the_way = self.plan(problem, Vec::new(), self.start.clone());
        let mut beam = Vec::new();
        let mut seen = HashSet::from([self.start.clone()]);
        for length in 1..whole.len() {
            let piles = on_the_way.left.piles.after(&whole[length - 1..length]);
            beam.push(std::mem::replace(&mut on_the_way, self.plan(problem, whole[..length].to_vec(), piles)));
            let children = self.children(problem, &beam, &mut seen, stop);
            let mut taken = 0;
            for plan in std::iter::once(&on_the_way).chain(&children) {
                // Most are beaten, and that is seen without replaying them.
                if taken < MOST_OF_ONE_LENGTH && !draft.has_as_good_as(plan) && draft.offer(&plan.moves) {
                    taken += 1;
                }
            }
            beam = next_beam(children);
        }
    }
}

impl<'a> RehandlesLeft<'a> {
    pub fn new(start: &'a PiledBay, places: &'a [LoadPlace]) -> Self {
        Self { start, places, targets: start.targets_in_load_order(places) }
    }

    fn digging(&self, piles: PiledBay) -> Digging {
        let mut dug = piles.clone();
        let rehandles = self.targets.iter().map(|&target| dug.dig_out(target, self.places)).collect();
        Digging { piles, rehandles }
    }

    fn plan(&self, problem: &BayProblem, moves: Vec<Move>, piles: PiledBay) -> BeamPlan {
        PartPlan::new::<Self>(problem, moves, self.digging(piles))
    }

    /// The most promising first.
    fn children(
        &self,
        problem: &BayProblem,
        beam: &[BeamPlan],
        seen: &mut HashSet<PiledBay>,
        stop: Stop,
    ) -> Vec<BeamPlan> {
        let mut children = Vec::new();
        for parent in beam.iter().take_while(|_| !stop()) {
            let here = problem.layout.after(&parent.moves);
            for (step, piles) in parent.left.piles.after_each(here.legal_moves(problem.max_tiers, problem.rules)) {
                if seen.insert(piles.clone()) {
                    children.push(self.plan(problem, [&parent.moves[..], &[step]].concat(), piles));
                }
            }
        }
        children.sort_by_cached_key(|PartPlan { cost, left, .. }| {
            // A container in the lane has yet to come back.
            let total = left.rehandles.iter().map(|&count| usize::from(count)).sum::<usize>() + left.piles.in_lane();
            // Of two that spare the same, the one with less on its targets has more to gain from its next move.
            let load: u32 = left.piles.targets().map(|(_, above)| u32::from(above)).sum();
            (total, *cost, load)
        });
        children
    }
}

fn next_beam(children: Vec<BeamPlan>) -> Vec<BeamPlan> {
    let mut alike: BTreeMap<Vec<u8>, usize> = BTreeMap::new();
    let is_fresh = |plan: &BeamPlan| {
        let count = alike.entry(plan.left.rehandles.clone()).or_default();
        *count += 1;
        *count <= MOST_ALIKE
    };
    children.into_iter().filter(is_fresh).take(BEAM_WIDTH).collect()
}
