//! A bay's menu: its whole plan, and the part plans that no plan of as little cost beats.
//!
//! What beats what is up to a [`Measure`]. A short window counts the blocking containers that a plan leaves. The
//! moves that pay count each target's rehandles, since it matters when the ship is held up.

mod blocking;
mod draft;
mod rehandles;
#[cfg(test)]
mod tests;

pub use blocking::{BlockingLeft, cuts_of_given_work};
pub use draft::{Measure, Menu, MenuDraft, PartPlan};
pub use rehandles::{Digging, RehandlesLeft};
