//! What crosses between the page and a worker. Fields go by position, so none of them may be skipped.

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use crate::runtime::WorkerFailure;

/// What a worker says while it serves one request.
#[derive(Serialize, Deserialize)]
pub enum Reply<R> {
    Report(R),
    /// Still at work. A worker that the browser kills fires no event, so silence is the only sign.
    Alive,
    Done,
    Failed(WorkerFailure),
}

/// As bytes, which are quicker to copy than a tree of objects.
pub fn encode(message: &impl Serialize) -> Result<JsValue, WorkerFailure> {
    let bytes = postcard::to_allocvec(message).map_err(|error| WorkerFailure::Reported(error.to_string()))?;
    Ok(Uint8Array::from(bytes.as_slice()).into())
}

pub fn decode<T: DeserializeOwned>(message: JsValue) -> Result<T, WorkerFailure> {
    let bytes: Uint8Array = message.dyn_into().map_err(|_| WorkerFailure::UnreadableMessage)?;
    postcard::from_bytes(&bytes.to_vec()).map_err(|error| WorkerFailure::Reported(error.to_string()))
}
