//! The yard, what a plan is, and the checker. Knows nothing else.

pub mod check;
pub mod edit;
pub mod plan;
pub mod progress;
pub mod random;
pub mod ship;
#[cfg(test)]
pub mod test_scale;
pub mod words;
pub mod yard;
