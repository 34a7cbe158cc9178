//! A queue of requests, served by up to a fixed number of workers.
//!
//! A busy worker reads no messages, so a request is cancelled by terminating its worker. One that is terminated
//! or fails is not put back, and the next request starts another.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::pin::pin;
use std::rc::Rc;
use std::time::Duration;

use futures::StreamExt;
use futures::channel::{mpsc, oneshot};
use futures::future::{Either, select};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::link::Link;
use crate::runtime::{Reports, WorkerFailure};
use crate::web::pause::pause;

/// A worker that is about to finish is worth keeping.
const GRACE: Duration = Duration::from_millis(25);

pub struct Pool<Request, Report>(Rc<Shared<Request, Report>>);

struct Shared<Request, Report> {
    program: &'static str,
    size: usize,
    patience_s: u32,
    waiting: RefCell<VecDeque<QueuedRequest<Request, Report>>>,
    idle: RefCell<Vec<Link>>,
    busy: Cell<usize>,
}

struct QueuedRequest<Request, Report> {
    request: Request,
    reports: mpsc::UnboundedSender<Result<Report, WorkerFailure>>,
    /// Resolves when the stream of reports is dropped.
    abandoned: oneshot::Receiver<()>,
}

impl<Request: Serialize + 'static, Report: DeserializeOwned + 'static> Pool<Request, Report> {
    pub fn new(program: &'static str, size: usize, patience_s: u32) -> Self {
        Self(Rc::new(Shared {
            program,
            size,
            patience_s,
            waiting: RefCell::default(),
            idle: RefCell::default(),
            busy: Cell::new(0),
        }))
    }

    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn submit(&self, request: Request) -> Reports<Report> {
        let (reports, stream) = mpsc::unbounded();
        let (listening, abandoned) = oneshot::channel();
        let shared = Rc::clone(&self.0);
        shared.waiting.borrow_mut().push_back(QueuedRequest { request, reports, abandoned });
        if shared.busy.get() < shared.size {
            shared.busy.set(shared.busy.get() + 1);
            wasm_bindgen_futures::spawn_local(async move {
                while let Some(order) = shared.next_order() {
                    shared.serve(order).await;
                }
                shared.busy.set(shared.busy.get() - 1);
            });
        }
        stream.inspect(move |_| _ = &listening).boxed_local()
    }
}

impl<Request: Serialize, Report: DeserializeOwned> Shared<Request, Report> {
    fn next_order(&self) -> Option<QueuedRequest<Request, Report>> {
        std::iter::from_fn(|| self.waiting.borrow_mut().pop_front()).find(|order| !order.reports.is_closed())
    }

    async fn serve(&self, QueuedRequest { request, reports, abandoned }: QueuedRequest<Request, Report>) {
        let work = async {
            let idle = self.idle.borrow_mut().pop();
            let mut link = match idle {
                Some(link) => link,
                None => Link::start(self.program).await?,
            };
            link.serve(request, self.patience_s, |report| drop(reports.unbounded_send(Ok(report)))).await?;
            self.idle.borrow_mut().push(link);
            Ok(())
        };
        let given_up = async {
            _ = abandoned.await;
            pause(GRACE).await;
        };
        if let Either::Left((Err(failure), _)) = select(pin!(work), pin!(given_up)).await {
            drop(reports.unbounded_send(Err(failure)));
        }
    }
}
