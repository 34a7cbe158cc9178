//! The answer to "how many cranes, and how long?", in words.

use crate::model::plan::{Aim, BayPlan, BayStatus, Plan, UnsortableBasis};
use crate::model::words::counted;
use crate::model::yard::{Time, limits};
use crate::present::conditions::{cannot_be_sorted, no_work, qualified_saving};
use crate::solve::planner::{Fleet, Outcome, Shortfall};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recommendation {
    pub headline: String,
    /// Whole sentences.
    pub reasons: Vec<String>,
    /// Whether the plan leaves a bay unsorted, or overruns the window.
    pub falls_short: bool,
}

/// What is known of other fleets in the plan's window.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OtherFleets {
    /// Smallest first.
    pub too_few: Vec<(usize, Shortfall)>,
    /// The smallest that is known to finish in time, and when it does.
    pub enough: Option<(usize, Time)>,
    /// Whether every fleet that the yard has room for was tried.
    pub all_tried: bool,
}

impl OtherFleets {
    pub fn of_comparison(fleets: &[Fleet]) -> Self {
        let fitting = fleets.iter().filter(|fleet| fleet.shortfall.is_none());
        Self {
            too_few: fleets.iter().filter_map(|fleet| Some((fleet.cranes, fleet.shortfall?))).collect(),
            enough: fitting.filter_map(|fleet| Some((fleet.cranes, fleet.schedule()?.makespan))).next(),
            all_tried: fleets.len() == limits::CRANES,
        }
    }

    pub fn of_solve(outcome: &Outcome) -> Self {
        Self { too_few: outcome.too_few.clone(), enough: None, all_tried: outcome.chose_fleet }
    }
}

impl Recommendation {
    pub fn new(plan: &Plan, fleets: &OtherFleets) -> Self {
        let (count, makespan) = (plan.schedule.cranes.len(), plan.schedule.makespan);
        let does = match plan.unsorted_bays().next() {
            None => subject(count, "finishes", "finish"),
            Some(_) => subject(count, "makes", "make") + " the planned moves",
        };
        let finish = format!("{does} in {}", plan.shown_finish().exactly());
        let cut_short = plan.is_cut_short();
        let mut advice = match plan.window {
            _ if makespan == Time::ZERO && !cut_short => Self::plain(no_work(plan).into()),
            None => Self::plain(format!("{finish}.")),
            Some(window) if cut_short || makespan > window => Self::too_short(plan, window, fleets, cut_short),
            Some(window) => {
                let spare = Some(window - plan.shown_finish()).filter(|&spare| spare > Time::ZERO);
                let spare = spare.map(|spare| format!(", with {} to spare", spare.exactly())).unwrap_or_default();
                let mut advice = Self::plain(format!("{finish}, inside the {} window{spare}.", window.exactly()));
                advice.reasons.extend(match fleets.enough {
                    Some((fewer, time)) if fewer < count => {
                        let time = time.shown_beside(plan.window).exactly();
                        Some(format!("{} enough, and would take {time}.", subject(fewer, "is", "are")))
                    }
                    _ => fleets.too_few.iter().rfind(|fleet| fleet.0 < count).map(|&fleet| shortfall(fleet)),
                });
                advice
            }
        };
        for (status, words) in [
            (
                BayStatus::Unsortable,
                format!("{}, whatever the fleet.", cannot_be_sorted(UnsortableBasis::of(&plan.block))),
            ),
            (BayStatus::Unsolved, "had no sorted plan when the search ended. A longer time limit may find one.".into()),
        ] {
            if let count @ 1.. = plan.bays_that_are(status) {
                advice.reasons.push(format!("{} {words}", counted(count, "bay")));
                advice.falls_short = true;
            }
        }
        advice
    }

    fn plain(headline: String) -> Self {
        Self { headline, reasons: Vec::new(), falls_short: false }
    }

    fn too_short(plan: &Plan, window: Time, fleets: &OtherFleets, cut_short: bool) -> Self {
        let (count, finish) = (plan.schedule.cranes.len(), plan.shown_finish());
        let (overrun, window) = (finish - window, window.exactly());
        let no_fleet = fleets.all_tried && fleets.enough.is_none();
        let weakest = |only: Option<usize>| {
            fleets.too_few.iter().filter(|fleet| only.is_none_or(|count| fleet.0 == count)).map(|fleet| fleet.1).min()
        };
        let work = if plan.aim == Aim::Ship { "the work" } else { "the block" };
        let headline = match (no_fleet, cut_short) {
            (true, _) => format!("No fleet finishes {work} in {window}."),
            (false, true) => format!("{} not finish {work} in {window}.", subject(count, "does", "do")),
            (false, false) => {
                let [finish, overrun] = [finish, overrun].map(Time::exactly);
                format!("{} {finish}, {overrun} past the {window} window.", subject(count, "takes", "take"))
            }
        };
        let mut reasons = Vec::new();
        if let Some(certainty) = weakest((!no_fleet).then_some(count)) {
            let scope = match fleets.too_few.last() {
                Some((most, _)) if no_fleet => format!("Fleets of up to {} were tried. ", counted(*most, "crane")),
                _ => String::new(),
            };
            reasons.push(scope + certainty_in_words(certainty));
        }
        if cut_short {
            reasons.push(what_is_kept(plan));
        }
        if let Some((enough, time)) = fleets.enough {
            let time = time.shown_beside(plan.window).exactly();
            let mut stacks = plan.block.layouts().flat_map(|layout| &layout.stacks);
            let is_held = stacks.any(|stack| stack.fixed_blocking(plan.block.rules.movable) > 0);
            reasons.push(match is_held || plan.bays.iter().any(|bay| bay.status.lacks_sorting()) {
                true => format!(
                    "{} would do all the planned work in {time}, but some bays would stay unsorted.",
                    counted(enough, "crane")
                ),
                false => format!("{} would do it all in {time}.", counted(enough, "crane")),
            });
        }
        Self { headline, reasons, falls_short: true }
    }

    pub fn text(&self) -> String {
        std::iter::once(&self.headline).chain(&self.reasons).map(String::as_str).collect::<Vec<_>>().join(" ")
    }
}

fn subject(cranes: usize, singular: &str, plural: &str) -> String {
    format!("{} {}", counted(cranes, "crane"), if cranes == 1 { singular } else { plural })
}

fn shortfall((cranes, certainty): (usize, Shortfall)) -> String {
    format!("With {} {}", counted(cranes, "crane"), certainty_in_words(certainty).to_lowercase())
}

fn certainty_in_words(certainty: Shortfall) -> &'static str {
    match certainty {
        Shortfall::Proven => "It is proven impossible.",
        Shortfall::ForTheseMoves => "It is proven impossible for these moves, though better moves are not ruled out.",
        Shortfall::NotFound => "No plan that fits was found, but none is ruled out.",
    }
}

/// Every one by name, with the reason.
pub fn unsorted_bays(plan: &Plan) -> Option<String> {
    let reasons = [
        (BayStatus::Unsortable, "Bays that cannot be sorted"),
        (BayStatus::Unsolved, "Bays with no way found to sort them"),
        (BayStatus::Partial, "Bays left unfinished"),
    ];
    let listed = reasons.into_iter().filter_map(|(status, reason)| {
        let bays = plan.bays.iter().filter(|bay| bay.status == status);
        let names: Vec<String> = bays.map(|bay| plan.block.site.bay_name(bay.bay)).collect();
        (!names.is_empty()).then(|| format!("{reason}: {}.", names.join(", ")))
    });
    Some(listed.collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
}

fn what_is_kept(plan: &Plan) -> String {
    let bays = |partial: bool, worked: bool| {
        let alike = |bay: &&BayPlan| (bay.is_unsorted(), bay.work > Time::ZERO) == (partial, worked);
        plan.bays.iter().filter(alike).count()
    };
    let before = plan.block.blocking();
    let gain = match before {
        0 => format!("does {} of the work", plan.bays.iter().map(|bay| bay.work).sum::<Time>()),
        _ => qualified_saving(
            &plan.block,
            format!(
                "clears {} of {}",
                before.saturating_sub(plan.blocking_after()),
                counted(before, "blocking container")
            ),
        ),
    };
    format!(
        "In that time this plan for {} {gain}: {} whole, {} in part and {} left alone.",
        counted(plan.schedule.cranes.len(), "crane"),
        counted(bays(false, true), "bay"),
        bays(true, true),
        bays(true, false)
    )
}
