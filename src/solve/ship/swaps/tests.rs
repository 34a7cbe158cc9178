use std::sync::Arc;
use std::time::Duration;

use futures::executor::block_on;

use super::outlook::{Outlook, SwapBay};
use crate::model::check::{ShipViolation, SwapViolation, check_swaps};
use crate::model::plan::{Aim, Likeness, Swap, Swaps};
use crate::model::random::{below, rng};
use crate::model::ship::{Loading, Loadings, NoSwaps, ShipPlan, Terminal, Yard, YardToLoad, generate_yard};
use crate::model::yard::{Bay, Block, Container, Layout, Length, Recipe, Rules, Special, Specials, Time};
use crate::runtime::Threads;
use crate::solve::planner::{BayCache, LadderInputs, Remedies, Settings, ShipGoal, SolveError, solve_ship};
use crate::solve::ship::sequence::FixedSequence;

fn edit_containers(yard: &mut Yard, edit: impl FnMut(&mut Container)) {
    yard.blocks.iter_mut().flat_map(|block| Arc::make_mut(block).containers_mut()).for_each(edit);
}

/// Two small blocks with few classes. By its seed it has planned times, equal orders or neither.
pub fn swappable_yard(seed: u64) -> Yard {
    let recipe = Recipe { seed, bays: 3, stacks: 4, fill: 0.6, target_share: 0.7, ..Recipe::default() };
    let mut yard = generate_yard(&Recipe { rules: Rules::CLASSIC, ..recipe }, 2).unwrap();
    let (rng, mut serial) = (&mut rng(seed), 0);
    edit_containers(&mut yard, |container| {
        serial += 1;
        container.id = Some(format!("BOX{serial}"));
        container.port = Some(["DEHAM", "SGSIN"][below(rng, 2)].into());
        container.weight_kg = Some(10_000 + 400 * below(rng, 6) as u32).filter(|_| serial % 17 > 0);
        container.is_empty = Some(below(rng, 8) == 0);
        container.special = Specials::NONE.with(Special::Reefer, serial % 23 == 0);
        match (seed % 3, container.order) {
            (1, Some(order)) => {
                container.quay_crane = Some(format!("QC{}", order % 2).into());
                container.planned = Some(Time::from_secs(70 * i64::from(order - 1)));
            }
            (2, Some(order)) => container.order = Some(order.div_ceil(3)),
            _ => {}
        }
    });
    yard
}

fn settings() -> Settings {
    Settings { time_limit: Duration::from_secs(600), ..Settings::default() }
}

fn solved(yard: &Yard, goal: ShipGoal) -> Result<ShipPlan, SolveError> {
    let workers = Threads::new(Some(1)).unwrap();
    let ship = block_on(solve_ship(&workers, yard, &settings(), goal, &BayCache::default(), &mut |_| ()))?.ship;
    assert_eq!(ship.violations(), []);
    Ok(ship)
}

fn within(kg: u32) -> ShipGoal {
    ShipGoal { swap_within_kg: Some(kg), ..ShipGoal::default() }
}

fn loadings(ship: &ShipPlan) -> Loadings {
    Loadings::of(&ship.before_and_after(), &Terminal::USUAL)
}

#[test]
fn swaps_save_moves_and_never_leave_the_ship_later() {
    let mut moves = [0, 0];
    for seed in 0..12 {
        let yard = swappable_yard(seed).sending_away(seed % 2 == 0);
        let aim = if seed >= 9 { Aim::Ship } else { Aim::Sorted };
        let [plain, swapped] =
            [ShipGoal::default(), within(1_000)].map(|goal| solved(&yard, ShipGoal { aim, ..goal }).unwrap());
        assert!(loadings(&swapped).with.end <= loadings(&plain).with.end, "seed {seed}");
        assert_eq!(loadings(&swapped).without, loadings(&plain).without, "seed {seed}");
        moves = [moves[0] + plain.move_count(), moves[1] + swapped.move_count()];
    }
    assert!(moves[1] * 3 < moves[0] * 2, "{moves:?}");
}

#[test]
fn the_new_list_has_the_same_slots_and_gives_the_old_one_back() {
    let yard = swappable_yard(1);
    let ship = solved(&yard, within(1_000)).unwrap();
    let slots = |blocks: Vec<&Block>| {
        let slot = |held: &Container| (held.order, held.planned, held.quay_crane.clone());
        let mut slots: Vec<_> = blocks.into_iter().flat_map(Block::containers).map(slot).collect();
        slots.sort();
        slots
    };
    assert_eq!(slots(ship.blocks().collect()), slots(yard.blocks.iter().map(|block| &**block).collect()));
    let undone = ship.swaps.as_ref().unwrap().undone_in(ship.blocks());
    assert!(undone.into_iter().map(Option::unwrap).eq(yard.blocks.iter().map(|block| Block::clone(block))));
}

/// One bay of like containers of 10 t, which go by their load orders.
fn yard_of(stacks: &[&[u32]]) -> Yard {
    let bay = Bay { number: 1, content: Layout::from_orders(stacks).into() };
    let block = Block { stacks: stacks.len(), rules: Rules::CLASSIC, ..Block::new("A", vec![bay]) };
    let mut yard = Yard::of_block(Arc::new(block));
    edit_containers(&mut yard, |container| {
        container.id = container.order.map(|order| order.to_string());
        (container.port, container.weight_kg) = (Some("DEHAM".into()), Some(10_000));
    });
    yard
}

#[test]
fn a_sequence_with_trades_agrees_with_the_loading_model() {
    for seed in (0..12).filter(|seed| seed % 3 < 2) {
        let (mut yard, rng) = (swappable_yard(seed), &mut rng(seed));
        let terminal = Terminal { trucks: 1 + seed as usize % 4, ..Terminal::USUAL };
        let to_load = |yard: &Yard| YardToLoad::of(yard.blocks.iter().map(|block| &**block));
        let targets = yard.blocks.iter().flat_map(|block| block.containers()).filter(|held| held.is_target());
        let ids = Vec::from_iter(targets.filter_map(|target| target.id.clone()));
        let mut sequence = FixedSequence::of(&to_load(&yard), &Loading::of(&to_load(&yard), &terminal), &terminal);
        for _ in 0..10 {
            let (one, other) = (below(rng, ids.len()), below(rng, ids.len()));
            let swap =
                |(own, slot): (usize, usize)| Swap { container: ids[own].clone(), takes_slot_of: ids[slot].clone() };
            yard = yard.with_swaps(Some(&Swaps { within_kg: 0, list: [(one, other), (other, one)].map(swap).into() }));
            let loading = Loading::of(&to_load(&yard), &terminal);
            sequence.trade(one, other);
            loading.lifts.iter().for_each(|lift| sequence.set_rehandles(lift.target, lift.rehandles));
            assert_eq!(sequence.finishes().iter().max(), Some(&loading.end), "seed {seed}");
        }
    }
}

#[test]
fn nothing_is_swapped_that_need_not_be() {
    assert_eq!(solved(&yard_of(&[&[2, 1], &[4, 3], &[]]), within(0)).unwrap().swapped(), []);
    let ship = solved(&yard_of(&[&[1, 2], &[4, 3], &[6, 5]]), within(0)).unwrap();
    assert_eq!((ship.move_count(), ship.swapped().len()), (0, 2));
}

#[test]
fn swaps_are_refused_with_no_port_or_no_weight() {
    let without = |forget: fn(&mut Container)| {
        let mut yard = swappable_yard(0);
        edit_containers(&mut yard, forget);
        solved(&yard, within(1_000)).unwrap_err()
    };
    assert_eq!(without(|container| container.port = None), NoSwaps::Ports.into());
    assert_eq!(without(|container| container.weight_kg = None), NoSwaps::Weights.into());
    assert_eq!(without(|container| container.id = None), NoSwaps::Numbers.into());
}

#[test]
fn the_checker_refuses_each_kind_of_wrong_swap() {
    use SwapViolation::*;
    let first_fault = |pairs: &[(&str, &str)], edit: fn(&mut Container)| {
        let mut yard = yard_of(&[&[1, 2], &[3, 4]]);
        edit_containers(&mut yard, |container| {
            if container.order == Some(2) {
                edit(container)
            }
        });
        let swap = |&(own, other): &(&str, &str)| Swap { container: own.into(), takes_slot_of: other.into() };
        let swaps = Swaps { within_kg: 500, list: pairs.iter().map(swap).collect() };
        check_swaps(&swaps, [&*yard.blocks[0]].into_iter()).into_iter().find_map(|broken| match broken {
            ShipViolation::Swap { cause, .. } => Some(cause),
            _ => None,
        })
    };
    let pair = [("1", "2"), ("2", "1")];
    assert_eq!(first_fault(&[("1", "2"), ("2", "3"), ("3", "1")], |second| second.weight_kg = Some(10_500)), None);
    let edits: [(fn(&mut Container), _); 10] = [
        (|second| second.weight_kg = Some(10_501), Weight { apart_kg: 501, within_kg: 500 }),
        (|second| second.weight_kg = None, NoWeight),
        (|second| second.port = Some("SGSIN".into()), Unlike(Likeness::Port)),
        (|second| second.length = Some(Length::Feet45), Unlike(Likeness::Length)),
        (|second| second.height = Some("high".into()), Unlike(Likeness::Height)),
        (|second| second.type_code = Some("TK".into()), Unlike(Likeness::Type)),
        (|second| second.is_empty = Some(true), Unlike(Likeness::FullOrEmpty)),
        (|second| second.special = Specials::NONE.with(Special::Reefer, true), SpecialCargo),
        (|second| second.order = None, NotInList),
        (|second| second.id = Some("1".into()), NotInList),
    ];
    for (edit, cause) in edits {
        assert_eq!(first_fault(&pair, edit), Some(cause));
    }
    assert_eq!(first_fault(&[("1", "3"), ("3", "1")], |second| second.id = Some("3".into())), Some(NumberUsedTwice));
    assert_eq!(first_fault(&pair[..1], |_| ()), Some(LeftWithoutSlot));
    assert_eq!(first_fault(&[("1", "1")], |_| ()), Some(OwnSlot));
    assert_eq!(first_fault(&[pair[0], pair[1], ("3", "1")], |_| ()), Some(SlotTakenTwice));
    assert_eq!(first_fault(&[pair[0], pair[1], ("1", "3"), ("3", "4")], |_| ()), Some(TakesTwoSlots));
}

#[test]
fn an_outlook_that_leaves_nothing_is_never_below_the_fewest_moves() {
    let mut compared = 0;
    for seed in 0..12 {
        let yard = swappable_yard(seed).sending_away(seed % 2 == 0);
        let ship = solved(&yard, ShipGoal::default()).unwrap();
        let (to_load, mut targets) = (YardToLoad::of(ship.blocks()), Vec::new());
        for piles in &to_load.bays {
            let (block, planned) = (&yard.blocks[piles.block], &ship.plans[piles.block].bays[piles.index]);
            let (layout, mut outlook) = (block.bays[piles.index].layout().unwrap(), Outlook::default());
            SwapBay::new(layout, block.max_tiers, block.rules, &mut targets).estimate(&to_load.places, &mut outlook);
            assert!(outlook.moves + outlook.left_on.len() >= layout.blocking(), "seed {seed}");
            if outlook.left_on.is_empty() {
                assert_eq!(outlook.moves, planned.moves.len(), "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > 20);
}

#[test]
fn each_rung_is_a_sound_plan_with_just_its_remedies_and_its_own_figures() {
    for seed in 0..6 {
        let window = (seed >= 4).then_some(Time::from_secs(300));
        let settings = Settings { window, cranes: Some(1), ..settings() };
        let inputs = LadderInputs::new(&swappable_yard(seed), settings, Terminal::USUAL, 1_000, None);
        let (workers, mut rungs) = (Threads::new(Some(1)).unwrap(), Vec::new());
        block_on(inputs.climb(&workers, &BayCache::default(), &mut |rung| rungs.push(rung))).unwrap();
        assert_eq!((inputs.remedies().len(), rungs.len()), (5, 5));
        for remedies in inputs.remedies() {
            let rung = rungs.iter().find(|rung| rung.remedies == remedies).unwrap();
            let [listed, after] = rung.plan.before_and_after();
            let loading = Loading::of(&after, &Terminal::USUAL);
            assert_eq!((rung.plan.violations(), rung.end, rung.rehandles), (vec![], loading.end, loading.rehandles));
            assert!(window.is_none_or(|window| rung.plan.makespan() <= window));
            match remedies {
                Remedies { restacks: true, .. } => {}
                Remedies { sends_away: true, .. } => assert_eq!(rung.plan.move_count(), rung.plan.sent_away()),
                _ => assert!(rung.plan.move_count() == 0 && rung.end <= Loading::of(&listed, &Terminal::USUAL).end),
            }
        }
        assert_eq!(
            inputs,
            LadderInputs::new(&swappable_yard(seed).sending_away(true), settings, Terminal::USUAL, 1_000, None)
        );
    }
}
