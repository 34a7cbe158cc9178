//! The web worker that runs searches.

fn main() {
    premarshal::web::serve_tasks();
}
