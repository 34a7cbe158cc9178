//! What a block rests on that its file did not say.

use serde::{Deserialize, Serialize};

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
}

impl Guesswork {
    pub const IF_IN_THIS_ORDER: &str = "if the ship loads in this order";
    pub const PARTIAL_LIST: &str = "Made on a partial list of the yard. Before each move, check that the container is \
        on top and that its new slot is free.";

    /// Each guess, with its name in files.
    pub fn named(&mut self) -> [(&'static str, &mut bool); 4] {
        let Self { load_order, width, height, partial_list } = self;
        [("load-order", load_order), ("width", width), ("height", height), ("partial-list", partial_list)]
    }

    /// The names of those that were made.
    pub fn names(mut self) -> Vec<&'static str> {
        self.named().into_iter().filter_map(|(name, is_made)| is_made.then_some(name)).collect()
    }

    pub fn of_names<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Self, String> {
        let mut guesswork = Self::default();
        for name in names {
            let known = Self::default().named().map(|(known, _)| known).join(", ");
            let found = guesswork.named().into_iter().find(|&(known, _)| known == name);
            *found.ok_or(format!("It names a guess that is not known. Use only these: {known}."))?.1 = true;
        }
        Ok(guesswork)
    }
}
