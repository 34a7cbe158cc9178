//! Links, history and the browser's storage.

mod arrival;
mod banner;
mod banner_view;
mod earlier_jobs;
mod history;
mod keeper;
mod migration;
mod session;
mod share_button;

use leptos::prelude::*;

pub use banner_view::Persistence;
pub use earlier_jobs::EarlierJobs;
use session::Session;
pub use share_button::ShareButton;

use super::homework::Desk;
use super::learn::Classroom;
use crate::web::state::Store;

/// Opens the job that the address or the browser's storage holds, or else solves the one that is open.
/// The signal turns true when that is done.
pub fn start(store: Store, classroom: Classroom, desk: Desk) -> ReadSignal<bool> {
    let session = Session::new(store, classroom, desk);
    provide_context(session);
    leptos::task::spawn_local_scoped(session.start());
    session.is_ready.read_only()
}
