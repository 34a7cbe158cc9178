//! The containers of the bay being edited, and the tools for the chosen slot.

use leptos::prelude::*;

use super::Editing;
use crate::model::edit::{Edit, parse_order};
use crate::model::yard::{BayContent, Segregation, Slot};
use crate::web::state::use_store;
use crate::web::widgets::board::{Board, BoardPicture, Gesture, Mark, Reach};
use crate::web::widgets::{Checkbox, Select, TextField, button};

pub fn view(editing: Editing, content: Memo<Option<BayContent>>) -> AnyView {
    let store = use_store();
    let layout = Memo::new(move |_| match content.get() {
        Some(BayContent::Layout(layout)) => layout,
        _ => Default::default(),
    });
    let height = move |stack: usize| layout.read().stacks.get(stack).map_or(0, |stack| stack.height());
    let wanted = RwSignal::new(Slot { stack: 0, tier: 0 });
    // A slot in mid-air stands for the first free one beneath it.
    let chosen = Memo::new(move |_| {
        let stack = wanted.get().stack.min(layout.read().stacks.len().saturating_sub(1));
        Slot { stack, tier: wanted.get().tier.min(height(stack)).min(store.block.read().max_tiers - 1) }
    });
    let container = Memo::new(move |_| {
        layout.read().stacks.get(chosen.get().stack).and_then(|stack| stack.containers.get(chosen.get().tier).cloned())
    });
    let picture = Memo::new(move |_| BoardPicture {
        has_zones: store.block.read().rules.segregation == Segregation::OddEven,
        site: store.block.read().site.clone(),
        marks: vec![(chosen.get(), Mark::Chosen)],
        ..BoardPicture::of(&layout.read(), store.block.read().max_tiers)
    });
    let top = move |stack| Slot { stack, tier: height(stack).saturating_sub(1) };
    let shift = move |from: Slot, to: Slot| {
        if editing.try_apply(Edit::Move { from, to }) {
            wanted.set(Slot { tier: to.tier.min(top(to.stack).tier), ..to });
        }
    };
    let add = move |order| {
        let stack = chosen.get().stack;
        if editing.try_apply(Edit::Add { stack, order }) {
            wanted.set(top(stack));
        }
    };
    let on_gesture = Callback::new(move |gesture| {
        // Or playback would carry the editor off to the crane's next bay.
        store.choose_bay(store.chosen_bay.get());
        match gesture {
            Gesture::Press(slot) => wanted.set(slot),
            Gesture::Drop { from, to } => shift(from, to),
            Gesture::Escape => {}
        }
    });
    let next_order = move || {
        let last = layout.read().containers().filter_map(|container| container.order).max();
        last.map_or(1, |last| last.saturating_add(1))
    };
    let is_filled = move || container.read().is_some();
    let order = Signal::derive(move || {
        container.read().as_ref().map(|container| container.order.unwrap_or(0).to_string()).unwrap_or_default()
    });
    let set_order = move |text: &str| {
        let order = parse_order(text)?;
        if is_filled() {
            editing.apply(Edit::Renumber(chosen.get(), order))
        } else {
            add(order)
        }
        Ok(())
    };
    let heading = move || {
        let Slot { stack, tier } = chosen.get();
        let what = container.get().map_or(Some("empty".into()), |container| container.id);
        let site = &store.block.read().site;
        format!(
            "Stack {}, tier {}{}",
            site.stack_name(stack),
            site.tier_name(tier),
            what.map(|what| format!(": {what}")).unwrap_or_default()
        )
    };
    let stacks = Signal::derive(move || {
        (0..layout.read().stacks.len()).map(|at| (at, store.block.read().site.stack_name(at))).collect()
    });
    let to = RwSignal::new(0);
    let lift = move |by: isize| {
        let from = chosen.get();
        shift(from, Slot { tier: from.tier.saturating_add_signed(by), ..from });
    };
    view! {
        <div class="editor-bay">
            <div class="stack tight">
                {Board { label: "The bay being edited", picture, reach: Reach::Slots, can_drag: true, on_gesture }.view()}
                <p class="hint">"Choose a slot, or drag any container to another. The arrow keys and Enter choose too."</p>
            </div>
            <div class="editor-tools stack" role="group" aria-label="The chosen slot">
                <p><strong>{heading}</strong></p>
                <TextField label="Load order (0 for another ship)" value=order on_change=set_order />
                <div class="row">
                    {button("Add on top", || true, move || add(next_order()))}
                    {button("Remove", is_filled, move || editing.apply(Edit::Remove(chosen.get())))}
                    {button("Up", move || chosen.get().tier + 1 < height(chosen.get().stack), move || lift(1))}
                    {button("Down", move || is_filled() && chosen.get().tier > 0, move || lift(-1))}
                </div>
                <div class="row">
                    <Select label="To stack" inline=true options=stacks value=move || to.get()
                        on_change=move |stack| to.set(stack)
                    />
                    {button("Move", is_filled, move || shift(chosen.get(), Slot { stack: to.get(), tier: usize::MAX }))}
                </div>
                {super::cargo::view(editing, chosen, container)}
                <Checkbox label="Lock this stack"
                    checked=move || layout.read().stacks.get(chosen.get().stack).is_some_and(|stack| stack.locked)
                    on_change=move |locked| editing.apply(Edit::Lock { stack: chosen.get().stack, locked })
                />
            </div>
        </div>
    }
    .into_any()
}
