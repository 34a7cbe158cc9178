//! Load orders as small, dense numbers.

use super::Container;

/// A container's place in the load order of its bay. Smaller loads first.
pub type Rank = u16;

/// The load orders of some containers, by which any container can be ranked.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadRanks(Vec<u32>);

impl LoadRanks {
    /// A rank counts the containers that load earlier, so ties leave gaps.
    pub fn by_containers<'a>(containers: impl IntoIterator<Item = &'a Container>) -> Self {
        let mut orders: Vec<u32> = containers.into_iter().filter_map(|container| container.order).collect();
        orders.sort_unstable();
        Self(orders)
    }

    /// A rank counts the distinct orders that are earlier, so there are no gaps.
    pub fn by_orders<'a>(containers: impl IntoIterator<Item = &'a Container>) -> Self {
        let mut ranks = Self::by_containers(containers);
        ranks.0.dedup();
        ranks
    }

    pub fn of(&self, order: Option<u32>) -> Rank {
        order.map_or(self.other(), |order| self.0.partition_point(|&earlier| earlier < order) as Rank)
    }

    /// The rank of other ships' containers, after every target's.
    pub fn other(&self) -> Rank {
        self.0.len() as Rank
    }
}
