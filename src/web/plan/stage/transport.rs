//! Play, step, scrub and speed, and the loop that runs the clock.

use leptos::prelude::*;

use super::Player;
use crate::model::yard::Time;
use crate::web::state::Clock;
use crate::web::widgets::{Icon, Select, icon};

pub fn view(player: Player) -> AnyView {
    let clock = player.store.clock;
    clock.run_while_playing();
    let idle = move || clock.end.get() == Time::ZERO;
    let button = move |name: &'static str, key: &'static str, picture, action: fn(Player)| {
        view! {
            <button type="button" class="square" aria-label=name title=format!("{name} ({key})") disabled=idle
                on:click=move |_| action(player)
            >{icon(picture)}</button>
        }
    };
    let speeds = Clock::SPEEDS.map(|speed| (speed, format!("{speed}×"))).to_vec();
    let seconds = Memo::new(move |_| clock.time.get().secs().round());
    let now = move || Time::from_secs_f64(seconds.get()).clock();
    let scrub = move |event| {
        event_target_value(&event).parse().into_iter().for_each(|seconds| player.seek(Time::from_secs_f64(seconds)));
    };
    view! {
        <div class="transport">
            <button type="button" class="primary play" title="Space" disabled=idle on:click=move |_| clock.toggle()>
                {move || icon(if clock.playing.get() { Icon::Pause } else { Icon::Play })}
                {move || if clock.playing.get() { "Pause" } else { "Play" }}
            </button>
            {button("Back to the start", "Home", Icon::ToStart, |player| player.seek(Time::ZERO))}
            {button("Previous move", "←", Icon::Previous, |player| player.step(false))}
            {button("Next move", "→", Icon::Next, |player| player.step(true))}
            <input type="range" class="scrubber" aria-label="Time in the plan" min="0" disabled=idle
                max=move || clock.end.get().secs().ceil()
                prop:value=move || (clock.end.track(), seconds.get()).1
                aria-valuetext=now on:input=scrub
            />
            <span class="clock" translate="no"><strong role="timer">{now}</strong>" / "{move || clock.end.get().clock()}</span>
            <Select label="Speed" inline=true options=speeds
                value=move || clock.speed.get() on_change=move |speed| clock.speed.set(speed)
            />
        </div>
    }
    .into_any()
}
