//! Seeded random blocks, by default in the setting of Duan et al., section 4.1.

use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use super::{Bay, BayContent, Block, Container, InvalidRecipe, Layout, Rules, Segregation, Stack, limits};
use crate::model::random::{Rng, below, rng};
use std::sync::LazyLock;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    pub seed: u64,
    pub bays: usize,
    pub stacks: usize,
    pub max_tiers: usize,
    /// The share of slots that hold a container, from 0 to 1.
    pub fill: f64,
    /// The share of containers that are targets, from 0 to 1. Under odd-even the stacks decide it.
    pub target_share: f64,
    pub rules: Rules,
}

impl Default for Recipe {
    /// 10 of each kind in a bay's 32 slots, on average: 300 targets in all.
    fn default() -> Self {
        Self { seed: 1, bays: 30, stacks: 8, max_tiers: 4, fill: 0.625, target_share: 0.5, rules: Rules::PAPER }
    }
}

impl Recipe {
    pub fn validate(&self) -> Result<(), InvalidRecipe> {
        limits::check_size(self.bays, self.stacks, self.max_tiers)?;
        if !(0.0..=1.0).contains(&self.fill) {
            return Err(InvalidRecipe::Fill(self.fill));
        }
        if !(0.0..=1.0).contains(&self.target_share) {
            return Err(InvalidRecipe::TargetShare(self.target_share));
        }
        Ok(())
    }

    /// How many stacks are set aside for targets, where the rule keeps the two kinds apart.
    fn target_stacks(&self) -> Option<usize> {
        match self.rules.segregation {
            Segregation::OddEven => Some(self.stacks.div_ceil(2)),
            Segregation::ByStack => Some((self.stacks as f64 * self.target_share).round() as usize),
            Segregation::None => None,
        }
    }
}

pub fn generate(recipe: &Recipe) -> Result<Block, InvalidRecipe> {
    recipe.validate()?;
    let rng = &mut rng(recipe.seed);
    let slots = recipe.stacks * recipe.max_tiers;
    let target_slots = match recipe.target_stacks() {
        Some(stacks) => stacks * recipe.max_tiers,
        None => (slots as f64 * recipe.target_share).round() as usize,
    };
    let targets = counts(recipe, target_slots, rng);
    let others = counts(recipe, slots - target_slots, rng);
    let bays = (1..)
        .zip(targets.into_iter().zip(others))
        .map(|(number, (targets, others))| Bay {
            number,
            content: BayContent::from(layout(recipe, targets, others, rng)),
        })
        .collect();
    Ok(Block {
        stacks: recipe.stacks,
        max_tiers: recipe.max_tiers,
        rules: recipe.rules,
        ..Block::new(format!("Seed {}", recipe.seed), bays)
    })
}

/// Containers of one kind in each bay: within a fifth of the mean, and adding up to the fill exactly.
fn counts(recipe: &Recipe, slots: usize, rng: &mut Rng) -> Vec<usize> {
    let total = ((recipe.bays * slots) as f64 * recipe.fill).round() as usize;
    let (floor, ceiling) = (total / recipe.bays, total.div_ceil(recipe.bays));
    let spread = (floor / 5).min(slots - ceiling);
    let (least, most) = (floor - spread, ceiling + spread);
    let mut counts: Vec<usize> = (0..recipe.bays).map(|_| least + below(rng, most - least + 1)).collect();
    let mut sum: usize = counts.iter().sum();
    while sum != total {
        let count = &mut counts[below(rng, recipe.bays)];
        if sum < total && *count < most {
            (*count, sum) = (*count + 1, sum + 1);
        } else if sum > total && *count > least {
            (*count, sum) = (*count - 1, sum - 1);
        }
    }
    counts
}

fn layout(recipe: &Recipe, targets: usize, others: usize, rng: &mut Rng) -> Layout {
    let mut for_targets: Vec<bool> = (0..recipe.stacks).map(|index| index.is_multiple_of(2)).collect();
    if recipe.rules.segregation == Segregation::ByStack {
        for_targets = (0..recipe.stacks).map(|index| Some(index) < recipe.target_stacks()).collect();
        for_targets.shuffle(rng);
    }
    let mut orders: Vec<u32> = (1..=targets as u32).chain(std::iter::repeat_n(0, others)).collect();
    orders.shuffle(rng);
    let mut stacks = vec![Stack::default(); recipe.stacks];
    for container in orders.into_iter().map(Container::numbered) {
        let suits =
            |index: usize| recipe.rules.segregation == Segregation::None || for_targets[index] == container.is_target();
        let open: Vec<usize> =
            (0..recipe.stacks).filter(|&index| suits(index) && stacks[index].height() < recipe.max_tiers).collect();
        stacks[open[below(rng, open.len())]].containers.push(container);
    }
    Layout::of(stacks)
}

/// The block that the page opens on.
pub fn first_block() -> &'static Block {
    static FIRST: LazyLock<Block> =
        LazyLock::new(|| generate(&Recipe::default()).expect("the default recipe is within the limits"));
    &FIRST
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::{Dimension, InvalidBlock};

    #[test]
    fn the_default_is_the_papers_setting() {
        for seed in 0..50 {
            let block = generate(&Recipe { seed, ..Recipe::default() }).unwrap();
            let mut total = 0;
            for layout in block.bays.iter().filter_map(Bay::layout) {
                let targets = layout.containers().filter(|container| container.is_target()).count();
                assert!((8..=12).contains(&targets));
                assert!((8..=12).contains(&(layout.containers().count() - targets)));
                assert!(layout.is_segregated(Rules::PAPER));
                total += targets;
            }
            assert_eq!((block.bays.len(), total), (30, 300));
        }
    }

    #[test]
    fn any_recipe_within_the_limits_gives_a_valid_segregated_block() {
        for rules in Rules::all() {
            for (stacks, max_tiers) in [(1, 1), (3, 2), (5, 5), (32, 16)] {
                for (fill, target_share) in [(0.0, 0.5), (0.3, 0.0), (0.77, 1.0), (1.0, 0.4)] {
                    let block =
                        generate(&Recipe { seed: 3, bays: 3, stacks, max_tiers, fill, target_share, rules }).unwrap();
                    assert_eq!(block.validate(), Ok(()));
                    assert!(block.bays.iter().filter_map(Bay::layout).all(|layout| layout.is_segregated(rules)));
                }
            }
        }
    }

    #[test]
    fn a_recipe_past_a_limit_is_refused_with_the_limit_named() {
        let refusal = generate(&Recipe { bays: 1001, ..Recipe::default() }).unwrap_err();
        assert_eq!(refusal, InvalidBlock::Size { dimension: Dimension::Bays, count: 1001, most: 1000 }.into());
        assert!(matches!(generate(&Recipe { fill: f64::NAN, ..Recipe::default() }), Err(InvalidRecipe::Fill(_))));
    }
}
