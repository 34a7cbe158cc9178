//! What the page's loader, site/boot.js, offers.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = premarshal)]
extern "C" {
    /// False in the one-file build.
    #[wasm_bindgen(thread_local_v2, js_name = hosted)]
    pub static HOSTED: bool;

    #[wasm_bindgen(js_name = removeSplash)]
    pub fn remove_splash();

    /// Says why on the splash, and offers to try again.
    #[wasm_bindgen(js_name = cannotStart)]
    pub fn cannot_start(cause: &str);

    /// Resolves to a `Worker` that runs the named program.
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub async fn start_worker(program: &str) -> Result<JsValue, JsValue>;

    /// Resolves once the named program's second part is on its way to `worker`, ahead of any later message.
    #[wasm_bindgen(catch, js_name = completeWorker)]
    pub async fn complete_worker(program: &str, worker: &web_sys::Worker) -> Result<JsValue, JsValue>;

    /// Resolves once the page's own second part can be called.
    #[wasm_bindgen(catch, js_name = completePage)]
    pub async fn complete_page() -> Result<JsValue, JsValue>;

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
