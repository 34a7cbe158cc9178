//! One container, and what may be done with it.

use serde::{Deserialize, Serialize};

use super::{Footprint, Length, ListPlace, Special, Specials, Time};

/// One box in the yard.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Container {
    /// The load order of a target, from 1; `None` for another ship's container.
    pub order: Option<u32>,
    pub id: Option<String>,
    pub length: Option<Length>,
    pub special: Specials,
    /// It fills a gap under a listed container. Nothing else is known of it.
    pub made_up: bool,
    pub weight_kg: Option<u32>,
    pub vessel: Option<Box<str>>,
    /// The one that the load list names for it.
    pub quay_crane: Option<Box<str>>,
    /// When the terminal's crane work plan lifts it, counted from the earliest lift.
    pub planned: Option<Time>,
    /// Where it leaves the ship.
    pub port: Option<Box<str>>,
    /// Like the type, it is only compared with other containers' of the same yard.
    pub height: Option<Box<str>>,
    pub type_code: Option<Box<str>>,
    pub is_empty: Option<bool>,
    pub list_place: Option<ListPlace>,
}

impl Container {
    /// A container of which only the order is known. As in block files, 0 stands for another ship.
    pub fn numbered(order: u32) -> Self {
        Self { order: (order > 0).then_some(order), ..Self::default() }
    }

    pub fn gap_filler() -> Self {
        Self { made_up: true, ..Self::default() }
    }

    /// Takes all that belongs to the other's place in the load list, and keeps all that belongs to the box.
    pub fn take_slot_of(&mut self, other: &Self) {
        (self.order, self.planned) = (other.order, other.planned);
        self.quay_crane.clone_from(&other.quay_crane);
        if let Some((own, other)) = self.list_place.as_mut().zip(other.list_place) {
            own.slot_row = other.slot_row;
        }
    }

    /// In a sentence.
    pub fn name(&self) -> String {
        self.order.map_or_else(|| "another ship's container".into(), |order| format!("container {order}"))
    }

    /// Its length and what keeps it in place, in words: "40 ft, reefer". Empty for a container of which neither is known.
    pub fn handling(&self) -> String {
        let special = self.special.iter().map(|class| class.name().to_owned());
        let words = self.length.map(|length| length.to_string()).into_iter().chain(special);
        words.chain(self.made_up.then(|| "made up".into())).collect::<Vec<_>>().join(", ")
    }

    /// The same, short enough for a picture: "40′ RF".
    pub fn mark(&self) -> String {
        let special = self.special.iter().take(1).map(|class| class.mark().to_owned());
        let words = self.length.map(|length| format!("{}′", length.feet())).into_iter().chain(special);
        words.chain(self.made_up.then(|| "?".into())).collect::<Vec<_>>().join(" ")
    }

    pub fn is_target(&self) -> bool {
        self.order.is_some()
    }

    /// Smaller loads first. Others load after every target.
    pub fn load_rank(&self) -> u64 {
        self.order.map_or(u64::MAX, u64::from)
    }

    /// Whether it must stay where it is, with nothing set on its stack, when only these classes are `movable`.
    pub fn is_fixed(&self, movable: Specials) -> bool {
        self.made_up || !self.special.without(movable).is_empty()
    }

    /// Whether a truck may take it elsewhere, where the rules allow that. Special cargo never goes, even if it may move.
    pub fn may_be_sent_away(&self) -> bool {
        !self.is_target() && !self.is_fixed(Specials::NONE)
    }

    pub fn footprint(&self) -> Footprint {
        Footprint::of(self.length)
    }

    /// Whether anything at all may be set on it.
    pub fn has_roof(&self) -> bool {
        !self.special.has(Special::OutOfGauge)
    }
}
