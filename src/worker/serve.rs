//! A worker's loop: one request at a time, each answered by reports and then `Done`.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::message::{Reply, decode, encode};

/// Runs searches.
#[cfg(feature = "solver-worker")]
pub fn serve_tasks() {
    use crate::work::{AnyTask, Task};

    const HEARTBEAT_MS: f64 = 500.0;
    serve(|task: AnyTask| {
        let last_heard = std::cell::Cell::new(js_sys::Date::now());
        // The page cancels by terminating the worker, so the question serves only as a pulse.
        let cancelled = || {
            let now = js_sys::Date::now();
            if (now - last_heard.get()).abs() > HEARTBEAT_MS {
                last_heard.set(now);
                post::<()>(&Reply::Alive);
            }
            false
        };
        task.run(&cancelled, &mut |report| post(&Reply::Report(report)));
    });
}

/// Reads and writes files.
#[cfg(feature = "file-worker")]
pub fn serve_files() {
    serve(|request| post(&Reply::Report(crate::formats::answer(request))));
}

fn serve<Request: DeserializeOwned>(handle: impl Fn(Request) + 'static) {
    std::panic::set_hook(Box::new(|panic| post::<()>(&Reply::Failed(panic.to_string()))));
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        post::<()>(&decode(event.data()).map(&handle).map_or_else(Reply::Failed, |()| Reply::Done));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
}

fn post<R: Serialize>(reply: &Reply<R>) {
    // A throw reaches the page as the worker's error event.
    let message = encode(reply).unwrap_or_else(|error| wasm_bindgen::throw_str(&error));
    scope().post_message(&message).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
