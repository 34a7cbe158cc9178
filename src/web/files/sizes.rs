//! The review's fields for the blocks' sizes and the yard cranes' times. An empty field shows what was read or guessed.

use leptos::prelude::*;

use super::intake::{Intake, use_intake};
use crate::files::{BlockSize, Choices, Overrides};
use crate::model::yard::{Block, Time, Timing, limits};
use crate::web::widgets::{Fold, OptionalNumberField};

/// A block's width or its height.
#[derive(Clone, Copy)]
struct BlockMeasure {
    label: &'static str,
    unit: &'static str,
    most: usize,
    /// With whether it is a guess.
    as_read: fn(&Block) -> (usize, bool),
    for_all: fn(&mut Overrides) -> &mut Option<usize>,
    for_one: fn(&mut BlockSize) -> &mut Option<usize>,
}

const MEASURES: [BlockMeasure; 2] = [
    BlockMeasure {
        label: "Stacks in a bay",
        unit: "stacks",
        most: limits::STACKS,
        as_read: |block| (block.stacks, block.guesswork.width),
        for_all: |all| &mut all.stacks,
        for_one: |one| &mut one.stacks,
    },
    BlockMeasure {
        label: "Height limit (tiers)",
        unit: "tiers",
        most: limits::TIERS,
        as_read: |block| (block.max_tiers, block.guesswork.height),
        for_all: |all| &mut all.max_tiers,
        for_one: |one| &mut one.max_tiers,
    },
];

#[component]
pub fn Sizes() -> impl IntoView {
    let intake = use_intake();
    let names = Memo::new(move |_| {
        let mut names: Vec<String> = intake.blocks.read().iter().map(|block| block.name.clone()).collect();
        names.sort_unstable();
        names
    });
    let is_of_a_yard = intake.of_table(|table| table.blocks.all.len() > 1);
    let has_several = Memo::new(move |_| names.read().len() > 1);
    let each_block = move || {
        let summary = Signal::derive(move || match intake.choices.read().block_sizes.len() {
            0 => String::new(),
            count => format!("{count} set"),
        });
        let fields = move |name: String| MEASURES.map(|measure| for_one_block(intake, measure, name.clone()));
        view! {
            <Fold title="The size of each block" summary>
                <div class="review-fields block-sizes"><For each=move || names.get() key=String::clone children=fields /></div>
            </Fold>
        }
    };
    view! {
        <div class="stack tight">
            <h3>"Size and crane times" {move || (is_of_a_yard.get() && intake.choices.read().block.is_none()).then_some(", for every block")}</h3>
            <div class="review-fields">
                {MEASURES.map(|measure| for_all_blocks(intake, measure))}
                {seconds(intake, "One move (s)", |timing| timing.per_move, |all| &mut all.per_move)}
                {seconds(intake, "Travel a bay (s)", |timing| timing.travel, |all| &mut all.travel)}
            </div>
            {move || has_several.get().then(each_block)}
        </div>
    }
    .into_any()
}

/// Such as "6" or "4 to 6, guessed".
pub fn range_of(figures: impl Iterator<Item = (f64, bool)> + Clone) -> String {
    let values = || figures.clone().map(|(value, _)| value);
    let Some((least, most)) = values().reduce(f64::min).zip(values().reduce(f64::max)) else { return String::new() };
    let guessed = if figures.clone().any(|(_, is_guessed)| is_guessed) { ", guessed" } else { "" };
    if least == most { format!("{least}{guessed}") } else { format!("{least} to {most}{guessed}") }
}

fn as_read(
    intake: Intake,
    measure: BlockMeasure,
    is_wanted: impl Fn(&Block) -> bool + Send + Sync + 'static,
) -> Signal<String> {
    Signal::derive(move || {
        let blocks = intake.blocks.read();
        let sizes = blocks.iter().filter(|block| is_wanted(block)).map(|block| (measure.as_read)(block));
        range_of(sizes.map(|(size, is_guessed)| (size as f64, is_guessed)))
    })
}

fn for_all_blocks(intake: Intake, measure: BlockMeasure) -> AnyView {
    let set = move |size: Option<f64>| {
        intake.choose(|choices| *(measure.for_all)(&mut choices.overrides) = size.map(|size| size as usize))
    };
    view! {
        <OptionalNumberField label=measure.label min=1.0 max={measure.most as f64} placeholder=as_read(intake, measure, |_| true)
            value=move || (measure.for_all)(&mut { intake.choices.read().overrides }).map(|size| size as f64) on_change=set
        />
    }
    .into_any()
}

fn for_one_block(intake: Intake, measure: BlockMeasure, name: String) -> AnyView {
    let (label, name) = (format!("{name}: {}", measure.unit), StoredValue::new(name));
    let own = move |choices: &Choices| BlockSize::of_block(&choices.block_sizes, &name.read_value());
    let set = move |figure: Option<f64>| {
        intake.choose(|choices| {
            let mut size = own(choices);
            *(measure.for_one)(&mut size) = figure.map(|figure| figure as usize);
            size.list(&mut choices.block_sizes, &name.read_value());
        })
    };
    view! {
        <OptionalNumberField label min=1.0 max={measure.most as f64} on_change=set
            placeholder=as_read(intake, measure, move |block| block.name == *name.read_value())
            value=move || (measure.for_one)(&mut own(&intake.choices.read())).map(|size| size as f64)
        />
    }
    .into_any()
}

fn seconds(
    intake: Intake,
    label: &'static str,
    as_read: fn(&Timing) -> Time,
    field: fn(&mut Overrides) -> &mut Option<Time>,
) -> AnyView {
    let placeholder = Signal::derive(move || {
        range_of(intake.blocks.read().iter().map(|block| (as_read(&block.timing).secs(), false)))
    });
    let set = move |seconds: Option<f64>| {
        intake.choose(|choices| *field(&mut choices.overrides) = seconds.map(Time::from_secs_f64))
    };
    view! {
        <OptionalNumberField label min=0.001 max=36_000.0 decimals=true placeholder
            value=move || field(&mut { intake.choices.read().overrides }).map(Time::secs)
            on_change=set
        />
    }
    .into_any()
}
