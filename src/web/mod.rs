//! The page. Only this module and the workers' entry points know of the browser.

mod advice;
mod app;
mod compare;
mod editor;
mod files;
mod host;
mod learn;
mod offline;
mod persist;
mod workers;

/// Draws the page.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    leptos::mount::mount_to_body(app::App);
}
