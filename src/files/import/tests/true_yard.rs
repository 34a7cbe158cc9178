//! Makes a true yard, writes it out as terminals do, and carries the work orders out on the truth.
//!
//! The yard here knows nothing of blocks or layouts. Odd bays are 20 ft of ground, and a 40 ft container in an even
//! bay stands on the two beside it.

use std::collections::BTreeMap;

use rand::seq::SliceRandom;

use super::*;
use crate::files::Unlisted;
use crate::model::random::{Rng, below, rng};

const STACKS: usize = 5;
const TIERS: usize = 4;

#[derive(Clone, PartialEq)]
pub(super) struct TrueBox {
    pub id: String,
    pub bay: u32,
    pub iso_type: &'static str,
    pub is_dangerous: bool,
    pub order: Option<usize>,
}

impl TrueBox {
    pub fn is_special(&self) -> bool {
        self.is_dangerous || !self.iso_type.ends_with("G1")
    }

    fn ground(&self) -> Vec<u32> {
        if self.iso_type.starts_with('2') { vec![self.bay] } else { vec![self.bay - 1, self.bay + 1] }
    }
}

/// What stands on each odd bay's stack number, from the ground up.
#[derive(Clone, Default)]
pub(super) struct TrueYard(BTreeMap<(u32, usize), Vec<TrueBox>>);

impl TrueYard {
    pub fn drawn(rng: &mut Rng) -> Self {
        let mut orders: Vec<usize> = (1..200).collect();
        orders.shuffle(rng);
        let mut yard = Self::default();
        for (middle, stack) in [2, 6].into_iter().flat_map(|middle| (1..=STACKS).map(move |stack| (middle, stack))) {
            let is_long = below(rng, 4) < if middle == 2 { 1 } else { 3 };
            for bay in if is_long { vec![middle] } else { vec![middle - 1, middle + 1] } {
                for _ in 0..below(rng, TIERS + 1) {
                    let types =
                        if is_long { ["45R1", "42P1", "L5G1", "45G1"] } else { ["22R1", "22U1", "22G1", "22G1"] };
                    let (serial, iso_type) = (orders.pop().unwrap(), types[below(rng, 30).min(3)]);
                    let (is_dangerous, order) = (below(rng, 30) == 0, (below(rng, 4) > 0).then_some(serial));
                    yard.put(TrueBox { id: format!("TSTU{serial:07}"), bay, iso_type, is_dangerous, order }, stack);
                    if iso_type.contains(['P', 'U']) {
                        break;
                    }
                }
            }
        }
        yard
    }

    fn put(&mut self, container: TrueBox, stack: usize) {
        container.ground().into_iter().for_each(|bay| self.0.entry((bay, stack)).or_default().push(container.clone()));
    }

    /// The same yard with other container numbers, further along the block.
    pub fn renumbered(&self, more_serial: usize, more_bays: u32) -> Self {
        let moved = |held: &TrueBox| {
            let serial = held.id[4..].parse::<usize>().unwrap() + more_serial;
            TrueBox { id: format!("TSTU{serial:07}"), bay: held.bay + more_bays, ..held.clone() }
        };
        Self(
            self.0
                .iter()
                .map(|(&(bay, stack), pile)| ((bay + more_bays, stack), pile.iter().map(moved).collect()))
                .collect(),
        )
    }

    /// Each container once, with its stack and its tier.
    pub fn slots(&self) -> impl Iterator<Item = (&TrueBox, usize, usize)> {
        let tiers =
            self.0.iter().flat_map(|(&place, pile)| (1..).zip(pile).map(move |(tier, held)| (held, place, tier)));
        tiers
            .filter(|(held, (ground, _), _)| held.ground()[0] == *ground)
            .map(|(held, (_, stack), tier)| (held, stack, tier))
    }

    /// A one-ship list has the ship's containers and those that lie on them.
    pub fn rows(&self, is_of_one_ship: bool) -> Vec<[String; 8]> {
        let mut rows = Vec::new();
        for (&(ground, stack), pile) in &self.0 {
            let tiers = (1..).zip(pile).skip_while(|(_, held)| is_of_one_ship && held.order.is_none());
            rows.extend(tiers.filter(|(_, held)| held.ground()[0] == ground).map(|(tier, held): (usize, _)| {
                let order = held.order.map(|order| order.to_string()).unwrap_or_default();
                let class = if held.is_dangerous { "3" } else { "" };
                [
                    &held.id,
                    &held.bay.to_string(),
                    &stack.to_string(),
                    &tier.to_string(),
                    held.iso_type,
                    class,
                    "9000",
                    &order,
                ]
                .map(String::from)
            }));
        }
        rows
    }

    /// Carries the plan's work orders out in the order of their start.
    pub fn carry_out_all(&self, plan: &Plan) -> Result<(), String> {
        let (orders, mut yard) = (csv_orders(plan), self.clone());
        let mut lines = orders.lines().map(|line| line.split(','));
        let titles = lines.next().unwrap();
        let mut orders = lines.map(|cells| titles.clone().zip(cells).collect());
        orders.try_for_each(|order| yard.carry_out(&order).map_err(|fault| format!("{fault}: {order:?}")))
    }

    fn carry_out(&mut self, order: &BTreeMap<&str, &str>) -> Result<(), &'static str> {
        let number = |column: &str| order[column].parse::<usize>().unwrap();
        let (from, to) = (number("From stack"), number("To stack"));
        let lifted =
            self.0.values().flatten().find(|held| held.id == order["Container"]).ok_or("no such container")?.clone();
        if lifted.is_special() || lifted.bay as usize != number("Bay") || to > STACKS || number("To tier") > TIERS {
            return Err("it may not move, or not there");
        }
        for bay in lifted.ground() {
            let source = self.0.entry((bay, from)).or_default();
            if source.len() != number("From tier") || source.pop().as_ref() != Some(&lifted) {
                return Err("it is not on top");
            }
            let target = self.0.entry((bay, to)).or_default();
            if target.len() + 1 != number("To tier") {
                return Err("the slot is taken, or has nothing under it");
            }
            if target.iter().any(|lower| lower.is_special() || lower.ground() != lifted.ground()) {
                return Err("it lands on special cargo or on another length");
            }
        }
        self.put(lifted, to);
        Ok(())
    }
}

fn spoil(rows: &mut [[String; 8]], rng: &mut Rng) {
    for _ in 0..3 {
        let (column, text) = [(2, "?"), (3, "top"), (3, ""), (4, ""), (6, "-1"), (7, "soon")][below(rng, 6)];
        rows[below(rng, rows.len())][column] = text.into();
    }
}

fn plan_and_carry_out(yard: &TrueYard, rows: &[[String; 8]], choices: &Choices) -> Plan {
    let lines: Vec<String> = rows.iter().map(|row| row.join(",")).collect();
    let text = format!("Container,Bay,Row,Tier,ISO Type,IMDG,Weight,Load Seq\n{}", lines.join("\n"));
    let reading = read("yard.csv", text.as_bytes(), choices);
    let plan = planned(&reading.opened.unwrap_or_else(|| panic!("{:?}\n{text}", reading.faults)).block());
    assert_eq!(yard.carry_out_all(&plan), Ok(()), "{text}");
    plan
}

#[test]
fn every_work_order_can_be_carried_out_in_the_true_yard() {
    let (mut moves, mut gains_on_locking) = ([0; 3], 0);
    for seed in 0..60 {
        let rng = &mut rng(seed);
        let yard = TrueYard::drawn(rng);
        let mut faulty = yard.rows(false);
        spoil(&mut faulty, rng);
        let partial = Choices { fill_gaps: true, unlisted: Some(Unlisted::Unknown), ..Choices::default() };
        let plans = [
            plan_and_carry_out(&yard, &yard.rows(false), &Choices::default()),
            plan_and_carry_out(&yard, &yard.rows(true), &partial),
            plan_and_carry_out(&yard, &faulty, &Choices { leave_out_faulty: true, ..Choices::default() }),
        ];
        moves.iter_mut().zip(&plans).for_each(|(sum, plan)| *sum += plan.move_count());

        let mut locked = plans[0].block.clone();
        for bay in &mut locked.bays {
            let Some(layout) = bay.layout_mut() else { continue };
            layout.stacks.iter_mut().for_each(|stack| stack.locked = !stack.is_open(locked.rules.movable));
        }
        let (left, left_if_locked) = (plans[0].blocking_after(), planned(&locked).blocking_after());
        assert!(left <= left_if_locked, "seed {seed}: {left} rehandles are left, against {left_if_locked}");
        gains_on_locking += left_if_locked - left;
    }
    assert!(moves.iter().all(|&sum| sum > 50) && gains_on_locking > 0, "{moves:?}, {gains_on_locking}");
}
