//! Chapter 7: an optimal plan meets a load order that has changed since it was made.

use serde::{Deserialize, Serialize};

use super::solving::{SEED, bay_plan};
use crate::model::random::rng;
use crate::model::ship::{ListChanges, Loading, Terminal, YardToLoad, generate_yard};
use crate::model::words::counted;
use crate::model::yard::{Bay, Block, Layout, Recipe, Rules};
use crate::present::refusals::StudyError;
use crate::runtime::Stop;
use crate::solve::bay::{self, BayProblem};

const RECIPE: Recipe =
    Recipe { seed: 1, bays: 10, stacks: 5, max_tiers: 4, fill: 0.5, target_share: 1.0, rules: Rules::CLASSIC };

/// Each with its words, the share that is rolled, and the most places that a container shifts.
pub const LIST_CHANGES: [(&str, f64, u32); 4] = [
    ("Each container loads up to 5 places earlier or later.", 0.0, 5),
    ("One container in ten is rolled: it stays behind for the next ship.", 10.0, 0),
    ("One container in ten is rolled, and the others shift by up to 25 places.", 10.0, 25),
    ("The order is drawn anew, at random.", 0.0, 1_000_000),
];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChangeLesson {
    pub containers: usize,
    pub moves: usize,
    /// Rehandles that the plan saves if nothing changes.
    pub saved: usize,
    pub max_tiers: usize,
    /// One of the bays, as the plan leaves it.
    pub sorted_bay: Layout,
    /// For each of [`LIST_CHANGES`].
    pub survivals: Vec<Survival>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Survival {
    /// The changed lists that were tried.
    pub lists: usize,
    /// In percent of the saving.
    pub mean: f64,
    /// The rehandles saved under the worst list and the best. Below zero, the plan adds some.
    pub worst: i64,
    pub best: i64,
    /// The sorted bay under the first of the changed lists.
    pub changed_bay: Layout,
}

impl ChangeLesson {
    pub(super) fn new(stop: Stop) -> Result<Self, StudyError> {
        let before = Block::clone(&generate_yard(&RECIPE, 1)?.blocks[0]);
        let (mut after, mut moves) = (before.clone(), 0);
        for layout in after.bays.iter_mut().filter_map(Bay::layout_mut) {
            let problem = BayProblem::new(&before, layout);
            let solution = bay::solve(&problem, SEED, stop, &mut |_| {});
            bay_plan(&problem, &solution)?;
            moves += solution.moves.len();
            *layout = layout.after(&solution.moves);
        }
        let blocks = [before, after];
        let saved = rehandles_saved(&blocks);
        let survival = |(_, rolled_percent, jitter)| {
            let (changes, rng) =
                (ListChanges { rolled_percent, jitter, runs: ListChanges::USUAL_RUNS, seed: SEED }, &mut rng(SEED));
            let orders: Vec<u32> = (0..blocks[0].target_count() as u32).collect();
            let lists: Vec<Vec<u32>> = (0..changes.runs).map(|_| changes.changed(&orders, rng)).collect();
            let under = |places: &Vec<u32>| blocks.each_ref().map(|block| renumbered(block, places));
            let savings: Vec<i64> = lists.iter().map(|places| rehandles_saved(&under(places))).collect();
            Survival {
                lists: lists.len(),
                mean: 100.0 * savings.iter().sum::<i64>() as f64 / (saved * lists.len() as i64) as f64,
                worst: savings.iter().copied().min().unwrap_or_default(),
                best: savings.iter().copied().max().unwrap_or_default(),
                changed_bay: first_bay(&renumbered(&blocks[1], &lists[0])),
            }
        };
        Ok(Self {
            containers: blocks[0].target_count(),
            moves,
            saved: saved as usize,
            max_tiers: RECIPE.max_tiers,
            sorted_bay: first_bay(&blocks[1]),
            survivals: LIST_CHANGES.map(survival).into(),
        })
    }
}

impl Survival {
    /// How far the lists differ. It is said in rehandles, since a negative share is hard to read.
    pub fn spread(&self) -> String {
        let effect = |saved: i64| match saved {
            0 => "saves nothing".into(),
            1.. => format!("saves {}", counted(saved as usize, "rehandle")),
            _ => format!("adds {}", counted(-saved as usize, "rehandle")),
        };
        let (lists, best, worst) = (self.lists, effect(self.best), effect(self.worst));
        format!("We tried {lists} changed lists. With the best one, the plan {best}. With the worst, it {worst}.")
    }
}

fn first_bay(block: &Block) -> Layout {
    block.layouts().next().cloned().unwrap_or_default()
}

fn rehandles_saved(blocks: &[Block; 2]) -> i64 {
    let [without, with] =
        blocks.each_ref().map(|block| Loading::of(&YardToLoad::of([block].into_iter()), &Terminal::USUAL).rehandles);
    without as i64 - with as i64
}

/// `places` has the new place of each load order from 1. That of a rolled container is past all numbers.
fn renumbered(block: &Block, places: &[u32]) -> Block {
    let mut block = block.clone();
    for bay in &mut block.bays {
        let Some(layout) = bay.layout_mut() else { continue };
        for container in layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers) {
            container.order = container.order.and_then(|order| places[order as usize - 1].checked_add(1));
        }
    }
    block
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_more_the_list_changes_the_less_survives_and_a_random_order_leaves_next_to_nothing() {
        let lesson = ChangeLesson::new(&|| false).unwrap();
        let means: Vec<f64> = lesson.survivals.iter().map(|survival| survival.mean).collect();
        assert!(lesson.saved > 20 && lesson.sorted_bay.blocking() == 0, "{lesson:?}");
        assert!(means[0] > 75.0 && means[2] < means[0].min(means[1]) && means[3].abs() < 25.0, "{means:?}");
        for Survival { mean, worst, best, .. } in lesson.survivals {
            assert!((worst as f64..best as f64).contains(&(mean / 100.0 * lesson.saved as f64)));
        }
    }

    #[test]
    fn a_loss_is_said_with_no_minus_sign() {
        let spread = |worst| Survival { lists: 9, mean: 0.0, worst, best: 5, changed_bay: Layout::default() }.spread();
        assert!(spread(-3).ends_with("the plan saves 5 rehandles. With the worst, it adds 3 rehandles."));
        assert!(spread(0).ends_with("it saves nothing."));
    }
}
