//! A fleet's night in words: what it gets done, how far that may be from the best, and what other fleets would do.

use crate::model::plan::{FleetBound, FleetCrane, FleetPlan, Roster};
use crate::model::ship::{Loadings, ShipPlan};
use crate::model::words::counted;
use crate::model::yard::{Block, Guesswork, Time, limits};
use crate::present::chart::Table;
use crate::present::conditions::percent_above;
use crate::solve::planner::FleetTrial;
use crate::solve::yard_fleet::{FleetSetup, least_finish};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NightVerdict {
    pub headline: String,
    /// The blocks, the transfers, and any crane that is not needed.
    pub routes: String,
    /// The bound, and the gap to it. It is empty until there is one.
    pub proof: String,
}

impl NightVerdict {
    /// `None` where each block has its own cranes. A plan for the ship's time has its bound from the `loadings`.
    pub fn of(ship: &ShipPlan, loadings: Option<&Loadings>) -> Option<Self> {
        let fleet = ship.fleet.as_deref()?;
        let proof =
            [proof(ship, fleet), loadings.and_then(|loadings| loading_gap(ship, loadings)), fewest(ship, fleet)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" ");
        Some(Self { headline: headline(ship, fleet), routes: routes(ship, fleet), proof })
    }

    pub fn sentences(self) -> impl Iterator<Item = String> {
        [self.headline, self.routes, self.proof].into_iter().filter(|sentence| !sentence.is_empty())
    }
}

fn headline(ship: &ShipPlan, fleet: &FleetPlan) -> String {
    let cranes = counted(fleet.cranes.len(), "crane");
    let (verb, finish) = (if fleet.cranes.len() == 1 { "clears" } else { "clear" }, ship.makespan());
    let does = if fleet.cranes.len() == 1 { "does" } else { "do" };
    let blocking = counted(ship.blocks().map(Block::blocking).sum(), "blocking container");
    let cleared = match has_only_stacks(ship) {
        true if ship.swapped().is_empty() => format!("{verb} {} of {blocking}", ship.cleared()),
        true => format!("{verb} {} of the {blocking} that the swaps leave", ship.cleared()),
        false => format!("{does} {} of work", ship.plans.iter().map(|plan| plan.work()).sum::<Time>()),
    };
    let condition =
        if ship.guesswork().load_order { format!(", {}", Guesswork::IF_IN_THIS_ORDER) } else { String::new() };
    match ship.window() {
        Some(window) if ship.is_cut_short() && finish == Time::ZERO => {
            format!("No move that helps fits in {}. Give a longer window.", window.exactly())
        }
        _ if finish == Time::ZERO => "The plan has no work for the cranes.".into(),
        Some(window) if ship.is_cut_short() => {
            format!("In {}, {cranes} {cleared}{condition}. The window does not hold all the work.", window.exactly())
        }
        Some(window) => {
            let finish = finish.shown_beside(Some(window)).exactly();
            format!("{cranes} {cleared} in {finish}{condition}, inside the {} window.", window.exactly())
        }
        None => format!("{cranes} {cleared} in {}{condition}.", finish.rounded_up()),
    }
}

fn has_only_stacks(ship: &ShipPlan) -> bool {
    ship.blocks().all(|block| block.layouts().count() == block.bays.len())
}

fn routes(ship: &ShipPlan, fleet: &FleetPlan) -> String {
    let routes = ship.routes();
    if routes.iter().all(Vec::is_empty) {
        return String::new();
    }
    let worked = ship.plans.iter().filter(|plan| plan.work() > Time::ZERO).count();
    let transfers = match routes.iter().flatten().filter(|leg| leg.transfer.is_some()).count() {
        0 => "no transfer".into(),
        count => format!("{} of {}", counted(count, "transfer"), fleet.asked.transfer.exactly()),
    };
    let mut sentences =
        vec![format!("The work is in {worked} of {}, with {transfers}.", counted(ship.plans.len(), "block"))];
    let idle = Vec::from_iter(
        fleet.cranes.iter().zip(&routes).filter(|(_, route)| route.is_empty()).map(|(crane, _)| &*crane.name),
    );
    sentences.extend(match idle[..] {
        [] => None,
        [only] => Some(format!("Crane {only} has no work.")),
        _ => Some(format!("Cranes {} have no work.", idle.join(", "))),
    });
    for FleetCrane { name, block, .. } in &fleet.cranes {
        if let Some(block) = block.as_ref().filter(|&block| ship.blocks().all(|planned| planned.name != *block)) {
            sentences.push(format!("Crane {name} stands in \"{block}\", which is not one of the ship's blocks."));
        }
    }
    sentences.join(" ")
}

fn proof(ship: &ShipPlan, fleet: &FleetPlan) -> Option<String> {
    let plan = if ship.swapped().is_empty() { "plan" } else { "plan with these swaps" };
    Some(match fleet.bound? {
        FleetBound::Finish(_) if ship.makespan() == Time::ZERO => return None,
        FleetBound::Finish(bound) if bound == ship.makespan() => {
            "That is optimal: no schedule does this work sooner.".into()
        }
        FleetBound::Finish(bound) => {
            let gap = percent_above(ship.makespan().millis(), bound.millis())?;
            let excess = (ship.makespan() - bound).rounded_up();
            format!("No schedule for this work is shorter by more than {excess}, so the gap is at most {gap}%.")
        }
        FleetBound::Cleared(most) if !has_only_stacks(ship) => format!(
            "Counting one container for each whole move's time of given work, it clears {}, and no {plan} clears more than {most}.",
            ship.cleared()
        ),
        FleetBound::Cleared(most) if most == ship.cleared() => {
            format!("That is optimal: no {plan} clears more in this window.")
        }
        FleetBound::Cleared(most) => {
            let gap =
                percent_above(most as i64, ship.cleared() as i64).map(|gap| format!(", so the gap is at most {gap}%"));
            format!("No {plan} clears more than {most} in this window{}.", gap.unwrap_or_default())
        }
    })
}

fn loading_gap(ship: &ShipPlan, Loadings { with, soonest, .. }: &Loadings) -> Option<String> {
    Some(match *(ship.aims_at_ship() && ship.is_cut_short()).then_some(soonest)? {
        None => "With equal load orders there is no bound on the ship's time.".into(),
        Some(soonest) if soonest == with.end => "No moves have the ship loaded sooner by this list.".into(),
        Some(soonest) => format!(
            "With no rehandle at all the ship takes {}, so the gap is at most {}.",
            soonest.to_the_minute(),
            (with.end - soonest).up_to_the_minute()
        ),
    })
}

/// Why fewer cranes will not do, where the fewest were asked for.
fn fewest(ship: &ShipPlan, fleet: &FleetPlan) -> Option<String> {
    let window = ship.window().filter(|_| fleet.asked.roster == Roster::Fewest)?;
    if ship.is_cut_short() {
        return Some(format!("No fleet of up to {} cranes was found that does it all.", limits::CRANES));
    }
    let fewer = Some(fleet.cranes.len() - 1).filter(|&fewer| fewer > 0)?;
    let setup = FleetSetup::new(&Vec::from_iter(ship.blocks()), &fleet.asked, &FleetCrane::numbered(fewer)).ok()?;
    Some(match least_finish(&setup, &ship.bays()) > window {
        true => format!("With {} it is proven impossible for these moves.", counted(fewer, "crane")),
        false => format!("With {} no schedule that fits was found, but none is ruled out.", counted(fewer, "crane")),
    })
}

pub fn trials_table(trials: &[FleetTrial]) -> Table {
    let head = ["Cranes", "Blocking cleared", "All the work", "Ship loaded in"];
    let row = |trial: &FleetTrial| {
        let finish = if trial.is_cut_short { "Does not fit".into() } else { trial.finish.rounded_up().to_string() };
        vec![
            trial.cranes.to_string(),
            trial.cleared.to_string(),
            finish,
            trial.loaded.map_or("–".into(), Time::to_the_minute),
        ]
    };
    Table::new("One crane fewer, or one more", &head, trials.iter().map(row).collect())
}
