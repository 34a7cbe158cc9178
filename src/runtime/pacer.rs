//! A task's clock: it keeps the time limit, and sends news at a steady pace.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use super::{Deadline, Stop};

const INTERVAL: Duration = Duration::from_millis(100);

/// Gathers news and sends it ten times a second, even when there is none: the coordinator has no timer of its own.
pub struct Pacer<'a, News> {
    deadline: Deadline,
    cancelled: Stop<'a>,
    news: RefCell<News>,
    report: RefCell<&'a mut dyn FnMut(News)>,
    interval: Duration,
    last_report: Cell<Duration>,
}

impl<'a, News: Default> Pacer<'a, News> {
    pub fn new(limit: Duration, cancelled: Stop<'a>, report: &'a mut dyn FnMut(News)) -> Self {
        Self {
            deadline: Deadline::after(limit),
            cancelled,
            news: RefCell::default(),
            report: RefCell::new(report),
            interval: INTERVAL,
            last_report: Cell::default(),
        }
    }

    /// Sends the news at another interval.
    pub fn with_interval(self, interval: Duration) -> Self {
        Self { interval, ..self }
    }

    pub fn note(&self, update: impl FnOnce(&mut News)) {
        update(&mut self.news.borrow_mut());
    }

    pub fn remaining(&self) -> Duration {
        self.deadline.remaining()
    }

    /// The stop rule for a search. Sends the news when it is due.
    pub fn is_over(&self) -> bool {
        let now = self.deadline.elapsed();
        if now >= self.last_report.get() + self.interval {
            self.last_report.set(now);
            self.send();
        }
        self.deadline.has_passed() || (self.cancelled)()
    }

    pub fn send(&self) {
        (self.report.borrow_mut())(self.news.take());
    }
}
