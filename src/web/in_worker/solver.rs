//! The worker that runs searches.

use std::cell::{Cell, RefCell};

use futures::FutureExt;
use futures::future::LocalBoxFuture;
use js_sys::Date;
use wasm_bindgen::prelude::*;
use web_sys::MessageChannel;

use super::message::{Instruction, Reply};
use super::serve::{post, serve};
use crate::runtime::{MailSlot, Mailbox, Mission};
use crate::tasks::AnyTask;

const HEARTBEAT_MS: f64 = 500.0;

thread_local! {
    static UNDER_WAY: RefCell<Option<(LocalBoxFuture<'static, ()>, MailSlot)>> = const { RefCell::new(None) };
    /// A message through it resumes the mission after those that are waiting. A timer would lose 4 ms each time.
    static NUDGES: MessageChannel = {
        let channel = MessageChannel::new().unwrap_throw();
        channel.port1().set_onmessage(Some(Closure::<dyn Fn()>::new(resume).into_js_value().unchecked_ref()));
        channel
    };
}

/// Runs searches.
pub fn serve_tasks() {
    serve(|instruction| match instruction {
        Instruction::Begin(task) => begin(task),
        Instruction::Letter(letter) => UNDER_WAY.with_borrow(|mission| {
            if let Some((_, slot)) = mission {
                slot.send(letter);
            }
        }),
    });
}

fn begin(task: AnyTask) {
    let (slot, mailbox) = Mailbox::open();
    let mission = async { task.carry_out(&pulse(), &mut |report| post(&Reply::Report(report)), mailbox).await };
    UNDER_WAY.set(Some((mission.boxed_local(), slot)));
    resume();
}

/// Runs the mission until it ends, or gives way to let letters in.
fn resume() {
    let Some((mut mission, slot)) = UNDER_WAY.take() else { return };
    if (&mut mission).now_or_never().is_some() {
        return post::<()>(&Reply::Done);
    }
    UNDER_WAY.set(Some((mission, slot)));
    NUDGES.with(|channel| channel.port2().post_message(&JsValue::NULL).unwrap_throw());
}

/// The page cancels by terminating the worker, so a search's question whether to stop serves only as a sign of life.
fn pulse() -> impl Fn() -> bool {
    let last_heard = Cell::new(Date::now());
    move || {
        let now = Date::now();
        if (now - last_heard.get()).abs() > HEARTBEAT_MS {
            last_heard.set(now);
            post::<()>(&Reply::Alive);
        }
        false
    }
}
