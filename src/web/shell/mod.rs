//! The frame around the screens.

mod app;
mod notices;

pub use app::App;
