use super::*;
use crate::files::{read_block_json, read_yard_json};
use crate::model::random::{below, rng};
use crate::model::yard::Recipe;

fn yard(bays: &str) -> YardToLoad {
    YardToLoad::of([&read_block_json(&format!(r#"{{"max_tiers": 3, "bays": [{bays}]}}"#)).unwrap().block].into_iter())
}

fn starts(bays: &str, terminal: Terminal) -> Vec<f64> {
    Loading::of(&yard(bays), &terminal).lifts.iter().map(|lift| lift.start.secs()).collect()
}

const ONE_OF_EACH: Terminal = Terminal { quay_cranes: Some(1), yard_cranes: 1, ..Terminal::USUAL };

#[test]
fn a_rehandle_and_the_travel_hold_up_the_quay_crane() {
    // Container 1 is ready at 240 s, after a rehandle. Container 2 follows at 360 s, and 3 at 360 + 4 x 5 + 120.
    let bays = r#"{"bay": 1, "stacks": [[1, 2], []]}, {"bay": 5, "stacks": [[3], []]}"#;
    assert_eq!(starts(bays, ONE_OF_EACH), [360.0, 480.0, 620.0]);
    let loading = Loading::of(&yard(bays), &ONE_OF_EACH);
    assert_eq!((loading.end.secs(), loading.rehandles, loading.waiting().secs()), (740.0, 1, 380.0));
    // A second yard crane starts at bay 5, and has container 3 waiting.
    assert_eq!(starts(bays, Terminal { yard_cranes: 2, ..ONE_OF_EACH }), [360.0, 480.0, 600.0]);
}

#[test]
fn a_container_is_not_fetched_until_a_truck_is_free() {
    assert_eq!(starts(r#"{"stacks": [[3, 2, 1]]}"#, Terminal { trucks: 1, ..ONE_OF_EACH }), [240.0, 480.0, 720.0]);
}

#[test]
fn among_equal_orders_the_loader_takes_what_lies_on_top() {
    assert_eq!(Loading::of(&yard(r#"{"stacks": [[1, 1, 1], [1, 0], []]}"#), &ONE_OF_EACH).rehandles, 1);
}

#[test]
fn digging_follows_the_min_max_rule_and_spares_locked_stacks() {
    let rehandles = |bay: &str| Loading::of(&yard(bay), &ONE_OF_EACH).rehandles;
    // 3 goes on 4, and so leaves the empty stack for 6.
    assert_eq!(rehandles(r#"{"stacks": [[1, 6, 3], [4], []]}"#), 2);
    // 6 must block, and goes on 3. Once 2 is gone it has a free stack.
    assert_eq!(rehandles(r#"{"stacks": [[1, 6], [2], [3]]}"#), 2);
    assert_eq!(rehandles(r#"{"stacks": [[1, 3], [2], []], "locked": [3]}"#), 2);
    // With no room it goes to a spare place.
    assert_eq!(rehandles(r#"{"stacks": [[1, 3], [2]], "locked": [2]}"#), 1);
}

#[test]
fn quay_cranes_are_the_load_lists_unless_a_number_is_given() {
    let named = |order, crane| format!(r#"{{"order": {order}, "quay_crane": "{crane}"}}"#);
    let yard = yard(&format!(r#"{{"stacks": [[{}], [{}], [{}]]}}"#, named(1, 10), named(2, 10), named(3, 9)));
    let cranes = |quay_cranes| {
        let loading = Loading::of(&yard, &Terminal { quay_cranes, ..Terminal::USUAL });
        loading.lifts.iter().map(|lift| loading.quay_cranes[lift.quay_crane].clone()).collect::<Vec<_>>()
    };
    assert_eq!([cranes(None), cranes(Some(2))], [["10", "10", "9"], ["1", "2", "1"]]);
}

/// The values come from a separate implementation of the same model.
#[test]
fn the_sample_yard_loads_in_the_worked_times() {
    let yard = read_yard_json(include_str!("../../../tests/data/yard-files/ship/yard.json")).unwrap().yard;
    let yard = YardToLoad::of(yard.blocks.iter().map(|block| &**block));
    for (quay_cranes, yard_cranes, seconds) in [(2, 2, 41_550), (3, 1, 35_945), (4, 1, 32_550)] {
        let loading = Loading::of(&yard, &Terminal { quay_cranes: Some(quay_cranes), yard_cranes, ..Terminal::USUAL });
        assert_eq!(loading.end, Time::from_secs(seconds), "{} rehandles", loading.rehandles);
    }
}

#[test]
fn a_changed_list_rolls_its_share_and_keeps_far_places_in_order() {
    let changes = ListChanges { rolled_percent: 10.0, jitter: 3, runs: 1, seed: 0 };
    let places = changes.changed(&Vec::from_iter(0..200), &mut rng(1));
    let loaded: Vec<(usize, LoadPlace)> = places.into_iter().enumerate().filter(|&(_, place)| place < 200).collect();
    assert_eq!(loaded.len(), 180);
    assert!(!loaded.is_sorted_by_key(|&(_, place)| place));
    assert!(loaded.iter().all(|a| loaded.iter().all(|b| a.0 + 6 > b.0 || a.1 < b.1)));
}

#[test]
fn with_no_change_every_run_saves_the_same() {
    let yards = [yard(r#"{"stacks": [[1, 2], []]}"#), yard(r#"{"stacks": [[1], [2]]}"#)];
    let unchanged = ListChanges { rolled_percent: 0.0, jitter: 0, runs: 5, seed: 0 };
    let spread = Spread::of(unchanged.savings(&yards, &ONE_OF_EACH)).unwrap();
    assert_eq!([10, 90].map(|percent| spread.percentile(percent).secs()), [120.0; 2]);
}

/// One quay crane, with lifts planned at 0 and 10 min, a twin lift among them.
fn planned_yard(bottom_loads_first: bool) -> YardToLoad {
    let held = |order, planned| format!(r#"{{"order": {order}, "quay_crane": "A", "planned_s": {planned}}}"#);
    let pair = if bottom_loads_first { [held(2, 600), held(3, 600)] } else { [held(3, 600), held(2, 600)] };
    yard(&format!(r#"{{"stacks": [[{}], [{}], []]}}"#, held(1, 0), pair.join(",")))
}

#[test]
fn a_yard_that_is_never_late_gives_the_terminals_own_plan() {
    let loadings = Loadings::of(&[planned_yard(true), planned_yard(false)], &Terminal::USUAL);
    assert_eq!(Vec::from_iter(loadings.without.lifts.iter().map(|lift| lift.start.secs())), [0.0, 600.0, 600.0]);
    assert_eq!((loadings.planned, loadings.without.waiting()), (Some(Time::from_secs(720)), Time::ZERO));
    // Other quay cranes than the list's have no plan.
    assert_eq!(Loadings::of(&[planned_yard(true), planned_yard(true)], &ONE_OF_EACH).planned, None);
}

#[test]
fn a_delay_is_never_made_up_and_only_that_of_rehandles_is_blamed() {
    let terminal = Terminal { trucks: 1, rehandle: Time::from_secs(500), ..Terminal::USUAL };
    let Loadings { without, with, no_rehandles, .. } =
        Loadings::of(&[planned_yard(true), planned_yard(false)], &terminal);
    // Container 2 is called at 0, and is at the quay after 500 + 120 + 120 s. The one truck then takes 240 s for 3.
    assert_eq!(Vec::from_iter(without.lifts.iter().map(|lift| lift.start.secs())), [0.0, 740.0, 980.0]);
    assert_eq!(
        [without.waiting(), without.lost(), with.waiting(), with.lost()].map(Time::secs),
        [380.0, 140.0, 240.0, 0.0]
    );
    assert_eq!([without.end, no_rehandles].map(Time::secs), [1100.0, 960.0]);
}

/// Its orders are often equal. Some have a crane work plan, some only name quay cranes, and some do neither.
fn random_ship(seed: u64) -> (YardToLoad, Terminal) {
    let rng = &mut rng(seed);
    let recipe = Recipe { seed, bays: 5, stacks: 4, target_share: 0.7, rules: Rules::CLASSIC, ..Recipe::default() };
    let (yard, span) = (generate_stowed_yard(&recipe, 3).unwrap(), [1, 3, 20, 1000][below(rng, 4)]);
    let mut blocks: Vec<Block> = yard.blocks.iter().map(|block| Block::clone(block)).collect();
    for block in &mut blocks {
        block.timing.travel = Time::from_secs([0, 5, 120][below(rng, 3)]);
        for target in block.containers_mut().filter(|held| held.is_target()) {
            target.order = target.order.map(|order| 1 + order / span);
            target.quay_crane = ["A", "B", "C"].get(below(rng, 3 + seed as usize % 2)).map(|&name| name.into());
        }
    }
    let (quay_cranes, trucks) = (seed.is_multiple_of(3).then_some(3), 1 + below(rng, 4));
    (YardToLoad::of(blocks.iter()), Terminal { quay_cranes, trucks, ..Terminal::USUAL })
}

#[test]
fn among_equal_orders_the_choice_is_that_of_looking_at_them_all() {
    for seed in 0..120 {
        let (yard, terminal) = random_ship(seed);
        let (mut loader, mut left) = (loader::Loader::new(&yard, &terminal), Vec::from_iter(0..yard.places.len()));
        for lift in Loading::of(&yard, &terminal).lifts {
            let soonest =
                left.iter().copied().min_by_key(|&target| (yard.places[target], loader.ready(target))).unwrap();
            left.retain(|&target| target != soonest);
            assert_eq!(lift, loader.load(soonest), "seed {seed}");
        }
        assert!(left.is_empty());
    }
}

#[test]
fn a_quay_crane_loses_to_rehandles_what_it_ends_later_and_only_while_it_waits() {
    for seed in 0..60 {
        let (yard, terminal) = random_ship(seed);
        let unhindered = Loading::of(&yard, &Terminal { rehandle: Time::ZERO, ..terminal });
        let loading = Loadings::of(&[yard.clone(), yard], &terminal).without;
        assert!(
            loading.lifts.iter().all(|lift| (Time::ZERO..=lift.start - lift.due).contains(&lift.lost)),
            "seed {seed}"
        );
        for crane in (0..loading.quay_cranes.len()).filter(|_| seed.is_multiple_of(2)) {
            let [end, soonest] = [&loading, &unhindered].map(|loading| loading.lifts_of(crane).last().unwrap().start);
            assert_eq!(loading.lifts_of(crane).map(|lift| lift.lost).sum::<Time>(), (end - soonest).max(Time::ZERO));
        }
    }
}
