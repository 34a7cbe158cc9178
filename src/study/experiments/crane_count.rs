//! How many cranes the experiments use on a block, and why that many.

use super::printed;
use crate::model::plan::{BlockStay, Plan};
use crate::model::words::counted;
use crate::model::yard::Block;
use crate::solve::planner::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CraneCount {
    pub cranes: usize,
    pub source: CountSource,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CountSource {
    Plan,
    /// The cranes of a yard's fleet come and go, so the most that are in the block at once are counted.
    FleetPlan,
    Settings,
    /// A search under way is about to decide it, so no experiment should start yet.
    Pending,
    /// Only a plan could decide it, and there is none with a crane in this block.
    Assumed,
}

/// What the page knows of the block's plan.
#[derive(Clone, Copy)]
pub enum PlanState<'a> {
    Finished(&'a Plan),
    Solving,
    /// Or out of date.
    Missing,
}

impl CraneCount {
    pub fn of(block: &Block, settings: &Settings, shares_fleet: bool, plan: PlanState) -> Self {
        let assumed = printed::CRANES.max(block.crane_starts.len());
        let set = if shares_fleet { settings.cranes } else { settings.fixed_cranes() };
        let (cranes, source) = match (plan, set) {
            (PlanState::Finished(plan), _) if !plan.schedule.cranes.is_empty() => match plan.shares_fleet {
                true => (most_at_once(plan), CountSource::FleetPlan),
                false => (plan.schedule.cranes.len(), CountSource::Plan),
            },
            (PlanState::Solving, _) if shares_fleet || set.is_none() => (assumed, CountSource::Pending),
            (_, Some(cranes)) => (cranes, CountSource::Settings),
            (_, None) => (assumed, CountSource::Assumed),
        };
        Self { cranes, source }
    }

    pub fn sentence(self) -> String {
        let why = match self.source {
            CountSource::Plan => "as in the plan for this block.",
            CountSource::FleetPlan => "the most that the yard's plan has in this block at one time.",
            CountSource::Settings => "as set under Parameters.",
            CountSource::Assumed => {
                "because no current plan gives this block any. Solve, or set them under Parameters."
            }
            CountSource::Pending => return "The experiments wait until the plan has chosen its cranes.".into(),
        };
        format!("Figure 9a and Tables 5 and 6 use {}, {why}", counted(self.cranes, "crane"))
    }
}

fn most_at_once(plan: &Plan) -> usize {
    let stays = || plan.schedule.cranes.iter().filter_map(|crane| crane.stay());
    let present_at_arrival = |arrival: &BlockStay| {
        stays().filter(|stay| (stay.during.start..stay.during.end).contains(&arrival.during.start)).count()
    };
    stays().map(present_at_arrival).fold(1, usize::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::plan::{BayPlan, Span, UncheckedPlan};
    use crate::model::yard::{CraneStart, Time};
    use crate::solve::cranes::{CraneProblem, first_schedule};
    use crate::solve::paper;
    use crate::solve::planner::checked_plan;
    use crate::study::experiments::task::given_work;

    fn plan_with(cranes: usize) -> Plan {
        let block = paper::table_2();
        let bays: Vec<_> = block.bays.iter().map(|bay| BayPlan::given(bay.number, given_work(bay))).collect();
        let schedule = first_schedule(&CraneProblem::new(&block, bays.iter().map(|bay| bay.work), cranes));
        checked_plan(&block, UncheckedPlan { bays, schedule }, None).unwrap()
    }

    fn fewest() -> Settings {
        Settings { cranes: None, window: Some(Time::from_secs(3 * 3600)), ..Settings::default() }
    }

    fn count(settings: Settings, shares_fleet: bool, plan: PlanState) -> (usize, CountSource) {
        let CraneCount { cranes, source } = CraneCount::of(&paper::table_2(), &settings, shares_fleet, plan);
        (cranes, source)
    }

    #[test]
    fn a_number_that_the_plan_chooses_is_waited_for_and_then_used() {
        assert_eq!(count(fewest(), false, PlanState::Solving).1, CountSource::Pending);
        assert_eq!(count(fewest(), false, PlanState::Finished(&plan_with(4))), (4, CountSource::Plan));
        assert_eq!(count(fewest(), false, PlanState::Missing), (2, CountSource::Assumed));
    }

    #[test]
    fn a_number_that_is_set_needs_no_plan() {
        for plan in [PlanState::Solving, PlanState::Missing] {
            assert_eq!(count(Settings { cranes: Some(3), ..fewest() }, false, plan), (3, CountSource::Settings));
        }
    }

    #[test]
    fn no_fewer_are_assumed_than_the_block_has_starts_for() {
        let block = Block { crane_starts: vec![CraneStart::default(); 3], ..paper::table_2() };
        assert_eq!(CraneCount::of(&block, &fewest(), false, PlanState::Missing).cranes, 3);
    }

    #[test]
    fn of_a_yards_fleet_only_those_in_the_block_together_count() {
        let mut plan = Plan { shares_fleet: true, ..plan_with(4) };
        for (index, (crane, secs)) in plan.schedule.cranes.iter_mut().zip([[0, 5], [1, 9], [2, 9], [5, 9]]).enumerate()
        {
            let [start, end] = secs.map(Time::from_secs);
            crane.stay =
                Some(BlockStay { crane: index, name: "RTG".into(), during: Span { start, end }, pauses: vec![] });
        }
        assert_eq!(count(Settings::default(), true, PlanState::Finished(&plan)), (3, CountSource::FleetPlan));
        assert_eq!(count(Settings::default(), true, PlanState::Solving).1, CountSource::Pending);
        plan.schedule.cranes.clear();
        assert_eq!(count(Settings::default(), true, PlanState::Finished(&plan)).1, CountSource::Assumed);
    }
}
