//! What each crane is doing, in words, beside a button that follows it.

use leptos::prelude::*;

use super::Player;
use crate::present::chart::Ink;
use crate::web::widgets::with_codes_kept;

/// With more cranes than this, only the one in focus has its caption shown.
const ALL_SHOWN: usize = 2;

pub fn view(player: Player) -> AnyView {
    let Player { store, timeline, bay, followed, .. } = player;
    let count = Memo::new(move |_| timeline.get().cranes().len());
    // Between two plans there are no cranes. The captions are hidden then, not built anew.
    let laid_out = Memo::new(move |last| Some(count.get()).filter(|&count| count > 0).or(last.copied()).unwrap_or(0));
    let in_focus = Memo::new(move |_| {
        followed.get().or_else(|| timeline.get().visit(bay.get()).map(|visit| visit.crane)).unwrap_or_default()
    });
    let chip = move |crane: usize| {
        let is_followed = move || followed.get() == Some(crane);
        // The chips outlast a plan, and the next may have other cranes of the fleet.
        let known = Memo::new(move |_| {
            let schedule = &timeline.get().plan.schedule;
            (crane < schedule.cranes.len()).then(|| (schedule.yard_index(crane), schedule.crane_name(crane)))
        });
        let in_yard = move || known.get().map_or(crane, |(index, _)| index);
        let name = move || known.get().map(|(_, name)| format!("Follow crane {name}"));
        view! {
            <button type="button" class="crane-chip" style:background=move || Ink::Series(in_yard()).css()
                title=name aria-label=name aria-pressed=move || is_followed().to_string()
                on:click=move |_| store.chosen_crane.set((!is_followed()).then_some(crane))
            >{move || timeline.get().plan.schedule.crane_mark(in_yard())}</button>
        }
        .into_any()
    };
    let caption = move |crane: Signal<usize>| {
        let activity = Memo::new(move |_| {
            (crane.get() < count.get()).then(|| timeline.get().activity(crane.get(), store.clock.time.get()))
        });
        // Read aloud when stepping; during playback it would never stop talking.
        let live = move || if crane.get() == in_focus.get() && !store.clock.playing.get() { "polite" } else { "off" };
        view! {
            <p class="caption" aria-live=live>
                {move || activity.get().map(|activity| with_codes_kept(&timeline.get().crane_caption(crane.get(), activity)))}
            </p>
        }
        .into_any()
    };
    let content = move || match laid_out.get() {
        few @ ..=ALL_SHOWN => (0..few).flat_map(|crane| [chip(crane), caption(crane.into())]).collect::<Vec<_>>(),
        many => (0..many).map(chip).chain([caption(in_focus.into())]).collect(),
    };
    let class = move || if laid_out.get() > ALL_SHOWN { "captions many" } else { "captions" };
    let visibility = move || if count.get() > 0 { "visible" } else { "hidden" };
    view! { <div class=class style:visibility=visibility>{content}</div> }.into_any()
}
