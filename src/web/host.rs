//! What the page's loader, site/boot.js, offers.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = premarshal)]
extern "C" {
    /// False in the one-file build.
    #[wasm_bindgen(thread_local_v2, js_name = hosted)]
    pub static HOSTED: bool;

    #[wasm_bindgen(js_name = removeSplash)]
    pub fn remove_splash();

    /// Resolves to a `Worker` that runs the named program.
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub async fn start_worker(program: &str) -> Result<JsValue, JsValue>;

    /// Resolves to true once the site is stored for use with no network.
    #[wasm_bindgen(catch, js_name = keepOffline)]
    pub async fn keep_offline() -> Result<JsValue, JsValue>;
}

/// The message of something thrown in JavaScript.
pub fn message_of(thrown: JsValue) -> String {
    thrown
        .unchecked_into::<js_sys::Error>()
        .message()
        .as_string()
        .unwrap_or_else(|| "the browser gave no reason.".into())
}
