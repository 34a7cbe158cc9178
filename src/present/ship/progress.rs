//! A night under way in words: how far it has got, and what each driver is to do with their sheet.

use crate::model::plan::{SheetLine, Spot};
use crate::model::progress::{CarriedSwaps, DriverOrders, SheetChange, Ticks};
use crate::model::ship::ShipPlan;
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::chart::Table;
use crate::present::conditions::{PART_OF_THE_WORK, THE_BAYS_WORK};
use crate::present::notes::Shortlist;
use crate::solve::planner::Replanned;

/// A sheet's times are a guide, so less than this is not worth a word.
const NOTICEABLE: Time = Time::from_secs(180);
const FAR_AHEAD: Time = Time::from_secs(1_800);

/// In orders, over all the night's plans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NightCount {
    pub done: usize,
    pub left: usize,
    /// "move", unless a bay's whole work is one order.
    pub unit: &'static str,
}

impl NightCount {
    pub fn new(ship: &ShipPlan, ticks: &Ticks) -> Self {
        let bays = || ship.plans.iter().flat_map(|plan| &plan.bays).filter(|bay| bay.work > Time::ZERO);
        let orders: usize = bays().map(|bay| bay.moves.len().max(1)).sum();
        Self {
            done: ticks.len() + ship.past.as_ref().map_or(0, |past| past.steps_done()),
            left: orders.saturating_sub(ticks.len()),
            unit: if ship.blocks().all(|block| block.layouts().count() == block.bays.len()) { "move" } else { "step" },
        }
    }

    pub fn unseen_words(ticks: usize) -> String {
        format!(
            "The inventory does not show {}. It is the truth about the yard, so check that it is the newest.",
            counted(ticks, "ticked move")
        )
    }

    pub fn sentence(self) -> String {
        format!("{} done, {} left.", counted(self.done, self.unit), self.left)
    }
}

/// What a plan that was made during the night means for the drivers.
#[derive(Clone)]
pub struct SheetNews {
    pub headline: String,
    /// Each driver who has or had a sheet, and what to do.
    pub drivers: Vec<(String, String)>,
    pub new_sheets: usize,
    pub withdrawn: Table,
}

impl SheetNews {
    /// `None` for the night's first plan. `issue` is the plan's own, once it has one.
    pub fn of(ship: &ShipPlan, issue: Option<u32>) -> Option<Self> {
        let mut all = ship.past.as_ref().map(|_| ship.drivers())?;
        all.sort_by_key(|own| own.driver.rank());
        let new_sheets = all.iter().filter(|own| own.is_reissued()).count();
        let headline = match new_sheets {
            0 => "No sheet changes. The rest of the plan stands.".into(),
            count => format!("Issue {} changes {}.", issue.unwrap_or(ship.next_issue()), counted(count, "sheet")),
        };
        let drivers = all.iter().filter_map(|own| Some((own.driver.title(), sheet_words(ship, own, issue)?))).collect();
        let rows =
            all.iter().flat_map(|own| own.withdrawn().iter().map(|line| withdrawn_cells(ship, own, line))).collect();
        let head = ["Driver", "Old step", "Block", "Container", "Was from", "Was to"];
        Some(Self { headline, drivers, new_sheets, withdrawn: Table::new("Withdrawn rows", &head, rows) })
    }
}

/// `None` in the night's first plan, and for a crane that has had nothing to do.
pub fn sheet_words(ship: &ShipPlan, own: &DriverOrders, issue: Option<u32>) -> Option<String> {
    let past = ship.past.as_ref()?;
    let (held, issue) = (past.sheet_of(&own.driver), issue.unwrap_or(ship.next_issue()));
    let rows = |count, what| format!("{} {what}", counted(count, "row"));
    Some(match (own.change.as_ref()?, own.orders.first()) {
        (change, _) if held.is_some_and(|held| held.is_down) => {
            let taken =
                matches!(change, SheetChange::Reissued { .. }).then(|| rows(own.withdrawn().len(), "withdrawn. "));
            format!(
                "The crane is down. {}The plan takes it to be out of the other cranes' way.",
                taken.unwrap_or_default()
            )
        }
        (SheetChange::Kept { .. }, None) => {
            held.filter(|held| !held.done.is_empty()).map(|_| "Your sheet is finished.".into())?
        }
        (&SheetChange::Kept { issue, later }, Some(next)) => {
            let times = match later {
                _ if later >= NOTICEABLE => {
                    format!(" You will end about {} later than it says.", later.to_the_minute())
                }
                _ if Time::ZERO - later >= NOTICEABLE => {
                    format!(" You will end about {} sooner than it says.", (Time::ZERO - later).to_the_minute())
                }
                _ => String::new(),
            };
            format!("Keep your sheet, issue {issue}, and go on at step {}.{times}", next.step)
        }
        (SheetChange::Reissued { withdrawn, .. }, None) => {
            format!("Stop, and drive clear of the other cranes: {}.", rows(withdrawn.len(), "withdrawn"))
        }
        (SheetChange::Reissued { replaces, withdrawn }, Some(_)) => {
            let place = replaces.map(|old| format!(", in place of issue {old}")).unwrap_or_default();
            let changes = match (own.orders.iter().filter(|order| order.is_new).count(), withdrawn.len()) {
                (0, 0) => "the same rows, in another order".into(),
                (new, 0) => counted(new, "new row"),
                (0, gone) => rows(gone, "withdrawn"),
                (new, gone) => format!("{}, {gone} withdrawn", counted(new, "new row")),
            };
            format!("Here is issue {issue}{place}: {changes}.")
        }
    })
}

pub fn spot_words(ship: &ShipPlan, spot: &Spot) -> String {
    ship.site_of(&spot.block).slot_in_parts(spot.bay, spot.stack, spot.tier)
}

/// Its container and its two slots, or the bay whose work it is.
pub fn line_words(ship: &ShipPlan, SheetLine { lift, part, .. }: &SheetLine) -> [String; 3] {
    match lift.container.is_empty() {
        true => [
            part.map_or(THE_BAYS_WORK.into(), |part| format!("{PART_OF_THE_WORK}: {}", part.exactly())),
            format!("Bay {}", ship.site_of(&lift.from.block).bay_name(lift.from.bay)),
            String::new(),
        ],
        false => [lift.container.clone(), spot_words(ship, &lift.from), spot_words(ship, &lift.to)],
    }
}

pub fn withdrawn_words(ship: &ShipPlan, line: &SheetLine) -> String {
    let [container, from, to] = line_words(ship, line);
    let to = if to.is_empty() { to } else { format!(" to {to}") };
    format!("WITHDRAWN, old step {}: {container}, {}, {from}{to}", line.step, line.lift.from.block)
}

fn withdrawn_cells(ship: &ShipPlan, own: &DriverOrders, line: &SheetLine) -> Vec<String> {
    [own.driver.title(), line.step.to_string(), line.lift.from.block.clone()]
        .into_iter()
        .chain(line_words(ship, line))
        .collect()
}

impl Replanned {
    /// What planning again did that the sheets do not show.
    pub fn remarks(&self) -> Vec<String> {
        let bays = (self.changed_bays > 0)
            .then(|| format!("The moves are new in {} that had changed.", counted(self.changed_bays, "bay")));
        let overrun = self.overrun_window.zip(self.ship.window()).map(|(asked, taken)| {
            format!(
                "The moves that empty the lane do not end within {}, so the window is now {}.",
                asked.exactly(),
                taken.exactly()
            )
        });
        let late = self.behind.iter().filter(|(_, lag)| *lag >= NOTICEABLE);
        let late =
            Shortlist::<String>::of(late.map(|(driver, lag)| format!("{} by {}", driver.title(), lag.to_the_minute())));
        let behind = (late.count() > 0).then(|| {
            format!("Behind the sheet: {late}. Each goes on from its last tick. If more is done, tick that in the plan before.")
        });
        let ahead = (self.ahead >= FAR_AHEAD).then(|| {
            format!("The ticks are {} ahead of the time that was given. Check that time.", self.ahead.to_the_minute())
        });
        [behind, ahead, bays, self.swaps.as_ref().and_then(carried_words), overrun].into_iter().flatten().collect()
    }
}

fn carried_words(CarriedSwaps { swaps, in_the_list, lapsed }: &CarriedSwaps) -> Option<String> {
    let counts = [
        (*in_the_list, "in the newer list already"),
        (swaps.list.len(), "as accepted"),
        (*lapsed, "no longer possible"),
    ];
    let parts = counts.iter().filter(|(count, _)| *count > 0).map(|(count, fate)| format!("{count} {fate}"));
    let remedy = if *lapsed > 0 { " Give the ship's planner the new load list." } else { "" };
    (in_the_list + lapsed > 0).then(|| format!("Swapped containers: {}.{remedy}", parts.collect::<Vec<_>>().join(", ")))
}
