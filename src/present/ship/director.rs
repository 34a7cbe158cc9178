//! The director's page: what was done, what it cost, what it saved, and all that those figures rest on.

use std::cmp::Reverse;

use super::trade_chart::money;
use super::{BlockFigures, NightVerdict, ShipVerdict};
use crate::model::plan::Condition;
use crate::model::ship::{Loadings, ShipPlan, Terminal};
use crate::model::words::{counted, hours};
use crate::model::yard::{Block, ShiftStart, Time};
use crate::present::advice::CraneDay;

/// The rest are counted, so that the page stays one.
const BLOCKS_NAMED: usize = 14;

pub struct DirectorPage<'a> {
    pub ship: &'a ShipPlan,
    pub loadings: &'a Loadings,
    pub terminal: Terminal,
    pub ship_hour_price: Option<f64>,
    pub crane_hour_price: Option<f64>,
    pub shift: Option<ShiftStart>,
    pub is_yard_edited: bool,
}

/// One of the page's three answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectorAnswer {
    pub question: &'static str,
    pub figure: String,
    pub sentences: Vec<String>,
}

impl DirectorPage<'_> {
    pub fn answers(&self) -> [DirectorAnswer; 3] {
        let blocks = BlockFigures::worst_first(self.ship);
        [self.done(&blocks), self.cost(), self.saved(&blocks)]
    }

    /// The blocks that have work, with their moves.
    pub fn worked_blocks(&self) -> Option<String> {
        let mut worked = Vec::from_iter(self.ship.plans.iter().filter(|plan| plan.work() > Time::ZERO));
        worked.sort_by_key(|plan| Reverse(plan.move_count()));
        let named =
            worked.iter().take(BLOCKS_NAMED).map(|plan| format!("{} in {}", plan.move_count(), plan.block.name));
        let more =
            (worked.len() > BLOCKS_NAMED).then(|| format!("and the rest in {} more", worked.len() - BLOCKS_NAMED));
        (!worked.is_empty()).then(|| format!("Moves: {}.", named.chain(more).collect::<Vec<_>>().join(", ")))
    }

    fn done(&self, blocks: &[BlockFigures]) -> DirectorAnswer {
        let (ship, worked) = (self.ship, Vec::from_iter(blocks.iter().filter(|block| block.cranes > 0)));
        let own_cranes = || {
            let cranes = counted(worked.iter().map(|block| block.cranes).sum(), "crane");
            format!("Each block has its own cranes: {cranes} in all, done in {}.", ship.makespan().rounded_up())
        };
        let sentences = [
            (!worked.is_empty()).then(|| NightVerdict::of(ship, None).map_or_else(own_cranes, |night| night.headline)),
            (!ship.swapped().is_empty())
                .then(|| format!("{} trade places in the load list.", counted(ship.swapped().len(), "container"))),
            (ship.sent_away() > 0)
                .then(|| format!("Of the moves, {} put another ship's container on a truck.", ship.sent_away())),
        ];
        let figure = format!("{} in {}", counted(ship.move_count(), "move"), counted(worked.len(), "block"));
        DirectorAnswer { question: "What the plan does", figure, sentences: sentences.into_iter().flatten().collect() }
    }

    /// Within the blocks, and between them.
    fn travel(&self) -> Time {
        let within = self.ship.plans.iter().flat_map(|plan| CraneDay::all(plan)).map(|day| day.travel);
        within.chain(self.ship.routes().iter().flatten().filter_map(|leg| Some(leg.transfer?.length()))).sum()
    }

    fn cost(&self) -> DirectorAnswer {
        let (work, travel, sent) = (self.ship.crane_time(), self.travel(), self.ship.sent_away());
        let travelling = if self.ship.fleet.is_some() { "Travel and transfers add" } else { "Travel adds" };
        let priced = |price| {
            format!("The work costs {}, and the travel {}.", money(price * hours(work)), money(price * hours(travel)))
        };
        let sentences = [
            (travel > Time::ZERO).then(|| format!("{travelling} {}.", travel.to_the_minute())),
            (sent > 0).then(|| {
                format!("It takes {}. The second lift after each is in the crane work.", counted(sent, "truck trip"))
            }),
            self.crane_hour_price.map(priced),
        ];
        let figure = format!("{} of crane work", work.to_the_minute());
        DirectorAnswer { question: "What it costs", figure, sentences: sentences.into_iter().flatten().collect() }
    }

    fn saved(&self, blocks: &[BlockFigures]) -> DirectorAnswer {
        let Loadings { with, without, .. } = self.loadings;
        let (before, after) =
            blocks.iter().fold((0, 0), |sum, block| (sum.0 + block.blocking.0, sum.1 + block.blocking.1));
        let mut sentences = vec![
            format!("Rehandles at loading: {} without the plan, {} with it.", without.rehandles, with.rehandles),
            format!("Blocking containers: {before} before, {after} after."),
        ];
        let figure = match without.end.minutes_after(with.end) {
            _ if !self.ship.has_sequence() => counted(without.rehandles.saturating_sub(with.rehandles), "rehandle"),
            saved if saved > Time::ZERO => format!("{saved} at the berth"),
            Time::ZERO => "No time at the berth".into(),
            _ => format!("The ship is {} later", with.end.minutes_after(without.end)),
        };
        if let Some(worth) =
            self.ship_hour_price.filter(|_| self.ship.has_sequence()).map(|price| price * hours(self.loadings.saved()))
        {
            sentences.push(format!("That time is worth {}.", money(worth)));
            sentences.extend(self.crane_hour_price.map(|price| {
                let [of_work, of_all] = [Time::ZERO, self.travel()]
                    .map(|travel| money(worth - price * hours(self.ship.crane_time() + travel)));
                format!("The net gain is {of_work}, or {of_all} with the travel.")
            }));
        }
        DirectorAnswer { question: "What it saves (an estimate)", figure, sentences }
    }

    /// Each with its heading.
    pub fn grounds(&self) -> Vec<(&'static str, String)> {
        let ship = self.ship;
        let verdict = ShipVerdict::new(ship, self.loadings).filter(|_| ship.has_sequence());
        let price = |price: Option<f64>| price.map_or("not given".into(), |price| price.to_string());
        let prices = format!(
            "A ship hour: {}. A crane hour: {}. Money is worked out before times are rounded.",
            price(self.ship_hour_price),
            price(self.crane_hour_price)
        );
        let edited = "The yard was edited after it was opened, so it is not as its file has it.";
        let grounds = [
            self.is_yard_edited.then(|| ("Edited", edited.into())),
            Some(("In the yard", self.yard_words())),
            self.night_words().map(|words| ("The night", words)),
            verdict.map(|verdict| ("At the berth", verdict.basis(&self.terminal))),
            ship.swap_within_kg().map(|kg| {
                (
                    "Swaps",
                    format!("Between like containers within {kg} kg. The ship's planner must accept the new list."),
                )
            }),
            Some(("Prices", prices)),
            self.guesses().map(|words| ("Guessed", words)),
            Some(("Left out", self.left_out())),
        ];
        grounds.into_iter().flatten().collect()
    }

    /// "2 min", or "90 s to 2 min" where the blocks differ.
    fn in_the_blocks(&self, time: impl Fn(&Block) -> Time) -> String {
        match (
            self.ship.blocks().map(&time).min().unwrap_or_default(),
            self.ship.blocks().map(&time).max().unwrap_or_default(),
        ) {
            (least, most) if least == most => least.exactly(),
            (least, most) => format!("{} to {}", least.exactly(), most.exactly()),
        }
    }

    fn yard_words(&self) -> String {
        let by_motion = match self.ship.blocks().any(|block| block.timing.crane.is_some()) {
            true => " Before the ship comes, some moves are timed by the spreader's motion instead.",
            false => "",
        };
        let trip = match self.ship.blocks().any(|block| block.timing.per_trip > Time::ZERO) {
            true => format!(", and {} to start and stop", self.in_the_blocks(|block| block.timing.per_trip)),
            false => String::new(),
        };
        format!(
            "One move takes {}, and so does putting a container on its truck.{by_motion} A crane takes {} from one bay \
             number to the next{trip}.",
            self.in_the_blocks(|block| block.timing.per_move),
            self.in_the_blocks(|block| block.timing.travel)
        )
    }

    fn night_words(&self) -> Option<String> {
        let fleet = self.ship.fleet.as_ref().map(|fleet| &fleet.asked);
        let sentences = [
            self.shift.map(|shift| format!("Work starts at {shift}.")),
            self.ship.window().map(|window| format!("The window is {}.", window.exactly())),
            fleet.map(|fleet| format!("A transfer between blocks takes {}.", fleet.transfer.exactly())),
            fleet.map(|fleet| match fleet.breaks.spans() {
                [] => "There is no break.".into(),
                spans @ [_, _, _, _, _, ..] => format!("There are {} breaks.", spans.len()),
                _ => format!("Breaks: {}.", fleet.breaks.words(self.shift)),
            }),
        ];
        Some(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
    }

    fn guesses(&self) -> Option<String> {
        let (guessed, blocks) = (self.ship.guesswork(), || self.ship.blocks());
        let sizes = blocks().filter(|block| block.guesswork.width || block.guesswork.height).count();
        let sentences = [
            guessed.load_order.then(|| Condition::GuessedLoadOrder.to_string()),
            guessed.no_sequence.then(|| Condition::NoSequence.to_string()),
            guessed.partial_list.then(|| "The file lists only part of the yard.".into()),
            (sizes > 0).then(|| {
                format!(
                    "The width or the height limit of {} is taken from the containers in it.",
                    counted(sizes, "block")
                )
            }),
        ];
        Some(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
    }

    fn left_out(&self) -> String {
        let ship_work = match self.loadings.planned {
            Some(_) => "Any change to the terminal's crane work plan",
            None => "Discharge, hatch covers, lashing and breaks at the berth",
        };
        format!(
            "{ship_work}; breakdowns; traffic; cranes in each other's way at loading; other ships and road trucks that \
             need the same yard cranes; containers that the files do not list; and the cost of trucks and of idle cranes."
        )
    }
}
