//! What can be done to one bay.

use super::RefusedEdit;
use crate::model::yard::{
    BayContent, Block, Container, InvalidText, Layout, Length, Slot, Specials, Stack, Time, WantedValue,
};

/// An edit corrects the record of the yard. It is no crane's move, so clearance and locks do not bind it.
/// As in block files, order 0 stands for another ship.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Add {
        stack: usize,
        order: u32,
    },
    /// Containers above it come down a tier.
    Remove(Slot),
    /// A container set down in mid-air falls to the top of its stack.
    Move {
        from: Slot,
        to: Slot,
    },
    Renumber(Slot, u32),
    SetLength(Slot, Option<Length>),
    SetSpecial(Slot, Specials),
    Lock {
        stack: usize,
        locked: bool,
    },
    /// Gives the bay a work time in place of whatever it holds.
    SetWork(Time),
    /// Gives the bay empty stacks in place of whatever it holds.
    Empty,
}

impl Edit {
    /// The bay's content after the edit, and what was done in words that follow the bay's name.
    pub(super) fn on(self, content: &BayContent, block: &Block) -> Result<(BayContent, String), RefusedEdit> {
        let mut layout = match content {
            BayContent::Layout(layout) => Layout::clone(layout),
            BayContent::Work(_) => Layout::default(),
        };
        let site = &block.site;
        let done = match self {
            Self::SetWork(work) => return Ok((BayContent::Work(work), format!("set the work time to {work}"))),
            Self::Empty => {
                layout.stacks = vec![Stack::default(); block.stacks];
                "gave the bay empty stacks".into()
            }
            Self::Add { stack, order } => {
                // It is taken to be as long as what it stands on, or else as the bay's first container.
                let neighbour = layout.stacks.get(stack).and_then(|stack| stack.containers.last());
                let length = neighbour.or(layout.containers().next()).and_then(|neighbour| neighbour.length);
                let container = Container { length, ..Container::numbered(order) };
                let done = format!("added {} to stack {}", container.name(), site.stack_name(stack));
                put(&mut layout, Slot { stack, tier: usize::MAX }, container, block)?;
                done
            }
            Self::Remove(slot) => {
                format!("removed {} from stack {}", take(&mut layout, slot)?.name(), site.stack_name(slot.stack))
            }
            Self::Move { from, to } => {
                let container = take(&mut layout, from)?;
                let name = container.name();
                let tier = put(&mut layout, to, container, block)?;
                format!("moved {name} to stack {}, tier {}", site.stack_name(to.stack), site.tier_name(tier))
            }
            Self::Renumber(slot, order) => {
                let old = take(&mut layout, slot)?;
                let new = Container {
                    order: (order > 0).then_some(order),
                    made_up: old.made_up && order == 0,
                    // The time belongs to the place in the list that it leaves.
                    planned: old.planned.filter(|_| old.order == Some(order)),
                    ..old.clone()
                };
                let done = format!("changed {} to {}", old.name(), new.name());
                put(&mut layout, slot, new, block)?;
                done
            }
            Self::SetLength(slot, length) => {
                let container = Container { length, ..take(&mut layout, slot)? };
                let length = length.map_or("not known".into(), |length| length.to_string());
                let done = format!("set the length of {} to {length}", container.name());
                put(&mut layout, slot, container, block)?;
                done
            }
            Self::SetSpecial(slot, special) => {
                let container = Container { special, ..take(&mut layout, slot)? };
                let classes = if special.is_empty() { "ordinary".into() } else { special.to_string() };
                let done = format!("marked {} as {classes}", container.name());
                put(&mut layout, slot, container, block)?;
                done
            }
            Self::Lock { stack, locked } => {
                let changed = stack_at(&mut layout, stack)?;
                changed.locked = locked;
                // To unlock a stack is to vouch for what it holds.
                changed.unknown &= locked;
                format!("{} stack {}", if locked { "locked" } else { "unlocked" }, site.stack_name(stack))
            }
        };
        Ok((layout.into(), done))
    }
}

fn stack_at(layout: &mut Layout, index: usize) -> Result<&mut Stack, RefusedEdit> {
    layout.stacks.get_mut(index).ok_or(RefusedEdit::NoSuchStack(index))
}

fn take(layout: &mut Layout, slot: Slot) -> Result<Container, RefusedEdit> {
    let stack = stack_at(layout, slot.stack)?;
    if slot.tier >= stack.height() {
        return Err(RefusedEdit::EmptySlot(slot));
    }
    Ok(stack.containers.remove(slot.tier))
}

/// Returns the tier at which the container came to rest.
fn put(layout: &mut Layout, slot: Slot, container: Container, block: &Block) -> Result<usize, RefusedEdit> {
    let (stack, max_tiers) = (stack_at(layout, slot.stack)?, block.max_tiers);
    if stack.height() >= max_tiers {
        return Err(RefusedEdit::FullStack { stack: block.site.stack_name(slot.stack), max_tiers });
    }
    let tier = slot.tier.min(stack.height());
    stack.containers.insert(tier, container);
    Ok(tier)
}

/// Reads a load order as it is typed.
pub fn parse_order(text: &str) -> Result<u32, InvalidText> {
    text.trim().parse().map_err(|_| InvalidText::new(text, WantedValue::LoadOrder))
}

/// Reads a work time as it is typed. Its field is labelled in minutes, so a bare number is minutes.
pub fn parse_work(text: &str) -> Result<Time, InvalidText> {
    let bare = !text.trim().is_empty() && !text.contains(char::is_alphabetic);
    if bare { format!("{} min", text.trim()).parse() } else { text.parse() }
}
