//! The paper's experiments, and what the Learn chapters compute.

pub mod experiments;
pub mod homework;
pub mod lessons;
