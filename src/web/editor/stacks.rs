//! The containers of the bay being edited, and the tools for the chosen slot.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;

use super::Editing;
use crate::model::edit::{Edit, parse_order};
use crate::model::yard::{BayContent, Segregation, Slot};
use crate::web::state::use_store;
use crate::web::widgets::board::{Board, BoardPicture, Gesture, Mark, Reach};
use crate::web::widgets::{Checkbox, FieldSubject, Select, TextField, button, focus_invalid_field, with_codes_kept};

pub fn view(editing: Editing, bay: Memo<u32>, content: Memo<Option<BayContent>>) -> AnyView {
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
    let on_gesture = Callback::new(move |gesture| match gesture {
        Gesture::Press(slot) => wanted.set(slot),
        Gesture::Drop { from, to } => shift(from, to),
        Gesture::Escape => {}
    });
    let next_order = move || {
        let last = layout.read().containers().filter_map(|container| container.order).max();
        last.map_or(1, |last| last.saturating_add(1))
    };
    let is_filled = move || container.read().is_some();
    // An order that is typed for an empty slot waits for Enter, or for "Add on top".
    let typed = RwSignal::new(None::<u32>);
    let waiting = move || typed.get().filter(|_| !is_filled());
    let add = move || {
        let (stack, order) = (chosen.get().stack, waiting().unwrap_or_else(next_order));
        if !focus_invalid_field(".editor-tools") && editing.try_apply(Edit::Add { stack, order }) {
            typed.set(None);
            wanted.set(top(stack));
        }
    };
    let order = Signal::derive(move || {
        let own = container.read().as_ref().map(|container| container.order.unwrap_or(0));
        own.or_else(waiting).map(|order| order.to_string()).unwrap_or_default()
    });
    let set_order = move |text: &str| {
        match is_filled() {
            true => editing.apply(Edit::Renumber(chosen.get(), parse_order(text)?)),
            false => typed.set((!text.is_empty()).then(|| parse_order(text)).transpose()?),
        }
        Ok(())
    };
    let on_enter = move |event: SubmitEvent| {
        event.prevent_default();
        waiting().inspect(|_| add());
    };
    let place = Memo::new(move |_| (bay.get(), chosen.get()));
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
                <p><strong>{move || with_codes_kept(&heading())}</strong></p>
                <form on:submit=on_enter>
                    <TextField label="Load order (0 for another ship)" value=order on_change=set_order subject=FieldSubject::of(place) />
                </form>
                <div class="row">
                    {button("Add on top", || true, add)}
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
