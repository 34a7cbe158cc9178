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
