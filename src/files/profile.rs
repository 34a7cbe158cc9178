//! A terminal's profile: the answers that hold for all of its files, so that nobody gives them twice.

use serde::{Deserialize, Serialize};

use crate::model::ship::Terminal;
use crate::model::yard::{Specials, Time};
use crate::present::notes::{ProfileNote, ProfilePart, Role};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    pub name: String,
    pub inventories: Vec<TableLayout>,
    pub load_lists: Vec<TableLayout>,
    /// For a block that has no size of its own.
    pub size: BlockSize,
    pub blocks: Vec<(String, BlockSize)>,
    pub timing: YardTimes,
    pub loading: Option<Terminal>,
    pub movable: Option<Specials>,
}

/// The browser keeps this with each job, so never rename a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct BlockSize {
    pub stacks: Option<usize>,
    pub max_tiers: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct YardTimes {
    pub per_move: Option<Time>,
    pub travel: Option<Time>,
    pub per_trip: Option<Time>,
    pub safety_bays: Option<u32>,
}

/// One of the tables that the terminal's system exports.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TableLayout {
    pub columns: Vec<KnownColumn>,
    pub position_code: Option<String>,
    pub zero_loads_first: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KnownColumn {
    pub name: String,
    /// With none, it is judged afresh in each file.
    pub role: Option<Role>,
    /// It was in doubt, and was left unused. It is not warned of again, but still counts if its cells show what it is.
    pub is_passed_over: bool,
}

impl BlockSize {
    pub fn or(self, other: Self) -> Self {
        Self { stacks: self.stacks.or(other.stacks), max_tiers: self.max_tiers.or(other.max_tiers) }
    }

    /// The size that is listed for a block. `1A` and `Block 1a` are the same block.
    pub fn of_block(sizes: &[(String, Self)], block: &str) -> Self {
        sizes.iter().find(|(name, _)| is_same_block(name, block)).map(|&(_, size)| size).unwrap_or_default()
    }

    /// Lists a block with this size, in the place of any other. A block of which nothing is said is not listed.
    pub fn list(self, sizes: &mut Vec<(String, Self)>, block: &str) {
        sizes.retain(|(name, _)| !is_same_block(name, block));
        sizes.extend((self != Self::default()).then(|| (block.into(), self)));
    }
}

pub(super) fn is_same_block(one: &str, other: &str) -> bool {
    plain(one).trim_start_matches("block") == plain(other).trim_start_matches("block")
}

/// The review shows only the start of a long name, so only that is compared.
fn plain(name: &str) -> String {
    name.chars().take(40).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Profile {
    /// What it holds besides layouts.
    pub fn parts(&self) -> impl Iterator<Item = ProfilePart> {
        let parts = [
            (self.size != BlockSize::default() || !self.blocks.is_empty()).then_some(ProfilePart::Sizes),
            (self.timing != YardTimes::default()).then_some(ProfilePart::Timing),
            self.loading.map(|_| ProfilePart::Loading),
            self.movable.filter(|classes| !classes.is_empty()).map(ProfilePart::Movable),
        ];
        parts.into_iter().flatten()
    }

    /// Says that it was used in reading a yard.
    pub fn note(&self, knew_columns: bool) -> ProfileNote {
        let parts = knew_columns.then_some(ProfilePart::Columns).into_iter().chain(self.parts());
        ProfileNote::Used { name: self.name.clone(), parts: parts.collect() }
    }

    /// The same for a plan, whose blocks stay as they are.
    pub fn note_for_plan(&self) -> ProfileNote {
        ProfileNote::Used { name: self.name.clone(), parts: Vec::from_iter(self.loading.map(|_| ProfilePart::Loading)) }
    }
}

impl TableLayout {
    /// Of the layouts that fit a table with these column names, the one that fits best.
    pub fn best_for<'l>(layouts: &'l [Self], names: &[impl AsRef<str>]) -> Option<&'l Self> {
        let names: Vec<String> = names.iter().map(|name| plain(name.as_ref())).collect();
        let fitting =
            layouts.iter().filter_map(|layout| Some((layout.places(&names)?.iter().flatten().count(), layout)));
        fitting.max_by_key(|&(shared, _)| shared).map(|(_, layout)| layout)
    }

    /// Each column with its index among `names`. `None` if the layout does not fit them.
    pub fn columns_among(&self, names: &[&str]) -> Option<Vec<(&KnownColumn, usize)>> {
        let places = self.places(&names.iter().map(|name| plain(name)).collect::<Vec<_>>())?;
        Some(self.columns.iter().zip(places).filter_map(|(column, place)| Some((column, place?))).collect())
    }

    pub fn names(&self) -> Vec<&str> {
        self.columns.iter().map(|column| column.name.as_str()).collect()
    }

    /// Where each column is. They may have been reordered, and a few may have come or gone, but none that is read.
    fn places(&self, names: &[String]) -> Option<Vec<Option<usize>>> {
        let mut is_taken = vec![false; names.len()];
        let mut places = Vec::new();
        for KnownColumn { name, role, .. } in &self.columns {
            let name = plain(name);
            let place = (0..names.len()).find(|&at| !is_taken[at] && names[at] == name);
            match place {
                Some(at) => is_taken[at] = true,
                None if role.is_some_and(|role| role != Role::Ignored) => return None,
                None => {}
            }
            places.push(place);
        }
        // With no names to go by, a column more or fewer would shift the others.
        let slack = if names.iter().all(String::is_empty) { 0 } else { names.len().max(places.len()).div_ceil(5) };
        (places.iter().flatten().count() + slack >= names.len().max(places.len())).then_some(places)
    }
}
