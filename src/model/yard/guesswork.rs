//! What a block rests on that its file did not say.

use serde::{Deserialize, Serialize};

use super::{InvalidText, WantedValue};

/// It stays with the block, so that every figure that depends on a guess can say so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Guesswork {
    /// The load order was derived from ports and weights.
    pub load_order: bool,
    /// The bays were taken to end at the last stack that the file uses.
    pub width: bool,
    /// The height limit was taken from the highest stack.
    pub height: bool,
    /// The yard holds containers that the file does not list, or whose rows were left out.
    pub partial_list: bool,
    /// The ship has no sequence yet, so its containers all have one load order.
    pub no_sequence: bool,
    /// Some of its containers have taken others' places in the load list, which the ship's planner has yet to accept.
    pub swaps: bool,
}

impl Guesswork {
    /// Each guess, with its name in files.
    pub fn named(&mut self) -> [(&'static str, &mut bool); 6] {
        let Self { load_order, width, height, partial_list, no_sequence, swaps } = self;
        [
            ("load-order", load_order),
            ("width", width),
            ("height", height),
            ("partial-list", partial_list),
            ("no-sequence", no_sequence),
            ("swaps", swaps),
        ]
    }

    /// The names of those that were made.
    pub fn names(mut self) -> Vec<&'static str> {
        self.named().into_iter().filter_map(|(name, is_made)| is_made.then_some(name)).collect()
    }

    pub fn of_names<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Self, InvalidText> {
        let mut guesswork = Self::default();
        for name in names {
            let found = guesswork.named().into_iter().find(|&(known, _)| known == name);
            *found.ok_or_else(|| InvalidText::new(name, WantedValue::Guess))?.1 = true;
        }
        Ok(guesswork)
    }
}
