//! What the page's loader, site/boot.js, offers.

use serde::Serialize;
use serde::de::DeserializeOwned;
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

    #[wasm_bindgen(catch, js_name = shelve)]
    async fn put_on_shelf(key: &str, value: JsValue) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = shelved)]
    async fn take_from_shelf(key: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = unshelve)]
    async fn remove_from_shelf(key: &str) -> Result<JsValue, JsValue>;

    /// Resolves to true once the site is stored for use with no network.
    #[wasm_bindgen(catch, js_name = keepOffline)]
    pub async fn keep_offline() -> Result<JsValue, JsValue>;
}

/// Keeps a large value in the browser, in place of the last under this key. Says whether the browser let it.
pub async fn shelve(key: &str, value: &impl Serialize) -> bool {
    let Ok(value) = serde_wasm_bindgen::to_value(value) else { return false };
    put_on_shelf(key, value).await.is_ok()
}

pub async fn shelved<T: DeserializeOwned>(key: &str) -> Option<T> {
    serde_wasm_bindgen::from_value(take_from_shelf(key).await.ok()?).ok()
}

pub async fn unshelve(key: &str) {
    _ = remove_from_shelf(key).await;
}

/// The message of something thrown in JavaScript.
pub fn message_of(thrown: JsValue) -> String {
    thrown
        .unchecked_into::<js_sys::Error>()
        .message()
        .as_string()
        .unwrap_or_else(|| "the browser gave no reason.".into())
}
