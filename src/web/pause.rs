//! Waiting, without holding up the page.

use std::time::Duration;

use futures::channel::oneshot;
use web_time::Instant;

/// About a frame.
const LONGEST_TURN: Duration = Duration::from_millis(15);

/// Even with no length, it lets the browser draw and take input.
pub async fn pause(length: Duration) {
    let (timer, elapsed) = oneshot::channel::<()>();
    leptos::prelude::set_timeout(move || drop(timer), length);
    _ = elapsed.await;
}

/// For long work to await between its steps. It pauses only when the page has been kept waiting.
pub fn giving_way() -> impl AsyncFnMut() {
    let mut since = Instant::now();
    async move || {
        // A hidden tab has nobody to keep waiting, and its timers are slowed to one a second or less.
        if since.elapsed() > LONGEST_TURN && !leptos::prelude::document().hidden() {
            pause(Duration::ZERO).await;
            since = Instant::now();
        }
    }
}
