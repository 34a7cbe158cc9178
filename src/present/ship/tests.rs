use std::sync::Arc;

use super::*;
use crate::files::read_plan_json;
use crate::model::plan::{Aim, BayStatus, Plan};
use crate::model::ship::{ListChanges, Loadings, ShipPlan, Spread, Terminal};
use crate::model::yard::Time;

fn plan() -> Plan {
    let text = r#"{"block": {"bays": [{"stacks": [[1, 2], []]}]},
      "bays": [{"bay": 1, "moves": [[1, 2]], "work_s": 120, "lower_bound_s": 120, "status": "optimal"}],
      "schedule": {"makespan_s": 120, "lower_bound_s": 120, "status": "optimal",
        "cranes": [{"jobs": [{"bay": 1, "start_s": 0, "end_s": 120}], "path": [[0, 1]]}]}}"#;
    read_plan_json(text).unwrap()
}

fn verdict(plan: Plan, terminal: Terminal) -> ShipVerdict {
    let ship = ShipPlan::of_block(Arc::new(plan));
    ShipVerdict::new(&ship, &Loadings::of(&ship.before_and_after(), &terminal)).unwrap()
}

#[test]
fn the_verdict_is_called_an_estimate_and_names_its_guess() {
    assert_eq!(verdict(plan(), Terminal::USUAL).headline(), "The ship is loaded in 8 min, not 10 min (an estimate).");
    let mut guessed = plan();
    guessed.block.guesswork.load_order = true;
    assert!(verdict(guessed, Terminal::USUAL).headline().contains("if the ship loads in this order"));
    assert!(verdict(plan(), Terminal { rehandle: Time::ZERO, ..Terminal::USUAL }).trade().contains("saves no time"));
}

#[test]
fn a_block_whose_moves_do_not_pay_is_to_be_left_alone() {
    let mut idle = Plan { aim: Aim::Ship, ..plan() };
    idle.bays[0] =
        crate::model::plan::BayPlan { moves: Vec::new(), work: Time::ZERO, status: BayStatus::Partial, ..idle.bays[0] };
    assert_eq!(BlockFigures::worst_first(&ShipPlan::of_block(Arc::new(idle)))[0].advice, "Leave this block alone");
}

#[test]
fn the_spread_admits_a_loss() {
    let spread = Spread::of((-2..8).map(|minutes| Time::from_secs(60 * minutes))).unwrap();
    let changes = ListChanges { rolled_percent: 5.0, jitter: 3, runs: 10, seed: 0 };
    let sentence = SpreadChart { spread: &spread, changes, unchanged: Time::ZERO }.sentence();
    assert!(
        sentence.contains("from a loss of 2 min to 6 min") && sentence.ends_with("10 runs is 2 min."),
        "{sentence}"
    );
}

fn director(ship: &ShipPlan, is_yard_edited: bool) -> (String, String) {
    let loadings = &Loadings::of(&ship.before_and_after(), &Terminal::USUAL);
    let (terminal, ship_hour_price, crane_hour_price) = (Terminal::USUAL, Some(6_000.0), Some(90.0));
    let page =
        DirectorPage { ship, loadings, terminal, ship_hour_price, crane_hour_price, shift: None, is_yard_edited };
    let answers = page.answers().map(|answer| format!("{}. {}", answer.figure, answer.sentences.join(" ")));
    (
        answers.join(" | ") + &page.worked_blocks().unwrap(),
        Vec::from_iter(page.grounds().iter().map(|(heading, text)| format!("{heading}: {text}"))).join(" | "),
    )
}

#[test]
fn the_directors_page_names_only_worked_blocks_and_every_figure_that_it_rests_on() {
    let idle = r#"{"block": {"name": "Idle", "bays": [{"stacks": [[3]]}]}, "bays": [{"bay": 1, "work_s": 0, "lower_bound_s": 0, "status": "optimal"}],
      "schedule": {"makespan_s": 0, "lower_bound_s": 0, "status": "optimal", "cranes": []}}"#;
    let ship = ShipPlan::of_plans(vec![plan().into(), read_plan_json(idle).unwrap().into()]);
    let (answers, grounds) = director(&ship, false);
    for words in [
        "1 move in 1 block.",
        "2 min of crane work.",
        "The work costs 3,",
        "2 min at the berth.",
        "The net gain is 197",
    ] {
        assert!(answers.contains(words) && !answers.contains("Idle"), "{words}: {answers}");
    }
    for words in [
        "One move takes 2 min",
        "5 s from one bay",
        "2 min for a rehandle",
        "A ship hour: 6000. A crane hour: 90.",
        "Left out: Discharge",
    ] {
        assert!(grounds.contains(words) && !grounds.contains("Edited"), "{words}: {grounds}");
    }
    assert!(director(&ship, true).1.starts_with("Edited"));
}

#[test]
fn a_ship_that_is_still_loading_is_not_said_to_leave_containers_behind() {
    let loadings = &Loadings::of(&ShipPlan::of_block(Arc::new(plan())).before_and_after(), &Terminal::USUAL);
    let hulls = |now| {
        let scene = LoadingChart { loadings, terminal: Terminal::USUAL }.scene(800.0, now);
        Vec::from_iter(scene.labels().map(|label| label.text.clone()).filter(|text| text.contains("load")))
    };
    assert_eq!(
        [hulls(Some(loadings.with.end)), hulls(None)],
        [["1 still to load", "2 loaded"], ["2 loaded", "2 loaded"]]
    );
}

#[test]
fn a_click_on_the_night_picks_the_job_that_is_drawn_there() {
    let ship = crate::files::job::tests::job_with_a_fleet().plan.unwrap().ship.clone();
    let chart = NightChart::new(&ship, "22:00".parse().ok());
    let scene = chart.scene(700.0);
    let picked: std::collections::BTreeSet<usize> = (0..700)
        .flat_map(|x| (0..200).filter_map(|y| scene.pick((x.into(), 2.0 * f64::from(y)))).collect::<Vec<_>>())
        .collect();
    assert_eq!(Vec::from_iter(picked), Vec::from_iter(0..chart.jobs().count()));
    assert!(["22:10", "Crane East", "Break"].iter().all(|text| scene.labels().any(|label| label.text == *text)));
}
