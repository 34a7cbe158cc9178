//! The paper's experiments, and what the Learn chapters compute.

pub mod experiments;
pub mod lessons;
