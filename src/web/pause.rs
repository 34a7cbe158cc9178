//! Waiting, without holding up the page.

use std::time::Duration;

use futures::channel::oneshot;

/// Even with no length, it lets the browser draw and take input.
pub async fn pause(length: Duration) {
    let (timer, elapsed) = oneshot::channel::<()>();
    leptos::prelude::set_timeout(move || drop(timer), length);
    _ = elapsed.await;
}
