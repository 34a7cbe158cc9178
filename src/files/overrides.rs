//! What the user sets in the place of a file's own figures.

use serde::{Deserialize, Serialize};

use crate::model::yard::{Block, Clearance, Rules, Segregation, Specials, Time};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overrides {
    pub segregation: Option<Segregation>,
    pub clearance: Option<Clearance>,
    pub max_tiers: Option<usize>,
    pub stacks: Option<usize>,
    pub movable: Option<Specials>,
    pub lane: Option<usize>,
    pub send_away: Option<bool>,
    pub per_move: Option<Time>,
    pub travel: Option<Time>,
}

impl Overrides {
    /// For a block that has been read. Its width stays.
    pub fn apply_to(self, block: &mut Block) {
        let old = block.rules;
        block.rules = Rules {
            segregation: self.segregation.unwrap_or(old.segregation),
            clearance: self.clearance.unwrap_or(old.clearance),
            movable: self.movable.unwrap_or(old.movable),
            lane: self.lane.unwrap_or(old.lane),
            send_away: self.send_away.unwrap_or(old.send_away),
        };
        block.max_tiers = self.max_tiers.unwrap_or(block.max_tiers);
        block.guesswork.height &= self.max_tiers.is_none();
    }
}
