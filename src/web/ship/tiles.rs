//! The yard: a tile for each block, worst first.

use leptos::prelude::*;

use crate::model::words::{counted, with_units_kept};
use crate::present::ship::BlockFigures;
use crate::web::state::{Screen, use_store};

/// More would push the loading off the screen.
const FIRST_SHOWN: usize = 8;

#[component]
pub fn Tiles() -> impl IntoView {
    let (store, shows_all) = (use_store(), RwSignal::new(false));
    let blocks =
        Memo::new(move |_| store.ship_plan.get().map(|ship| BlockFigures::worst_first(&ship)).unwrap_or_default());
    let tiles = move || {
        let blocks = blocks.get();
        let worst = blocks.first().map_or(1, |block| block.blocking.0.max(1));
        let count = if shows_all.get() { blocks.len() } else { FIRST_SHOWN };
        blocks.into_iter().take(count).map(|block| tile(block, worst, store.stale.get())).collect_view()
    };
    view! {
        <section class="card stack tight" aria-labelledby="yard-title">
            <div class="row">
                <h2 id="yard-title">"The yard"</h2>
                <span class="hint">"Most blocking containers first: green is cleared, red is left. Choose a block to see its plan."</span>
                <button type="button" class="link push" hidden=move || blocks.read().len() <= FIRST_SHOWN
                    on:click=move |_| shows_all.update(|all| *all = !*all)
                >{move || if shows_all.get() { "Show fewer".into() } else { format!("Show all {}", blocks.read().len()) }}</button>
            </div>
            <div class="tiles">{tiles}</div>
        </section>
    }
    .into_any()
}

fn tile(block: BlockFigures, worst: usize, is_stale: bool) -> AnyView {
    let BlockFigures { name, to_load, blocking: (before, after), moves, cranes, finish, advice, falls_short } = block;
    let (store, opened) = (use_store(), name.clone());
    let open = move |_| {
        store.yard.get().index_of(&opened).inspect(|&index| store.show_block(index));
        store.screen.set(Screen::Plan);
    };
    let is_shared = store.ship_plan.get_untracked().is_some_and(|ship| ship.fleet.is_some());
    let finish = match store.figures.read().shift_start {
        _ if !is_shared => finish.exactly(),
        Some(shift) => format!("by {}", shift.after(finish.up_to_the_minute())),
        None => format!("by {}", finish.exactly()),
    };
    let work = match cranes {
        0 => "No moves".into(),
        _ => format!("{}, {}, {finish}", counted(moves, "move"), counted(cranes, "crane")),
    };
    view! {
        <button type="button" class="tile" class:warning=falls_short on:click=open>
            <span class="tile-head"><strong>{name}</strong> " " <span>{format!("{to_load} to load")}</span></span>
            <span class="tile-bar" style=format!("--before:{}%;--after:{}%", 100 * before / worst, 100 * after / worst) />
            <span>{format!("Blocking {before} → {after}")}</span>
            <span>{with_units_kept(&work)}</span>
            <span class="tile-advice">{if is_stale { "Out of date".into() } else { advice }}</span>
        </button>
    }
    .into_any()
}
