//! A worker's loop: one request at a time, each answered by reports and then `Done`.

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::message::{Reply, encode};
use crate::runtime::WorkerFailure;

/// Reads and writes files.
#[cfg(feature = "file-worker")]
pub fn serve_files() {
    serve(|request| {
        super::message::decode(request)
            .map(|request| crate::files::answer(request, &|reply| post(&Reply::Report(reply))))
    });
}

pub(super) fn serve(handle: fn(JsValue) -> Result<(), WorkerFailure>) {
    std::panic::set_hook(Box::new(|panic| post::<()>(&Reply::Failed(WorkerFailure::Reported(panic.to_string())))));
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        post::<()>(&handle(event.data()).map_or_else(Reply::Failed, |()| Reply::Done));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
}

pub(super) fn post<R: Serialize>(reply: &Reply<R>) {
    // A throw reaches the page as the worker's error event.
    let message = encode(reply).unwrap_or_else(|error| wasm_bindgen::throw_str(&error.to_string()));
    scope().post_message(&message).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
