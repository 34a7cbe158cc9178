//! The block from above.

use leptos::prelude::*;

use super::Player;
use super::layers::{Canvas, legend};
use crate::model::yard::Time;
use crate::present::chart::Size;
use crate::present::playback::{BlockView, Picked, Timeline, yard_table};
use crate::web::widgets::ChartTools;

const TITLE: &str = "The block from above";

pub fn view(player: Player) -> AnyView {
    let Player { store, timeline, .. } = player;
    let (canvas, time) = (Canvas::new(), store.clock.time);
    let view = Memo::new(move |_| BlockView::new(&timeline.get(), canvas.size.get()));
    let progress = Memo::new(move |_| view.get().progress(&timeline.get(), time.get()));
    let layers = vec![
        Memo::new(move |_| view.get().ground(&timeline.get())),
        Memo::new(move |_| view.get().bays(&timeline.get(), &progress.read())),
        Memo::new(move |_| {
            view.get().choice(player.bay_number()).under(view.get().cranes(&timeline.get(), time.get()))
        }),
    ];
    let pick = move |event| match canvas.point(&event).and_then(|at| view.get().pick(&timeline.get(), time.get(), at)) {
        Some(Picked::Bay(number)) => store.choose_bay(number),
        Some(Picked::Crane(index)) => store.chosen_crane.set(Some(index)),
        None => {}
    };
    let scene = Callback::new(move |width| {
        let (timeline, time) = (timeline.get(), time.get());
        let view = BlockView::new(&timeline, Size::new(width, 180.0));
        let bays = view.bays(&timeline, &view.progress(&timeline, time));
        view.ground(&timeline).under(bays).under(view.cranes(&timeline, time))
    });
    let table = Callback::new(move |()| yard_table(timeline.get(), time.get_untracked()));
    let keys = Memo::new(move |_| keys(&timeline.get(), view.get()));
    view! {
        <div class="view view-above">
            <div class="figure-head">
                <h2 class="figure-title">{TITLE}</h2>
                {move || legend(&keys.read())}
                <ChartTools title=TITLE scene table />
            </div>
            <div class="view-canvas" on:click=pick>{canvas.view(layers)}</div>
        </div>
    }
    .into_any()
}

/// Only the marks that this block can show.
fn keys(timeline: &Timeline, view: BlockView) -> Vec<(&'static str, &'static str)> {
    let has_stacks = timeline.block().has_layouts();
    let all = [
        ("key-no-work", "No work", timeline.plan.bays.iter().any(|bay| bay.work == Time::ZERO)),
        ("key-waiting", "Waiting", true),
        ("key-in-work", "In work", true),
        ("key-done", "Done", true),
        ("key-blocking", "Blocked stack", has_stacks && view.is_detailed(timeline)),
        ("key-unsorted", "Left unsorted", timeline.unsorted_bays().next().is_some()),
    ];
    all.into_iter().filter_map(|(class, name, shown)| shown.then_some((class, name))).collect()
}
