//! A plan as tables. Their rows are written on demand.

use std::sync::Arc;

use super::{BayState, Timeline, obstacle};
use crate::model::plan::{BayPlan, BayStatus, TimedMove};
use crate::model::yard::{Guesswork, Layout, Time};
use crate::present::chart::Table;

const NONE: &str = "–";

fn or_none(value: Option<impl ToString>) -> String {
    value.map_or_else(|| NONE.into(), |value| value.to_string())
}

fn minutes(time: Time) -> String {
    format!("{:.2}", time.minutes())
}

/// A row a bay, as Table 2 of Duan et al.
pub fn bays_table(timeline: Arc<Timeline>) -> Table {
    let head = [
        "Bay",
        "To load",
        "Rehandles before",
        "Rehandles after",
        "Moves",
        "Work (min)",
        "Bound (min)",
        "Crane",
        "Status",
    ];
    Table::lazy("The bays", &head, timeline.plan.bays.len(), move |index| {
        let (plan, before) = (&timeline.plan.bays[index], timeline.block().bays[index].layout());
        let targets = |layout: &Layout| layout.containers().filter(|container| container.is_target()).count();
        let bounded = before.is_some() && plan.status != BayStatus::Unsortable;
        let status = status_in_words(plan, timeline.block().guesswork);
        let detail = obstacle(&timeline.plan, index)
            .or_else(|| timeline.plan.cut_from(index).map(|whole| format!("{} min left", minutes(whole - plan.work))));
        vec![
            plan.bay.to_string(),
            or_none(before.map(targets)),
            or_none(before.map(Layout::blocking)),
            or_none(timeline.plan.final_layout(index).map(|layout| layout.blocking())),
            or_none(before.map(|_| plan.moves.len())),
            minutes(plan.work),
            or_none(bounded.then(|| minutes(plan.lower_bound))),
            or_none(timeline.visit(index).map(|visit| timeline.plan.schedule.crane_name(visit.crane))),
            detail.map_or(status.into(), |detail| format!("{status}: {detail}")),
        ]
    })
}

fn status_in_words(plan: &BayPlan, guessed: Guesswork) -> &'static str {
    match plan.status {
        BayStatus::Optimal => "Optimal",
        BayStatus::Feasible => "Sorted, perhaps not in the least time",
        BayStatus::Unsortable if guessed.partial_list => "Unsortable on the listed ground",
        BayStatus::Unsortable if guessed.width || guessed.height => "Unsortable at the guessed size",
        BayStatus::Unsortable => "Unsortable, proven",
        BayStatus::Unsolved => "Unsolved in the time given",
        BayStatus::Given => "Work given",
        BayStatus::Partial if plan.work == Time::ZERO => "Left alone",
        BayStatus::Partial => "Partial",
    }
}

/// What the view from above shows at an instant.
pub fn yard_table(timeline: Arc<Timeline>, time: Time) -> Table {
    let title = format!("The block at {}", time.to_the_second());
    Table::lazy(title, &["Bay", "State", "Moves done", "Blocking"], timeline.plan.bays.len(), move |index| {
        let crane = || or_none(timeline.visit(index).map(|visit| timeline.plan.schedule.crane_name(visit.crane)));
        let state = match timeline.bay_state(index, time) {
            BayState::NoWork => "No work".into(),
            BayState::Waiting => "Waiting".into(),
            BayState::InWork { .. } => format!("In work by crane {}", crane()),
            BayState::Done { .. } => format!("Done by crane {}", crane()),
        };
        let moves_done = timeline.moves_done(index, time);
        let layout = timeline.plan.layout_after(index, moves_done);
        let moves = or_none(layout.as_ref().map(|_| moves_done));
        vec![timeline.plan.bays[index].bay.to_string(), state, moves, or_none(layout.as_ref().map(Layout::blocking))]
    })
}

/// Every move of a plan, crane by crane and in time order.
#[derive(Clone, Debug, PartialEq)]
pub struct MoveList {
    timeline: Arc<Timeline>,
    /// A bay's index, and how many moves are listed before its first.
    bays: Vec<(usize, usize)>,
    count: usize,
}

impl MoveList {
    pub fn new(timeline: Arc<Timeline>) -> Self {
        let jobs = timeline.cranes().iter().flat_map(|crane| &crane.jobs);
        let mut count = 0;
        let list = |bay: usize| {
            let earlier = count;
            count += timeline.plan.bays[bay].moves.len();
            (bay, earlier)
        };
        let bays = jobs.filter_map(|job| timeline.block().bay_index(job.bay)).map(list).collect();
        Self { timeline, bays, count }
    }

    /// A row's bay and move, by index.
    fn locate(&self, row: usize) -> (usize, usize) {
        let (bay, earlier) = self.bays[self.bays.partition_point(|&(_, earlier)| earlier <= row) - 1];
        (bay, row - earlier)
    }

    /// The crane that makes a row's move, and when it begins.
    pub fn start(&self, row: usize) -> Option<(usize, Time)> {
        let (bay, index) = (row < self.count).then(|| self.locate(row))?;
        self.timeline.visit(bay).map(|visit| (visit.crane, visit.move_start(index)))
    }

    pub fn table(self) -> Table {
        let head = ["Start", "Crane", "Bay", "Move", "From stack", "To stack", "Container"];
        Table::lazy("The moves", &head, self.count, move |row| {
            let ((bay, index), start) = (self.locate(row), self.start(row));
            let (plan, site) = (&self.timeline.plan.bays[bay], &self.timeline.block().site);
            let step = plan.moves[index];
            let name = self.timeline.timed_move(bay, index).map(|TimedMove { container, .. }| {
                let order = self.timeline.block().order_in_words(&container);
                container.id.map_or(order.clone(), |id| format!("{order}: {id}"))
            });
            vec![
                or_none(start.map(|(_, time)| time.clock())),
                or_none(start.map(|(crane, _)| self.timeline.plan.schedule.crane_name(crane))),
                plan.bay.to_string(),
                (index + 1).to_string(),
                site.stack_name(step.from),
                site.stack_name(step.to),
                or_none(name),
            ]
        })
    }
}
