//! The page. Only this module and the workers' entry points know of the browser.

mod advice;
mod compare;
mod editor;
mod files;
mod host;
mod later;
mod learn;
mod offline;
mod pause;
mod persist;
mod plan;
mod shell;
mod state;
mod widgets;
mod workers;

/// Draws the page.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    wasm_bindgen_futures::spawn_local(async {
        // Starting without the reader would put a new block in the place of the stored one.
        if persist::has_anything_to_open()
            && let Err(cause) = later::load().await
        {
            return host::cannot_start(&cause);
        }
        host::remove_splash();
        leptos::mount::mount_to_body(shell::App);
    });
}
