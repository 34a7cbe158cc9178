//! Hands files to the user.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url,
};

use crate::files::csv_text;
use crate::present::chart::{PNG_SCALE, Scene, Table};

/// Sent to the window after each download, which the browser may have blocked without a word.
pub const SAVED_EVENT: &str = "premarshal-saved";

/// A title as the start of a file's name: "Block A/1" gives "block-a-1".
pub fn file_stem(title: &str) -> String {
    let lower = title.to_lowercase();
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "block".into() } else { words.join("-").chars().take(60).collect() }
}

pub fn save_file(name: &str, mime: &str, bytes: &[u8]) {
    report(name, blob_url(mime, bytes).and_then(|url| save_url(name, url)));
}

pub fn save_table(table: &Table) {
    let text = csv_text(std::iter::once(table.head.clone()).chain(table.rows()));
    save_file(&format!("{}.csv", file_stem(&table.title)), "text/csv", text.as_bytes());
}

pub fn save_svg(name: &str, scene: &Scene) {
    save_file(name, "image/svg+xml", scene.to_svg().as_bytes());
}

pub fn save_png(name: &str, scene: &Scene) {
    let (name, scene) = (name.to_owned(), scene.clone());
    leptos::task::spawn_local(async move { report(&name, draw_png(&name, &scene).await) });
}

fn report(name: &str, outcome: Result<(), JsValue>) {
    if outcome.is_err() {
        // Even the alert can be forbidden, and then nothing is left to try.
        _ = window().alert_with_message(&format!("The browser would not save {name}. Allow downloads and try again."));
    }
}

async fn draw_png(name: &str, scene: &Scene) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    let source = blob_url("image/svg+xml", scene.to_svg().as_bytes())?;
    image.set_src(&source);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&source)?;
    decoded?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    let (width, height) = (scene.size.width * PNG_SCALE, scene.size.height * PNG_SCALE);
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let mut refusal = Ok(());
    let encoded = js_sys::Promise::new(&mut |resolve, _| refusal = canvas.to_blob(&resolve));
    refusal?;
    let blob: Blob = JsFuture::from(encoded).await?.dyn_into()?;
    save_url(name, Url::create_object_url_with_blob(&blob)?)
}

fn blob_url(mime: &str, bytes: &[u8]) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)
}

fn save_url(name: &str, url: String) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    window().dispatch_event(&web_sys::Event::new(SAVED_EVENT)?)?;
    // The browser reads the blob some time after the click.
    set_timeout(move || _ = Url::revoke_object_url(&url), Duration::from_secs(30));
    Ok(())
}
