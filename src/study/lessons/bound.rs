//! Chapter 3: a lower bound on a bay's moves, made of parts that a learner can check by eye.

use crate::model::yard::{Container, Segregation, Slot, Stack};
use crate::solve::bay::BayProblem;

/// Why a container cannot stay where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Blocking,
    /// It breaks the segregation rule.
    WrongStack,
    /// It lies on a container that breaks the segregation rule.
    OnWrongStack,
}

/// A container that must move and has nowhere to go for good, unless one that could have stayed moves too.
/// Either way there is one move more. Two such containers still prove only one: the same move may serve both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stranded {
    pub slot: Slot,
    /// Whether there are places for it, but the clearance rule keeps it from them all.
    pub walled_in: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    problem: BayProblem,
    /// For each stack, how many containers from the ground up may stay.
    well_placed: Vec<usize>,
}

impl Bound {
    pub fn new(problem: &BayProblem) -> Self {
        let rule = problem.rules.segregation;
        let well_placed = |(index, stack): (usize, &Stack)| {
            let is_open = stack.is_open(problem.rules.movable);
            let must_move = |(container, blocking): (&Container, bool)| {
                blocking || is_open && !suits(rule, index, stack.containers.first(), container)
            };
            let fixed = stack.fixed_height(problem.rules.movable);
            let first = stack.containers.iter().zip(stack.blocking_flags()).skip(fixed).position(must_move);
            first.map_or(stack.height(), |above_fixed| fixed + above_fixed)
        };
        Self {
            well_placed: problem.layout.stacks.iter().enumerate().map(well_placed).collect(),
            problem: problem.clone(),
        }
    }

    fn stack(&self, index: usize) -> &Stack {
        &self.problem.layout.stacks[index]
    }

    fn container(&self, slot: Slot) -> &Container {
        &self.stack(slot.stack).containers[slot.tier]
    }

    pub fn reason(&self, slot: Slot) -> Option<Reason> {
        let stack = self.stack(slot.stack);
        let blocking = stack.blocking_flags().nth(slot.tier).filter(|_| slot.tier >= self.well_placed[slot.stack])?;
        Some(match blocking {
            true => Reason::Blocking,
            false
                if suits(
                    self.problem.rules.segregation,
                    slot.stack,
                    stack.containers.first(),
                    self.container(slot),
                ) =>
            {
                Reason::OnWrongStack
            }
            false => Reason::WrongStack,
        })
    }

    pub fn must_move(&self) -> impl Iterator<Item = Slot> + '_ {
        let above =
            |(stack, &well_placed)| (well_placed..self.stack(stack).height()).map(move |tier| Slot { stack, tier });
        self.well_placed.iter().enumerate().flat_map(above)
    }

    pub fn blocking(&self) -> usize {
        self.must_move().filter(|&slot| self.reason(slot) == Some(Reason::Blocking)).count()
    }

    /// One that has no place at all is preferred, so that clearance is credited only with what it adds.
    pub fn stranded(&self) -> Option<Stranded> {
        let stranded = |slot: Slot| {
            let homes: Vec<usize> = (0..self.well_placed.len()).filter(|&stack| self.is_home(slot, stack)).collect();
            homes
                .iter()
                .all(|&home| self.is_walled(slot, home))
                .then_some(Stranded { slot, walled_in: !homes.is_empty() })
        };
        self.must_move().filter_map(stranded).min_by_key(|stranded| stranded.walled_in)
    }

    /// Whether the container could stay for good above the well-placed part of another stack.
    fn is_home(&self, slot: Slot, index: usize) -> bool {
        let (container, stack) = (self.container(slot), self.stack(index));
        let base = &stack.containers[..self.well_placed[index]];
        index != slot.stack
            && stack.is_open(self.problem.rules.movable)
            && base.last().is_none_or(|top| top.has_roof() && top.footprint() == container.footprint())
            && base.len() < self.problem.max_tiers
            && base.last().is_none_or(|top| top.load_rank() >= container.load_rank())
            && suits(self.problem.rules.segregation, index, base.first(), container)
    }

    /// A container's first lift is from the tier it lies at, and well-placed containers stand throughout.
    fn is_walled(&self, slot: Slot, home: usize) -> bool {
        let passable = self.problem.rules.clearance.highest_passable(slot.tier + 1, self.problem.max_tiers);
        (slot.stack.min(home) + 1..slot.stack.max(home)).any(|between| self.well_placed[between] > passable)
    }

    pub fn total(&self) -> usize {
        self.must_move().count() + usize::from(self.stranded().is_some())
    }

    /// Why the container in a slot must move, or why it may stay.
    pub fn explain(&self, slot: Slot) -> String {
        let (stack, name) = (self.stack(slot.stack), self.container(slot).name());
        let earliest = stack.containers[..slot.tier].iter().min_by_key(|container| container.load_rank());
        let why = match (self.reason(slot), earliest) {
            (Some(Reason::Blocking), Some(earliest)) => {
                format!("must move: {} lies beneath it and loads before it", earliest.name())
            }
            (Some(Reason::OnWrongStack), _) => "must move: one beneath it breaks the segregation rule".into(),
            (Some(_), _) if self.problem.rules.segregation == Segregation::ByStack => {
                "must move: it shares its stack with a different ship's container, and lies on top".into()
            }
            (Some(_), _) => format!(
                "must move: stack {} is kept for {}",
                slot.stack + 1,
                if slot.stack.is_multiple_of(2) { "this ship" } else { "other ships" }
            ),
            (None, _) if stack.locked => "stays: its stack is locked".into(),
            (None, _) if slot.tier < stack.fixed_height(self.problem.rules.movable) => {
                "stays: it may not be moved, or lies under one that may not".into()
            }
            (None, None) => "may stay: it is on the ground and blocks nothing".into(),
            (None, Some(_)) => "may stay: nothing beneath it loads before it".into(),
        };
        format!("In stack {}, {name} {why}.", slot.stack + 1)
    }

    pub fn explain_stranded(&self, Stranded { slot, walled_in }: Stranded) -> String {
        let why = match walled_in {
            true => "cannot reach a good place in one move, because higher stacks are in the way",
            false => "has no other stack where it could stay",
        };
        let name = self.container(slot).name();
        format!(
            "In stack {}, {name} {why}. So one more move is needed: it moves twice, or another container makes room.",
            slot.stack + 1
        )
    }
}

/// Whether the rule lets a container end in a stack, on `ground` if there is a container there.
fn suits(rule: Segregation, index: usize, ground: Option<&Container>, container: &Container) -> bool {
    match rule {
        Segregation::OddEven => container.is_target() == index.is_multiple_of(2),
        Segregation::ByStack => ground.is_none_or(|ground| ground.is_target() == container.is_target()),
        Segregation::None => true,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::model::yard::{Clearance, Recipe, Rules, generate};
    use crate::study::lessons::tests::puzzle;

    /// Whether some plan of fewer than `limit` moves sorts the bay, by breadth-first search.
    fn sorts_in_fewer(problem: &BayProblem, limit: usize) -> bool {
        let mut reached = HashSet::from([problem.layout.clone()]);
        for depth in 1..=limit {
            if reached.iter().any(|layout| layout.is_sorted(problem.rules)) {
                return true;
            }
            let next = |layout: &crate::model::yard::Layout| {
                Vec::from_iter(layout.legal_moves(problem.max_tiers, problem.rules).map(|step| layout.after(&[step])))
            };
            if depth < limit {
                reached = reached.iter().flat_map(next).collect();
            }
        }
        false
    }

    #[test]
    fn no_plan_is_shorter_than_the_bound_under_any_rules() {
        let (mut without_room, mut walled_in) = (0, 0);
        for seed in 0..100 {
            let start = if seed % 2 == 0 { Rules::CLASSIC } else { Rules::PAPER };
            let recipe = Recipe { seed, bays: 1, stacks: 4, max_tiers: 3, fill: 0.6, target_share: 0.7, rules: start };
            let block = generate(&recipe).unwrap();
            let mut problem = BayProblem::new(&block, block.bays[0].layout().unwrap());
            problem.layout.stacks[1].locked = seed % 5 == 0;
            for rules in Rules::all() {
                problem.rules = rules;
                let bound = Bound::new(&problem);
                assert!(!sorts_in_fewer(&problem, bound.total()), "{problem:?}");
                assert_eq!(bound.total() == 0, problem.layout.is_sorted(rules));
                match bound.stranded() {
                    Some(Stranded { walled_in: true, .. }) => walled_in += 1,
                    Some(_) => without_room += 1,
                    None => {}
                }
            }
        }
        assert!(without_room > 20 && walled_in > 2, "{without_room} {walled_in}");
    }

    #[test]
    fn each_container_gets_its_own_reason() {
        let mut problem = puzzle("two-ships");
        let explain = |problem: &BayProblem, stack, tier| Bound::new(problem).explain(Slot { stack, tier });
        assert!(explain(&problem, 0, 1).contains("container 5 must move: container 3 lies beneath it"));
        assert!(explain(&problem, 1, 1).contains("container 1 must move: it shares its stack"));
        assert!(explain(&problem, 2, 1).contains("may stay"));
        problem.rules = Rules { segregation: Segregation::OddEven, clearance: Clearance::None, ..Rules::CLASSIC };
        assert!(explain(&problem, 3, 0).contains("stack 4 is kept for other ships"));
        assert_eq!((Bound::new(&problem).blocking(), Bound::new(&problem).must_move().count()), (2, 6));
    }
}
