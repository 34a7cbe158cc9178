//! The worker that runs searches. Its first part holds the default methods, and its second all the rest.

use std::cell::Cell;

use futures::executor::block_on;
use js_sys::Date;
use wasm_bindgen::JsValue;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use super::message::{Reply, decode};
use super::serve::{post, serve};
use crate::runtime::{AnyTask, Task, UsualTask};

const HEARTBEAT_MS: f64 = 500.0;

/// Runs searches.
pub fn serve_tasks() {
    // The page sends the second part ahead of the first task that needs it, so this never waits.
    serve(|task| match block_on(second_part()) {
        Ok(run_any) => run_any(task),
        Err(_) => decode::<UsualTask>(task)?.run(&pulse(), &mut |report| post(&Reply::Report(report))),
    });
}

type Run = fn(JsValue) -> Result<(), String>;

#[wasm_split(rest, fallible)]
fn second_part() -> Result<Run, SplitLoaderError> {
    Ok(|task| decode::<AnyTask>(task).map(|task| task.run(&pulse(), &mut |report| post(&Reply::Report(report)))))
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
