//! A block as a file gives it, and the defaults that complete it. Every reader ends here.

use std::collections::HashSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{BlockSize, Figures, Form, Handover, InputError, OpenedYard, Overrides, Profile};
use crate::model::check::check_swaps;
use crate::model::plan::{FleetPlan, NightSoFar, Plan, Swaps};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::site::Site;
use crate::model::yard::{
    Bay, Block, Clearance, CraneMotion, CraneStart, Guesswork, Layout, ListPart, Rules, Segregation, Specials, Stack,
    Time, Timing, limits,
};
use crate::present::notes::{AssumedRules, AssumedTiming, DefaultNote, Note, ProfileNote, Shortlist};

/// One block of a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    /// It has passed [`Block::validate`].
    pub block: Block,
    /// A saved plan for the block, not yet checked.
    pub plan: Option<Plan>,
    /// Those that the saved plan was judged by.
    pub figures: Option<Figures>,
    /// How the file was read, and whatever it did not say.
    pub notes: Vec<Note>,
}

/// One block, or all of a yard's.
#[derive(Debug, Default)]
pub(super) struct FoundBlocks {
    /// At least one.
    pub blocks: Vec<Opened>,
    /// `None` for a block by itself.
    pub yard_name: Option<String>,
    /// Those of the saved plans. The blocks have the list as it was before them.
    pub swaps: Option<Arc<Swaps>>,
    /// That of the saved plans.
    pub fleet: Option<Arc<FleetPlan>>,
    pub past: Option<Arc<NightSoFar>>,
    pub handover: Handover,
}

impl From<Opened> for FoundBlocks {
    fn from(opened: Opened) -> Self {
        Self { blocks: vec![opened], ..Self::default() }
    }
}

impl FoundBlocks {
    pub fn of_yard(name: &str, mut blocks: Vec<Opened>) -> Self {
        number_repeated_names(blocks.iter_mut().map(|opened| &mut opened.block.name));
        for Opened { block, plan, .. } in &mut blocks {
            plan.iter_mut().for_each(|plan| plan.block.name.clone_from(&block.name));
        }
        assume_rules(&mut blocks);
        Self { blocks, yard_name: Some(name.into()), ..Self::default() }
    }

    /// A plan file holds its blocks with the swaps made. Swaps that break a rule are left for the checker to report.
    pub fn before_swaps(mut self, swaps: Option<Arc<Swaps>>) -> Self {
        let blocks = self.blocks.iter().map(|opened| &opened.block);
        let sound = swaps.as_ref().filter(|swaps| check_swaps(swaps, blocks.clone()).is_empty());
        let undone = sound.map(|swaps| swaps.undone_in(blocks)).unwrap_or_default();
        for (opened, undone) in self.blocks.iter_mut().zip(undone) {
            undone.into_iter().for_each(|block| opened.block = block);
        }
        Self { swaps, ..self }
    }

    /// Swaps reach across blocks, so a block that keeps its plan takes the new list with it. Swaps that break a rule
    /// leave no plan.
    pub fn each_alone(mut self) -> Vec<Opened> {
        let Some(swaps) = &self.swaps else { return self.blocks };
        let are_sound = check_swaps(swaps, self.blocks.iter().map(|opened| &opened.block)).is_empty();
        let keeps_plans = are_sound && self.blocks.iter().all(|opened| opened.plan.is_some());
        for Opened { block, plan, .. } in &mut self.blocks {
            plan.take_if(|_| !keeps_plans);
            plan.iter().for_each(|plan| block.clone_from(&plan.block));
        }
        self.blocks
    }

    /// The plan is there only if every block has one, and the figures only if every block has the same.
    pub fn into_yard(self, notes: Vec<Note>) -> OpenedYard {
        let form = if self.yard_name.is_some() { Form::Yard } else { Form::Block };
        let name = self.yard_name.unwrap_or_else(|| self.blocks[0].block.name.clone());
        let figures =
            self.blocks[0].figures.filter(|&first| self.blocks.iter().all(|opened| opened.figures == Some(first)));
        let parts = self.blocks.into_iter().map(|opened| (Arc::new(opened.block), opened.plan.map(Arc::new)));
        let (blocks, plans): (Vec<_>, Vec<_>) = parts.unzip();
        let plan = plans.into_iter().collect::<Option<_>>().map(|plans| ShipPlan {
            plans,
            swaps: self.swaps,
            fleet: self.fleet,
            past: self.past,
        });
        let handover = Handover { report: self.handover.report.filter(|_| plan.is_some()), ..self.handover };
        OpenedYard { yard: Yard { name, blocks }, form, plan, figures, handover, notes }
    }
}

/// A block whose name is taken gets a number after it.
pub(super) fn number_repeated_names<'a>(names: impl Iterator<Item = &'a mut String>) {
    let mut taken = HashSet::new();
    for name in names {
        let numbered = (2..).map(|number| format!("{name} ({number})"));
        *name =
            std::iter::once(name.clone()).chain(numbered).find(|name| taken.insert(name.clone())).unwrap_or_default();
    }
}

/// Decides the missing rules of blocks that are planned together, and puts them in each block and in its note.
///
/// They are the paper's only if all of the ship's blocks lie odd-even, since one among many may do so by chance.
/// A block that comes with a plan keeps the rules that the plan was read under.
pub(super) fn assume_rules(blocks: &mut [Opened]) {
    let all_lie_odd_even =
        blocks.iter().map(|opened| &opened.block).filter(|block| block.is_for_the_ship()).all(lies_odd_even);
    for Opened { block, notes, .. } in blocks.iter_mut().filter(|opened| opened.plan.is_none()) {
        for note in notes {
            let Note::Default(DefaultNote::Rules(assumed)) = note else { continue };
            assumed.are_the_papers = all_lie_odd_even && block.is_for_the_ship();
            let usual = if assumed.are_the_papers { Rules::PAPER } else { Rules::CLASSIC };
            assumed.segregation = assumed.segregation.map(|_| usual.segregation);
            assumed.clearance = assumed.clearance.map(|_| usual.clearance);
            block.rules.segregation = assumed.segregation.unwrap_or(block.rules.segregation);
            block.rules.clearance = assumed.clearance.unwrap_or(block.rules.clearance);
        }
    }
}

fn lies_odd_even(block: &Block) -> bool {
    let holds = |target| block.containers().any(|held| held.is_target() == target);
    holds(true) && holds(false) && block.layouts().all(|layout| layout.is_segregated(Rules::PAPER))
}

/// What comes with a file. The user's figures take the place of the file's, and a profile fills in what both leave open.
#[derive(Clone, Copy, Default)]
pub(super) struct Supplied<'a> {
    pub overrides: Overrides,
    /// These outrank the size in `overrides`.
    pub sizes: &'a [(String, BlockSize)],
    pub profile: Option<&'a Profile>,
}

impl Supplied<'_> {
    pub fn overrides_for(self, block: &str) -> Overrides {
        let (own, all) = (BlockSize::of_block(self.sizes, block), self.overrides);
        Overrides { stacks: own.stacks.or(all.stacks), max_tiers: own.max_tiers.or(all.max_tiers), ..all }
    }

    pub fn in_profile(self, block: &str) -> BlockSize {
        self.profile.map(|profile| BlockSize::of_block(&profile.blocks, block).or(profile.size)).unwrap_or_default()
    }
}

#[derive(Debug, Default)]
pub(super) struct BlockAsRead {
    pub name: String,
    /// In any order, and of any width.
    pub bays: Vec<Bay>,
    pub stacks: Option<usize>,
    pub max_tiers: Option<usize>,
    pub segregation: Option<Segregation>,
    pub clearance: Option<Clearance>,
    pub per_move: Option<Time>,
    pub travel: Option<Time>,
    pub safety_bays: Option<u32>,
    pub per_trip: Time,
    pub crane: Option<CraneMotion>,
    pub crane_starts: Vec<CraneStart>,
    pub rail_ends: bool,
    pub site: Site,
    pub movable: Option<Specials>,
    pub lane: usize,
    pub send_away: bool,
    pub guesswork: Guesswork,
    pub list: Option<Arc<ListPart>>,

    pub notes: Vec<Note>,
}

impl BlockAsRead {
    /// The height limit where none is given, unless a stack is higher.
    pub const LEAST_TIERS: usize = 4;

    /// The block is taken by itself. [`FoundBlocks::of_yard`] decides its missing rules again, with the other blocks.
    pub fn finish(mut self, supplied: Supplied) -> Result<Opened, InputError> {
        self.bays.sort_by_key(|bay| bay.number);
        let overrides = supplied.overrides_for(&self.name);
        self.take_timing_from(supplied);
        self.take_size_from(supplied.in_profile(&self.name), overrides);
        let stacks = self.complete_stacks(overrides.stacks.or(self.stacks));
        let max_tiers = overrides.max_tiers.or(self.max_tiers).unwrap_or_else(|| self.assume_tiers());
        let rules =
            self.complete_rules(overrides.segregation.or(self.segregation), overrides.clearance.or(self.clearance));
        let lane = overrides.lane.unwrap_or(self.lane);
        let movable = overrides.movable.or(self.movable).or(supplied.profile.and_then(|profile| profile.movable));
        let send_away = overrides.send_away.unwrap_or(self.send_away);
        let rules = Rules { movable: movable.unwrap_or_default(), lane, send_away, ..rules };
        if lane > max_tiers {
            self.note_on_layouts(DefaultNote::LaneLowered { max_tiers, lane });
        }
        let timing = self.complete_timing();
        let Self { name, bays, crane_starts, rail_ends, site, mut guesswork, list, notes, .. } = self;
        guesswork.width &= overrides.stacks.is_none();
        guesswork.height &= overrides.max_tiers.is_none();
        let block =
            Block { name, stacks, max_tiers, rules, timing, bays, crane_starts, rail_ends, site, guesswork, list };
        block.validate().map_err(InputError::new)?;
        let mut opened = Opened { block, plan: None, figures: None, notes };
        assume_rules(std::slice::from_mut(&mut opened));
        Ok(opened)
    }

    pub fn take_timing_from(&mut self, Supplied { overrides, profile, .. }: Supplied) {
        let usual = profile.map(|profile| profile.timing).unwrap_or_default();
        self.per_move = overrides.per_move.or(self.per_move).or(usual.per_move);
        self.travel = overrides.travel.or(self.travel).or(usual.travel);
        self.safety_bays = self.safety_bays.or(usual.safety_bays);
        self.per_trip = usual.per_trip.filter(|_| self.per_trip == Time::ZERO).unwrap_or(self.per_trip);
    }

    /// Where containers stand outside the profile's size, the block has changed since, and its size stays a guess.
    fn take_size_from(&mut self, usual: BlockSize, overrides: Overrides) {
        let stacks = self.widest_bay().unwrap_or(0);
        match usual.stacks.filter(|_| self.stacks.or(overrides.stacks).is_none()) {
            Some(in_profile) if in_profile < stacks => {
                self.notes.push(ProfileNote::Wider { stacks, in_profile }.into())
            }
            Some(in_profile) => (self.stacks, self.guesswork.width) = (Some(in_profile), false),
            None => {}
        }
        let tiers = self.highest_stack();
        match usual.max_tiers.filter(|_| self.max_tiers.or(overrides.max_tiers).is_none()) {
            Some(in_profile) if in_profile < tiers => {
                self.notes.push(ProfileNote::Higher { tiers, in_profile }.into());
                self.max_tiers = Some(tiers);
            }
            Some(in_profile) => (self.max_tiers, self.guesswork.height) = (Some(in_profile), false),
            None => {}
        }
    }

    fn widest_bay(&self) -> Option<usize> {
        self.layouts().map(|layout| layout.stacks.len()).max()
    }

    fn highest_stack(&self) -> usize {
        self.layouts().flat_map(|layout| &layout.stacks).map(Stack::height).max().unwrap_or(0)
    }

    fn layouts(&self) -> impl Iterator<Item = &Layout> {
        self.bays.iter().filter_map(Bay::layout)
    }

    /// Sizes and rules mean nothing to a block of work times alone, so they are not worth a note there.
    fn note_on_layouts(&mut self, note: DefaultNote) {
        if self.layouts().next().is_some() {
            self.notes.push(note.into());
        }
    }

    fn complete_stacks(&mut self, given: Option<usize>) -> usize {
        let stacks = given.unwrap_or_else(|| {
            let widest = self.widest_bay().unwrap_or(8);
            self.note_on_layouts(DefaultNote::WidestBay { stacks: widest });
            widest
        });
        let mut widened = Vec::new();
        for bay in &mut self.bays {
            if let Some(layout) = bay.layout_mut()
                && (layout.stacks.len() + 1..=limits::STACKS).contains(&stacks)
            {
                layout.stacks.resize(stacks, Stack::default());
                widened.push(bay.number);
            }
        }
        if !widened.is_empty() {
            self.notes.push(DefaultNote::StacksAdded { stacks, bays: Shortlist::of(widened) }.into());
        }
        stacks
    }

    fn assume_tiers(&mut self) -> usize {
        let highest = self.highest_stack();
        let tiers = highest.max(Self::LEAST_TIERS);
        self.note_on_layouts(if tiers == highest {
            DefaultNote::HighestStack { tiers }
        } else {
            DefaultNote::LeastHeight { tiers }
        });
        tiers
    }

    /// A missing rule is none until [`assume_rules`] has seen the blocks.
    fn complete_rules(&mut self, segregation: Option<Segregation>, clearance: Option<Clearance>) -> Rules {
        let usual = Rules::CLASSIC;
        if segregation.is_none() || clearance.is_none() {
            self.note_on_layouts(DefaultNote::Rules(AssumedRules {
                segregation: segregation.is_none().then_some(usual.segregation),
                clearance: clearance.is_none().then_some(usual.clearance),
                are_the_papers: false,
            }));
        }
        Rules {
            segregation: segregation.unwrap_or(usual.segregation),
            clearance: clearance.unwrap_or(usual.clearance),
            ..usual
        }
    }

    fn complete_timing(&mut self) -> Timing {
        let paper = Timing::default();
        let moves_matter = self.crane.is_none() && self.layouts().next().is_some();
        let assumed = AssumedTiming {
            per_move: (moves_matter && self.per_move.is_none()).then_some(paper.per_move),
            travel: self.travel.is_none().then_some(paper.travel),
            safety_bays: self.safety_bays.is_none().then_some(paper.safety_bays),
        };
        if assumed != AssumedTiming::default() {
            self.notes.push(DefaultNote::Timing(assumed).into());
        }
        Timing {
            per_move: self.per_move.unwrap_or(paper.per_move),
            travel: self.travel.unwrap_or(paper.travel),
            per_trip: self.per_trip,
            safety_bays: self.safety_bays.unwrap_or(paper.safety_bays),
            crane: self.crane,
        }
    }
}
