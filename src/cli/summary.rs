//! A plan as text to read in a terminal.

use crate::model::plan::{BayPlan, BayStatus, CranePlan, Plan, ScheduleStatus};
use crate::model::ship::{Loadings, ShipPlan, Terminal};
use crate::model::yard::{Bay, Guesswork, Layout, Time};
use crate::present::chart::Table;
use crate::present::ship::{NightChart, NightVerdict, ShipVerdict, blocks_table, swap_words, swaps_table};

pub fn summary(plan: &Plan) -> String {
    let (block, schedule) = (&plan.block, &plan.schedule);
    // A name from a file must not be able to drive the terminal.
    let name = block.name.replace(char::is_control, " ");
    let lane = if block.rules.lane > 0 { format!(", lane {}", block.rules.lane) } else { String::new() };
    let away = if block.rules.send_away { ", sending away" } else { "" };
    let mut lines = vec![
        format!("{name} (segregation {}, clearance {}{lane}{away})", block.rules.segregation, block.rules.clearance),
        String::new(),
    ];
    lines.push(format!("{:>5} {:>6} {:>10} {:>10} {:>11}  Status", "Bay", "Moves", "Work, s", "Bound, s", "Blocking"));
    lines.extend(block.bays.iter().zip(&plan.bays).map(|(bay, entry)| bay_row(bay, entry)));
    lines.push(String::new());
    lines.extend(
        schedule.cranes.iter().enumerate().map(|(index, crane)| crane_line(&schedule.crane_name(index), crane)),
    );
    lines.push(String::new());

    let proof = match schedule.status {
        ScheduleStatus::Optimal => "optimal".into(),
        ScheduleStatus::Feasible => {
            format!("feasible, and no schedule of this work beats {} s", schedule.lower_bound.secs())
        }
    };
    lines.push(format!("Makespan: {} ({} s), {proof}", plan.shown_finish().exactly(), schedule.makespan.secs()));
    lines.push(format!("Bays:     {}", status_counts(plan)));
    if block.has_layouts() {
        lines.push(format!("Moves:    {}", plan.move_count()));
    }
    lines.extend(away_line(plan.sent_away(), plan.crane_time()));
    lines.extend(plan.conditions().iter().map(ToString::to_string));
    lines.join("\n") + "\n"
}

fn away_line(sent_away: usize, crane_time: Time) -> Option<String> {
    (sent_away > 0).then(|| {
        format!("Away:     {sent_away}, each with a truck trip and a second lift. With those lifts, the crane work is {crane_time}.")
    })
}

fn bay_row(bay: &Bay, entry: &BayPlan) -> String {
    let change = |layout: &Layout| format!("{} -> {}", layout.blocking(), layout.after(&entry.moves).blocking());
    let (moves, blocking) =
        bay.layout().map_or(("-".into(), "-".into()), |layout| (entry.moves.len().to_string(), change(layout)));
    let (work, bound) = (entry.work.secs(), entry.lower_bound.secs());
    format!("{:>5} {moves:>6} {work:>10} {bound:>10} {blocking:>11}  {}", bay.number, entry.status.name())
}

fn crane_line(number: &str, crane: &CranePlan) -> String {
    let bays: Vec<String> = crane.jobs.iter().map(|job| job.bay.to_string()).collect();
    match bays.len() {
        0 => format!("Crane {number}: no jobs"),
        1 => format!("Crane {number}: done at {}, bay {}", crane.finish().clock(), bays[0]),
        _ => format!("Crane {number}: done at {}, bays {}", crane.finish().clock(), bays.join(", ")),
    }
}

fn status_counts(plan: &Plan) -> String {
    let counted = |status: BayStatus| {
        let count = plan.bays_that_are(status);
        (count > 0).then(|| format!("{count} {}", status.name()))
    };
    BayStatus::ALL.into_iter().filter_map(counted).collect::<Vec<_>>().join(", ")
}

pub fn as_text(table: &Table) -> String {
    let printable = |row: Vec<String>| row.iter().map(|cell| cell.replace(char::is_control, " ")).collect();
    let rows: Vec<Vec<String>> = std::iter::once(table.head.clone()).chain(table.rows().map(printable)).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| format!("  {cell:0$}", width(column)));
        format!("{}\n", String::from_iter(cells).trim_end())
    };
    format!("{}\n{}", table.title.replace(char::is_control, " "), String::from_iter(rows.iter().map(line)))
}

/// `None` if there is nothing to load.
pub fn estimate_lines(ship: &ShipPlan, loadings: &Loadings, terminal: &Terminal) -> Option<String> {
    let verdict = ShipVerdict::new(ship, loadings)?;
    Some(format!("{}\n  {}\n", verdict.headline(), verdict.details(terminal).join("\n  ")))
}

/// Empty unless swaps were allowed.
pub fn swap_lines(ship: &ShipPlan) -> String {
    let table = swaps_table(ship).map(|table| format!("\n{}", as_text(&table))).unwrap_or_default();
    let remedy = if table.is_empty() { "" } else { " `export --format load-list` writes it from the plan file." };
    swap_words(ship).map(|words| format!("{table}\n{words}{remedy}\n")).unwrap_or_default()
}

/// Empty where each block has its own cranes.
pub fn night_lines(ship: &ShipPlan, loadings: Option<&Loadings>) -> String {
    let sentences = NightVerdict::of(ship, loadings).into_iter().flat_map(NightVerdict::sentences);
    let lines: Vec<String> =
        sentences.map(|sentence| format!("{}\n", sentence.replace(char::is_control, " "))).collect();
    lines.join("  ")
}

/// It opens with the verdict: the `estimate`, and the fleet's night.
pub fn ship_summary(ship: &ShipPlan, loadings: &Loadings, estimate: Option<&str>) -> String {
    let routes =
        (ship.fleet.is_some() && ship.makespan() > Time::ZERO).then(|| as_text(&NightChart::new(ship, None).table()));
    let parts = [estimate.map(String::from), Some(night_lines(ship, Some(loadings))), routes];
    let opening: String = parts.into_iter().flatten().filter(|part| !part.is_empty()).map(|part| part + "\n").collect();
    let caveats = [
        ship.aims_at_ship().then_some(match ship.is_cut_short() {
            true => "The window cuts the plan short: not all of the moves that pay fit in it.",
            false => "These are the fewest moves that were found, and fewer may be enough.",
        }),
        ship.guesswork().no_sequence.then_some(Guesswork::NO_SEQUENCE),
        ship.guesswork().partial_list.then_some(Guesswork::PARTIAL_LIST),
    ];
    let away = away_line(ship.sent_away(), ship.crane_time());
    let caveats: String =
        away.as_deref().into_iter().chain(caveats.into_iter().flatten()).map(|line| format!("{line}\n")).collect();
    format!(
        "{opening}{}\nMakespan: {}\nMoves:    {}\n{caveats}",
        as_text(&blocks_table(ship)),
        ship.makespan().shown_beside(ship.window()).exactly(),
        ship.move_count()
    )
}
