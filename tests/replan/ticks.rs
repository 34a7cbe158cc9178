//! Work orders that come back: as people save them, and with ticks that cannot be true.

use calamine::{Reader, Xlsx, open_workbook};
use rust_xlsxwriter::Workbook;

use crate::desk::Desk;
use crate::table::Csv;

/// Bay 1 takes two moves that depend on each other, and bay 5 takes one.
const BLOCK: &str = r#"{"name": "Block 7", "max_tiers": 3, "rules": {"segregation": "none", "clearance": "none"},
  "site": {"position": "07{bay}{stack}{tier}", "bay_digits": 2},
  "bays": [{"bay": 1, "stacks": [[{"id": "A", "order": 1}, {"id": "B", "order": 2}, {"id": "C", "order": 3}], [], [{"id": "D", "order": 4}]]},
           {"bay": 5, "stacks": [[{"id": "E", "order": 5}, {"id": "F", "order": 6}], [], []]}]}"#;
const PLAN: &str = r#""bays": [{"bay": 1, "moves": [[1, 2], [1, 2]], "work_s": 240, "lower_bound_s": 0, "status": "feasible"},
    {"bay": 5, "moves": [[1, 2]], "work_s": 120, "lower_bound_s": 0, "status": "feasible"}],
  "schedule": {"makespan_s": 380, "lower_bound_s": 0, "status": "feasible", "cranes": [{
    "jobs": [{"bay": 1, "start_s": 0, "end_s": 240}, {"bay": 5, "start_s": 260, "end_s": 380}], "path": [[240, 1], [260, 5]]}]}"#;

fn desk() -> (Desk, Csv) {
    let desk = Desk::new();
    desk.write("plan.json", format!(r#"{{"block": {BLOCK}, {PLAN}}}"#));
    let orders = desk.table("export plan.json");
    (desk, orders)
}

fn edited(orders: &Csv, cells: &[(usize, &str, &str)]) -> Csv {
    let mut orders = orders.clone();
    cells.iter().for_each(|&(row, column, text)| orders.set(row, column, text));
    orders
}

fn handed_back(desk: &Desk, orders: impl AsRef<[u8]>) -> String {
    desk.write("done", orders);
    let rows = desk.table("export plan.json --format changes --done done").rows;
    rows.iter().map(|row| row.join(" ")).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let (desk, orders) = desk();
    let expected = "C 070113 070121, B 070112 070122";
    for (tick, blank) in
        [("x", ""), ("✓", "☐"), ("TRUE", "FALSE"), ("Yes", "no"), ("1", "0"), ("23:41", "-"), ("是", "否")]
    {
        let ticked = edited(&orders, &[(0, "Done", tick), (1, "Done", tick), (2, "Done", blank)]);
        assert_eq!(handed_back(&desk, ticked.text(b',')), expected, "{tick}");
    }
    let mut ticked = edited(&orders, &[(0, "Done", "x"), (1, "Done", "x")]);
    let utf_16 =
        format!("\u{feff}{}", ticked.text(b'\t')).encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_eq!(handed_back(&desk, utf_16), expected);
    // A spreadsheet takes the codes for numbers, and the planner sorts the rows and writes a title.
    ticked
        .rows
        .iter_mut()
        .flatten()
        .for_each(|cell| *cell = cell.strip_prefix("07").map_or(cell.clone(), |rest| format!("7{rest}")));
    ticked.rows.reverse();
    assert_eq!(handed_back(&desk, format!("Tuesday night\n\n{}", ticked.text(b';'))), expected);
    ticked.rows.remove(0);
    assert_eq!(handed_back(&desk, ticked.text(b',').to_uppercase()), expected);
}

#[test]
fn a_changed_to_says_where_the_container_went() {
    let (desk, orders) = desk();
    for (cells, slot) in [
        (&[("To", "070132")][..], "070132"),
        (&[("To", "01 3 2")], "070132"),
        (&[("To", "3")], "070132"),
        (&[("To stack", "3")], "070132"),
        (&[("To", "070132"), ("To stack", "3"), ("To tier", "2")], "070132"),
        (&[("To", "070531")], "070531"),
    ] {
        let cells = Vec::from_iter(cells.iter().map(|&(column, text)| (0, column, text)).chain([(0, "Done", "x")]));
        assert_eq!(handed_back(&desk, edited(&orders, &cells).text(b',')), format!("C 070113 {slot}"));
    }
    // The next container then lands a tier lower than its row says.
    let both = edited(&orders, &[(0, "Done", "x"), (0, "To", "070132"), (1, "Done", "x")]);
    assert_eq!(handed_back(&desk, both.text(b',')), "B 070112 070121, C 070113 070132");
}

#[test]
fn a_tick_that_cannot_be_true_is_refused_with_its_row() {
    let (desk, orders) = desk();
    for (cells, words) in [
        (
            &[(1, "Done", "x")][..],
            "row 3: Crane 1, Block 7, step 2 (B) cannot be done as ticked: it needs an earlier move",
        ),
        (
            &[(0, "Done", "x"), (0, "To", "070133")],
            "row 2: Crane 1, Block 7, step 1 (C) cannot be done as ticked: the next free tier of that stack is 2",
        ),
        (
            &[(0, "Done", "x"), (0, "To", "070513"), (2, "Done", "x")],
            "row 4: Crane 1, Block 7, step 3 (F) cannot be done as ticked: by the other ticks, C stands on it",
        ),
        (&[(0, "Done", "x"), (0, "To", "away")], "it is for this ship"),
        (&[(0, "Done", "x"), (0, "To", "lane")], "give the lane no room"),
        (&[(0, "Done", "x"), (0, "To", "079911")], "row 2: \"079911\" is not a slot"),
        (
            &[(0, "Done", "x"), (0, "To", "070531"), (0, "To stack", "1")],
            "row 2: To, To stack and To tier were changed",
        ),
        (&[(0, "Done", "ask Kim")], "Row 2: It is not clear whether \"ask Kim\" means"),
        (&[(2, "To", "070531")], "row 4: The row has no tick, but its To"),
        (&[(0, "Done", "x"), (2, "Container", "Z")], "row 4: Step 3 (Z) is not in this plan"),
    ] {
        desk.write("done.csv", edited(&orders, cells).text(b','));
        for line in ["replan plan.json --done done.csv --json", "export plan.json --format changes --done done.csv"] {
            let refusal = desk.refusal(line);
            assert!(refusal.contains(words), "{refusal}");
        }
    }
}

#[test]
fn work_orders_are_not_taken_for_a_yard_or_a_load_list() {
    let (desk, orders) = desk();
    desk.write("done.csv", orders.text(b','));
    for line in ["solve done.csv", "solve plan.json --load-list done.csv", "replan plan.json --inventory done.csv"] {
        assert!(desk.refusal(line).contains("holds Premarshal's work orders"), "{line}");
    }
    assert!(desk.refusal("replan plan.json --done plan.json").contains("has no work orders"));
}

#[test]
fn a_sheet_that_was_kept_is_ticked_further_and_one_that_was_replaced_is_refused() {
    let (desk, orders) = desk();
    desk.write("first.csv", edited(&orders, &[(0, "Done", "x")]).text(b','));
    desk.write("later.csv", edited(&orders, &[(0, "Done", "x"), (1, "Done", "x")]).text(b','));
    let (_, notes) = desk.plan("same.json", "replan plan.json --done first.csv");
    assert!(
        notes.contains("1 move done, 2 left") && notes.contains("Keep your sheet, issue 1, and go on at step 2."),
        "{notes}"
    );
    assert_eq!(
        desk.table("export same.json").cells(&["Step", "Start (s)", "Issue"]),
        [["2", "120", "1"], ["3", "260", "1"]]
    );
    assert!(desk.refusal("replan same.json --done first.csv").contains("row 2: All of the file's ticks were taken in"));
    assert_eq!(desk.table("export same.json --format changes --done first.csv").rows, [["C", "070113", "070121"]]);
    assert!(desk.plan("on.json", "replan same.json --done later.csv").1.contains("2 moves done, 1 left"));

    desk.write("list.csv", "container,order\nA,1\nC,3\nD,4\nF,5\nE,6");
    desk.write("astray.csv", edited(&orders, &[(0, "Done", "x"), (0, "To", "070132")]).text(b','));
    let (_, notes) = desk.plan("new.json", "replan plan.json --done astray.csv --load-list list.csv");
    assert!(notes.contains("Here is issue 2, in place of issue 1: 1 new row, 2 withdrawn."), "{notes}");
    assert_eq!(
        desk.table("export new.json").cells(&["Step", "Container", "To", "Issue", "Change"]),
        [["2", "B", "070121", "2", "new"]]
    );
    desk.write("old.csv", edited(&orders, &[(2, "Done", "x")]).text(b','));
    assert!(desk.refusal("replan new.json --done old.csv").contains("row 4: Step 3 (F) is not in this plan"));
    desk.write("old.csv", edited(&orders, &[(0, "Done", "x"), (1, "Done", "x")]).text(b','));
    assert!(
        desk.refusal("replan new.json --done old.csv")
            .contains("row 3: Step 2 (B) is on a sheet that issue 2 has replaced")
    );
}

#[test]
fn a_drivers_sheet_reads_as_text_with_any_separator() {
    let (desk, _) = desk();
    let sheet = "Crane 1 · Issue 1, 2030-03-05|||||\n3 steps. Slots read: bay, stack, tier.|||||\nStep|Time|Container|From|To|Done\n\
        |0:00|Start in Block 7.|||\n1|0:00|C|01 1 3|01 2 1|x\n2|0:02|B|01 1 2|01 2 2|\n";
    for separator in [";", "\t"] {
        assert_eq!(handed_back(&desk, sheet.replace('|', separator)), "C 070113 070121");
    }
}

#[test]
fn a_bay_that_is_done_out_of_turn_does_not_move_the_clock_to_its_turn() {
    let (desk, orders) = desk();
    desk.write("done.csv", edited(&orders, &[(2, "Done", "x")]).text(b','));
    let (plan, _) = desk.plan("next.json", "replan plan.json --done done.csv");
    assert_eq!(plan["night"]["before"]["at_s"], 120);
    assert_eq!(desk.table("export next.json").cells(&["Step", "Start (s)"]), [["1", "140"], ["2", "260"]]);
}

/// Copies a workbook with a tick on so many rows of each driver's sheet, and returns all its text.
fn tick_workbook(desk: &Desk, name: &str, steps: usize) -> String {
    let (mut read, mut written, mut all) =
        (open_workbook::<Xlsx<_>, _>(desk.path(name)).unwrap(), Workbook::new(), String::new());
    for (name, cells) in read.worksheets() {
        let (sheet, mut ticked) = (written.add_worksheet().set_name(&name).unwrap(), 0);
        for (row, cells) in (0..).zip(cells.rows()) {
            let mut texts = Vec::from_iter(cells.iter().map(ToString::to_string));
            if name.starts_with("Crane") && texts[0].parse::<usize>().is_ok() && ticked < steps {
                (*texts.last_mut().unwrap(), ticked) = ("x".into(), ticked + 1);
            }
            sheet.write_row(row, 0, &texts).unwrap();
            all += &(texts.join("|") + "\n");
        }
    }
    written.save(desk.path("done.xlsx")).unwrap();
    all
}

#[test]
fn the_drivers_sheets_come_back_as_a_workbook_and_the_next_issue_marks_its_rows() {
    let desk = Desk::new();
    desk.copy("yard.csv", "yard-files/night/yard.csv");
    desk.copy("list.csv", "yard-files/night/work-plan.csv");
    desk.plan(
        "plan.json",
        "solve yard.csv --load-list list.csv --all-blocks --yard-fleet A,B,C --breaks 20m-30m --time-limit 2",
    );
    assert_eq!(desk.run("export plan.json -o sheets.xlsx").status, 0);
    tick_workbook(&desk, "sheets.xlsx", 12);
    let (_, notes) = desk.plan("next.json", "replan plan.json --done done.xlsx --down b");
    assert!(notes.contains("36 moves done") && notes.contains("Crane B: The crane is down."), "{notes}");

    assert_eq!(desk.run("export next.json -o sheets.xlsx").status, 0);
    let text = tick_workbook(&desk, "sheets.xlsx", 3);
    assert!(
        text.contains("Crane A · Issue 2")
            && text.contains("|NEW|")
            && text.contains("all that was left, old steps 13 to"),
        "{text}"
    );
    let (plan, notes) = desk.plan("last.json", "replan next.json --done done.xlsx --back B");
    assert!(notes.contains("42 moves done") && notes.contains("Crane B: Here is issue 3"), "{notes}");
    assert_eq!(plan["fleet"]["cranes"].as_array().unwrap().len(), 3);
}
