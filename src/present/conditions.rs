//! What a plan's figures rest on, in words that stand beside the figure.

use std::fmt::{self, Display, Formatter};

use crate::model::plan::{Aim, Condition, Plan, UnsortableBasis};
use crate::model::words::counted;
use crate::model::yard::{Block, Guesswork};

impl Guesswork {
    pub const NO_SEQUENCE: &str =
        "The ship has no sequence yet. The plan only uncovers its containers, which is right under any order.";
    pub const IF_IN_THIS_ORDER: &str = "if the ship loads in this order";
    pub const PARTIAL_LIST: &str = "Made on a partial list of the yard. Before each move, check that the container is \
        on top and that its new slot is free.";
    pub const SWAPPED_LIST: &str =
        "Made for the new load list, with its swaps. The ship's planner must accept that list.";

    /// For every page of a block's work orders.
    pub fn warning_for_orders(self) -> Option<String> {
        let warnings = [self.partial_list.then_some(Self::PARTIAL_LIST), self.swaps.then_some(Self::SWAPPED_LIST)];
        Some(warnings.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::GuessedLoadOrder => {
                write!(f, "The load order is a guess. The saving holds only {}.", Guesswork::IF_IN_THIS_ORDER)
            }
            Self::NoSequence => f.write_str(Guesswork::NO_SEQUENCE),
            Self::UnsortableAsGuessed { bays, basis } => {
                write!(f, "{} {}.", counted(bays, "bay"), cannot_be_sorted(basis))
            }
            Self::PartialList => f.write_str(Guesswork::PARTIAL_LIST),
            Self::SwappedList => f.write_str(Guesswork::SWAPPED_LIST),
        }
    }
}

/// The words that follow a number of bays that are proven unsortable, up to the full stop.
pub fn cannot_be_sorted(basis: UnsortableBasis) -> String {
    let sizes = [
        basis.guessed_stacks.map(|stacks| format!("width of {}", counted(stacks, "stack"))),
        basis.guessed_tiers.map(|tiers| format!("height limit of {}", counted(tiers, "tier"))),
    ];
    let limit = if basis.partial_list { "on the ground that the file lists" } else { "under these rules" };
    match sizes.into_iter().flatten().collect::<Vec<_>>().join(" and ") {
        sizes if sizes.is_empty() => format!("cannot be sorted {limit}"),
        sizes => format!("cannot be sorted {limit}, if the guessed {sizes} is right"),
    }
}

/// Why the cranes stand still, for a plan with no work.
pub fn no_work(plan: &Plan) -> &'static str {
    match plan.unsorted_bays().count() + plan.blocking_after() {
        _ if plan.shares_fleet => "No crane of the fleet comes to this block.",
        _ if plan.is_cut_short() => "No move that helps fits in the window.",
        0 => "The cranes have nothing to do.",
        _ if plan.aim == Aim::Ship => "No move here was found to help the ship.",
        _ => "No move was found that helps.",
    }
}

/// The work that is planned for the bay of this index: "24 min", or "8 min of 30 min" for a part of what is given.
pub fn planned_work(plan: &Plan, bay: usize) -> String {
    let work = plan.bays[bay].work;
    plan.cut_from(bay).map_or_else(|| work.to_string(), |whole| format!("{} of {}", work.exactly(), whole.exactly()))
}

/// In place of a container, on a driver's row for a bay that is given only as work.
pub const THE_BAYS_WORK: &str = "The bay's work";
pub const PART_OF_THE_WORK: &str = "Part of the bay's work";

/// What a driver is to do in a bay that is given only as work, if that is not all of it.
pub fn part_of_the_work(plan: &Plan, bay: usize) -> Option<String> {
    plan.cut_from(bay).map(|_| format!("{PART_OF_THE_WORK}: {}", planned_work(plan, bay)))
}

/// A saving in this block, followed by its condition if it has one.
pub fn qualified_saving(block: &Block, saving: String) -> String {
    if block.guesswork.load_order { format!("{saving} {}", Guesswork::IF_IN_THIS_ORDER) } else { saving }
}

/// What sending so many containers away asks of the terminal, beyond the plan's own moves.
pub fn sending_words(sent_away: usize) -> Option<String> {
    (sent_away > 0).then(|| {
        format!(
            "The plan sends {} away, with {} and {} elsewhere. The crane hours include that.",
            counted(sent_away, "container"),
            counted(sent_away, "truck trip"),
            counted(sent_away, "second lift")
        )
    })
}

/// A gap to a bound. It is rounded up, so that the plan is never made to look closer than it is.
pub fn percent_above(value: i64, base: i64) -> Option<f64> {
    let whole = u128::try_from(base).ok().filter(|&base| base > 0)?;
    let hundredths = (u128::try_from(value - base).ok()? * 10_000).div_ceil(whole);
    let grain = match hundredths {
        ..100 => 1,
        100..1000 => 10,
        _ => 100,
    };
    Some(hundredths.next_multiple_of(grain) as f64 / 100.0)
}
