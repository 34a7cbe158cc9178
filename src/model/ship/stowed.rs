//! Seeded yards as a terminal stacks them: by ship, port and size, with weights and a crane work plan.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::generate::check_size;
use super::{Terminal, Yard};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::{Bay, Block, Container, InvalidRecipe, Layout, Length, Recipe, Special, Stack, Time};

const PORTS: [&str; 4] = ["SGSIN", "AEJEA", "NLRTM", "DEHAM"];
/// In a bay that holds the ship's containers at all.
const SHIPS_SHARE_OF_A_BAY: f64 = 0.65;
/// The chance that a container is for another ship than its stack was meant for.
const STRAY_SHIP: f64 = 0.1;
/// The same for its port, and for a stack's port against its bay's.
const STRAY_PORT: f64 = 0.25;
const SPECIAL: f64 = 0.005;
const IN_A_HATCH: usize = 32;
const FOR_A_QUAY_CRANE: usize = 190;
const MOST_QUAY_CRANES: usize = 8;
/// Between two hatches: mostly the crane's move along the quay, and at times the next one's discharge.
const GAPS_MIN: [i64; 3] = [4, 4, 60];

/// The recipe's rules must not keep ships apart, since any stack may hold a stray.
pub fn generate_stowed_yard(recipe: &Recipe, count: usize) -> Result<Yard, InvalidRecipe> {
    recipe.validate()?;
    check_size(recipe, count)?;
    let rng = &mut rng(recipe.seed);
    let block = |number| {
        let bays = (1..=recipe.bays as u32).map(|number| Bay { number, content: layout(recipe, rng).into() });
        let Recipe { stacks, max_tiers, rules, .. } = *recipe;
        Block { stacks, max_tiers, rules, ..Block::new(format!("Block {number}"), bays.collect()) }
    };
    let mut blocks: Vec<Block> = (1..=count).map(block).collect();
    let mut containers: Vec<&mut Container> = blocks.iter_mut().flat_map(Block::containers_mut).collect();
    containers.shuffle(rng);
    (1..).zip(&mut containers).for_each(|(number, container)| container.id = Some(format!("DEMO{number:06}")));
    containers.retain(|container| container.is_target());
    plan_lifts(containers, rng);
    Ok(Yard {
        name: format!("Invented yard by port, seed {}", recipe.seed),
        blocks: blocks.into_iter().map(Arc::new).collect(),
    })
}

fn layout(recipe: &Recipe, rng: &mut Rng) -> Layout {
    let ships_share = SHIPS_SHARE_OF_A_BAY.max(recipe.target_share);
    let (holds_the_ship, is_long) = (rng.random_bool(recipe.target_share / ships_share), rng.random_bool(0.6));
    let or_stray = |port, rng: &mut Rng| if rng.random_bool(STRAY_PORT) { below(rng, PORTS.len()) } else { port };
    let port = below(rng, PORTS.len());
    let stack = |_| {
        let (is_the_ships, port) = (rng.random_bool(ships_share), or_stray(port, rng));
        let height = (0..recipe.max_tiers).filter(|_| rng.random_bool(recipe.fill)).count();
        Stack::of((0..height).map(|_| {
            let is_target = holds_the_ship && is_the_ships != rng.random_bool(STRAY_SHIP);
            container(is_target, PORTS[or_stray(port, rng)], is_long, rng)
        }))
    };
    Layout::of((0..recipe.stacks).map(stack).collect::<Vec<_>>())
}

fn container(is_target: bool, port: &str, is_long: bool, rng: &mut Rng) -> Container {
    let (length, type_code, height) = match is_long {
        false => (Length::Feet20, "22G1", "8ft6"),
        true if rng.random_bool(0.15) => (Length::Feet40, "42G1", "8ft6"),
        true => (Length::Feet40, "45G1", "9ft6"),
    };
    let plain = Container::default();
    Container {
        order: is_target.then_some(1),
        length: Some(length),
        special: plain.special.with(Special::Hazardous, rng.random_bool(SPECIAL)),
        // From 4 to 30 t, and mostly near the middle.
        weight_kg: Some(4_000 + 20 * (below(rng, 651) + below(rng, 651)) as u32),
        vessel: Some(if is_target { "MORNING" } else { "LATER" }.into()),
        port: Some(port.into()),
        height: Some(height.into()),
        type_code: Some(type_code.into()),
        is_empty: Some(false),
        ..plain
    }
}

/// A hatch takes one port and length, roughly heavy before light. Each goes to the quay crane that is free first.
fn plan_lifts(mut targets: Vec<&mut Container>, rng: &mut Rng) {
    let mut classes: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, target) in targets.iter().enumerate() {
        classes.entry((target.port.clone(), target.length.map(Length::feet))).or_default().push(index);
    }
    let mut hatches: Vec<Vec<usize>> =
        classes.values().flat_map(|class| class.chunks(IN_A_HATCH)).map(Vec::from).collect();
    hatches.shuffle(rng);
    let mut free = vec![Time::ZERO; targets.len().div_ceil(FOR_A_QUAY_CRANE).clamp(1, MOST_QUAY_CRANES)];
    for mut hatch in hatches {
        hatch.sort_by_cached_key(|&index| targets[index].weight_kg.map(|kg| kg + below(rng, 10_000) as u32));
        let crane = (0..free.len()).min_by_key(|&crane| free[crane]).unwrap_or_default();
        for index in hatch.into_iter().rev() {
            targets[index].quay_crane = Some(format!("QC{}", crane + 1).into());
            targets[index].planned = Some(free[crane]);
            free[crane] += Terminal::USUAL.lift;
        }
        free[crane] += Time::from_secs(60 * GAPS_MIN[below(rng, GAPS_MIN.len())]);
    }
    targets.sort_by_key(|target| target.planned);
    (1..).zip(targets).for_each(|(order, target)| target.order = Some(order));
}
