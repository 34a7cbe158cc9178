//! The searches, and the planner that runs them within a time limit.

pub mod bay;
pub mod cranes;
pub mod paper;
pub mod planner;
