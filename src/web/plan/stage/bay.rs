//! The chosen bay, end on.

use leptos::prelude::*;

use super::Player;
use super::layers::{Canvas, legend};
use crate::model::words::counted;
use crate::model::yard::Block;
use crate::present::chart::{Scene, Size, Table, bay_table};
use crate::present::playback::{BayState, BayView, Showing, work_gauge};
use crate::web::advice::lane_button;
use crate::web::widgets::{ChartTools, Segmented, Select};

/// The keys that this block has a use for.
fn keys(block: &Block) -> Vec<(&'static str, &'static str)> {
    let mut keys = vec![("key-order", "Load order"), ("key-other", "Other ship"), ("key-blocking", "Blocking")];
    let has_unknown = block.layouts().flat_map(|layout| &layout.stacks).any(|stack| stack.unknown);
    keys.extend(block.containers().any(|held| !held.special.is_empty()).then_some(("key-special", "Special cargo")));
    keys.extend(
        (has_unknown || block.containers().any(|held| held.made_up)).then_some(("key-unknown", "? Not in the file")),
    );
    keys
}

pub fn view(player: Player) -> AnyView {
    let Player { store, timeline, bay, showing, .. } = player;
    let (canvas, time) = (Canvas::new(), store.clock.time);
    let moves = Memo::new(move |_| timeline.get().shown_moves(bay.get(), showing.get(), time.get()));
    let view_at = move |size| BayView::new(&timeline.get(), bay.get(), moves.get(), size);
    let gauge = move |size| work_gauge(&timeline.get(), bay.get(), showing.get(), time.get(), size);
    let view = Memo::new(move |_| view_at(canvas.size.get()));
    let load = Memo::new(move |_| view.read().as_ref()?.load(time.get()));
    let layers = vec![
        Memo::new(move |_| {
            view.read().as_ref().map_or_else(|| gauge(canvas.size.get()), |view| view.stacks(load.get()))
        }),
        Memo::new(move |_| view.read().as_ref().map_or_else(Scene::default, |view| view.hoist(time.get()))),
    ];
    let title = Signal::derive(move || format!("Bay {}", player.bay_number()));
    let scene = Callback::new(move |width: f64| {
        let (size, time) = (Size::new(width * 0.6, width * 0.42), time.get());
        view_at(size).map_or_else(|| gauge(size), |view| view.stacks(view.load(time)).under(view.hoist(time)))
    });
    let table = Callback::new(move |()| match timeline.get().plan.layout_after(bay.get(), moves.get_untracked().0) {
        Some(layout) => bay_table(&title.get(), &layout, Some(timeline.get().block())),
        None => {
            let row = vec![player.bay_number().to_string(), timeline.get().plan.bays[bay.get()].work.to_string()];
            Table::new(title.get(), &["Bay", "Work"], vec![row])
        }
    });
    let numbers = Memo::new(move |_| timeline.get().plan.bays.iter().map(|plan| plan.bay).collect::<Vec<_>>());
    let bays = Memo::new(move |_| numbers.get().into_iter().map(|number| (number, format!("Bay {number}"))).collect());
    let has_stacks = Memo::new(move |_| view.read().is_some());
    let keys = Memo::new(move |_| keys(timeline.get().block()));
    let moments = [(Showing::Before, "Before"), (Showing::Now, "Now"), (Showing::After, "After")];
    view! {
        <div class="view view-bay">
            <div class="figure-head">
                <Select label="Bay shown" options=bays value=move || player.bay_number()
                    on_change=move |number| store.choose_bay(number)
                />
                <Segmented label="Moment shown" options=moments.map(|(moment, name)| (moment, name.to_owned())).to_vec()
                    value=move || showing.get() on_change=move |moment| showing.set(moment)
                />
                <ChartTools title scene table />
            </div>
            {caption(player)}
            <div class="view-canvas" translate="no">{canvas.view(layers)}</div>
            {move || has_stacks.get().then(|| legend(&keys.read()))}
        </div>
    }
    .into_any()
}

fn caption(player: Player) -> AnyView {
    let Player { store, timeline, bay, showing, .. } = player;
    let moment = Memo::new(move |_| {
        let (timeline, bay, time) = (timeline.get(), bay.get(), store.clock.time.get());
        (timeline.bay_state(bay, time), timeline.moves_done(bay, time))
    });
    let words = move || {
        let (timeline, bay, (state, moves_done)) = (timeline.get(), bay.get(), moment.get());
        let moves = timeline.plan.bays[bay].moves.len();
        match (showing.get(), timeline.block().bays[bay].layout()) {
            (Showing::Before, Some(layout)) => format!("Before: {}", counted(layout.blocking(), "blocking container")),
            (Showing::After, Some(_)) => timeline.outcome(bay, &format!("After {}", counted(moves, "move"))),
            (Showing::Before, None) => "Before any work".into(),
            (Showing::After, None) => timeline.outcome(bay, "After the plan"),
            (Showing::Now, _) => timeline.bay_caption(bay, state, moves_done),
        }
    };
    let is_elsewhen =
        move || showing.get() == Showing::Now && matches!(moment.get().0, BayState::Waiting | BayState::Done { .. });
    let watch = move |_| {
        if let Some(visit) = timeline.get().visit(bay.get()) {
            player.seek(visit.job.start);
            store.clock.playing.set(true);
            // This button is about to go.
            super::bring_into_view();
        }
    };
    view! {
        <p class="bay-caption">
            <span>{words}</span>
            <button type="button" class="link" hidden=move || !is_elsewhen() on:click=watch>"Watch this bay"</button>
            {lane_button(move |advice| advice.offer_for(bay.get()))}
        </p>
    }
    .into_any()
}
