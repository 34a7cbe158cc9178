//! Counted work. Searches share out effort, not time, so that their course is the same on any machine.

/// In units of about a nanosecond. Each search charges a fixed price for each thing that it does.
pub type Effort = u64;

pub const MICROSECOND: Effort = 1000;

/// The effort between two pauses of a search.
pub const SLICE: Effort = 500 * MICROSECOND;

/// The caller has ended the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halted;

/// Counts a search's effort, and hands control to its caller after each slice.
pub struct Meter<'a> {
    /// Adding to it directly puts off any pause until the next call of [`Meter::spend`].
    pub spent: Effort,
    next_pause: Effort,
    is_halted: bool,
    should_halt: Box<dyn FnMut() -> bool + 'a>,
}

impl<'a> Meter<'a> {
    pub fn new(should_halt: impl FnMut() -> bool + 'a) -> Self {
        Self::resume(0, should_halt)
    }

    /// Counts on from `spent`.
    pub fn resume(spent: Effort, should_halt: impl FnMut() -> bool + 'a) -> Self {
        Self { spent, next_pause: end_of_slice(spent), is_halted: false, should_halt: Box::new(should_halt) }
    }

    #[inline]
    pub fn spend(&mut self, effort: Effort) {
        self.spent += effort;
        if self.spent >= self.next_pause {
            self.pause();
        }
    }

    /// As [`Meter::spend`], for a search that unwinds when it is halted.
    #[inline]
    pub fn try_spend(&mut self, effort: Effort) -> Result<(), Halted> {
        self.spend(effort);
        if self.is_halted { Err(Halted) } else { Ok(()) }
    }

    #[cold]
    pub fn pause(&mut self) {
        self.next_pause = end_of_slice(self.spent);
        self.is_halted = self.is_halted || (self.should_halt)();
    }

    pub fn is_halted(&self) -> bool {
        self.is_halted
    }

    /// Whether work may go on, on a budget that ends when this much has been spent.
    pub fn is_within(&self, limit: Effort) -> bool {
        self.spent < limit && !self.is_halted
    }
}

fn end_of_slice(spent: Effort) -> Effort {
    (spent + 1).next_multiple_of(SLICE)
}
