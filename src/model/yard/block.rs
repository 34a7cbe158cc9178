//! A block: its bays, and the rules and timing that they share.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::site::Site;
use super::{Container, Guesswork, InvalidBlock, Layout, ListPart, Rules, Stack, Time, Timing, limits};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub name: String,
    /// Every layout has exactly this many stacks.
    pub stacks: usize,
    pub max_tiers: usize,
    pub rules: Rules,
    pub timing: Timing,
    /// In rising order of bay number.
    pub bays: Vec<Bay>,
    /// In rail order. A fleet takes as many as it has cranes; further cranes start freely.
    pub crane_starts: Vec<CraneStart>,
    /// Whether the rail ends at the first and last bay, so that no crane can give way past them.
    pub rail_ends: bool,
    pub site: Site,
    pub guesswork: Guesswork,
    pub list: Option<Arc<ListPart>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Bay {
    /// Its position along the block.
    pub number: u32,
    pub content: BayContent,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum BayContent {
    /// Shared, since every plan holds a copy of its block.
    Layout(Arc<Layout>),
    /// Only the work is known, so the bay goes straight to stage 2.
    Work(Time),
}

/// Where and when a crane joins the plan. Until it is ready it stands still, in the others' way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct CraneStart {
    /// `None` lets the plan choose.
    pub bay: Option<u32>,
    pub ready: Time,
}

impl From<Layout> for BayContent {
    fn from(layout: Layout) -> Self {
        Self::Layout(Arc::new(layout))
    }
}

impl Bay {
    pub fn layout_mut(&mut self) -> Option<&mut Layout> {
        match &mut self.content {
            BayContent::Layout(layout) => Some(Arc::make_mut(layout)),
            BayContent::Work(_) => None,
        }
    }

    pub fn layout(&self) -> Option<&Layout> {
        match &self.content {
            BayContent::Layout(layout) => Some(layout),
            BayContent::Work(_) => None,
        }
    }
}

impl Block {
    /// A block with the paper's size, rules and timing.
    pub fn new(name: impl Into<String>, bays: Vec<Bay>) -> Self {
        Self {
            name: name.into(),
            stacks: 8,
            max_tiers: 4,
            rules: Rules::PAPER,
            timing: Timing::default(),
            bays,
            crane_starts: Vec::new(),
            rail_ends: false,
            site: Site::default(),
            guesswork: Guesswork::default(),
            list: None,
        }
    }

    /// For a column or an axis that is headed "Block".
    pub fn short_name(&self) -> &str {
        self.name.strip_prefix("Block ").unwrap_or(&self.name)
    }

    /// A container's load order, unless it stands only for "this ship".
    pub fn order_to_show(&self, container: &Container) -> Option<u32> {
        container.order.filter(|_| !self.guesswork.no_sequence)
    }

    pub fn order_in_words(&self, container: &Container) -> String {
        let ship = if container.is_target() { "This ship" } else { "Other ship" };
        self.order_to_show(container).map_or(ship.into(), |order| format!("Load order {order}"))
    }

    /// What a driver knows a container by.
    pub fn label_of(&self, container: &Container) -> String {
        container.id.clone().unwrap_or_else(|| self.order_in_words(container))
    }

    /// Whether any bay is given as stacks, and not only as work.
    pub fn has_layouts(&self) -> bool {
        self.bays.iter().any(|bay| bay.layout().is_some())
    }

    /// The number of the first bay whose job was left with containers in the lane.
    pub fn bay_using_lane(&self) -> Option<u32> {
        self.bays.iter().find(|bay| bay.layout().is_some_and(Layout::uses_lane)).map(|bay| bay.number)
    }

    pub fn layouts(&self) -> impl Iterator<Item = &Layout> {
        self.bays.iter().filter_map(Bay::layout)
    }

    pub fn containers(&self) -> impl Iterator<Item = &Container> {
        self.layouts().flat_map(Layout::containers)
    }

    pub fn containers_mut(&mut self) -> impl Iterator<Item = &mut Container> {
        self.bays.iter_mut().filter_map(Bay::layout_mut).flat_map(Layout::containers_mut)
    }

    /// The load orders stay.
    pub fn forget_list(&mut self) {
        self.list = None;
        self.containers_mut().for_each(|container| container.list_place = None);
    }

    pub fn bay_index(&self, number: u32) -> Option<usize> {
        self.bays.binary_search_by_key(&number, |bay| bay.number).ok()
    }

    /// The positions that cranes may take, if the rail ends with the block.
    pub fn rail(&self) -> Option<RangeInclusive<u32>> {
        let (first, last) = self.bays.first().zip(self.bays.last())?;
        self.rail_ends.then_some(first.number..=last.number)
    }

    pub fn crane_start(&self, crane: usize) -> CraneStart {
        self.crane_starts.get(crane).copied().unwrap_or_default()
    }

    pub fn blocking(&self) -> usize {
        self.layouts().map(Layout::blocking).sum()
    }

    /// Names the first limit or invariant that the block breaks. Solvers and the checker rely on them all.
    pub fn validate(&self) -> Result<(), InvalidBlock> {
        limits::check_size(self.bays.len(), self.stacks, self.max_tiers)?;
        limits::check_lane(self.rules.lane, self.stacks)?;
        if let Some(pair) = self.bays.windows(2).find(|pair| pair[0].number >= pair[1].number) {
            return Err(InvalidBlock::BayOutOfOrder(pair[1].number));
        }
        self.bays.iter().try_for_each(|bay| self.validate_bay(bay))?;
        self.validate_crane_starts()?;
        self.timing.validate()
    }

    fn validate_bay(&self, &Bay { number: bay, ref content }: &Bay) -> Result<(), InvalidBlock> {
        if bay > limits::BAY_NUMBER {
            return Err(InvalidBlock::BayNumber(bay));
        }
        match content {
            &BayContent::Work(work) if !(Time::ZERO..=limits::TIME).contains(&work) => {
                Err(InvalidBlock::Work { bay, work })
            }
            BayContent::Work(_) => Ok(()),
            BayContent::Layout(layout) if layout.stacks.len() != self.stacks => {
                Err(InvalidBlock::StackCount { bay, stacks: layout.stacks.len(), block_stacks: self.stacks })
            }
            BayContent::Layout(layout) if layout.lane.height() > self.rules.lane_slots(self.max_tiers) => {
                Err(InvalidBlock::LaneOverfull { bay, height: layout.lane.height() })
            }
            BayContent::Layout(layout) => {
                let max_tiers = self.max_tiers;
                match (1..).zip(layout.stacks.iter().map(Stack::height)).find(|&(_, height)| height > max_tiers) {
                    Some((stack, height)) => Err(InvalidBlock::StackTooHigh { bay, stack, height, max_tiers }),
                    None => Ok(()),
                }
            }
        }
    }

    fn validate_crane_starts(&self) -> Result<(), InvalidBlock> {
        if self.crane_starts.len() > limits::CRANES {
            return Err(InvalidBlock::TooManyCranes(self.crane_starts.len()));
        }
        for (crane, &CraneStart { bay, ready }) in (1..).zip(&self.crane_starts) {
            if bay.is_some_and(|bay| bay > limits::BAY_NUMBER) {
                return Err(InvalidBlock::StartBay { crane });
            }
            if !(Time::ZERO..=limits::TIME).contains(&ready) {
                return Err(InvalidBlock::ReadyTime { crane, ready });
            }
        }
        Ok(())
    }
}
