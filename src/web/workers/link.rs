//! One running worker. Dropping the link terminates it.

use std::time::Duration;

use futures::StreamExt;
use futures::channel::mpsc;
use leptos::prelude::set_interval_with_handle;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, Event, MessageEvent, Worker};

use crate::runtime::WorkerFailure;
use crate::web::host;
use crate::web::in_worker::message::{Reply, decode, encode};

enum Signal {
    Message(JsValue),
    Error(WorkerFailure),
    /// A second has passed. Counting these, not reading a clock, forgives a computer that slept.
    Tick,
}

pub struct Link {
    worker: Worker,
    signals: mpsc::UnboundedReceiver<Signal>,
    ticker: mpsc::UnboundedSender<Signal>,
    _listener: Closure<dyn Fn(Event)>,
}

impl Link {
    pub async fn start(program: &str) -> Result<Self, WorkerFailure> {
        let worker: Worker = host::start_worker(program).await.map_err(thrown)?.unchecked_into();
        let (sender, signals) = mpsc::unbounded();
        let ticker = sender.clone();
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            // The failure is reported in the page, not as an uncaught error.
            event.prevent_default();
            let signal = match (event.dyn_ref::<MessageEvent>(), event.dyn_ref::<ErrorEvent>()) {
                (Some(message), _) => Signal::Message(message.data()),
                (_, Some(error)) => Signal::Error(WorkerFailure::Reported(error.message())),
                _ => Signal::Error(WorkerFailure::NotStarted),
            };
            drop(sender.unbounded_send(signal));
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Ok(Self { worker, signals, ticker, _listener: listener })
    }

    /// Sends one request and passes on its reports until the worker is done.
    pub async fn serve<R: DeserializeOwned>(
        &mut self,
        request: impl Serialize,
        patience_s: u32,
        report: impl Fn(R),
    ) -> Result<(), WorkerFailure> {
        self.worker.post_message(&encode(&request)?).map_err(thrown)?;
        drop(request);
        let ticker = self.ticker.clone();
        let tick = move || drop(ticker.unbounded_send(Signal::Tick));
        let _ticking = Ticking(set_interval_with_handle(tick, Duration::from_secs(1)).map_err(thrown)?);
        let mut silent_s = 0;
        while silent_s < patience_s {
            match self.signals.next().await {
                Some(Signal::Tick) | None => silent_s += 1,
                Some(Signal::Error(failure)) => return Err(failure),
                Some(Signal::Message(message)) => {
                    silent_s = 0;
                    match decode(message)? {
                        Reply::Report(news) => report(news),
                        Reply::Alive => {}
                        Reply::Done => return Ok(()),
                        Reply::Failed(failure) => return Err(failure),
                    }
                }
            }
        }
        Err(WorkerFailure::Silent)
    }
}

fn thrown(value: JsValue) -> WorkerFailure {
    WorkerFailure::Reported(host::message_of(value))
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

struct Ticking(leptos::prelude::IntervalHandle);

impl Drop for Ticking {
    fn drop(&mut self) {
        self.0.clear();
    }
}
