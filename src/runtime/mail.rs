//! Letters to a worker that is at work.

use std::task::Poll;

use futures::channel::mpsc::{self, UnboundedReceiver, UnboundedSender};
use futures::future::poll_fn;

/// Only its writer and its reader know what the bytes mean.
pub type Letter = Vec<u8>;

/// Takes letters for one mailbox.
pub struct MailSlot(UnboundedSender<Letter>);

impl MailSlot {
    /// A letter to a mission that has ended is lost.
    pub fn send(&self, letter: Letter) {
        drop(self.0.unbounded_send(letter));
    }
}

pub struct Mailbox(UnboundedReceiver<Letter>);

impl Mailbox {
    pub fn open() -> (MailSlot, Self) {
        let (sender, receiver) = mpsc::unbounded();
        (MailSlot(sender), Self(receiver))
    }

    /// One that no letter comes to.
    pub fn closed() -> Self {
        Self::open().1
    }

    /// The letters that have come, without waiting for any. It first gives way once, since a web worker gets messages
    /// only between its calls.
    pub async fn collect(&mut self) -> Vec<Letter> {
        let mut has_given_way = false;
        poll_fn(|context| {
            if std::mem::replace(&mut has_given_way, true) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
        std::iter::from_fn(|| self.0.try_recv().ok()).collect()
    }

    /// Each letter as it comes, to pass on.
    pub fn into_stream(self) -> impl futures::Stream<Item = Letter> {
        self.0
    }
}
