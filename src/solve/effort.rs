//! Counts a search's work, and hands control to its caller at even intervals.

/// A tick is worth about 10 ns, and a unit of effort about 1 µs.
pub const TICKS_PER_EFFORT: u64 = 100;

/// The effort between two pauses.
pub const SLICE: u64 = 500;

/// The caller has ended the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halted;

pub struct Meter<'a> {
    pub ticks: u64,
    next_pause: u64,
    pause: &'a mut dyn FnMut() -> Result<(), Halted>,
}

impl<'a> Meter<'a> {
    /// Counts on from `ticks`.
    pub fn resume(ticks: u64, pause: &'a mut dyn FnMut() -> Result<(), Halted>) -> Self {
        Self { ticks, next_pause: end_of_slice(ticks), pause }
    }

    pub fn spend(&mut self, ticks: u64) -> Result<(), Halted> {
        self.ticks += ticks;
        if self.ticks < self.next_pause {
            return Ok(());
        }
        self.next_pause = end_of_slice(self.ticks);
        (self.pause)()
    }
}

fn end_of_slice(ticks: u64) -> u64 {
    (ticks + 1).next_multiple_of(SLICE * TICKS_PER_EFFORT)
}
