//! A yard of several blocks. One of them is the open block, whose edits flow back, and the browser keeps them all.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Same, Screen, SolveState, Store, refusal, whenever};
use crate::files::links::StoredYard;
use crate::files::{block_json, read_block_json};
use crate::model::plan::Plan;
use crate::model::ship::{ShipPlan, Yard, generate_yard};
use crate::model::yard::{Block, Recipe, Rules};
use crate::present::notes::Note;
use crate::web::host::{shelve, shelved};
use crate::web::pause::pause;

const SHELF_KEY: &str = "yard";
const NOT_KEPT: &str = "This browser's storage is full or blocked, so a reload will bring back only the open block. Download the yard to keep it.";

#[derive(Clone)]
pub struct OpenYard {
    pub yard: Arc<Yard>,
    /// They begin with the yard's outline, so no block from elsewhere has the same.
    pub assumptions: Vec<String>,
}

impl OpenYard {
    pub(super) fn index_of(&self, block: &Block, assumptions: &[String]) -> Option<usize> {
        self.yard.blocks.iter().position(|own| own.name == block.name).filter(|_| self.assumptions == assumptions)
    }

    /// A block at a time, so that the page stays lively.
    async fn stored(&self) -> StoredYard {
        let mut blocks = Vec::new();
        for block in &self.yard.blocks {
            blocks.push(block_json(block));
            pause(Duration::ZERO).await;
        }
        StoredYard { name: self.yard.name.clone(), assumptions: self.assumptions.clone(), blocks }
    }

    async fn restored(StoredYard { name, assumptions, blocks: files }: StoredYard) -> Option<Self> {
        let mut blocks = Vec::new();
        for file in files {
            blocks.push(Arc::new(read_block_json(&file).ok()?.block));
            pause(Duration::ZERO).await;
        }
        Some(Self { yard: Arc::new(Yard { name, blocks }), assumptions })
    }
}

impl Store {
    /// Opens the yard on the Ship screen, with the plan that came with it unless that breaks a rule.
    pub fn open_yard(self, yard: Yard, assumptions: Vec<String>, plan: Option<ShipPlan>) {
        if let Some(refusal) = plan.as_ref().and_then(|plan| refusal(&plan.violations())) {
            return self.warn(refusal);
        }
        let Some(fullest) = yard.fullest().cloned() else { return };
        self.replace_block(fullest, assumptions.clone(), Some(Screen::Ship));
        self.saved_ship_plan.set_value(plan);
        self.yard.set(Some(Arc::new(OpenYard { yard: Arc::new(yard), assumptions })));
    }

    pub fn open_invented_yard(self, recipe: &Recipe, blocks: usize) {
        match generate_yard(recipe, blocks) {
            Ok(yard) => {
                let outline = vec![Note::outline(&yard).to_string()];
                self.open_yard(yard, outline, None);
            }
            Err(refusal) => self.warn(refusal.to_string()),
        }
    }

    pub fn open_example_yard(self) {
        let shape = Recipe { bays: 16, stacks: 6, max_tiers: 5, fill: 0.6, target_share: 0.25, ..Recipe::default() };
        self.settings.update(|settings| (settings.cranes, settings.window) = (None, None));
        self.open_invented_yard(&Recipe { rules: Rules::CLASSIC, ..shape }, 6);
    }

    /// Makes one of the yard's blocks the open one. It has no plan until one is shown or sought.
    pub fn open_yard_block(self, name: &str) {
        let Some(open) = self.yard.get_untracked() else { return };
        let is_open = self.yard_block.get_untracked().is_some() && self.block.read_untracked().name == name;
        if let Some(block) = open.yard.blocks.iter().find(|block| block.name == name).filter(|_| !is_open) {
            self.replace_block(block.clone(), open.assumptions.clone(), None);
        }
    }

    /// Shows the open block's part of a ship's plan, which was checked and is for the settings as they stand.
    pub fn show_part_of(self, ship: &ShipPlan) {
        let is_its = |plan: &&Arc<Plan>| plan.block == **self.block.read_untracked();
        if let Some(plan) = ship.plans.iter().find(is_its) {
            self.cancel_search();
            self.solve_state.set(SolveState::Idle);
            self.result.set(Some((plan.clone(), self.inputs())));
        }
    }

    /// The yard, while the open block is one of its own.
    pub fn current_yard(self) -> Option<Arc<Yard>> {
        self.yard_block.get().and_then(|_| Some(self.yard.read().as_ref()?.yard.clone()))
    }

    pub(super) fn keep_the_yard(self) {
        Effect::new(move || {
            let (Some(index), Some(open), block) = (self.yard_block.get(), self.yard.get(), self.block.get()) else {
                return;
            };
            if !Arc::ptr_eq(&open.yard.blocks[index], &block) && open.yard.blocks[index] != block {
                let mut edited = OpenYard::clone(&open);
                Arc::make_mut(&mut edited.yard).blocks[index] = block;
                self.yard.set(Some(Arc::new(edited)));
            }
        });
        spawn_local(async move {
            let Some(stored) = shelved(SHELF_KEY).await else { return };
            if let Some(open) = OpenYard::restored(stored).await.filter(|_| self.yard.read_untracked().is_none()) {
                self.yard.set(Some(Arc::new(open)));
            }
        });
        let keep = move |open: Same<OpenYard>| async move {
            if !shelve(SHELF_KEY, &open.stored().await).await {
                self.warn(NOT_KEPT);
            }
        };
        whenever(move || self.yard.get().map(Same), keep);
    }
}
