//! The frame around the screens.

mod app;
mod notices;

/// Draws the page.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    leptos::mount::mount_to_body(app::App);
}
