//! The searches, and the planner that runs them within a time limit.

pub mod bay;
pub mod cranes;
pub mod effort;
pub mod menu;
pub mod method;
pub mod paper;
pub mod planner;
pub mod ranking;
pub mod ship;
pub mod window;
pub mod yard_fleet;
