//! A newer inventory or load list for a night under way.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{BlockSize, Choices, KeptAnswers, NamedFile, OpenedYard, Overrides};
use crate::model::progress::{MissingBlock, Standing};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::Container;
use crate::present::notes::{FileNote, Note};

/// At least one is given.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct NewerFiles {
    pub inventory: Option<NamedFile>,
    pub load_list: Option<NamedFile>,
}

/// Which of the files that were read are newer. The others stand in for the job's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Renewal {
    pub has_inventory: bool,
    /// Whether the load order is that of the list which the job had.
    pub keeps_list: bool,
}

impl Renewal {
    /// The yard as it stands by what was `read`, and the answers to keep from now on.
    pub fn apply(
        self,
        ship: &ShipPlan,
        standing: Standing,
        answers: &KeptAnswers,
        read: OpenedYard,
    ) -> Result<(Standing, KeptAnswers), MissingBlock> {
        let (mut yard, mut new) = (read.yard, read.handover.answers);
        if self.keeps_list {
            keep_load_orders(&mut yard, &standing.yard);
            new.choices.list_columns.clone_from(&answers.choices.list_columns);
        }
        let is_kept = |in_load_list| if in_load_list { self.keeps_list } else { !self.has_inventory };
        new.rows.extend(answers.rows.iter().filter(|row| is_kept(row.in_load_list)).cloned());
        if !self.has_inventory {
            let Choices { list_columns, vessel, sequence, .. } = new.choices;
            let choices = Choices { list_columns, vessel, sequence, ..answers.choices.clone() };
            return Ok((standing.with_yard(yard), KeptAnswers { choices, ..new }));
        }
        let is_passed_over = |block: &str| {
            read.notes.iter().any(|note| {
                matches!(note, Note::File(FileNote::BlocksPassedOver(blocks)) if blocks.all().is_none_or(|all| all.iter().any(|name| name == block)))
            })
        };
        let (mut standing, (now, before)) =
            (standing.by_inventory(ship, yard, is_passed_over)?, (&new.choices, &answers.choices));
        // The plan's rules and sizes stand, but for what the user has just changed in the review.
        for block in standing.yard.blocks.iter_mut().map(Arc::make_mut) {
            let tiers = |said: &Choices| {
                BlockSize::of_block(&said.block_sizes, &block.name).max_tiers.or(said.overrides.max_tiers)
            };
            let max_tiers = tiers(now).filter(|_| tiers(now) != tiers(before));
            let movable = now.overrides.movable.filter(|_| now.overrides.movable != before.overrides.movable);
            Overrides { max_tiers, movable, ..Overrides::default() }.apply_to(block);
        }
        Ok((standing, new))
    }
}

/// A list that is written again from its containers does not hold all that they do.
fn keep_load_orders(yard: &mut Yard, old: &Yard) {
    let targets = old.blocks.iter().flat_map(|block| block.containers()).filter(|held| held.is_target());
    let targets: HashMap<&str, &Container> = targets.filter_map(|held| Some((held.id.as_deref()?, held))).collect();
    let guessed = old.blocks[0].guesswork;
    for block in yard.blocks.iter_mut().map(Arc::make_mut) {
        (block.guesswork.load_order, block.guesswork.no_sequence) = (guessed.load_order, guessed.no_sequence);
        for container in block.containers_mut() {
            if let Some(old) = container.id.as_deref().and_then(|id| targets.get(id)) {
                (container.order, container.planned) = (old.order, old.planned);
                container.quay_crane.clone_from(&old.quay_crane);
            }
        }
    }
}
