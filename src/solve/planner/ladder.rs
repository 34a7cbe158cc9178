//! The remedies side by side: a plan for each, from the yard as it stands to swaps, sending away and re-stacking together.

use std::sync::Arc;
use std::time::Duration;

use super::bays::await_a_worker;
use super::part::schedule_chosen;
use super::progress::LONGEST_TURN;
use super::swapping::loadings;
use super::{BayCache, PlanWorkers, Settings, ShipGoal, SolveError, schedule_part, solve_ship};
use crate::model::plan::{BayPlan, BayStatus, Plan, Swaps, YardFleet};
use crate::model::ship::{Loading, ShipPlan, Terminal, Yard};
use crate::model::yard::{AWAY, Bay, BayContent, Block, Time};
use crate::runtime::Deadline;
use crate::solve::bay::{BayProblem, uncovering_by_truck};
use crate::solve::ship::LoadingTask;

/// For a yard of up to `USUAL_TARGETS`. A larger one gets more, up to the user's time limit.
const FOR_ALL_REMEDIES: Duration = Duration::from_millis(1_300);
const FOR_RESTACKING: Duration = Duration::from_millis(150);
const FOR_A_SCHEDULE: Duration = Duration::from_millis(100);
/// What a fleet adds to each, where a window may cut its work.
const FOR_CUTTING: Duration = Duration::from_millis(500);
const USUAL_TARGETS: usize = 1_200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Remedies {
    pub swaps: bool,
    pub sends_away: bool,
    pub restacks: bool,
}

/// One set of remedies, with its plan and the loading after it.
#[derive(Clone, Debug, PartialEq)]
pub struct RemedyRung {
    pub remedies: Remedies,
    pub plan: Arc<ShipPlan>,
    pub rehandles: usize,
    pub end: Time,
}

/// All that a ladder depends on.
#[derive(Clone, Debug, PartialEq)]
pub struct LadderInputs {
    /// It sends nothing away, so taking a rung leaves these inputs as they are.
    yard: Yard,
    settings: Settings,
    terminal: Terminal,
    within_kg: u32,
    fleet: Option<Arc<YardFleet>>,
}

impl Remedies {
    /// Those that the plan was allowed.
    pub fn of(ship: &ShipPlan) -> Self {
        let mut moves = ship.plans.iter().flat_map(|plan| &plan.bays).flat_map(|bay| &bay.moves);
        Self {
            swaps: ship.swaps.is_some(),
            sends_away: ship.blocks().any(|block| block.rules.send_away),
            restacks: !ship.aims_at_ship() || moves.any(|step| step.to != AWAY),
        }
    }
}

impl RemedyRung {
    pub fn new(plan: Arc<ShipPlan>, loading: &Loading) -> Self {
        Self { remedies: Remedies::of(&plan), plan, rehandles: loading.rehandles, end: loading.end }
    }

    /// Whether both use the same remedies to the full. A plan that is cut to the moves that pay does not.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_as_full = match self.remedies.restacks {
            true => self.plan.aims_at_ship() == other.plan.aims_at_ship(),
            false => self.plan.move_count() == other.plan.move_count(),
        };
        self.remedies == other.remedies && is_as_full
    }
}

impl LadderInputs {
    pub fn new(
        yard: &Yard,
        settings: Settings,
        terminal: Terminal,
        within_kg: u32,
        fleet: Option<Arc<YardFleet>>,
    ) -> Self {
        Self { yard: yard.sending_away(false), settings, terminal, within_kg, fleet }
    }

    /// The rungs that this yard allows, in the order in which they are shown. Each adds one remedy, but for the last.
    pub fn remedies(&self) -> Vec<Remedies> {
        let swaps = self.yard.allows_swaps().is_ok();
        let sends_away = self.yard.has_any_to_send();
        let mut rungs = vec![
            Remedies::default(),
            Remedies { swaps, ..Remedies::default() },
            Remedies { swaps, sends_away, restacks: false },
            Remedies { swaps, sends_away, restacks: true },
            Remedies { restacks: true, ..Remedies::default() },
        ];
        rungs.dedup();
        rungs
    }

    /// Hands over each rung as soon as it is ready. The rungs with swaps share them, unless one is better off without.
    pub async fn climb(
        &self,
        workers: &dyn PlanWorkers,
        cache: &BayCache,
        on_rung: &mut dyn FnMut(RemedyRung),
    ) -> Result<(), SolveError> {
        let (mut rungs, mut swaps) = (self.remedies(), None);
        rungs.sort_by_key(|remedies| match (remedies.swaps, remedies.restacks) {
            (false, false) => 0,
            (true, true) => 1,
            (true, false) => 2,
            (false, true) => 3,
        });
        for remedies in rungs {
            let yard = self.yard.sending_away(remedies.sends_away);
            let rung = match remedies.restacks {
                true => self.restacked(workers, cache, &yard, remedies).await?,
                false => self.not_restacked(workers, &yard, swaps.clone().filter(|_| remedies.swaps)).await?,
            };
            swaps = swaps.or_else(|| rung.plan.swaps.clone());
            on_rung(rung);
        }
        Ok(())
    }

    fn settings_within(&self, usual: Duration) -> Settings {
        let targets: usize = self.yard.blocks.iter().map(|block| block.target_count()).sum();
        let usual = if self.fleet.is_some() && self.settings.window.is_some() { usual + FOR_CUTTING } else { usual };
        let time_limit = usual.mul_f64((targets as f64 / USUAL_TARGETS as f64).max(1.0));
        Settings { time_limit: time_limit.min(self.settings.time_limit), ..self.settings }
    }

    async fn restacked(
        &self,
        workers: &dyn PlanWorkers,
        cache: &BayCache,
        yard: &Yard,
        remedies: Remedies,
    ) -> Result<RemedyRung, SolveError> {
        let swap_within_kg = remedies.swaps.then_some(self.within_kg);
        let goal =
            ShipGoal { terminal: self.terminal, swap_within_kg, fleet: self.fleet.clone(), ..ShipGoal::default() };
        let settings = self.settings_within(if remedies.swaps { FOR_ALL_REMEDIES } else { FOR_RESTACKING });
        let plan = solve_ship(workers, yard, &settings, goal, cache, &mut |_| ()).await?.ship;
        let loading = loadings(workers, &plan, self.terminal).await?.with;
        Ok(RemedyRung::new(Arc::new(plan), &loading))
    }

    async fn not_restacked(
        &self,
        workers: &dyn PlanWorkers,
        yard: &Yard,
        swaps: Option<Arc<Swaps>>,
    ) -> Result<RemedyRung, SolveError> {
        let plan = self.uncovering_plan(workers, yard, swaps.clone()).await?;
        let [listed, after] = plan.before_and_after();
        let yards = [listed.after(|block, bay| &plan.plans[block].bays[bay].moves), after];
        let timed = workers.last_report(LoadingTask { yards, terminal: self.terminal, wants_lifts: false }).await?;
        if timed.with.end <= timed.without.end {
            return Ok(RemedyRung::new(Arc::new(plan), &timed.with));
        }
        let plan = self.uncovering_plan(workers, yard, Some(Arc::new(Swaps::none_within(self.within_kg)))).await?;
        let loading = loadings(workers, &plan, self.terminal).await?.with;
        Ok(RemedyRung::new(Arc::new(plan), &loading))
    }

    /// Its only moves send containers away, where the rules allow that.
    async fn uncovering_plan(
        &self,
        workers: &dyn PlanWorkers,
        yard: &Yard,
        swaps: Option<Arc<Swaps>>,
    ) -> Result<ShipPlan, SolveError> {
        let yard = yard.with_swaps(swaps.as_deref());
        let blocks: Vec<&Block> = yard.blocks_to_plan().map(|(_, block)| &**block).collect();
        let (mut bays, mut turn) = (Vec::new(), Deadline::after(LONGEST_TURN));
        for block in &blocks {
            if turn.has_passed() {
                await_a_worker(workers).await?;
                turn = Deadline::after(LONGEST_TURN);
            }
            bays.push(block.bays.iter().map(|bay| uncovered(block, bay, None)).collect());
        }
        let (settings, fleet) =
            (self.settings_within(FOR_A_SCHEDULE), self.fleet.as_deref().map(|fleet| (fleet, None)));
        let ship = schedule_chosen(workers, &blocks, bays, &settings, fleet).await?.with_swaps(swaps).ship;
        if !Remedies::of(&ship).restacks {
            return Ok(ship);
        }
        // A bay that is cut to the window may have been given other moves. Its time goes to trucks.
        let by_truck = |plan: &Arc<Plan>| {
            let bays = plan.block.bays.iter().zip(&plan.bays);
            bays.map(|(bay, planned)| uncovered(&plan.block, bay, Some(planned.work))).collect()
        };
        schedule_part(workers, &ship, ship.plans.iter().map(by_truck).collect(), &settings).await
    }
}

fn uncovered(block: &Block, bay: &Bay, most_work: Option<Time>) -> BayPlan {
    let layout = match &bay.content {
        BayContent::Layout(layout) => layout,
        &BayContent::Work(work) => {
            let given = BayPlan::given(bay.number, work);
            return most_work.filter(|&most| most < work).map_or(given.clone(), |most| given.cut_to(&[], most));
        }
    };
    let problem = BayProblem::new(block, layout);
    let (mut moves, mut work) = if block.rules.send_away { uncovering_by_truck(&problem) } else { Default::default() };
    while most_work.is_some_and(|most| work > most) {
        moves.pop();
        work = problem.work(&moves);
    }
    let status = match layout.after(&moves).is_sorted(block.rules) {
        true if moves.is_empty() => BayStatus::Optimal,
        true => BayStatus::Feasible,
        false => BayStatus::Partial,
    };
    BayPlan { bay: bay.number, moves, work, lower_bound: Time::ZERO, status }
}
