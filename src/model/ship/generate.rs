//! Seeded random yards.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Yard;
use crate::model::random::rng;
use crate::model::yard::{Block, InvalidRecipe, Recipe, generate, limits};

pub(super) fn check_size(recipe: &Recipe, count: usize) -> Result<(), InvalidRecipe> {
    if !(1..=limits::BLOCKS).contains(&count) {
        return Err(InvalidRecipe::BlockCount(count));
    }
    let slots = [count, recipe.bays, recipe.stacks, recipe.max_tiers].map(|factor| factor as f64);
    if slots.iter().product::<f64>() * recipe.fill.max(0.1) > limits::ROWS as f64 {
        return Err(InvalidRecipe::TooManyContainers);
    }
    Ok(())
}

/// So many blocks of the recipe, with one load order drawn over all their targets.
pub fn generate_yard(recipe: &Recipe, count: usize) -> Result<Yard, InvalidRecipe> {
    check_size(recipe, count)?;
    let rng = &mut rng(recipe.seed);
    let drawn =
        |number| Ok(Block { name: format!("Block {number}"), ..generate(&Recipe { seed: rng.random(), ..*recipe })? });
    let mut blocks: Vec<Block> = (1..=count).map(drawn).collect::<Result<_, InvalidRecipe>>()?;
    let mut orders: Vec<u32> = (1..=blocks.iter().map(Block::target_count).sum::<usize>() as u32).collect();
    orders.shuffle(rng);
    for bay in blocks.iter_mut().flat_map(|block| &mut block.bays) {
        let Some(layout) = bay.layout_mut() else { continue };
        let containers = layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers);
        containers.filter(|container| container.is_target()).for_each(|target| target.order = orders.pop());
    }
    Ok(Yard {
        name: format!("Invented yard, seed {}", recipe.seed),
        blocks: blocks.into_iter().map(Arc::new).collect(),
    })
}
