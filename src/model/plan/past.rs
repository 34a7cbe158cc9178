//! What came before a plan that was made during the night.

use serde::{Deserialize, Serialize};

use crate::model::yard::Time;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct NightSoFar {
    /// How far the night had gone. All times still count from its start.
    pub at: Time,
    /// The last issue that was given out before this plan.
    pub issue: u32,
    /// One for each driver who has been in the night's plans.
    pub sheets: Vec<HeldSheet>,
    /// Each container that is not where the last inventory has it.
    pub moved: Vec<Relocation>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Driver {
    pub crane: String,
    /// The name of the block, for one of its own cranes.
    pub block: Option<String>,
}

/// The sheet that is in a driver's cab.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HeldSheet {
    pub driver: Driver,
    pub issue: u32,
    pub is_down: bool,
    /// From all of the driver's sheets, each with the slot where its container really went.
    pub done: Vec<SheetLine>,
    pub rest: Vec<SheetLine>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SheetLine {
    pub step: u32,
    pub start: Time,
    /// For a bay that is given only as work, the container is blank and both slots are the bay's first.
    pub lift: Relocation,
    /// For such a bay, how much of its work is to be done, unless all of it is.
    pub part: Option<Time>,
    /// Where a container that went elsewhere was to go.
    pub planned_to: Option<Spot>,
}

impl SheetLine {
    /// What the driver is to do, whatever its number and its time.
    pub fn task(&self) -> (&Relocation, Option<Time>) {
        (&self.lift, self.part)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Relocation {
    /// Its number, or else its load order in words.
    pub container: String,
    pub from: Spot,
    pub to: Spot,
}

/// A slot anywhere in the yard. It goes by name and number, so that it means the same in the next plan.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Spot {
    pub block: String,
    pub bay: u32,
    /// An index, or the lane, or the truck.
    pub stack: usize,
    pub tier: usize,
}

impl NightSoFar {
    pub fn sheet_of(&self, driver: &Driver) -> Option<&HeldSheet> {
        self.sheets.iter().find(|sheet| sheet.driver == *driver)
    }

    /// The part that concerns one block with its own cranes.
    pub fn in_block(&self, name: &str) -> Self {
        let sheets = self.sheets.iter().filter(|sheet| sheet.driver.block.as_deref() == Some(name));
        let moved = self.moved.iter().filter(|moved| moved.from.block == name || moved.to.block == name);
        Self { sheets: sheets.cloned().collect(), moved: moved.cloned().collect(), ..*self }
    }

    pub fn steps_done(&self) -> usize {
        self.sheets.iter().map(|sheet| sheet.done.len()).sum()
    }

    pub fn down(&self) -> Vec<Driver> {
        self.sheets.iter().filter(|sheet| sheet.is_down).map(|sheet| sheet.driver.clone()).collect()
    }
}

impl Driver {
    /// For a list. Shorter names come first, so that crane 9 is before crane 10.
    pub fn rank(&self) -> impl Ord + use<> {
        (self.block.clone(), self.crane.len(), self.crane.clone())
    }

    /// "Crane RTG7", or "Crane 1, Block 3A".
    pub fn title(&self) -> String {
        format!("Crane {}{}", self.crane, self.block.as_ref().map(|block| format!(", {block}")).unwrap_or_default())
    }
}
