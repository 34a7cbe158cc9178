//! The one clock that drives every view.

use leptos::prelude::*;

use crate::model::yard::Time;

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

    pub(super) fn new(end: Memo<Time>) -> Self {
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
