//! Play, step, scrub and speed, and the loop that runs the clock.

use leptos::prelude::*;
use web_time::Instant;

use super::Player;
use crate::model::yard::Time;
use crate::web::state::Clock;
use crate::web::widgets::{Icon, Select, icon};

/// A longer frame means that the tab was hidden, and the plan should not have run on unseen.
const LONGEST_FRAME_S: f64 = 0.5;
/// With reduced motion the views jump from still to still, this often.
const STILL_S: f64 = 1.0;

pub fn view(player: Player) -> AnyView {
    let clock = player.store.clock;
    run_while_playing(clock);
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
            <span class="clock"><strong role="timer">{now}</strong>" / "{move || clock.end.get().clock()}</span>
            <Select label="Speed" inline=true options=speeds
                value=move || clock.speed.get() on_change=move |speed| clock.speed.set(speed)
            />
        </div>
    }
    .into_any()
}

fn run_while_playing(clock: Clock) {
    let request = StoredValue::new(None::<AnimationFrameRequestHandle>);
    let cancel = move || _ = request.try_get_value().flatten().inspect(|request| request.cancel());
    Effect::new(move || {
        cancel();
        if clock.playing.get() {
            let reduced = window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
            let least_s = if reduced.is_some_and(|query| query.matches()) { STILL_S } else { 0.0 };
            next_frame(clock, request, Instant::now(), least_s);
        }
    });
    on_cleanup(move || {
        cancel();
        clock.playing.try_set(false);
    });
}

fn next_frame(clock: Clock, request: StoredValue<Option<AnimationFrameRequestHandle>>, since: Instant, least_s: f64) {
    let frame = move || {
        let elapsed = since.elapsed().as_secs_f64();
        if elapsed < least_s {
            return next_frame(clock, request, since, least_s);
        }
        next_frame(clock, request, Instant::now(), least_s);
        clock.advance(elapsed.min(least_s + LONGEST_FRAME_S));
    };
    request.try_set_value(request_animation_frame_with_handle(frame).ok());
}
