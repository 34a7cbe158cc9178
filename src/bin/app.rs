//! The page.

fn main() {
    premarshal::web::start();
}
