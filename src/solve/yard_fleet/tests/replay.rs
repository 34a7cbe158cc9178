//! Carries out a fleet's work orders on the true yard. It knows only their CSV, the fleet and the rules of `Layout`.

use std::collections::HashMap;
use std::sync::Arc;

use super::{fleet, minutes, try_night};
use crate::files::{DriverSheet, Export, Form, PlanFormat, SheetHeading, SheetRow, write};
use crate::model::plan::{Aim, Span, YardFleet};
use crate::model::random::{below, rng};
use crate::model::ship::{ShipPlan, Terminal, Yard, generate_stowed_yard};
use crate::model::test_scale::seeds;
use crate::model::yard::{AWAY, CraneMotion, LANE, Move, Recipe, Rules, Time};
use crate::solve::planner::ShipGoal;

struct Order {
    crane: String,
    block: usize,
    bay: u32,
    during: Span,
    container: String,
    step: Move,
}

fn orders(yard: &Yard, ship: &ShipPlan) -> Vec<Order> {
    let export =
        Export::Plan(ship.clone(), Form::Yard, Terminal::USUAL, PlanFormat::WorkOrdersCsv(SheetHeading::default()));
    let bytes = write(&export).unwrap().bytes;
    let order = |row: Result<HashMap<String, String>, _>| {
        let row = row.unwrap();
        let time = |column: &str| Time::from_secs_f64(row[column].parse().unwrap());
        let stack = |column: &str| match row[column].as_str() {
            "lane" => LANE,
            "away" => AWAY,
            number => number.parse::<usize>().unwrap() - 1,
        };
        Order {
            crane: row["Crane"].clone(),
            block: yard.index_of(&row["Block"]).unwrap(),
            bay: row["Bay"].parse().unwrap(),
            during: Span { start: time("Start (s)"), end: time("End (s)") },
            container: row["Container"].clone(),
            step: Move { from: stack("From stack"), to: stack("To stack") },
        }
    };
    let mut orders: Vec<Order> = csv::Reader::from_reader(&bytes[..]).deserialize().map(order).collect();
    orders.sort_by_key(|order| order.during);
    orders
}

/// Returns the yard as the orders leave it.
fn carry_out(mut yard: Yard, fleet: &YardFleet, orders: &[Order]) -> Yard {
    let cranes = fleet.roster.listed().unwrap();
    let mut last: HashMap<&str, &Order> = HashMap::new();
    for order in orders {
        let stands_in = cranes.iter().find(|crane| *crane.name == order.crane).unwrap().block.as_ref();
        let block = Arc::make_mut(&mut yard.blocks[order.block]);
        let (timing, tiers, rules) = (block.timing, block.max_tiers, block.rules);
        let (free_at, travel) = match last.insert(&order.crane, order) {
            None if stands_in.is_none_or(|name| block.name.ends_with(name)) => (Time::ZERO, Time::ZERO),
            None => (Time::ZERO, fleet.transfer),
            Some(before) if before.block != order.block => (before.during.end, fleet.transfer),
            Some(before) if before.bay == order.bay => (before.during.end, Time::ZERO),
            Some(before) => {
                (before.during.end, timing.per_trip + timing.travel * before.bay.abs_diff(order.bay).into())
            }
        };
        let in_breaks =
            fleet.breaks.spans().iter().filter(|pause| pause.overlaps(Span { start: free_at, ..order.during }));
        let index = block.bay_index(order.bay).unwrap();
        let layout = block.bays[index].layout_mut().unwrap();
        for pause in in_breaks.clone() {
            assert!(!pause.overlaps(order.during) && layout.lane.containers.is_empty());
        }
        assert!(free_at + travel + in_breaks.map(|pause| pause.length()).sum() <= order.during.start);
        assert!(timing.crane.is_some() || order.during.length() == timing.per_move);
        for other in last.values().filter(|other| other.block == order.block && other.crane != order.crane) {
            assert!(!other.during.overlaps(order.during) || other.bay.abs_diff(order.bay) >= timing.safety_bays);
        }
        assert_eq!(layout.stack(order.step.from).containers.last().unwrap().id.as_ref(), Some(&order.container));
        assert_eq!(layout.allows(order.step, tiers, rules), Ok(()));
        layout.apply(order.step);
    }
    yard
}

#[test]
fn a_fleets_orders_can_be_carried_out_on_the_true_yard() {
    let (mut paused, mut shared, mut cut) = (0, 0, 0);
    for seed in 0..seeds(32) {
        let rng = &mut rng(seed);
        let recipe = Recipe {
            seed,
            bays: 5,
            stacks: 4,
            fill: 0.6,
            target_share: 0.5,
            rules: Rules::CLASSIC,
            ..Recipe::default()
        };
        let mut yard = generate_stowed_yard(&recipe, 1 + below(rng, 3)).unwrap();
        let rules = Rules { lane: below(rng, 3), send_away: below(rng, 2) == 0, ..Rules::CLASSIC };
        for block in yard.blocks.iter_mut().map(Arc::make_mut) {
            block.rules = rules;
            block.timing.per_trip = Time::from_secs(15 * below(rng, 2) as i64);
            block.timing.crane = (seed % 8 == 7).then(CraneMotion::default);
        }
        let roster = ["1", "2", "4", "East@1,West@gate,North"][below(rng, 4)];
        let fleet = fleet(roster, [0, 200, 900][below(rng, 3)], ["", "5m-9m", "0-1m,7m-12m,13m-20m"][below(rng, 3)]);
        let window = (below(rng, 2) == 0).then(|| minutes(10 + below(rng, 30) as i64));
        let goal = ShipGoal {
            aim: Aim::ALL[below(rng, 3) / 2],
            swap_within_kg: (seed % 5 == 0).then_some(5_000),
            ..ShipGoal::default()
        };
        let ship = try_night(&yard, fleet.clone(), window, goal).unwrap();

        let orders = orders(&yard, &ship);
        assert_eq!(orders.len(), ship.move_count(), "seed {seed}");
        assert!(orders.iter().all(|order| window.is_none_or(|window| order.during.end <= window)), "seed {seed}");
        let end = carry_out(yard.with_swaps(ship.swaps.as_deref()), &fleet, &orders);
        for plan in &ship.plans {
            assert_eq!(
                end.blocks[end.index_of(&plan.block.name).unwrap()].bays,
                plan.final_block().bays,
                "seed {seed}"
            );
        }
        let rows = DriverSheet::all(&ship, SheetHeading::default()).into_iter().flat_map(|sheet| sheet.rows);
        assert_eq!(rows.filter(|row| matches!(row, SheetRow::Move(_))).count(), orders.len());

        let stays = || ship.plans.iter().flat_map(|plan| &plan.schedule.cranes);
        paused += usize::from(stays().any(|crane| !crane.pauses().is_empty()));
        shared += usize::from(ship.plans.iter().any(|plan| plan.schedule.cranes.len() > 1));
        cut += usize::from(ship.is_cut_short());
    }
    assert!(paused > 2 && shared > 2 && cut > 2, "{paused} {shared} {cut}");
}
