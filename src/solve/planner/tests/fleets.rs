use super::*;
use crate::model::plan::{BayPlan, BayStatus};
use crate::model::yard::Time;
use crate::present::advice::{OtherFleets, Recommendation};
use crate::present::playback::Headline;
use crate::solve::cranes::ImpossibleSetup;
use crate::solve::paper;
use crate::solve::planner::{Finish, Shortfall, compare_fleets};
use crate::solve::window::returns_curve;

fn within(window: &str, cranes: Option<usize>) -> Settings {
    Settings { cranes, window: Some(window.parse().unwrap()), ..unhurried() }
}

fn advice(outcome: &Outcome) -> String {
    Recommendation::new(&outcome.plan, &OtherFleets::of_solve(outcome)).text()
}

#[test]
fn the_windows_of_table_2_call_for_2_3_and_4_cranes() {
    for (window, cranes, seconds) in [("6h", 2, 20_600), ("4h", 3, 13_735), ("3h", 4, 10_355)] {
        let outcome = solved(&paper::table_2(), &within(window, None));
        let schedule = &outcome.plan.schedule;
        assert_eq!((schedule.cranes.len(), schedule.makespan), (cranes, Time::from_secs(seconds)));
        assert_eq!(outcome.too_few.last(), Some(&(cranes - 1, Shortfall::Proven)));
        assert!(!outcome.plan.is_cut_short());
    }
    assert_eq!(
        advice(&solved(&paper::table_2(), &within("6h", None))),
        "2 cranes finish in 5 h 44 min, inside the 6 h window, with 16 min to spare. \
         With 1 crane it is proven impossible."
    );
}

#[test]
fn a_window_is_met_to_the_second() {
    let cranes = |window| solved(&paper::table_2(), &within(window, None)).plan.schedule.cranes.len();
    assert_eq!([cranes("20600s"), cranes("20599s")], [2, 3]);
}

#[test]
fn a_fixed_fleet_fills_a_short_window() {
    let outcome = solved(&paper::table_2(), &within("3h", Some(2)));
    assert!(outcome.plan.is_cut_short() && outcome.plan.schedule.makespan <= Time::from_secs(10_800));
    // A crane with more than one bay must travel, so 89 moves of 2 min are the most that it can make.
    assert_eq!(outcome.plan.bays.iter().map(|bay| bay.work).sum::<Time>(), Time::from_secs(2 * 89 * 120));
    assert!(advice(&outcome).starts_with("2 cranes do not finish the block in 3 h. It is proven impossible."));
}

#[test]
fn of_equal_work_the_plan_finishes_as_many_bays_as_any_could() {
    // The 22 shortest bays take 466 of the 476 min that fit, and 23 would take 492.
    let plan = solved(&paper::table_2(), &within("4h", Some(2))).plan;
    assert_eq!((plan.work().minutes(), plan.bays_that_are(BayStatus::Given)), (476.0, 22));
    assert!(plan.unsorted_bays().filter(|bay| bay.work > Time::ZERO).count() <= 1);
}

#[test]
fn the_finish_as_it_is_shown_is_a_window_that_the_fleet_meets() {
    let shown = solved(&paper::table_2(), &within("6h", None)).plan.shown_finish().exactly();
    assert!(
        advice(&solved(&paper::table_2(), &within(&shown, Some(2))))
            .starts_with(&format!("2 cranes finish in {shown}, inside"))
    );
}

#[test]
fn a_window_that_no_fleet_meets_gets_the_best_that_fits() {
    let mut block = paper::table_2();
    block.bays.truncate(5);
    let outcome = solved(&block, &within("10m", None));
    // Bays 1, 3 and 5 are far enough apart to be worked at once, and a fourth crane adds nothing.
    let work: Vec<f64> = outcome.plan.bays.iter().map(|bay| bay.work.minutes()).collect();
    assert_eq!((work, outcome.plan.schedule.cranes.len()), (vec![10.0, 0.0, 10.0, 0.0, 10.0], 3));
    assert_eq!(
        advice(&outcome),
        "No fleet finishes the block in 10 min. Fleets of up to 16 cranes were tried. It is proven impossible. \
         In that time this plan for 3 cranes does 30 min of the work: 0 bays whole, 3 in part and 2 left alone."
    );
}

#[test]
fn a_window_shorter_than_one_move_leaves_every_bay_alone() {
    let outcome = solved(&small_block(1), &within("1m", Some(2)));
    assert!(outcome.plan.is_cut_short());
    assert_eq!((outcome.plan.move_count(), outcome.plan.schedule.makespan), (0, Time::ZERO));
    assert_eq!(Headline::of(&outcome.plan).sentence, "No move that helps fits in the window.");
}

#[test]
fn a_shortfall_is_proven_only_if_better_moves_could_not_mend_it() {
    let block = small_block(1);
    let minutes = |count: i64| Time::from_secs(60 * count);
    let bay = |bay| BayPlan {
        bay,
        moves: Vec::new(),
        work: minutes(20),
        lower_bound: minutes(10),
        status: BayStatus::Feasible,
    };
    let bays: Vec<_> = (1..=7).map(bay).collect();
    let judged = |window| Shortfall::judge(&block, &bays, 1, minutes(140), minutes(window));
    assert_eq!([60, 100, 140].map(judged), [Shortfall::Proven, Shortfall::ForTheseMoves, Shortfall::NotFound]);
}

#[test]
fn the_comparison_searches_no_bay_and_explains_a_fleet_with_no_room() {
    let block = Block { rail_ends: true, ..small_block(1) };
    let settings = within("30h", Some(2));
    let (outcome, workers) = (solved(&block, &settings), Watched::new(2));
    let fleets = block_on(compare_fleets(&workers, &outcome.plan, &outcome.whole_bays, &settings)).unwrap();
    assert_eq!((fleets.len(), workers.bays_sent.get()), (6, 0));
    assert_eq!(fleets[1].schedule(), Some(&outcome.plan.schedule));
    assert!(matches!(fleets[4].finish, Finish::Impossible(ImpossibleSetup::RailTooShort { cranes: 5, room: 4, .. })));
    let advice = Recommendation::new(&outcome.plan, &OtherFleets::of_comparison(&fleets));
    assert!(advice.reasons[0].starts_with("1 crane is enough"), "{advice:?}");
}

#[test]
fn the_curve_of_returns_is_concave_and_ends_with_every_rehandle_saved() {
    let block = small_block(5);
    let Outcome { plan, whole_bays: whole, .. } = solved(&block, &unhurried());
    let curve = block_on(returns_curve(&Watched::new(1), &plan, &whole)).unwrap();
    let rates: Vec<f64> =
        curve.windows(2).map(|pair| (pair[1].saved - pair[0].saved) / (pair[1].work - pair[0].work).secs()).collect();
    assert!(rates.is_sorted_by(|a, b| a > b), "{rates:?}");
    let end = curve.last().unwrap();
    assert_eq!((end.work, end.saved), (whole.iter().map(|bay| bay.work).sum(), block.blocking() as f64));
}
