//! The worker that runs searches.

use std::cell::Cell;

use js_sys::Date;

use super::message::{Reply, decode};
use super::serve::{post, serve};
use crate::runtime::Task;
use crate::tasks::AnyTask;

const HEARTBEAT_MS: f64 = 500.0;

/// Runs searches.
pub fn serve_tasks() {
    serve(|task| decode::<AnyTask>(task).map(|task| task.run(&pulse(), &mut |report| post(&Reply::Report(report)))));
}

/// The page cancels by terminating the worker, so a search's question whether to stop serves only as a sign of life.
fn pulse() -> impl Fn() -> bool {
    let last_heard = Cell::new(Date::now());
    move || {
        let now = Date::now();
        if (now - last_heard.get()).abs() > HEARTBEAT_MS {
            last_heard.set(now);
            post::<()>(&Reply::Alive);
        }
        false
    }
}
