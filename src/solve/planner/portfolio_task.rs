//! One worker's part of a bay's search, and its letters to the others.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use futures::lock::Mutex;
use serde::{Deserialize, Serialize};

use super::bay_task::{BayMethod, BayNews};
use crate::runtime::{Deadline, Letter, Mailbox, Mission, Stop};
use crate::solve::bay::{BaySolution, Bulletin, Lemma, Mates, PackedLayout, Seat, Standing, solve_in_seat};

/// A worker writes and reads its letters this often, and at once when it has news.
const MAIL_PACE: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct SeatTask {
    pub(super) method: BayMethod,
    /// Under which the bay is reported.
    pub(super) key: usize,
    pub(super) layout: PackedLayout,
    pub(super) seat: Seat,
    pub(super) limit: Duration,
}

#[derive(Serialize, Deserialize)]
pub struct SeatNews {
    pub(super) bay: BayNews,
    /// For the rest of the team.
    #[serde(with = "serde_bytes")]
    pub(super) letter: Letter,
}

impl Mission for SeatTask {
    type Report = SeatNews;

    async fn carry_out(self, cancelled: Stop<'_>, report: &mut dyn FnMut(SeatNews), mailbox: Mailbox) {
        let (deadline, interrupted) = (Deadline::after(self.limit), Cell::new(false));
        let post = PostOffice::new(self.key, report, mailbox);
        let stop = || {
            post.write_if_due();
            interrupted.set(deadline.has_passed() || cancelled());
            interrupted.get()
        };
        let problem = self.layout.problem(&self.method.blank);
        let on_better = &mut |better: &BaySolution| drop(post.best.replace(Some(better.clone())));
        let (_, has_ended) = solve_in_seat(&problem, self.method.seed, self.seat, &stop, on_better, &post).await;
        post.write(has_ended && !interrupted.get());
    }
}

struct PostOffice<'a> {
    key: usize,
    report: RefCell<&'a mut dyn FnMut(SeatNews)>,
    mailbox: Mutex<Mailbox>,
    best: RefCell<Option<BaySolution>>,
    /// What the next letter will say.
    bulletin: RefCell<Bulletin>,
    next_writing: Cell<Deadline>,
    /// Whether it has written since it last read.
    is_reading_due: Cell<bool>,
}

impl<'a> PostOffice<'a> {
    fn new(key: usize, report: &'a mut dyn FnMut(SeatNews), mailbox: Mailbox) -> Self {
        Self {
            key,
            report: RefCell::new(report),
            mailbox: Mutex::new(mailbox),
            best: RefCell::default(),
            bulletin: RefCell::default(),
            next_writing: Cell::new(Deadline::after(MAIL_PACE)),
            is_reading_due: Cell::new(false),
        }
    }

    fn write_if_due(&self) {
        if self.next_writing.get().has_passed() {
            self.write(false);
        }
    }

    fn write(&self, finished: bool) {
        let Some(solution) = self.best.borrow().clone() else { return };
        let mut bulletin = self.bulletin.borrow_mut();
        let letter = postcard::to_allocvec(&*bulletin).expect("numbers can be written");
        bulletin.lemmas.clear();
        let bay = BayNews { key: self.key, solution, searched: true, finished, standing: Some(bulletin.standing) };
        (self.report.borrow_mut())(SeatNews { bay, letter });
        self.next_writing.set(Deadline::after(MAIL_PACE));
        self.is_reading_due.set(true);
    }
}

impl Mates for PostOffice<'_> {
    fn tell_lemma(&self, length: usize, lemma: Lemma) {
        self.bulletin.borrow_mut().lemmas.push((length, lemma));
    }

    async fn confer(&self, standing: &Standing) -> Vec<Bulletin> {
        let earlier = std::mem::replace(&mut self.bulletin.borrow_mut().standing, *standing);
        if standing.is_news_after(&earlier) {
            self.write(false);
        }
        if !self.is_reading_due.take() {
            return Vec::new();
        }
        let letters = self.mailbox.lock().await.collect().await;
        letters.iter().map(|letter| postcard::from_bytes(letter).expect("a mate wrote it")).collect()
    }
}
