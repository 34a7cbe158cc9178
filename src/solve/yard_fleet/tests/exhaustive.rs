//! Holds the bounds and the search against every choice of moves, crane and order on small yards.

use std::sync::Arc;

use super::{fleet, night};
use crate::model::plan::{FleetBound, FleetPlan};
use crate::model::random::{Rng, below, rng};
use crate::model::ship::{Yard, generate_yard};
use crate::model::test_scale::seeds;
use crate::model::yard::{Recipe, Rules, Time};
use crate::solve::bay::BayProblem;
use crate::solve::bay::plain_search::fewest_moves_to_clear;

/// A block's index, a bay's number, and the work that clears so many there.
type BayChoices = (usize, u32, Vec<(Time, usize)>);

/// Two blocks of two bays. They lie so far apart that no crane is ever in another's way.
fn small_yard(seed: u64, rng: &mut Rng) -> Yard {
    let rules = Rules { lane: below(rng, 2), send_away: below(rng, 3) == 0, ..Rules::CLASSIC };
    let recipe = Recipe { seed, bays: 2, stacks: 3, max_tiers: 3, fill: 0.65, target_share: 0.8, ..Recipe::default() };
    let mut yard = generate_yard(&Recipe { rules: Rules::CLASSIC, ..recipe }, 2).unwrap();
    for block in yard.blocks.iter_mut().map(Arc::make_mut) {
        (block.rules, block.timing.per_trip) = (rules, Time::from_secs(10 * below(rng, 2) as i64));
        block.bays[1].number = 8 + below(rng, 30) as u32;
    }
    yard
}

/// Tries every next bay for the crane, then hands over to the next crane. Work may stop for a break at any instant.
/// `note` hears the finish and the number cleared of each night, with how many bays it leaves.
struct EveryNight<'a> {
    yard: &'a Yard,
    fleet: &'a FleetPlan,
    note: &'a mut dyn FnMut(Time, usize, usize),
}

impl EveryNight<'_> {
    fn go_on(
        &mut self,
        rest: &[BayChoices],
        crane: usize,
        last: Option<(usize, u32)>,
        busy: Time,
        so_far: (Time, usize),
    ) {
        let (finish, cleared) = (so_far.0.max(self.fleet.asked.breaks.end_of_free(busy)), so_far.1);
        match crane + 1 < self.fleet.cranes.len() {
            true => self.go_on(rest, crane + 1, None, Time::ZERO, (finish, cleared)),
            false => (self.note)(finish, cleared, rest.len()),
        }
        for (index, &(block, bay, ref choices)) in rest.iter().enumerate() {
            let (own, transfer) = (&self.yard.blocks[block], self.fleet.asked.transfer);
            let travel = match last {
                None if self.fleet.cranes[crane].block.as_ref().is_none_or(|name| *name == own.name) => Time::ZERO,
                Some((from, at)) if from == block => own.timing.per_trip + own.timing.travel * at.abs_diff(bay).into(),
                _ => transfer,
            };
            let others = [&rest[..index], &rest[index + 1..]].concat();
            for &(work, more) in choices {
                self.go_on(&others, crane, Some((block, bay)), busy + travel + work, (finish, cleared + more));
            }
        }
    }
}

#[test]
fn no_night_beats_a_bound_and_the_search_finds_the_best() {
    let (mut cases, mut missed, mut proven) = ([0, 0], 0, [0, 0]);
    for seed in 0..seeds(100) {
        let rng = &mut rng(seed);
        let yard = small_yard(seed, rng);
        let roster = ["1", "2", "3", "X@1", "X@1,Y@1", "X@2,Y@gate"][below(rng, 6)];
        let breaks = ["", "", "4m-7m"][below(rng, 3)];
        let window = (seed % 3 > 0).then(|| Time::from_secs(60 * (2 + below(rng, 12)) as i64));
        let ship = night(&yard, fleet(roster, [240, 300, 900][below(rng, 3)], breaks), window);
        let fleet = ship.fleet.as_deref().unwrap();

        let mut bays: Vec<BayChoices> = Vec::new();
        for (index, plan) in ship.plans.iter().enumerate() {
            for (bay, planned) in plan.block.bays.iter().zip(&plan.bays) {
                let fewest = fewest_moves_to_clear(&BayProblem::new(&plan.block, bay.layout().unwrap()));
                let choices: Vec<(Time, usize)> = match ship.is_cut_short() {
                    true => fewest.iter().map(|&moves| plan.block.timing.per_move * moves as i64).zip(1..).collect(),
                    false => Vec::from_iter((planned.work > Time::ZERO).then_some((planned.work, 0))),
                };
                bays.extend((!choices.is_empty()).then_some((index, bay.number, choices)));
            }
        }
        let (mut soonest, mut most) = (Time::from_secs(1_000_000), 0);
        let mut note = |finish: Time, cleared, bays_left| {
            soonest = if bays_left == 0 { soonest.min(finish) } else { soonest };
            most = if Some(finish) <= window { most.max(cleared) } else { most };
        };
        EveryNight { yard: &yard, fleet, note: &mut note }.go_on(&bays, 0, None, Time::ZERO, (Time::ZERO, 0));

        let (kind, is_best, is_proven) = match fleet.bound.unwrap() {
            FleetBound::Finish(bound) => {
                assert!(bound <= soonest && soonest <= ship.makespan(), "seed {seed}");
                (0, soonest == ship.makespan(), bound == ship.makespan())
            }
            FleetBound::Cleared(bound) => {
                assert!(ship.cleared() <= most && most <= bound, "seed {seed}");
                (1, most == ship.cleared(), bound == ship.cleared())
            }
        };
        cases[kind] += 1;
        proven[kind] += usize::from(is_proven);
        // No real night can split a move, so with a break the best here may be out of reach.
        missed += usize::from(!is_best && breaks.is_empty());
    }
    assert!(
        proven.iter().zip(&cases).all(|(proven, cases)| 3 * proven > *cases && *cases > 20),
        "{proven:?} of {cases:?}"
    );
    assert_eq!(missed, 0);
}
