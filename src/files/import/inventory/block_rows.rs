//! One block's rows on their way to a block, with a log of their own.

use super::cargo::CargoColumns;
use super::positions::Positions;
use super::sequence::OrderBasis;
use super::settings;
use super::slots::{self, Contents};
use super::stacking::Stacker;
use super::survey::SiteSurvey;
use super::table::Inventory;
use crate::files::block_as_read::BlockAsRead;
use crate::files::import::grid::Row;
use crate::files::import::log::{Log, needs};
use crate::files::{Choices, Fault, Setting};
use crate::model::yard::limits;
use crate::present::notes::{FileNote, Shortlist, TableFault};

pub(super) struct BlockRows<'p, 'a> {
    pub name: String,
    positions: &'p Positions<'a>,
    pub contents: Contents<'a>,
    pub log: Log,
}

impl<'p, 'a> BlockRows<'p, 'a> {
    /// `file_name` is for a block that has no name.
    pub fn read(
        table: &Inventory<'a>,
        positions: &'p Positions<'a>,
        survey: &SiteSurvey,
        cargo: &CargoColumns<'a>,
        file_name: &str,
        choices: &Choices,
    ) -> Self {
        let mut log = Log::new(choices);
        let contents = slots::read(table, positions, survey, cargo, &mut log);
        Self { name: positions.block_name().unwrap_or_else(|| file_name.into()), positions, contents, log }
    }

    pub fn stack(
        &mut self,
        stacker: &Stacker<'_, 'a>,
        basis: OrderBasis,
        file_log: &Log,
    ) -> Result<BlockAsRead, Fault> {
        file_log.share_left_out(&mut self.log);
        let mut as_read = settings::read(stacker.table, self.positions)?;
        as_read.name.clone_from(&self.name);
        as_read.take_timing_from(stacker.supplied);
        // A block's own CSV says what its own orders rest on.
        if !stacker.table.is_own_export() || stacker.load_list.is_some() || basis != OrderBasis::Given {
            basis.mark(&mut as_read.guesswork);
        }
        if !stacker.table.is_own_export() {
            let has_containers = !self.contents.units.is_empty();
            as_read.guesswork.width = has_containers;
            as_read.guesswork.height = has_containers && as_read.max_tiers.is_none();
        }
        stacker.build(&self.contents, &mut as_read, &mut self.log)?;
        as_read.guesswork.partial_list |= self.positions.rows.iter().any(|row| self.log.is_left_out(row.number()));
        as_read.site = self.contents.site.clone();
        Ok(as_read)
    }
}

/// A block with nothing to load is not planned, so its faults need not be settled.
pub(super) fn keep_the_ships_blocks<'a>(
    blocks: &mut Vec<BlockRows<'_, 'a>>,
    may_be_target: &dyn Fn(Row<'a>) -> bool,
    log: &mut Log,
) -> Result<(), Fault> {
    let is_the_ships = |BlockRows { contents, positions, .. }: &BlockRows<'_, 'a>| {
        contents.units.iter().any(|unit| unit.order.is_some())
            || !contents.work.is_empty()
            || !contents.doubts.is_empty() && positions.rows.iter().any(|&row| may_be_target(row))
    };
    if blocks.iter().any(is_the_ships) {
        let others: Vec<String> = blocks.extract_if(.., |block| !is_the_ships(block)).map(|block| block.name).collect();
        if !others.is_empty() {
            log.note(FileNote::BlocksPassedOver(Shortlist::of(others)));
        }
    }
    if blocks.len() > limits::BLOCKS {
        return Err(needs(Setting::Block, TableFault::TooManyBlocks(blocks.len())));
    }
    Ok(())
}
