//! The examples, the paper's experiments, and what the Learn chapters compute.

pub mod examples;
pub mod experiments;
pub mod homework;
pub mod lessons;
