//! Counts a block's special cargo, and lets the user free a class.

use leptos::prelude::*;

use super::Checkbox;
use crate::model::yard::{Block, Special, Specials};

/// How many containers there are of each class, in the order of [`Special::ALL`].
pub type SpecialCounts = [usize; Special::ALL.len()];

pub fn count_special<'a>(blocks: impl Iterator<Item = &'a Block>) -> SpecialCounts {
    let mut counts = SpecialCounts::default();
    for class in blocks.flat_map(Block::containers).flat_map(|container| container.special.iter()) {
        counts[class as usize] += 1;
    }
    counts
}

/// Shows nothing where there is no special cargo.
pub fn movable_classes(counts: Memo<SpecialCounts>, movable: Signal<Specials>, set: Callback<Specials>) -> AnyView {
    let class = move |(class, count): (Special, usize)| {
        view! {
            <Checkbox label=format!("{}: {count}", class.label()) checked=move || movable.get().has(class)
                on_change=move |is_free| set.run(movable.get_untracked().with(class, is_free))
            />
        }
    };
    let list = move || {
        let present: Vec<_> = Special::ALL.into_iter().zip(counts.get()).filter(|&(_, count)| count > 0).collect();
        (!present.is_empty()).then(|| {
            view! {
                <fieldset class="choices">
                    <legend>"Special cargo that may be moved"</legend>
                    {present.into_iter().map(class).collect_view()}
                    <p class="hint">"A class with no tick stays where it is, and nothing is set on its stacks."</p>
                </fieldset>
            }
        })
    };
    list.into_any()
}
