//! Plays whole nights at random, and plans again after each stop. `NIGHTS=500` plays more.

use std::collections::{BTreeMap, BTreeSet};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::desk::Desk;
use crate::table::Csv;
use crate::true_yard::{TrueYard, bay_of, number};

const STOPS: usize = 3;

struct Night {
    desk: Desk,
    rng: Xoshiro256PlusPlus,
    yard: TrueYard,
    /// Each container's slot, as the terminal system has it.
    in_the_system: BTreeMap<String, String>,
    list: Vec<String>,
    plan: Value,
    has_fleet: bool,
    has_window: bool,
    aims_at_ship: bool,
    /// What has happened in all the nights, so that none of it goes untried.
    events: BTreeSet<&'static str>,
}

/// One row of the work orders.
#[derive(Clone, Debug, PartialEq)]
struct Row {
    driver: String,
    bay: String,
    lift: [String; 3],
    start: f64,
}

fn rows_of(orders: &Csv, has_fleet: bool) -> Vec<Row> {
    let row = |row| {
        let block = orders.cell(row, "Block").trim_start_matches("Block ");
        Row {
            driver: format!(
                "{}{}",
                orders.cell(row, "Crane"),
                if has_fleet { String::new() } else { format!("@{block}") }
            ),
            bay: format!("{block}-{}", orders.cell(row, "Bay")),
            lift: ["Container", "From", "To"].map(|name| orders.cell(row, name).into()),
            start: orders.cell(row, "Start (s)").parse().unwrap(),
        }
    };
    (0..orders.rows.len()).map(row).collect()
}

fn in_time_order(rows: &[Row]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..rows.len());
    order.sort_by(|&a, &b| rows[a].start.total_cmp(&rows[b].start));
    order
}

fn carry_out(yard: &mut TrueYard, Row { bay, lift: [id, from, to], .. }: &Row) {
    yard.carry(id, bay, from, to);
}

impl Night {
    fn begin(seed: u64) -> Self {
        let (desk, mut rng) = (Desk::new(), Xoshiro256PlusPlus::seed_from_u64(seed));
        let yard = TrueYard::random(rng.random_range(1..=3), rng.random_range(5..=9), &mut rng);
        let mut list: Vec<String> = yard.slots().into_keys().filter(|_| rng.random_bool(0.6)).collect();
        list.shuffle(&mut rng);
        let (has_fleet, has_window, aims_at_ship) = (!seed.is_multiple_of(3), seed.is_multiple_of(2), seed % 7 == 5);
        let flags = [
            (has_fleet, format!("--yard-fleet {} --transfer 6m", rng.random_range(2..=4))),
            (has_fleet && rng.random(), "--breaks 15m-22m".into()),
            (!has_fleet, format!("--cranes {}", rng.random_range(2..=3))),
            (has_window, format!("--window {}m", rng.random_range(20..=70))),
            (aims_at_ship, "--aim ship".into()),
            (rng.random_bool(0.7), "--lane 2".into()),
            (rng.random_bool(0.3), "--send-away".into()),
            (rng.random_bool(0.3), "--swap-within 1000".into()),
            (rng.random_bool(0.3), "--clearance full-stack".into()),
            (rng.random_bool(0.2), "--segregation by-stack".into()),
            (rng.random_bool(0.3), "--trip-s 25".into()),
            (rng.random_bool(0.2), "--crane-motion".into()),
            (rng.random_bool(0.2), "--safety-bays 1".into()),
            (!has_fleet && seed.is_multiple_of(4), "--ready 0,5m".into()),
        ];
        let flags = Vec::from_iter(flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag))).join(" ");
        desk.write("yard.csv", yard.inventory(&mut rng));
        let (in_the_system, events) = (yard.slots(), BTreeSet::new());
        let mut night = Self {
            desk,
            rng,
            yard,
            in_the_system,
            list,
            plan: Value::Null,
            has_fleet,
            has_window,
            aims_at_ship,
            events,
        };
        night.write_list();
        let reading = "--load-list list.csv --all-blocks --unlisted empty --stacks 4 --max-tiers 4";
        println!("night {seed}: {flags}");
        night.plan = night.desk.plan("plan.json", &format!("solve yard.csv {reading} --time-limit 0.6 {flags}")).0;
        night
    }

    fn write_list(&self) {
        let rows = (1..).zip(&self.list).map(|(order, id)| format!("{id},{order}\n"));
        self.desk.write("list.csv", format!("Container,Sequence\n{}", String::from_iter(rows)));
    }

    /// Every order can be carried out on the true yard, and none is left with its container in the lane.
    fn orders(&self) -> (Csv, Vec<Row>) {
        let orders = self.desk.table("export plan.json");
        let (rows, mut yard) = (rows_of(&orders, self.has_fleet), self.yard.clone());
        in_time_order(&rows).into_iter().for_each(|row| carry_out(&mut yard, &rows[row]));
        assert!(yard.has_empty_lanes());
        (orders, rows)
    }

    /// Each driver gets some way, often into a lane, and one may then set a container elsewhere. Returns the bays of that.
    fn work(&mut self, orders: &mut Csv, rows: &[Row]) -> Vec<String> {
        let (common, mut stops) = (self.rng.random_range(0.0..1500.0), BTreeMap::new());
        let first = rows.iter().map(|row| row.start).fold(f64::MAX, f64::min);
        for Row { driver, .. } in rows {
            let in_lane =
                rows.iter().find(|row| row.driver == *driver && row.lift[2] == "lane").filter(|_| self.rng.random());
            let own = first + if self.rng.random() { common } else { self.rng.random_range(0.0..1500.0) };
            stops.entry(driver).or_insert(in_lane.map_or(own, |row| row.start));
        }
        let mut done: Vec<usize> =
            in_time_order(rows).into_iter().filter(|&row| rows[row].start <= stops[&rows[row].driver]).collect();
        done.iter().for_each(|&row| orders.set(row, "Done", "x"));
        let astray = done.pop_if(|_| self.rng.random_bool(0.4));
        done.iter().for_each(|&row| carry_out(&mut self.yard, &rows[row]));
        self.events.extend((!self.yard.has_empty_lanes()).then_some("in the lane"));
        let Some(row) = astray else { return Vec::new() };
        let (Row { bay, lift: [id, from, _], .. }, stays_near) = (&rows[row], self.rng.random_bool(0.7));
        let mut slots = self.yard.free_slots(from);
        slots.retain(|slot| !stays_near || bay_of(slot) == bay);
        let to = slots.choose(&mut self.rng).unwrap_or(&rows[row].lift[2]);
        self.yard.carry(id, bay, from, to);
        orders.set(row, "To", to);
        self.events.insert(if stays_near { "wrong stack" } else { "wrong bay" });
        [bay.as_str()].into_iter().chain(to.contains('-').then(|| bay_of(to))).map(String::from).collect()
    }

    /// Returns the bays that it concerns.
    fn roll_and_add(&mut self) -> Vec<String> {
        let slots = self.yard.slots();
        let rolled = self.list.remove(self.rng.random_range(0..self.list.len()));
        let others: Vec<&String> = slots.keys().filter(|&id| !self.list.contains(id) && *id != rolled).collect();
        let late = String::clone(others.choose(&mut self.rng).unwrap());
        self.list.insert(self.rng.random_range(0..self.list.len()), late.clone());
        self.write_list();
        let holds = |(_, ids): &(&String, &Vec<String>)| ids.contains(&rolled) || ids.contains(&late);
        self.yard.0.iter().filter(holds).map(|(stack, _)| bay_of(stack).into()).collect()
    }

    /// A container comes in by the gate, and the terminal takes stock. Returns its bay.
    fn take_stock(&mut self, stop: usize) -> String {
        let slot = self.yard.free_slots("").choose(&mut self.rng).unwrap().clone();
        self.yard.0.get_mut(slot.rsplit_once('-').unwrap().0).unwrap().push(number(9000 + stop));
        self.desk.write("yard.csv", self.yard.inventory(&mut self.rng));
        let in_lanes = self.yard.0.iter().filter(|(stack, _)| stack.ends_with("lane")).flat_map(|(_, ids)| ids);
        let unseen = Vec::from_iter(in_lanes.filter_map(|id| self.in_the_system.remove_entry(id)));
        self.in_the_system = self.yard.slots().into_iter().chain(unseen).collect();
        bay_of(&slot).into()
    }

    fn stop_and_plan_again(&mut self, stop: usize) {
        let (mut orders, rows) = self.orders();
        let mut touched = self.work(&mut orders, &rows);
        self.desk.write("done.csv", orders.text(b','));
        let is_done = |row: usize| orders.cell(row, "Done") == "x";
        let mut line = "replan plan.json".to_owned();
        let has_stock = self.rng.random_bool(0.25);
        if has_stock {
            touched.push(self.take_stock(stop));
            line += " --inventory yard.csv";
            self.events.insert("inventory");
        }
        if !has_stock || !self.yard.has_empty_lanes() || self.rng.random() {
            line += " --done done.csv";
        }
        let has_list = self.rng.random_bool(0.3);
        if has_list {
            touched.extend(self.roll_and_add());
            line += " --load-list list.csv";
            self.events.insert("list");
        }
        let drivers = BTreeSet::from_iter(rows.iter().map(|row| &row.driver));
        let has_a_mate = |driver: &&&String| drivers.iter().any(|other| other != *driver && other[1..] == driver[1..]);
        let down = drivers.iter().rfind(has_a_mate).copied().filter(|_| self.rng.random_bool(0.3));
        if let Some(driver) = down {
            line += &format!(" --down {driver}");
            self.events.insert("crane down");
        }
        if self.rng.random_bool(0.3) {
            line += &format!(
                " --at {}m",
                400 * usize::from(!self.has_window) * (stop + 1) + self.minutes_gone(&rows, is_done)
            );
        }
        println!("  {line}");
        let had_swaps = self.plan["swaps"].as_array().is_some_and(|swaps| !swaps.is_empty());
        self.plan = self.desk.plan("plan.json", &line).0;

        let (_, next) = self.orders();
        let left: Vec<&Row> = (0..rows.len()).filter(|&row| !is_done(row)).map(|row| &rows[row]).collect();
        assert!(next.iter().all(|row| Some(&row.driver) != down));
        for started in (0..rows.len()).filter(|&row| is_done(row) && !has_stock).map(|row| &rows[row]) {
            let has_more = left.iter().any(|row| row.bay == started.bay) && Some(&started.driver) != down;
            assert!(
                !has_more || next.iter().all(|row| row.bay != started.bay || row.driver == started.driver),
                "{started:?}"
            );
        }
        // A swap that lapses changes the order in other bays too.
        if !(self.has_window || had_swaps && has_list) {
            let untouched = |rows: Vec<&Row>| {
                let mut rows: Vec<&Row> = rows.into_iter().filter(|row| !touched.contains(&row.bay)).collect();
                rows.sort_by_key(|row| &row.bay);
                Vec::from_iter(rows.into_iter().map(|row| row.lift.clone()))
            };
            assert_eq!(untouched(next.iter().collect()), untouched(left.clone()));
            if touched.is_empty() && down.is_none() {
                assert!(
                    next.iter().map(|row| (&row.driver, &row.lift)).eq(left.iter().map(|row| (&row.driver, &row.lift)))
                );
                self.events.insert("only ticks");
            }
        }
    }

    fn minutes_gone(&self, rows: &[Row], is_done: impl Fn(usize) -> bool) -> usize {
        let last_plan = self.plan["night"]["before"]["at_s"].as_f64().unwrap_or(0.0);
        let last_tick =
            (0..rows.len()).filter(|&row| is_done(row)).map(|row| rows[row].start).fold(last_plan, f64::max);
        (last_tick / 60.0).ceil() as usize + 1
    }

    /// The file that is handed back takes the system's yard to the true one.
    fn finish(&mut self) {
        let (mut orders, rows) = self.orders();
        in_time_order(&rows).into_iter().for_each(|row| carry_out(&mut self.yard, &rows[row]));
        (0..rows.len()).for_each(|row| orders.set(row, "Done", "x"));
        self.desk.write("done.csv", orders.text(b','));
        let changes = self.desk.table("export plan.json --format changes --done done.csv");
        assert_eq!(changes.rows, self.desk.table("export plan.json --format changes").rows);
        for row in 0..changes.rows.len() {
            let [id, from, to] = ["Container", "From", "To"].map(|name| changes.cell(row, name));
            let known = if to == "away" {
                self.in_the_system.remove(id)
            } else {
                self.in_the_system.insert(id.into(), to.into())
            };
            assert!(from != to && (known.as_deref() == Some(from) || from == "lane"), "{id} from {from}");
        }
        assert_eq!(self.in_the_system, self.yard.slots());
        let bays = self.plan["plans"].as_array().unwrap().iter().flat_map(|plan| plan["bays"].as_array().unwrap());
        let claims_sorted = bays.into_iter().all(|bay| bay["status"] == "optimal" || bay["status"] == "feasible");
        if claims_sorted && !self.aims_at_ship && self.plan["swaps"].is_null() {
            assert_eq!(self.yard.blocking(&self.list), 0);
            self.events.insert("sorted");
        }
    }
}

#[test]
fn every_order_can_be_carried_out_and_the_file_handed_back_is_true() {
    let number = |name, usual| std::env::var(name).map_or(usual, |number| number.parse().unwrap());
    let (first, mut events) = (number("FIRST_NIGHT", 0), BTreeSet::new());
    for seed in first..first + number("NIGHTS", 21) {
        let mut night = Night::begin(seed);
        (0..STOPS).for_each(|stop| night.stop_and_plan_again(stop));
        night.finish();
        events.extend(night.events);
    }
    for event in ["in the lane", "wrong stack", "wrong bay", "list", "inventory", "crane down", "only ticks", "sorted"]
    {
        assert!(events.contains(event), "no night had: {event}");
    }
}
