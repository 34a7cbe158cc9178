//! What a plan's figures rest on that the file did not say, in words that stand beside the figure.

use super::{BayStatus, Plan};
use crate::model::words::counted;
use crate::model::yard::{Block, Guesswork};

impl Block {
    /// A saving, followed by its condition if it has one.
    pub fn qualified_saving(&self, saving: impl ToString) -> String {
        let saving = saving.to_string();
        if self.guesswork.load_order { format!("{saving} {}", Guesswork::IF_IN_THIS_ORDER) } else { saving }
    }

    /// The words that follow a number of bays that are proven unsortable, up to the full stop.
    pub fn unsortable_words(&self) -> String {
        let sizes = [
            self.guesswork.width.then(|| format!("width of {}", counted(self.stacks, "stack"))),
            self.guesswork.height.then(|| format!("height limit of {}", counted(self.max_tiers, "tier"))),
        ];
        let limit = if self.guesswork.partial_list { "on the ground that the file lists" } else { "under these rules" };
        match sizes.into_iter().flatten().collect::<Vec<_>>().join(" and ") {
            sizes if sizes.is_empty() => format!("cannot be sorted {limit}"),
            sizes => format!("cannot be sorted {limit}, if the guessed {sizes} is right"),
        }
    }
}

impl Plan {
    /// A sentence for each guess that bears on this plan.
    pub fn conditions(&self) -> Vec<String> {
        let guessed = self.block.guesswork;
        let unsortable = self.bays.iter().filter(|bay| bay.status == BayStatus::Unsortable).count();
        [
            guessed
                .load_order
                .then(|| format!("The load order is a guess. The saving holds only {}.", Guesswork::IF_IN_THIS_ORDER)),
            (unsortable > 0 && (guessed.width || guessed.height))
                .then(|| format!("{} {}.", counted(unsortable, "bay"), self.block.unsortable_words())),
            guessed.partial_list.then(|| Guesswork::PARTIAL_LIST.into()),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}
