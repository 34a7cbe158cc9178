//! The remedies in words: what each is, what it takes and what it leaves.

use crate::model::yard::Time;
use crate::present::chart::Table;
use crate::solve::planner::{Remedies, RemedyRung};

/// One line of the ladder.
#[derive(Clone, Debug, PartialEq)]
pub struct LadderRow {
    pub remedies: Remedies,
    pub name: &'static str,
    /// `None` until its plan is ready.
    pub figures: Option<RungFigures>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RungFigures {
    /// What else it asks for: "182 swapped, 85 sent away".
    pub takes: String,
    pub moves: usize,
    pub rehandles: usize,
    /// `None` if there is no sequence to load by.
    pub end: Option<Time>,
    /// Against the yard as it stands, to the minute: "40 min sooner".
    pub gain: String,
}

impl LadderRow {
    pub const TITLE: &str = "What can be done before the ship comes";
    pub const HEAD: [&str; 4] = ["Remedy", "Crane moves", "Rehandles left", "Ship loaded in"];

    /// `wanted` gives the rows and their order, and `ready` the figures.
    pub fn all(wanted: &[Remedies], ready: &[RemedyRung]) -> Vec<Self> {
        let rung = |remedies: Remedies| ready.iter().find(|rung| rung.remedies == remedies);
        let as_it_stands = rung(Remedies::default()).map(|rung| rung.end);
        let row = |&remedies: &Remedies| Self {
            remedies,
            name: name(remedies, wanted.len()),
            figures: rung(remedies).map(|rung| RungFigures::of(rung, as_it_stands.unwrap_or(rung.end))),
        };
        wanted.iter().map(row).collect()
    }

    /// Of the rows that are ready.
    pub fn table(rows: &[Self]) -> Table {
        let row = |row: &Self| {
            let RungFigures { takes, moves, rehandles, end, .. } = row.figures.as_ref()?;
            let name = if takes.is_empty() { row.name.into() } else { format!("{} ({takes})", row.name) };
            Some(vec![name, moves.to_string(), rehandles.to_string(), end.map_or("–".into(), Time::to_the_minute)])
        };
        Table::new(Self::TITLE, &Self::HEAD, rows.iter().filter_map(row).collect())
    }
}

fn name(Remedies { swaps, sends_away, restacks }: Remedies, rows: usize) -> &'static str {
    match (swaps, sends_away, restacks) {
        (false, false, false) => "Leave the yard as it stands",
        (true, false, false) => "Swap like containers",
        (false, true, false) => "Send other ships' containers away",
        (true, true, false) => "Swap, and send other ships' containers away",
        (true, true, true) => "Swap, send away and re-stack",
        (true, false, true) => "Swap and re-stack",
        (false, true, true) => "Send away and re-stack",
        (false, false, true) if rows > 2 => "Only re-stack",
        (false, false, true) => "Re-stack",
    }
}

impl RungFigures {
    fn of(RemedyRung { remedies, plan, rehandles, end }: &RemedyRung, as_it_stands: Time) -> Self {
        let takes = [
            remedies.swaps.then(|| format!("{} swapped", plan.swapped().len())),
            remedies.sends_away.then(|| format!("{} sent away", plan.sent_away())),
            plan.is_cut_short().then(|| "cut short by the window".into()),
        ];
        let gain = match end.minutes_after(as_it_stands) {
            _ if !plan.has_sequence() => String::new(),
            Time::ZERO => String::new(),
            later if later > Time::ZERO => format!("{later} later"),
            _ => format!("{} sooner", as_it_stands.minutes_after(*end)),
        };
        Self {
            takes: takes.into_iter().flatten().collect::<Vec<_>>().join(", "),
            moves: plan.move_count(),
            rehandles: *rehandles,
            end: plan.has_sequence().then_some(*end),
            gain,
        }
    }
}
