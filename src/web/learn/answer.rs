//! A question for a worker, asked again whenever the signals that it reads change.

use futures::FutureExt;
use futures::future::{LocalBoxFuture, abortable};
use leptos::prelude::*;
use std::time::Duration;

use crate::present::refusals::StudyError;
use crate::solve::bay::BayProblem;
use crate::study::lessons::{BayAnswer, ask_bay};
use crate::web::workers::Solvers;

type Enquiry<T> = LocalBoxFuture<'static, Result<T, StudyError>>;

pub struct Answer<T: 'static> {
    /// `None` until the answer to the latest question has come.
    pub value: RwSignal<Option<T>>,
    pub trouble: Trouble,
}

impl<T> Clone for Answer<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Answer<T> {}

/// Why there is no answer, and a way to ask again.
#[derive(Clone, Copy)]
pub struct Trouble {
    fault: RwSignal<Option<StudyError>>,
    retry: Trigger,
}

impl<T: Send + Sync + 'static> Answer<T> {
    /// A question that is replaced, or whose chapter is left, is cancelled.
    pub fn to(question: impl Fn() -> Option<Enquiry<T>> + 'static) -> Self {
        let (value, trouble) = (RwSignal::new(None), Trouble { fault: RwSignal::new(None), retry: Trigger::new() });
        Effect::new(move || {
            trouble.retry.track();
            value.set(None);
            trouble.fault.set(None);
            let Some((answer, handle)) = question().map(abortable) else { return };
            on_cleanup(move || handle.abort());
            leptos::task::spawn_local(async move {
                match answer.await {
                    Ok(Ok(answer)) => _ = value.try_set(Some(answer)),
                    Ok(Err(fault)) => _ = trouble.fault.try_set(Some(fault)),
                    Err(_aborted) => {}
                }
            });
        });
        Self { value, trouble }
    }
}

pub fn bay_question(problem: BayProblem, limit: Duration) -> Enquiry<BayAnswer> {
    async move { ask_bay(&Solvers, problem, limit).await }.boxed_local()
}

impl Trouble {
    pub fn view(self) -> AnyView {
        let alert = move |fault: StudyError| {
            view! {
                <p class="says bad" role="alert">
                    {fault.to_string()} " " <button type="button" on:click=move |_| self.retry.notify()>"Try again"</button>
                </p>
            }
        };
        (move || self.fault.get().map(alert)).into_any()
    }
}
