//! The answer to "how much sooner does my ship leave, and what must my cranes do for it?"

use crate::model::ship::{Loadings, ShipPlan, Terminal};
use crate::model::words::counted;
use crate::model::yard::{Block, Guesswork, Time};
use crate::present::conditions::sending_words;
use crate::solve::ship::Tradeoff;

#[derive(Clone, Debug, PartialEq)]
pub struct ShipVerdict {
    pub with: Time,
    pub without: Time,
    /// By the terminal's own crane work plan.
    pub planned: Option<Time>,
    no_rehandles: Time,
    /// At loading: with the plan, and without.
    rehandles: (usize, usize),
    pub moves: usize,
    swapped: usize,
    /// Those with any work.
    pub worked_blocks: usize,
    pub blocks: usize,
    /// With the second lifts.
    pub work: Time,
    pub sent_away: usize,
    pub guessed: Guesswork,
    quay_cranes: usize,
    is_cut_short: bool,
    /// Whether any bay has no known way to be sorted.
    has_stuck_bays: bool,
    has_unused_times: bool,
    /// The containers that are loaded here and those in the load list, if that has more.
    part_of_list: Option<(usize, usize)>,
}

impl ShipVerdict {
    pub const SHIP_TIME: &str = "Ship loaded in (estimate)";

    /// `None` if there is nothing to load.
    pub fn new(ship: &ShipPlan, loadings: &Loadings) -> Option<Self> {
        let targets = ship.blocks().map(Block::target_count).sum();
        let listed = ship.blocks().find_map(|block| Some(block.list.as_ref()?.head.listed));
        (loadings.without.end > Time::ZERO).then(|| Self {
            with: loadings.with.end,
            without: loadings.without.end,
            planned: loadings.planned,
            no_rehandles: loadings.no_rehandles,
            rehandles: (loadings.with.rehandles, loadings.without.rehandles),
            moves: ship.move_count(),
            swapped: ship.swapped().len(),
            worked_blocks: ship.plans.iter().filter(|plan| plan.work() > Time::ZERO).count(),
            blocks: ship.plans.len(),
            work: ship.crane_time(),
            sent_away: ship.sent_away(),
            guessed: ship.guesswork(),
            quay_cranes: loadings.with.quay_cranes.len(),
            is_cut_short: ship.is_cut_short(),
            has_stuck_bays: ship.plans.iter().flat_map(|plan| &plan.bays).any(|bay| bay.status.lacks_sorting()),
            part_of_list: listed.filter(|&listed| listed > targets).map(|listed| (targets, listed)),
            has_unused_times: loadings.planned.is_none()
                && ship.blocks().flat_map(Block::containers).any(|held| held.is_target() && held.planned.is_some()),
        })
    }

    fn saves_time(&self) -> bool {
        self.without - self.with > Tradeoff::GRACE
    }

    /// The name of [`ShipVerdict::figure`].
    pub fn measure(&self) -> &'static str {
        if self.guessed.no_sequence { "Rehandles at loading" } else { Self::SHIP_TIME }
    }

    /// The ship's time with the plan. With no sequence there is none, and the rehandles stand for it.
    pub fn figure(&self) -> String {
        if self.guessed.no_sequence { self.rehandles.0.to_string() } else { self.with.to_the_minute() }
    }

    /// What follows that figure: "not 9 h 59 min".
    pub fn contrast(&self) -> String {
        match self.saves_time() {
            _ if self.guessed.no_sequence && self.rehandles.0 == self.rehandles.1 => "as with no plan".into(),
            _ if self.guessed.no_sequence => format!("not {}", self.rehandles.1),
            true => format!("not {}", self.without.to_the_minute()),
            false if self.with - self.without > Tradeoff::GRACE => {
                format!("but {} with no plan", self.without.to_the_minute())
            }
            false => "as with no plan".into(),
        }
    }

    pub fn condition(&self) -> Option<&'static str> {
        let in_this_order = self.guessed.load_order.then_some(Guesswork::IF_IN_THIS_ORDER);
        in_this_order.or(self.guessed.no_sequence.then_some("before any that the sequence adds"))
    }

    pub fn headline(&self) -> String {
        let condition = self.condition().map(|condition| format!(", {condition}")).unwrap_or_default();
        match self.guessed.no_sequence {
            true => format!("Loading takes {}, {}{condition}.", counted(self.rehandles.0, "rehandle"), self.contrast()),
            false => format!("The ship is loaded in {}, {}{condition} (an estimate).", self.figure(), self.contrast()),
        }
    }

    /// The sentences that follow the headline.
    pub fn details(&self, terminal: &Terminal) -> Vec<String> {
        match self.guessed.no_sequence {
            true => vec![self.trade(), "No ship time is given until there is a sequence.".into()],
            false => vec![self.trade(), self.blame(), self.basis(terminal)],
        }
    }

    /// How much of the ship's time the stacking causes. Differences are between times as they are shown.
    pub fn blame(&self) -> String {
        let lost = self.without.minutes_after(self.no_rehandles);
        let Some(planned) = self.planned else {
            return match lost > Time::ZERO {
                true => format!(
                    "As the yard stands, rehandles cost {lost}: with none it takes {}.",
                    self.no_rehandles.to_the_minute()
                ),
                false => "As the yard stands, rehandles do not hold the ship up.".into(),
            };
        };
        let (before, after) = (self.without.minutes_after(planned), self.with.minutes_after(planned));
        let lateness = |late| if late > Time::ZERO { format!("{late} late") } else { "on time".into() };
        let cause = match lost {
            _ if before <= Time::ZERO => String::new(),
            lost if lost <= Time::ZERO => ", and rehandles are not the cause".into(),
            lost if lost >= before => ", all from rehandles".into(),
            lost => format!(", and rehandles cause {lost} of that"),
        };
        let outcome = (self.moves + self.swapped > 0).then(|| format!(" With this plan it is {}.", lateness(after)));
        format!(
            "The terminal's own plan takes {}. As the yard stands the ship is {}{cause}.{}",
            planned.to_the_minute(),
            lateness(before),
            outcome.unwrap_or_default()
        )
    }

    pub fn trade(&self) -> String {
        let work = format!("{} of crane work", self.work.to_the_minute());
        let swaps = if self.swapped > 0 { ", with the swaps," } else { "," };
        let saved = self.without.minutes_after(self.with);
        let trade = match self.saves_time() {
            _ if self.guessed.no_sequence && self.moves > 0 => format!("It takes {work}, before the ship comes."),
            true if self.moves == 0 && self.swapped > 0 => {
                format!("The swaps save {saved} at the berth, with no crane work.")
            }
            true => format!("{work} in the yard, before the ship comes{swaps} is traded for {saved} at the berth."),
            false if self.moves == 0 && self.is_cut_short => {
                "No move is planned. The window does not hold all the work.".into()
            }
            false if self.moves == 0 && self.swapped > 0 => "The swaps save no time at the berth.".into(),
            false if self.moves == 0 && self.has_stuck_bays && self.with > self.no_rehandles => {
                "With no move, the ship gains no time.".into()
            }
            false if self.moves == 0 => "Leave the yard as it is: no move is planned.".into(),
            false => format!("The {work} in the yard, before the ship comes, saves no time at the berth."),
        };
        [trade].into_iter().chain(sending_words(self.sent_away)).collect::<Vec<_>>().join(" ")
    }

    pub fn effort(&self) -> String {
        counted(self.moves, "move")
    }

    /// What follows the effort: " in 6 of 8 blocks".
    pub fn extent(&self) -> String {
        match self.blocks {
            1 => String::new(),
            all => format!(" in {} of {all} blocks", self.worked_blocks),
        }
    }

    /// What the estimate rests on.
    pub(super) fn basis(&self, terminal: &Terminal) -> String {
        let partial = match self.guessed.partial_list {
            true => {
                " The list of the yard is partial: where no known slot is free, digging is taken to use a spare place."
            }
            false => "",
        };
        let unused = match self.has_unused_times {
            true => {
                " The planned times are not used: they need the list's own quay cranes, and a time for every container."
            }
            false => "",
        };
        let pace = match self.planned {
            Some(_) => "at their planned times".into(),
            None => format!("at {} a lift", terminal.lift.exactly()),
        };
        let part = |(targets, listed)| format!(" These times count only {targets} of the list's {listed} containers.");
        let part = self.part_of_list.map(part).unwrap_or_default();
        format!("{}{part}{unused}{partial}", terminal_words(terminal, self.quay_cranes, &pace))
    }
}

fn terminal_words(terminal: &Terminal, quay_cranes: usize, pace: &str) -> String {
    format!(
        "It assumes {} {pace}, {} for each, a drive of {}, {} in a block, and {} for a rehandle.",
        counted(quay_cranes, "quay crane"),
        counted(terminal.trucks, "truck"),
        terminal.drive.exactly(),
        counted(terminal.yard_cranes, "yard crane"),
        terminal.rehandle.exactly()
    )
}
