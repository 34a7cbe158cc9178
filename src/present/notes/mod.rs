//! What the file readers say.

mod phrases;
mod role;

pub use phrases::{excerpt, listed, quoted};
pub use role::Role;
