//! A plan in a few figures, with whatever it leaves undone or unproven said beside them.

use crate::model::plan::{Aim, BayStatus, Plan, ScheduleStatus, UnsortableBasis};
use crate::model::words::counted;
use crate::model::yard::{Guesswork, Time};
use crate::present::conditions::{cannot_be_sorted, no_work, percent_above, qualified_saving};

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    /// The result, short enough to repeat.
    pub sentence: String,
    /// Whether every bay ends sorted.
    pub is_whole: bool,
    /// As it is to be shown, with nothing more rounded away.
    pub finish: Time,
    pub cranes: usize,
    /// `None` if every bay is given only as work.
    pub moves: Option<usize>,
    /// Before and after.
    pub rehandles: Option<(usize, usize)>,
    /// What the saving in rehandles rests on.
    pub condition: Option<&'static str>,
    /// In two or three words.
    pub verdict: String,
    pub tone: Tone,
    /// What the plan leaves undone, as sentences.
    pub shortfalls: Vec<String>,
    /// What is proven, or how far the plan may be from the best.
    pub proof: String,
    /// The same in figures alone, short enough to follow as it changes.
    pub gaps: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Good,
    Plain,
    Warning,
}

impl Headline {
    pub fn of(plan: &Plan) -> Self {
        let has_stacks = plan.block.has_layouts();
        let unsorted = plan.unsorted_bays().count();
        let (verdict, tone) = match unsorted {
            _ if overrun(plan).is_some() => ("Past the window".into(), Tone::Warning),
            _ if plan.aim == Aim::Ship => ("Moves that pay".into(), Tone::Plain),
            0 if plan.shares_fleet => ("Sorted".into(), Tone::Good),
            0 if plan.is_optimal() && plan.block.guesswork.load_order => ("Optimal for this order".into(), Tone::Plain),
            0 if plan.is_optimal() && plan.block.guesswork.partial_list => {
                ("Optimal for this list".into(), Tone::Plain)
            }
            0 if plan.is_optimal() => ("Optimal".into(), Tone::Good),
            0 => ("Best found".into(), Tone::Plain),
            _ => (format!("{} unsorted", counted(unsorted, "bay")), Tone::Warning),
        };
        let after = plan.blocking_after();
        Self {
            sentence: sentence(plan),
            is_whole: unsorted == 0,
            finish: plan.shown_finish(),
            cranes: plan.schedule.cranes.len(),
            moves: has_stacks.then(|| plan.move_count()),
            rehandles: has_stacks.then(|| (plan.block.blocking(), after)),
            condition: plan.block.guesswork.load_order.then_some(Guesswork::IF_IN_THIS_ORDER),
            verdict,
            tone,
            shortfalls: shortfalls(plan),
            proof: proof(plan),
            gaps: gaps(plan),
        }
    }
}

fn sentence(plan: &Plan) -> String {
    if plan.schedule.makespan == Time::ZERO {
        return no_work(plan).into();
    }
    let (cranes, time) = (plan.schedule.cranes.len(), plan.shown_finish().exactly());
    let subject = |one, several| format!("{} {}", counted(cranes, "crane"), if cranes == 1 { one } else { several });
    let before = plan.block.blocking();
    let cleared = match before.saturating_sub(plan.blocking_after()) {
        0 if plan.shares_fleet => return format!("{} here until {time} into the night.", subject("works", "work")),
        0 => return format!("{} for {time}.", subject("works", "work")),
        cleared if cleared < before => format!("{cleared} of {}", counted(before, "rehandle")),
        1 => "the 1 rehandle".into(),
        cleared => format!("all {cleared} rehandles"),
    };
    let when = if plan.shares_fleet { format!("by {time} into the night") } else { format!("in {time}") };
    let sent = Some(plan.sent_away()).filter(|&sent| sent > 0);
    let sending = sent.map(|sent| format!(" The plan sends {} away.", counted(sent, "container"))).unwrap_or_default();
    qualified_saving(&plan.block, format!("{} {cleared} {when}", subject("clears", "clear"))) + "." + &sending
}

fn overrun(plan: &Plan) -> Option<Time> {
    plan.window.map(|window| plan.shown_finish() - window).filter(|&over| over > Time::ZERO)
}

fn shortfalls(plan: &Plan) -> Vec<String> {
    let bays = |status| Some(plan.bays_that_are(status)).filter(|&bays| bays > 0).map(|bays| counted(bays, "bay"));
    let stacks = plan.block.bays.iter().filter_map(|bay| bay.layout()).flat_map(|layout| &layout.stacks);
    let held = |is_locked| -> usize {
        let stacks = stacks.clone().filter(|stack| stack.locked == is_locked);
        stacks.map(|stack| stack.fixed_blocking(plan.block.rules.movable)).sum()
    };
    let (locked, fixed) = (held(true), held(false));
    [
        plan.block.guesswork.no_sequence.then(|| Guesswork::NO_SEQUENCE.into()),
        overrun(plan).map(|over| format!("It overruns the window by {}.", over.exactly())),
        bays(BayStatus::Unsortable)
            .map(|bays| format!("{bays} {}.", cannot_be_sorted(UnsortableBasis::of(&plan.block)))),
        bays(BayStatus::Unsolved).map(|bays| format!("No way to sort {bays} was found in time.")),
        bays(BayStatus::Partial).map(|bays| match plan.aim {
            Aim::Sorted => format!("The window leaves {bays} unfinished."),
            Aim::Ship if plan.is_cut_short() => {
                format!("The plan aims at the ship's time, and the window cuts it short. It leaves {bays} unfinished.")
            }
            Aim::Ship => format!("The plan aims at the ship's time, and leaves {bays} unfinished on purpose."),
        }),
        (locked > 0).then(|| format!("Locked stacks hold {}.", counted(locked, "rehandle"))),
        (fixed > 0).then(|| format!("Containers that may not be moved leave {}.", counted(fixed, "rehandle"))),
        plan.block.guesswork.partial_list.then(|| "The plan is made on a partial list of the yard.".into()),
        plan.block.guesswork.swaps.then(|| "The plan shows the load orders after the swaps.".into()),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn proof(plan: &Plan) -> String {
    let (proven, unproven) = (plan.bays_that_are(BayStatus::Optimal), plan.bays_that_are(BayStatus::Feasible));
    let within =
        |gap: Option<f64>| gap.map_or("has no bound yet".into(), |gap| format!("is within {gap}% of its bound"));
    let bays = match (proven, unproven) {
        (0, 0) => String::new(),
        (_, 0) if proven == plan.bays.len() => "No bay can be sorted in less time. ".into(),
        (_, 0) => "No sorted bay can be sorted in less time. ".into(),
        _ => {
            let sorted = counted(proven + unproven, "sorted bay");
            format!("{proven} of {sorted} proven; the work {}. ", within(work_gap(plan)))
        }
    };
    match plan.schedule.status {
        _ if plan.schedule.makespan == Time::ZERO => bays.trim_end().into(),
        _ if plan.shares_fleet => format!("{bays}The Ship screen has the bound for the fleet."),
        ScheduleStatus::Optimal => format!("{bays}No schedule does this work sooner."),
        ScheduleStatus::Feasible => format!("{bays}The schedule {}.", within(schedule_gap(plan))),
    }
}

fn gaps(plan: &Plan) -> String {
    let known = [("work", work_gap(plan)), ("schedule", schedule_gap(plan))];
    let listed: Vec<String> = known.into_iter().filter_map(|(name, gap)| Some(format!("{name} {}%", gap?))).collect();
    if listed.is_empty() { String::new() } else { format!("Gap to the bound: {}.", listed.join(", ")) }
}

fn work_gap(plan: &Plan) -> Option<f64> {
    let sorted = || plan.bays.iter().filter(|bay| bay.status.is_sorted());
    gap(sorted().map(|bay| bay.work).sum(), sorted().map(|bay| bay.lower_bound).sum())
}

fn schedule_gap(plan: &Plan) -> Option<f64> {
    gap(plan.schedule.makespan, plan.schedule.lower_bound)
}

fn gap(value: Time, bound: Time) -> Option<f64> {
    percent_above(value.millis(), bound.millis())
}
