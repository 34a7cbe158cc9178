//! A bay that can be touched. Every stack or slot is a real button, so pointers, keys and screen readers all reach it.

mod picture;

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent};

pub use picture::{BoardPicture, Mark, Reach, paint};
use picture::{Piece, Target};

use super::drag::{Drag, data_number, focus_within};
use crate::model::yard::Slot;

/// With more stacks than this a phone would squeeze them, so the board scrolls.
const STACKS_IN_VIEW: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// A tap, a click, Enter or Space. The tier is 0 where whole stacks are picked.
    Press(Slot),
    Drop {
        from: Slot,
        to: Slot,
    },
    Escape,
}

pub struct Board {
    pub label: &'static str,
    pub picture: Memo<BoardPicture>,
    pub reach: Reach,
    pub can_drag: bool,
    pub on_gesture: Callback<Gesture>,
}

impl Board {
    pub fn view(self) -> AnyView {
        let Self { label, picture, reach, can_drag, on_gesture } = self;
        let (node, drag) = (NodeRef::<Div>::new(), Drag::<Slot>::new());
        let size = Memo::new(move |_| picture.with(|picture| (picture.layout.stacks.len(), picture.max_tiers)));
        // The one button that Tab stops at. The arrow keys move it.
        let stop = RwSignal::new(Slot { stack: 0, tier: 0 });
        let within = move |Slot { stack, tier }| {
            let (stacks, tiers) = size.get();
            let tier = if reach == Reach::Stacks { 0 } else { tier.min(tiers.saturating_sub(1)) };
            Slot { stack: stack.min(stacks.saturating_sub(1)), tier }
        };
        let press = move |slot| {
            stop.set(slot);
            on_gesture.run(Gesture::Press(slot));
        };
        let on_click = move |event: MouseEvent| {
            if let Some(slot) = slot_of(&event_target(&event)).filter(|_| !drag.swallows(&event)) {
                press(untrack(|| within(slot)));
            }
        };
        let on_down = move |event: PointerEvent| {
            let piece = event_target::<Element>(&event).closest(".piece").ok().flatten().filter(|_| can_drag);
            // A finger on a container that cannot be lifted scrolls the page.
            let scrolls = |piece: &Element| event.pointer_type() == "touch" && piece.next_element_sibling().is_some();
            let piece = piece.filter(|piece| !scrolls(piece));
            drag.press(&event, piece.and_then(|piece| slot_of(&piece)));
        };
        let on_up = move |event: PointerEvent| {
            let (Some(from), Some(grid)) = (drag.cancel(), node.get_untracked()) else { return };
            if let Some(to) = slot_under(&event, &grid, size.get_untracked()) {
                on_gesture.run(Gesture::Drop { from, to });
            }
        };
        let on_key = move |event: KeyboardEvent| {
            let (Some(at), Some(grid)) = (slot_of(&event_target(&event)), node.get_untracked()) else { return };
            if event.ctrl_key() || event.meta_key() || event.alt_key() {
                return;
            }
            let (key, stacks) = (event.key(), size.get_untracked().0);
            let numbered = key.parse().ok().filter(|number| reach == Reach::Stacks && (1..=stacks).contains(number));
            let next = match (key.as_str(), numbered) {
                (_, Some(number)) => Slot { stack: number - 1, tier: 0 },
                ("ArrowLeft", _) => Slot { stack: at.stack.saturating_sub(1), ..at },
                ("ArrowRight", _) => Slot { stack: at.stack + 1, ..at },
                ("ArrowUp", _) if reach == Reach::Slots => Slot { tier: at.tier + 1, ..at },
                ("ArrowDown", _) if reach == Reach::Slots => Slot { tier: at.tier.saturating_sub(1), ..at },
                ("Home", _) => Slot { stack: 0, ..at },
                ("End", _) => Slot { stack: stacks, ..at },
                ("Escape", _) => {
                    drag.cancel();
                    return on_gesture.run(Gesture::Escape);
                }
                _ => return,
            };
            event.prevent_default();
            let next = untrack(|| within(next));
            stop.set(next);
            focus_within(&grid, &format!("button[data-stack='{}'][data-tier='{}']", next.stack, next.tier));
            if numbered.is_some() {
                press(next);
            }
        };
        let targets = move || {
            let (stop, targets) = (within(stop.get()), picture.read().targets(reach, drag.dragged.get()));
            targets.into_iter().map(|target| target_view(target.slot == stop, target)).collect_view()
        };
        let style = move || format!("--stacks:{};--tiers:{};{}", size.get().0, size.get().1, drag.style());
        let class = move || {
            let scrolls = if size.get().0 > STACKS_IN_VIEW { " scrolls" } else { "" };
            let reach = if reach == Reach::Stacks { "by-stack" } else { "by-slot" };
            format!("board {reach}{scrolls}{}", if can_drag { " can-drag" } else { "" })
        };
        view! {
            <div class=class>
                <div class="board-grid" role="group" aria-label=label node_ref=node style=style
                    on:click=on_click on:keydown=on_key on:pointerdown=on_down on:pointerup=on_up
                    on:touchmove=move |event| drag.keep_touch(&event)
                    on:pointermove=move |event| drag.follow(&event) on:pointercancel=move |_| _ = drag.cancel()
                >
                    {move || backdrop(&picture.read())}
                    {targets}
                </div>
            </div>
        }
        .into_any()
    }
}

fn slot_of(element: &Element) -> Option<Slot> {
    Some(Slot { stack: data_number(element, "data-stack")?, tier: data_number(element, "data-tier")? })
}

/// A drop a little above or below the bay still counts; one further off puts the container back.
fn slot_under(event: &PointerEvent, grid: &Element, (stacks, tiers): (usize, usize)) -> Option<Slot> {
    let (bounds, slot) = (grid.get_bounding_client_rect(), grid.query_selector(".board-slots").ok()??);
    let slots = slot.get_bounding_client_rect();
    let across = (f64::from(event.client_x()) - bounds.left()) / bounds.width();
    let up = (slots.bottom() - f64::from(event.client_y())) / slots.height() * tiers as f64;
    let is_near = (0.0..1.0).contains(&across) && (-1.5..tiers as f64 + 2.0).contains(&up);
    is_near.then(|| Slot { stack: (across * stacks as f64) as usize, tier: (up as usize).min(tiers - 1) })
}

fn target_view(is_stop: bool, Target { slot, label, class, style, pieces }: Target) -> impl IntoView {
    // The number is drawn by the style sheet: the button's label is what names the containers.
    let piece = |Piece { tier, text, cargo, badge, class, style }| {
        view! { <span class=class style=style data-tier=tier data-badge=badge data-cargo=cargo><span data-order=text /></span> }
    };
    view! {
        <button type="button" class=class style=style aria-label=label tabindex=if is_stop { "0" } else { "-1" }
            data-stack=slot.stack data-tier=slot.tier
        >{pieces.into_iter().map(piece).collect_view()}</button>
    }
}

/// The empty slots and the ground, behind the buttons.
fn backdrop(picture: &BoardPicture) -> impl IntoView + use<> {
    let column = |(index, stack): (usize, &crate::model::yard::Stack)| {
        let marks = picture.stack_marks.iter().filter(|(marked, _)| *marked == index);
        let class: String = ["board-slots", if stack.locked { " locked" } else { "" }]
            .into_iter()
            .chain(marks.map(|(_, mark)| mark.class()))
            .collect();
        let note = stack.lock_word().or((picture.has_zones && index % 2 == 1).then_some("others"));
        let style = format!("grid-column:{}", index + 1);
        view! {
            <span class=class style=style.clone() />
            <span class="board-ground" style=style aria-hidden="true">{picture.site.stack_name(index)} <small>{note}</small></span>
        }
    };
    picture.layout.stacks.iter().enumerate().map(column).collect_view()
}
