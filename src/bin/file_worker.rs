//! The web worker that reads and writes files, loaded when first needed.

fn main() {
    premarshal::web::serve_files();
}
