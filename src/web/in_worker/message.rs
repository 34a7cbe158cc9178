//! What crosses between the page and a worker.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// What a worker says while it serves one request.
#[derive(Serialize, Deserialize)]
pub enum Reply<R> {
    Report(R),
    /// Still at work. A worker that the browser kills fires no event, so silence is the only sign.
    Alive,
    Done,
    Failed(String),
}

pub fn encode(message: &impl Serialize) -> Result<JsValue, String> {
    // Seeds use all 64 bits, more than a JavaScript number holds.
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).map_err(|error| error.to_string())
}

pub fn decode<T: DeserializeOwned>(message: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(message).map_err(|error| error.to_string())
}
