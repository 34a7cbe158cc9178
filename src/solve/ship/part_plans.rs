//! A bay's menu: short plans that each spare some of its targets their digging.
//!
//! The beginning of a sorting plan is often of no use by itself. So a beam search tries all short plans, and keeps
//! those that no plan of as little work beats for every target.

use std::collections::{BTreeMap, HashSet};

use crate::model::ship::{LoadPlace, PiledBay};
use crate::model::yard::{Layout, Move, Time};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;

/// The states that go on to the next move, and how many of those may have the same rehandles.
const BEAM_WIDTH: usize = 120;
const MOST_ALIKE: usize = 4;
const MOST_OF_ONE_LENGTH: usize = 40;

#[derive(Clone, Debug)]
pub(super) struct PartPlan {
    pub moves: Vec<Move>,
    pub work: Time,
    pub piles: PiledBay,
    /// For each of the bay's targets, in load order.
    pub rehandles: Vec<u8>,
}

/// In rising order of work. The first does nothing.
pub(super) struct Menu {
    pub plans: Vec<PartPlan>,
    /// The index of the plan that does the bay's work in full.
    pub whole: usize,
    /// In load order.
    pub targets: Vec<usize>,
}

struct MenuSearch<'a> {
    problem: &'a BayProblem,
    places: &'a [LoadPlace],
    targets: Vec<usize>,
    /// None is beaten by one that was found before it.
    kept: Vec<PartPlan>,
}

impl Menu {
    /// Once stopped, it still offers the beginnings of the `whole` plan.
    pub fn of(problem: &BayProblem, piles: &PiledBay, whole: &[Move], places: &[LoadPlace], stop: Stop) -> Self {
        let mut targets: Vec<(usize, u8)> = piles.targets().collect();
        // In loading order, and within one place the least buried first.
        targets.sort_by_key(|&(target, above)| (places[target], above));
        let targets = targets.into_iter().map(|(target, _)| target).collect();
        let mut search = MenuSearch { problem, places, targets, kept: Vec::new() };
        let mut on_the_way = search.part_plan(Vec::new(), piles.clone());
        search.kept.push(on_the_way.clone());
        let mut beam = Vec::new();
        let mut seen = HashSet::from([piles.clone()]);
        for (index, &step) in whole.iter().enumerate() {
            beam.push(on_the_way.clone());
            on_the_way = search.followed_by(&on_the_way, step);
            if index + 1 < whole.len() {
                let children = search.children(&beam, &mut seen, stop);
                beam = search.keep_the_best(children, &on_the_way);
            }
        }
        let mut plans = search.kept;
        plans.extend((!whole.is_empty()).then_some(on_the_way));
        plans.sort_by_key(|plan| plan.work);
        let whole = plans.iter().position(|plan| plan.moves == whole).unwrap_or_default();
        Self { plans, whole, targets: search.targets }
    }
}

impl MenuSearch<'_> {
    fn part_plan(&self, moves: Vec<Move>, piles: PiledBay) -> PartPlan {
        let mut dug = piles.clone();
        let rehandles = self.targets.iter().map(|&target| dug.dig_out(target, self.places)).collect();
        PartPlan { work: self.problem.work(&moves), moves, piles, rehandles }
    }

    fn followed_by(&self, plan: &PartPlan, step: Move) -> PartPlan {
        let mut piles = plan.piles.clone();
        piles.apply(step);
        self.part_plan([&plan.moves[..], &[step]].concat(), piles)
    }

    fn children(&self, beam: &[PartPlan], seen: &mut HashSet<PiledBay>, stop: Stop) -> Vec<PartPlan> {
        let BayProblem { layout, max_tiers, rules, .. } = self.problem;
        let mut children = Vec::new();
        for parent in beam.iter().take_while(|_| !stop()) {
            let here = layout.after(&parent.moves);
            for step in here.legal_moves(*max_tiers, *rules) {
                let mut piles = parent.piles.clone();
                piles.apply(step);
                if seen.insert(piles.clone()) {
                    children.push(self.part_plan([&parent.moves[..], &[step]].concat(), piles));
                }
            }
        }
        children
    }

    /// Adds to the menu, and returns the next beam.
    fn keep_the_best(&mut self, mut children: Vec<PartPlan>, of_whole: &PartPlan) -> Vec<PartPlan> {
        // A container in the lane has yet to come back.
        let total = |plan: &PartPlan| {
            plan.rehandles.iter().map(|&count| usize::from(count)).sum::<usize>() + plan.piles.in_lane()
        };
        // Of two that spare the same, the one with less on its targets has more to gain from its next move.
        let load = |plan: &PartPlan| plan.piles.targets().map(|(_, above)| u32::from(above)).sum::<u32>();
        children.sort_by_cached_key(|plan| (total(plan), plan.work, load(plan)));
        let most = self.kept.len() + MOST_OF_ONE_LENGTH;
        for plan in std::iter::once(of_whole).chain(&children) {
            let beats = |other: &PartPlan| {
                other.work <= plan.work && other.rehandles.iter().zip(&plan.rehandles).all(|(other, own)| other <= own)
            };
            if self.kept.len() < most && !self.kept.iter().any(beats) && self.does_no_harm(&plan.moves) {
                self.kept.push(plan.clone());
            }
        }
        let mut alike: BTreeMap<Vec<u8>, usize> = BTreeMap::new();
        let is_fresh = |plan: &PartPlan| {
            let count = alike.entry(plan.rehandles.clone()).or_default();
            *count += 1;
            *count <= MOST_ALIKE
        };
        children.into_iter().filter(is_fresh).take(BEAM_WIDTH).collect()
    }

    /// What the checker asks of a plan that stops short.
    fn does_no_harm(&self, moves: &[Move]) -> bool {
        let BayProblem { layout, rules, .. } = self.problem;
        let end: Layout = layout.after(moves);
        end.lane.containers.is_empty()
            && end.blocking() <= layout.blocking()
            && (end.is_segregated(*rules) || !layout.is_segregated(*rules))
    }
}
