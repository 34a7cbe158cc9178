//! What the last chapter says of each search and operator.

use super::Search;
use crate::model::yard::{Time, Timing};
use crate::solve::paper::Operator;

impl Search {
    /// What its plans are measured in, and the seconds in one of those.
    pub(super) fn unit(self) -> (&'static str, f64) {
        match self {
            Self::Iabc => ("Moves", Timing::default().per_move.secs()),
            Self::Iga => ("Finish (min)", 60.0),
        }
    }

    pub fn cost_words(self, cost: Option<Time>) -> String {
        match (self, cost) {
            (_, None) => "no plan".into(),
            (Self::Iabc, Some(cost)) => format!("{} moves", cost.secs() / self.unit().1),
            (Self::Iga, Some(cost)) => cost.to_the_second(),
        }
    }

    /// How a plan is written as genes, and what a generation does with them.
    pub fn coding(self) -> [&'static str; 2] {
        match self {
            Self::Iabc => [
                "The bay is the puzzle \"Full size\" of chapter 2. A plan, which the bees call a honey source, gives each \
                 container the stack where it ends. Its tier, shown beneath, follows from the load order.",
                "A decoder finds legal moves to that layout, and their number is the cost. A changed source replaces \
                 the one it came from if it costs less, and sometimes if it costs the same.",
            ],
            Self::Iga => [
                "The bays are those of \"Three cranes\" in chapter 4. A plan, or chromosome, lists the bays, each with its \
                 crane beneath, as in the paper's Figure 6. A crane takes its bays from left to right.",
                "The cost is the time at which the last crane finishes. Better plans are more often chosen as parents, \
                 and the best is always kept.",
            ],
        }
    }

    /// In the order in which a generation applies them.
    pub fn operators(self) -> [Operator; 4] {
        match self {
            Self::Iabc => [Operator::Exchange, Operator::Replacement, Operator::Scouting, Operator::Verification],
            Self::Iga => [Operator::OrderCrossover, Operator::CraneMutation, Operator::OrderMutation, Operator::Repair],
        }
    }
}

pub struct OperatorText {
    pub title: &'static str,
    /// Where Duan et al. describe it.
    pub source: &'static str,
    pub what: &'static str,
    /// A name for each individual that goes in, then for each that comes out.
    pub rows: &'static [&'static str],
}

pub fn operator_text(operator: Operator) -> OperatorText {
    const PAIR: &[&str] = &["Parent A", "Parent B", "Child A", "Child B"];
    const ONE: &[&str] = &["Before", "After"];
    let (title, source, what, rows): (_, _, _, &[&str]) = match operator {
        Operator::Exchange => {
            ("Crossover", "Figure 3a", "Two parents trade the stacks of the marked containers.", PAIR)
        }
        Operator::Replacement => ("Mutation", "Figure 3b", "One container is sent to another stack, at random.", ONE),
        Operator::Scouting => (
            "Scout's search",
            "Figure 4",
            "A source copies the inside of the marked stretch from the best one. Then the stretch's two ends swap.",
            &["Best", "Source", "Copied", "Swapped"],
        ),
        Operator::Verification => {
            ("Repair", "section 3.1.5", "A stack was given too many containers. The excess goes to the emptiest.", ONE)
        }
        Operator::OrderCrossover => (
            "Crossover",
            "Figure 7",
            "Each child keeps the marked stretch of one parent, and takes the other bays in the other parent's order.",
            PAIR,
        ),
        Operator::CraneMutation => ("Mutation between cranes", "Figure 8", "Cranes trade bays, at random.", ONE),
        Operator::OrderMutation => ("Mutation of order", "Figure 8", "Each crane swaps two bays in its route.", ONE),
        Operator::Repair => {
            ("Repair", "section 3.2.5", "Cranes would cross or come too close, so bays are swapped to part them.", ONE)
        }
    };
    OperatorText { title, source, what, rows }
}
