//! The end of chapter 7: like containers of one small bay trade their places in the load list, by hand.

use std::collections::HashSet;

use crate::model::check::{ShipViolation, SwapViolation, check_swaps};
use crate::model::plan::{Swap, Swaps};
use crate::model::yard::{Bay, BayContent, Block, Container, Layout, Rules, Slot, Stack, Timing};
use crate::solve::bay::BayProblem;

const MAX_TIERS: usize = 3;

/// Load order, port and tonnes, from the ground up. The last stack's two have no like container, so that something is
/// left for the crane.
const STACKS: [&[(u32, &str, u32)]; 4] = [
    &[(3, "Dubai", 20), (8, "Dubai", 21)],
    &[(4, "Busan", 18), (9, "Busan", 10)],
    &[(5, "Busan", 11), (6, "Busan", 10), (7, "Busan", 17)],
    &[(1, "Dubai", 28), (2, "Busan", 28)],
];

#[derive(Clone, Debug, PartialEq)]
pub struct SwapGame {
    /// With the list as given.
    block: Block,
    trades: Vec<[Slot; 2]>,
}

impl Default for SwapGame {
    fn default() -> Self {
        let container = |&(order, port, tonnes): &(u32, &str, u32)| Container {
            id: Some(format!("C{order}")),
            port: Some(port.into()),
            weight_kg: Some(1000 * tonnes),
            ..Container::numbered(order)
        };
        let layout = Layout::of(STACKS.map(|stack| Stack::of(stack.iter().map(container))).into());
        let block = Block::new("Lesson", vec![Bay { number: 1, content: BayContent::from(layout) }]);
        Self { block, trades: Vec::new() }
    }
}

impl SwapGame {
    pub const WITHIN_KG: u32 = Swaps::USUAL_WITHIN_KG;

    /// The bay with the list as the swaps leave it.
    pub fn problem(&self) -> BayProblem {
        let swapped = self.swaps().made_in([&self.block].into_iter()).remove(0);
        let layout = swapped.as_ref().unwrap_or(&self.block).layouts().next().cloned().unwrap_or_default();
        BayProblem { layout, max_tiers: MAX_TIERS, rules: Rules::CLASSIC, timing: Timing::default() }
    }

    fn blocking(&self) -> usize {
        self.problem().layout.blocking()
    }

    pub fn swaps_made(&self) -> usize {
        self.trades.len()
    }

    /// The checker decides, as it does for a ship's plan. A swap that it refuses changes nothing.
    pub fn swap(&mut self, pair: [Slot; 2]) -> Result<(), SwapViolation> {
        self.trades.push(pair);
        let cause = |violation| if let ShipViolation::Swap { cause, .. } = violation { Some(cause) } else { None };
        let refusal = check_swaps(&self.swaps(), [&self.block].into_iter()).into_iter().find_map(cause);
        refusal.map_or(Ok(()), |cause| {
            self.undo();
            Err(cause)
        })
    }

    pub fn undo(&mut self) {
        self.trades.pop();
    }

    /// The fewest blocking containers under any list that swaps can make. The bay is small enough to try them all.
    pub fn fewest_blocking(&self) -> usize {
        self.every_list().iter().map(Self::blocking).min().unwrap_or_default()
    }

    fn every_list(&self) -> Vec<Self> {
        let (mut seen, mut games, mut next) = (HashSet::from([self.problem().layout]), vec![self.clone()], 0);
        while let Some(game) = games.get(next).cloned() {
            for pair in pairs() {
                let mut game = game.clone();
                if game.swap(pair).is_ok() && seen.insert(game.problem().layout) {
                    games.push(game);
                }
            }
            next += 1;
        }
        games
    }

    /// All the trades as one list of swaps, each from the list as given.
    fn swaps(&self) -> Swaps {
        let slots = slots();
        let ids: Vec<String> = self.block.containers().filter_map(|container| container.id.clone()).collect();
        let mut taken = ids.clone();
        for pair in &self.trades {
            if let [Some(one), Some(other)] = pair.map(|slot| slots.iter().position(|&own| own == slot)) {
                taken.swap(one, other);
            }
        }
        let changed = ids.into_iter().zip(taken).filter(|(own, taken)| own != taken);
        let list = changed.map(|(container, takes_slot_of)| Swap { container, takes_slot_of }).collect();
        Swaps { within_kg: Self::WITHIN_KG, list }
    }
}

/// In the order of [`Block::containers`].
fn slots() -> Vec<Slot> {
    (0..STACKS.len()).flat_map(|stack| (0..STACKS[stack].len()).map(move |tier| Slot { stack, tier })).collect()
}

fn pairs() -> Vec<[Slot; 2]> {
    let slots = slots();
    (0..slots.len())
        .flat_map(|last| (0..last).map(move |first| [first, last]))
        .map(|at| at.map(|at| slots[at]))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::plan::Likeness;
    use crate::study::lessons::tests::solved;

    fn at(stack: usize, tier: usize) -> Slot {
        Slot { stack, tier }
    }

    #[test]
    fn a_swap_trades_two_load_orders_and_moves_no_container() {
        let mut game = SwapGame::default();
        let mut expected = game.problem().layout;
        game.swap([at(1, 0), at(2, 2)]).unwrap();
        (expected.stacks[1].containers[0].order, expected.stacks[2].containers[2].order) = (Some(7), Some(4));
        assert_eq!((game.problem().layout, game.swaps_made()), (expected, 1));
        game.undo();
        assert_eq!(game, SwapGame::default());
    }

    #[test]
    fn unlike_containers_are_refused_with_the_checkers_reason() {
        let mut game = SwapGame::default();
        assert_eq!(game.swap([at(3, 0), at(3, 1)]), Err(SwapViolation::Unlike(Likeness::Port)));
        assert_eq!(game.swap([at(1, 0), at(1, 1)]), Err(SwapViolation::Weight { apart_kg: 8000, within_kg: 1000 }));
        assert_eq!(game, SwapGame::default());
    }

    /// The checker holds a weight against the list as given, which a learner no longer sees after a swap.
    #[test]
    fn the_ports_and_weights_on_show_tell_every_swap_whatever_came_before() {
        for game in SwapGame::default().every_list() {
            for pair in pairs() {
                let [one, other] = pair.map(|slot| STACKS[slot.stack][slot.tier]);
                let looks_alike = one.1 == other.1 && 1000 * one.2.abs_diff(other.2) <= SwapGame::WITHIN_KG;
                assert_eq!(game.clone().swap(pair).is_ok(), looks_alike, "{pair:?}");
            }
        }
    }

    #[test]
    fn the_best_swaps_spare_the_crane_most_of_its_moves_but_not_all() {
        let start = SwapGame::default();
        let moves = |game: &SwapGame| solved(&game.problem()).moves.len();
        assert_eq!((start.blocking(), start.fewest_blocking()), (5, 1));
        let best: Vec<_> = start.every_list().into_iter().filter(|game| game.blocking() == 1).collect();
        assert!(!best.is_empty() && best.iter().all(|game| moves(game) == 1) && moves(&start) >= 5);
    }
}
