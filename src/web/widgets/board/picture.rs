//! What a board shows, worked out into buttons and the containers on them.

use crate::model::yard::site::Site;
use crate::model::yard::{Container, Layout, Move, Slot};
use crate::present::chart::{Ink, Shades};

/// What a press picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Stacks,
    Slots,
}

/// A sign on a container or a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Lifted clear of the bay.
    Held,
    Chosen,
    /// Where to look next.
    Pointed,
    /// The cause of a refusal.
    Fault,
    /// Known to have to move. Its badge has this text.
    Counted(&'static str),
}

impl Mark {
    pub(super) fn class(self) -> &'static str {
        match self {
            Self::Held => " held",
            Self::Chosen => " chosen",
            Self::Pointed => " pointed",
            Self::Fault => " fault",
            Self::Counted(_) => " counted",
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Held => " (lifted)",
            Self::Chosen => " (chosen)",
            Self::Counted(_) => " (must move)",
            // The chapter's caption says these.
            Self::Pointed | Self::Fault => "",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct BoardPicture {
    pub layout: Layout,
    pub max_tiers: usize,
    pub shades: Shades,
    pub site: Site,
    /// Leaves blocking containers unflagged, for a learner to find.
    pub hides_blocking: bool,
    /// Shows which stacks the odd-even rule keeps for other ships.
    pub has_zones: bool,
    /// Writes on each container its port and weight, by which like containers are told.
    pub shows_likeness: bool,
    /// The move just made, which is shown in flight.
    pub carried: Option<Move>,
    pub marks: Vec<(Slot, Mark)>,
    pub stack_marks: Vec<(usize, Mark)>,
}

/// A button of the board: a stack, or one slot.
pub(super) struct Target {
    pub slot: Slot,
    pub label: String,
    pub class: String,
    pub style: String,
    pub pieces: Vec<Piece>,
}

pub(super) struct Piece {
    pub tier: usize,
    pub text: String,
    /// Its length and special cargo, or its port and weight.
    pub cargo: Option<String>,
    pub badge: Option<&'static str>,
    pub class: String,
    pub style: String,
}

impl BoardPicture {
    pub fn of(layout: &Layout, max_tiers: usize) -> Self {
        Self { layout: layout.clone(), max_tiers, shades: Shades::of(layout), ..Self::default() }
    }

    pub fn top_of(&self, stack: usize) -> Slot {
        Slot { stack, tier: self.layout.stacks[stack].height().saturating_sub(1) }
    }

    fn marks_on(&self, slot: Slot) -> impl Iterator<Item = Mark> {
        self.marks.iter().filter(move |(marked, _)| *marked == slot).map(|&(_, mark)| mark)
    }

    pub(super) fn targets(&self, reach: Reach, dragged: Option<Slot>) -> Vec<Target> {
        let tiers = self.max_tiers;
        let mut targets = Vec::new();
        for (index, stack) in self.layout.stacks.iter().enumerate() {
            let containers = stack.containers.iter().zip(stack.blocking_flags()).enumerate();
            let mut drawn = containers.map(|(tier, (container, blocking))| {
                let slot = Slot { stack: index, tier };
                self.piece(slot, container, blocking && !self.hides_blocking, dragged == Some(slot))
            });
            let lock = stack.lock_word().map(|word| format!(" ({word})")).unwrap_or_default();
            let name = format!("Stack {}{lock}", self.site.stack_name(index));
            let mut add = |tier, name: String, rows: String, (pieces, words): (Vec<Piece>, Vec<String>)| {
                let slot = Slot { stack: index, tier };
                let is_chosen = reach == Reach::Slots && self.marks_on(slot).any(|mark| mark == Mark::Chosen);
                targets.push(Target {
                    slot,
                    label: format!("{name}: {}", if words.is_empty() { "empty".into() } else { words.join(", ") }),
                    class: format!("board-target{}", if is_chosen { Mark::Chosen.class() } else { "" }),
                    style: format!("grid-column:{};grid-row:{rows}", index + 1),
                    pieces,
                });
            };
            match reach {
                Reach::Stacks => add(0, format!("{name}, from the ground up"), "1/-1".into(), drawn.unzip()),
                Reach::Slots => (0..tiers).for_each(|tier| {
                    let name = format!("{name}, tier {}", self.site.tier_name(tier));
                    add(tier, name, (tiers + 1 - tier).to_string(), drawn.next().into_iter().unzip());
                }),
            }
        }
        targets
    }

    /// A container as it is drawn, and as it is read out.
    fn piece(&self, slot: Slot, container: &Container, blocking: bool, dragged: bool) -> (Piece, String) {
        let text = container.order.map(|order| order.to_string()).unwrap_or_default();
        let mut words = if container.is_target() { text.clone() } else { "other ship".into() };
        let mut class = String::from("piece");
        // Distances are in slots, to the lane above the bay and back to where a carried container came from.
        let mut style =
            format!("{}--rise:{};", paint(&self.shades, container), self.max_tiers.saturating_sub(slot.tier));
        let (mark, in_full) = match (&container.port, container.weight_kg) {
            (Some(port), Some(kg)) if self.shows_likeness => {
                let likeness = format!("{port} {} t", f64::from(kg) / 1000.0);
                (likeness.clone(), likeness)
            }
            _ => (container.mark(), container.handling()),
        };
        let cargo = Some(mark).filter(|mark| !mark.is_empty());
        if cargo.is_some() {
            words += &format!(" ({in_full})");
            class += if container.special.is_empty() { "" } else { " special" };
        }
        if blocking {
            class += " blocking";
            words += " (blocking)";
        }
        if let Some(step) = self.carried.filter(|step| self.top_of(step.to) == slot) {
            let across = step.from as isize - step.to as isize;
            let down = slot.tier as isize - self.layout.stacks[step.from].height() as isize;
            class += " carried";
            style += &format!("--across:{across};--down:{down};");
        }
        for mark in self.marks_on(slot) {
            class += mark.class();
            words += mark.words();
        }
        class += if text.len() > 3 { " long" } else { "" };
        class += if dragged { " dragged" } else { "" };
        let badge =
            self.marks_on(slot).find_map(|mark| if let Mark::Counted(badge) = mark { Some(badge) } else { None });
        (Piece { tier: slot.tier, text, cargo, badge, class, style }, words)
    }
}

/// A container's colours, as a style.
pub fn paint(shades: &Shades, container: &Container) -> String {
    let text = container.order.map_or(Ink::Text, |order| Ink::OnShade(shades.shade(order)));
    format!("--fill:{};color:{};", shades.ink(container).css(), text.css())
}
