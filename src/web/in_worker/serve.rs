//! A worker's loop: one request at a time, each answered by reports and then `Done`.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::message::{Instruction, Reply, decode, encode};
use crate::runtime::WorkerFailure;

/// Reads and writes files.
#[cfg(feature = "file-worker")]
pub fn serve_files() {
    serve(|instruction| {
        if let Instruction::Begin(request) = instruction {
            crate::files::answer(request, &|reply| post(&Reply::Report(reply)));
            post::<()>(&Reply::Done);
        }
    });
}

pub(super) fn serve<Request: DeserializeOwned + 'static>(handle: fn(Instruction<Request>)) {
    std::panic::set_hook(Box::new(|panic| post::<()>(&Reply::Failed(WorkerFailure::Reported(panic.to_string())))));
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        decode(event.data()).map_or_else(|error| post::<()>(&Reply::Failed(error)), handle);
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
