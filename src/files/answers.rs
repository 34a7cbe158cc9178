//! Puts what the user has settled for one yard into a terminal's profile. A guess never becomes a fact there.

use super::profile::{BlockSize, KnownColumn, Profile, TableLayout};
use super::{Choices, Reading, TableView};
use crate::model::ship::{Terminal, Yard};
use crate::model::yard::{Block, Timing};

/// One reading of a terminal's files, and what was made of it since.
pub struct Answers<'a> {
    pub choices: &'a Choices,
    pub reading: &'a Reading,
    /// With any edits.
    pub yard: &'a Yard,
    pub terminal: Terminal,
}

impl Answers<'_> {
    /// Whatever they do not speak of stays as it is in `profile`.
    pub fn added_to(&self, mut profile: Profile) -> Profile {
        let Self { choices, reading, yard, terminal } = *self;
        for (layouts, view) in
            [(&mut profile.inventories, &reading.table), (&mut profile.load_lists, &reading.load_list)]
        {
            let Some(layout) = view.as_ref().map(|view| layout(view, choices)) else { continue };
            layouts.retain(|known| TableLayout::best_for(std::slice::from_ref(known), &layout.names()).is_none());
            layouts.push(layout);
        }
        self.add_sizes(&mut profile);

        let (set, timing) = (choices.overrides, &mut profile.timing);
        timing.per_move = self.changed(|timing| timing.per_move).or(set.per_move).or(timing.per_move);
        timing.travel = self.changed(|timing| timing.travel).or(set.travel).or(timing.travel);
        timing.per_trip = self.changed(|timing| timing.per_trip).or(timing.per_trip);
        timing.safety_bays = self.changed(|timing| timing.safety_bays).or(timing.safety_bays);
        // Where no profile was used, the usual figures are no answer.
        let is_answer = |is_usual: bool| !is_usual || choices.profile.is_some();
        let terminal = Terminal { quay_cranes: profile.loading.and_then(|loading| loading.quay_cranes), ..terminal };
        if is_answer(terminal == Terminal::USUAL) {
            profile.loading = Some(terminal).filter(|&terminal| terminal != Terminal::USUAL);
        }
        if let Some(classes) =
            in_every_block(yard, |block| block.rules.movable).filter(|classes| is_answer(classes.is_empty()))
        {
            profile.movable = Some(classes).filter(|classes| !classes.is_empty());
        }
        profile
    }

    fn add_sizes(&self, profile: &mut Profile) {
        let set = self.choices.overrides;
        let is_one_of_several =
            self.yard.blocks.len() == 1 && self.reading.table.iter().any(|table| table.blocks.all.len() > 1);
        if !is_one_of_several {
            profile.size = BlockSize { stacks: set.stacks, max_tiers: set.max_tiers }.or(profile.size);
        }
        for block in self.yard.blocks.iter().filter(|block| block.layouts().next().is_some()) {
            let listed = BlockSize::of_block(&profile.blocks, &block.name);
            let own = |size: usize, is_guessed: bool, listed: Option<usize>, usual: Option<usize>| match is_guessed {
                true => listed,
                false => Some(size).filter(|&size| Some(size) != usual),
            };
            let stacks = own(block.stacks, block.guesswork.width, listed.stacks, profile.size.stacks);
            let max_tiers = own(block.max_tiers, block.guesswork.height, listed.max_tiers, profile.size.max_tiers);
            BlockSize { stacks, max_tiers }.list(&mut profile.blocks, &block.name);
        }
    }

    /// A figure that all blocks have now, and did not have as they were read.
    fn changed<T: PartialEq + Copy>(&self, figure: fn(&Timing) -> T) -> Option<T> {
        let of = |yard: &Yard| in_every_block(yard, |block| figure(&block.timing));
        of(self.yard).filter(|&now| self.reading.opened.as_ref().and_then(|opened| of(&opened.yard)) != Some(now))
    }
}

pub fn in_every_block<T: PartialEq>(yard: &Yard, value: impl Fn(&Block) -> T) -> Option<T> {
    let mut values = yard.blocks.iter().map(|block| value(block));
    values.next().filter(|first| values.all(|other| other == *first))
}

fn layout(view: &TableView, choices: &Choices) -> TableLayout {
    let columns = view.columns.iter().map(|column| KnownColumn {
        name: column.name.clone(),
        role: column.role,
        is_passed_over: column.is_doubted && column.role.is_none(),
    });
    TableLayout {
        columns: columns.collect(),
        position_code: view.code.as_ref().map(|code| code.pattern.clone()),
        zero_loads_first: choices.zero_loads_first && view.has_zero_order,
    }
}
