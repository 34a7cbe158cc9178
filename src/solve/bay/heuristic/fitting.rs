//! Fits the heuristic's weights to generated bays, by coordinate descent. It prints them for `weights.rs`:
//!
//! ```text
//! cargo test --release --lib fit_the_weights -- --ignored --nocapture
//! ```

use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::weights::{ALL_WEIGHTS, TRIAL_SHIFTS, Weight, weight};
use super::{Improver, first_plan};
use crate::model::test_scale::seeds;
use crate::model::yard::{Recipe, Rules, generate};
use crate::solve::bay::BayProblem;
use crate::solve::effort::Effort;

/// About 5 ms for each bay. Effort is counted, not timed, so a fit is the same on any machine.
const EFFORT: Effort = 5_000_000;
/// In percent of a weight.
const STEPS: [i32; 2] = [30, 10];
/// A bay left unsorted counts for so many moves for each container that still blocks.
const UNSORTED_PRICE: usize = 10;

fn bays(range: Range<u64>) -> Vec<BayProblem> {
    let bay = |seed: u64| {
        let (stacks, max_tiers, fill) =
            [(5, 5, 0.6), (7, 6, 0.67), (10, 7, 0.7), (16, 5, 0.8), (20, 8, 0.6)][seed as usize % 5];
        let rules = [Rules::CLASSIC, Rules::CLASSIC, Rules::PAPER][seed as usize % 3];
        let block = generate(&Recipe { seed, bays: 1, stacks, max_tiers, fill, target_share: 1.0, rules }).unwrap();
        BayProblem::new(&block, block.bays[0].layout().unwrap())
    };
    range.map(bay).collect()
}

fn total_moves(bays: &[BayProblem]) -> usize {
    let moves = |problem: &BayProblem| {
        let plan = Improver::new(problem, 0).advance(EFFORT, 0, &|| false).unwrap_or_else(|| first_plan(problem));
        plan.len() + UNSORTED_PRICE * problem.layout.after(&plan).blocking()
    };
    bays.par_iter().map(moves).sum()
}

fn set(name: Weight, value: i32) {
    TRIAL_SHIFTS[name as usize].fetch_add(value - weight(name), Relaxed);
}

#[test]
#[ignore = "a tool, which changes the weights under any test that runs beside it"]
fn fit_the_weights() {
    let count = seeds(60);
    let (training, held_out) = (bays(0..count), bays(count..2 * count));
    let (mut best, before) = (total_moves(&training), total_moves(&held_out));
    for (percent, &name) in STEPS.into_iter().flat_map(|percent| ALL_WEIGHTS.iter().map(move |name| (percent, name))) {
        let mut kept = weight(name);
        let step = (kept * percent / 100).max(1);
        for trial in [kept + step, (kept - step).max(1)] {
            set(name, trial);
            let moves = total_moves(&training);
            if moves < best {
                (best, kept) = (moves, trial);
            }
        }
        set(name, kept);
    }
    ALL_WEIGHTS.iter().for_each(|&name| println!("    {name:?} = {},", weight(name)));
    println!(
        "Moves on other bays: {before} before, {} after. Take the weights only if that falls.",
        total_moves(&held_out)
    );
    assert_eq!(total_moves(&training), best, "the fit must not depend on anything but the weights");
}
