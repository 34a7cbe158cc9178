//! The answer to "how much sooner does my ship leave, and what must my cranes do for it?"

use crate::model::ship::{Loadings, ShipPlan, Terminal};
use crate::model::words::counted;
use crate::model::yard::{Guesswork, Time};
use crate::present::conditions::sending_words;
use crate::solve::ship::Tradeoff;

#[derive(Clone, Debug, PartialEq)]
pub struct ShipVerdict {
    pub with: Time,
    pub without: Time,
    pub moves: usize,
    /// Those with any work.
    pub worked_blocks: usize,
    pub blocks: usize,
    /// With the second lifts.
    pub work: Time,
    pub sent_away: usize,
    pub guessed: Guesswork,
    quay_cranes: usize,
    is_cut_short: bool,
}

impl ShipVerdict {
    /// `None` if there is nothing to load.
    pub fn new(ship: &ShipPlan, loadings: &Loadings) -> Option<Self> {
        (loadings.without.end > Time::ZERO).then(|| Self {
            with: loadings.with.end,
            without: loadings.without.end,
            moves: ship.move_count(),
            worked_blocks: ship.plans.iter().filter(|plan| plan.work() > Time::ZERO).count(),
            blocks: ship.plans.len(),
            work: ship.crane_time(),
            sent_away: ship.sent_away(),
            guessed: ship.guesswork(),
            quay_cranes: loadings.with.quay_cranes.len(),
            is_cut_short: ship.is_cut_short(),
        })
    }

    fn saves_time(&self) -> bool {
        self.without - self.with > Tradeoff::GRACE
    }

    /// What follows the time with the plan: "not 9 h 59 min".
    pub fn contrast(&self) -> String {
        match self.saves_time() {
            true => format!("not {}", self.without),
            false if self.with - self.without > Tradeoff::GRACE => format!("but {} with no plan", self.without),
            false => "as with no plan".into(),
        }
    }

    pub fn condition(&self) -> Option<&'static str> {
        self.guessed.load_order.then_some(Guesswork::IF_IN_THIS_ORDER)
    }

    pub fn headline(&self) -> String {
        let condition = self.condition().map(|condition| format!(", {condition}")).unwrap_or_default();
        format!("The ship is loaded in {}, {}{condition} (an estimate).", self.with, self.contrast())
    }

    pub fn trade(&self) -> String {
        let work = format!("{} of crane work", self.work);
        let trade = match self.saves_time() {
            true => format!(
                "{work} in the yard, before the ship comes, is traded for {} at the berth.",
                self.without - self.with
            ),
            false if self.moves == 0 && self.is_cut_short => {
                "No move is planned. The window does not hold all the work.".into()
            }
            false if self.moves == 0 => "Leave the yard as it is: no move is planned.".into(),
            false => format!("The {work} in the yard, before the ship comes, saves no time at the berth."),
        };
        [trade].into_iter().chain(sending_words(self.sent_away)).collect::<Vec<_>>().join(" ")
    }

    /// "180 moves in 6 of 8 blocks".
    pub fn effort(&self) -> String {
        match self.blocks {
            1 => counted(self.moves, "move"),
            all => format!("{} in {} of {all} blocks", counted(self.moves, "move"), self.worked_blocks),
        }
    }

    /// What the estimate rests on.
    pub fn basis(&self, terminal: &Terminal) -> String {
        let partial = match self.guessed.partial_list {
            true => {
                " The list of the yard is partial: where no known slot is free, digging is taken to use a spare place."
            }
            false => "",
        };
        format!("{}{partial}", terminal_words(terminal, self.quay_cranes))
    }
}

fn terminal_words(terminal: &Terminal, quay_cranes: usize) -> String {
    format!(
        "It assumes {} at {} a lift, {} for each, a drive of {}, {} in a block, and {} for a rehandle.",
        counted(quay_cranes, "quay crane"),
        terminal.lift.exactly(),
        counted(terminal.trucks, "truck"),
        terminal.drive.exactly(),
        counted(terminal.yard_cranes, "yard crane"),
        terminal.rehandle.exactly()
    )
}
