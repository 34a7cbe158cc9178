//! The one clock that drives every view.

use leptos::prelude::*;

use web_time::Instant;

use crate::model::yard::Time;

/// A longer frame means that the tab was hidden, and the plan should not have run on unseen.
const LONGEST_FRAME_S: f64 = 0.5;
/// With reduced motion the views jump from still to still, this often.
const STILL_S: f64 = 1.0;

#[derive(Clone, Copy)]
pub struct Clock {
    /// From zero to `end`.
    pub time: Memo<Time>,
    pub end: Memo<Time>,
    pub playing: RwSignal<bool>,
    /// Seconds of the plan in one second of playback.
    pub speed: RwSignal<u32>,
    /// It may lie past the end, so that a short plan shown for a moment does not lose the user's place.
    wanted: RwSignal<Time>,
}

impl Clock {
    pub const SPEEDS: [u32; 8] = [1, 5, 15, 30, 60, 120, 600, 3000];

    pub fn new(end: Memo<Time>) -> Self {
        let wanted = RwSignal::new(Time::ZERO);
        let time = Memo::new(move |_| wanted.get().min(end.get()));
        Self { time, end, playing: RwSignal::new(false), speed: RwSignal::new(60), wanted }
    }

    pub fn seek(self, time: Time) {
        self.wanted.set(time.clamp(Time::ZERO, self.end.get_untracked()));
    }

    pub fn rewind(self) {
        self.playing.set(false);
        self.seek(Time::ZERO);
    }

    /// At the end, playing starts again from the beginning.
    pub fn toggle(self) {
        let play = !self.playing.get_untracked() && self.end.get_untracked() > Time::ZERO;
        if play && self.time.get_untracked() == self.end.get_untracked() {
            self.seek(Time::ZERO);
        }
        self.playing.set(play);
    }

    /// Moves up or down the list of speeds.
    pub fn shift_speed(self, steps: isize) {
        let now = Self::SPEEDS.partition_point(|&speed| speed < self.speed.get_untracked());
        self.speed.set(Self::SPEEDS[now.saturating_add_signed(steps).min(Self::SPEEDS.len() - 1)]);
    }

    /// Lets `seconds` of playback pass.
    pub fn advance(self, seconds: f64) {
        self.seek(self.time.get_untracked() + Time::from_secs_f64(seconds * f64::from(self.speed.get_untracked())));
        if self.time.get_untracked() == self.end.get_untracked() {
            self.playing.set(false);
        }
    }
}

impl Clock {
    /// For as long as the calling view lasts.
    pub fn run_while_playing(self) {
        let request = StoredValue::new(None::<AnimationFrameRequestHandle>);
        let cancel = move || _ = request.try_get_value().flatten().inspect(|request| request.cancel());
        Effect::new(move || {
            cancel();
            if self.playing.get() {
                let reduced = window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
                let least_s = if reduced.is_some_and(|query| query.matches()) { STILL_S } else { 0.0 };
                next_frame(self, request, Instant::now(), least_s);
            }
        });
        on_cleanup(move || {
            cancel();
            self.playing.try_set(false);
        });
    }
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
