//! The web worker that runs searches.

fn main() {
    premarshal::worker::serve_tasks();
}
