//! Newer files, a crane that is down and a window that has moved, each by itself.

use serde_json::{Value, json};

use crate::desk::Desk;
use crate::table::Csv;

/// Ticks the orders that end by this second, and returns those that are left.
fn tick_until(desk: &Desk, plan: &str, second: f64) -> Csv {
    let mut orders = desk.table(&format!("export {plan}"));
    for row in 0..orders.rows.len() {
        if orders.cell(row, "End (s)").parse::<f64>().unwrap() <= second {
            orders.set(row, "Done", "x");
        }
    }
    desk.write("done.csv", orders.text(b','));
    let done = orders.column("Done");
    orders.rows.retain(|row| row[done].is_empty());
    orders
}

fn night(flags: &str) -> (Desk, Value) {
    let desk = Desk::new();
    desk.copy("yard.csv", "yard-files/night/yard.csv");
    desk.copy("list.csv", "yard-files/night/work-plan.csv");
    let plan =
        desk.plan("plan.json", &format!("solve yard.csv --load-list list.csv --all-blocks --time-limit 2 {flags}")).0;
    (desk, plan)
}

fn list_without(desk: &Desk, text: &str, rolled: &str) {
    desk.write(
        "newer.csv",
        String::from_iter(text.lines().filter(|line| !line.contains(rolled)).map(|line| format!("{line}\n"))),
    );
}

const ROW: [&str; 7] = ["Crane", "Step", "Start (s)", "Bay", "Container", "From stack", "To stack"];

#[test]
fn with_only_ticks_the_rest_stands_to_the_second() {
    let (desk, _) = night("--yard-fleet 3 --window 3h --breaks 1h-1h20m");
    for (name, file) in [
        ("block", "version-1/plan.json"),
        ("ship", "version-1/with-ships/ship-plan.json"),
        ("work", "paper/table-3-plan.json"),
    ] {
        desk.copy(&format!("{name}.json"), file);
    }
    desk.copy("table-2.json", "paper/table-2.json");
    desk.plan("rail.json", "solve table-2.json --yard-fleet 5 --time-limit 1");
    for (plan, second) in
        [("plan", 1000), ("plan", 4000), ("plan", 7777), ("block", 900), ("ship", 500), ("work", 5000), ("rail", 3000)]
    {
        let left = tick_until(&desk, &format!("{plan}.json"), second.into());
        let (_, notes) = desk.plan("next.json", &format!("replan {plan}.json --done done.csv"));
        assert!(notes.contains("No sheet changes.") && !left.rows.is_empty(), "{plan}: {notes}");
        assert_eq!(desk.table("export next.json").cells(&ROW), left.cells(&ROW), "{plan} after {second} s");
    }
}

#[test]
fn a_blocks_own_cranes_keep_their_numbers_when_one_is_down() {
    let desk = Desk::new();
    desk.copy("block.json", "paper/table-2.json");
    desk.plan("plan.json", "solve block.json --cranes 3 --time-limit 1");
    let left = tick_until(&desk, "plan.json", 3600.0);
    let (plan, _) = desk.plan("next.json", "replan plan.json --done done.csv --down 2 --at 70m");
    let orders = desk.table("export next.json");
    let mut cranes = orders.cells(&["Crane"]).concat();
    cranes.dedup();
    assert_eq!((cranes, orders.rows.len()), (vec!["1".to_owned(), "3".into()], left.rows.len()));
    assert!(orders.cells(&["Start (s)"]).concat().iter().all(|start| start.parse::<f64>().unwrap() >= 4200.0));
    assert_eq!(plan["night"]["before"]["at_s"], 4200);
    assert!(desk.refusal("replan next.json --down 1,3").contains("Every crane in"));
    assert!(desk.refusal("replan next.json --down 4").contains("Give one of: 1, 3, 2."));
    assert!(desk.refusal("replan next.json --at 1h").contains("this plan was made after 1 h 10 min"));
}

#[test]
fn a_longer_window_adds_work_and_a_shorter_one_cuts_it() {
    let (desk, _) = night("--yard-fleet 3 --window 2h");
    let left = tick_until(&desk, "plan.json", 1800.0).cells(&["Container", "From", "To"]);
    let lifts = |window: &str| {
        desk.plan("next.json", &format!("replan plan.json --done done.csv --window {window}"));
        desk.table("export next.json").cells(&["Container", "From", "To"])
    };
    let (more, fewer) = (lifts("3h"), lifts("1h"));
    assert!(more.len() > left.len() && left.iter().all(|lift| more.contains(lift)));
    assert!((1..left.len()).contains(&fewer.len()) && fewer.iter().all(|lift| left.contains(lift)));
    assert!(lifts("10m").is_empty());
}

#[test]
fn the_lane_is_emptied_even_past_the_window() {
    let desk = Desk::new();
    desk.write("block.json", r#"{"max_tiers": 2, "lane": 2, "bays": [{"stacks": [[1, 2], [3, 4]]}]}"#);
    desk.plan("plan.json", "solve block.json --yard-fleet 1");
    tick_until(&desk, "plan.json", 120.0);
    let (plan, notes) = desk.plan("next.json", "replan plan.json --done done.csv --window 1m");
    assert_eq!(plan["plans"][0]["block"]["bays"][0]["in_lane"].as_array().unwrap().len(), 1);
    assert!(notes.contains("do not end within 1 min, so the window is now 10 min"), "{notes}");
    assert!(desk.refusal("solve next.json").contains("bay 1 has containers in the truck lane"));
}

#[test]
fn swaps_stand_whether_or_not_the_newer_list_has_them() {
    let (desk, plan) = night("--yard-fleet 3 --swap-within 1000");
    let swaps = plan["swaps"].as_array().unwrap();
    let load_orders = |plan: &Value| {
        let bays = plan["plans"].as_array().unwrap().iter().flat_map(|plan| plan["block"]["bays"].as_array().unwrap());
        let containers =
            bays.flat_map(|bay| bay["stacks"].as_array().unwrap()).flat_map(|stack| stack.as_array().unwrap());
        Vec::from_iter(containers.map(|container| container["order"].clone()))
    };
    desk.write("newer.csv", desk.run("export plan.json --format load-list").out);
    for (list, still_to_make) in [("list.csv", swaps.len()), ("newer.csv", 0)] {
        let (next, notes) = desk.plan("next.json", &format!("replan plan.json --load-list {list}"));
        assert!(notes.contains("No sheet changes.") && load_orders(&next) == load_orders(&plan), "{notes}");
        assert_eq!(next["swaps"].as_array().unwrap().len(), still_to_make);
    }
    let rolled = swaps[0]["container"].as_str().unwrap();
    list_without(&desk, &std::fs::read_to_string(desk.path("list.csv")).unwrap(), rolled);
    let (next, notes) = desk.plan("next.json", "replan plan.json --load-list newer.csv");
    let standing = next["swaps"].as_array().unwrap();
    assert!(notes.contains("no longer possible") && !next["swaps"].to_string().contains(rolled), "{notes}");
    assert!(standing.iter().filter(|swap| swaps.contains(swap)).count() * 10 > swaps.len() * 8);
}

#[test]
fn a_row_that_was_left_out_is_left_out_again_until_it_is_mended() {
    let desk = Desk::new();
    let rows = ["A,1,1,1", "B,1,1,2", "C,1,2,1", "D,1,3,1", "GHOST,1,3,1"];
    let write = |rows: &[&str]| desk.write("yard.csv", format!("Box,bay,stack,tier\n{}", rows.join("\n")));
    write(&rows);
    desk.write("list.csv", "container,order\nA,1\nB,2\nC,3\nLATE,4");
    assert!(desk.refusal("solve yard.csv --load-list list.csv --columns container=Box").contains("GHOST"));
    desk.plan("plan.json", "solve yard.csv --load-list list.csv --columns container=Box --leave-out 6 --max-tiers 3");

    // The late container was on the first list, and has now come in.
    write(&[rows[4], rows[0], rows[2], rows[3], rows[1], "LATE,1,2,2"]);
    let (next, notes) = desk.plan("next.json", "replan plan.json --inventory yard.csv");
    assert!(notes.to_lowercase().contains("row 2"), "{notes}");
    assert_eq!(
        (&next["block"]["bays"][0]["stacks"][1][1]["order"], &next["block"]["max_tiers"]),
        (&json!(4), &json!(3))
    );
    write(&[rows[0], rows[2], rows[3], "B,1,2,2", "GHOST,1,3,2"]);
    let (last, notes) = desk.plan("last.json", "replan plan.json --inventory yard.csv");
    assert!(
        notes.contains("1 move done, 0 left") && last["block"]["bays"][0]["stacks"][2][1]["id"] == "GHOST",
        "{notes}"
    );
}

#[test]
fn an_inventory_of_part_of_the_yard_is_refused() {
    let (desk, _) = night("--yard-fleet 3");
    list_without(&desk, &std::fs::read_to_string(desk.path("yard.csv")).unwrap(), "-3A");
    assert!(desk.refusal("replan plan.json --inventory newer.csv").contains("The inventory has no Block 3A"));
}

#[test]
fn ticks_travel_in_the_plan_file() {
    let desk = Desk::new();
    desk.copy("plan.json", "version-1/plan.json");
    let mut plan: Value = serde_json::from_slice(&std::fs::read(desk.path("plan.json")).unwrap()).unwrap();
    let bay = plan["schedule"]["cranes"][0]["jobs"][0]["bay"].clone();
    let mut save = |number: usize| {
        plan["night"] = json!({"since": {"ticks": [{"block": "Block 1A", "bay": bay, "move": number}]}});
        desk.write("plan.json", plan.to_string());
    };
    save(1);
    assert_eq!(desk.table("export plan.json --format changes --as-ticked").rows.len(), 1);
    assert!(desk.plan("next.json", "replan plan.json").1.contains("1 move done"));
    assert_eq!(
        desk.table("export next.json --format changes").rows.len(),
        desk.table("export plan.json --format changes").rows.len()
    );
    save(99);
    assert!(desk.refusal("replan plan.json").contains("night.since.ticks[0]: It names a block, a bay or a move"));
}

#[test]
fn an_order_for_a_part_of_a_bays_work_says_so_and_a_change_of_that_part_is_a_new_sheet() {
    let desk = Desk::new();
    desk.write("block.json", r#"{"bays": [{"work_s": 1800}]}"#);
    desk.plan("plan.json", "solve block.json --cranes 1 --window 8m");
    let note = |plan: &str| desk.table(&format!("export {plan}")).cells(&["Note"]).concat();
    assert_eq!(note("plan.json"), ["Part of the bay's work: 8 min of 30 min"]);
    let (plan, notes) = desk.plan("next.json", "replan plan.json --at 0s --window 20m");
    assert_eq!(note("next.json"), ["Part of the bay's work: 20 min of 30 min"]);
    assert_eq!(plan["night"]["before"]["sheets"][0]["rest"][0]["part_s"], 480);
    assert!(!notes.contains("No sheet changes."), "{notes}");
}
