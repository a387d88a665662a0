//! The solver behind the web page: a question in JSON goes in, and messages in JSON come out.
//!
//! `page/src/protocol.ts` states both as the page sees them. They are private to the page, and may
//! change between releases. All but `bindings` also builds and is tested natively.

#[cfg(target_arch = "wasm32")]
mod bindings;
mod blocks;
mod lists;
mod message;
mod progress;
mod question;
mod reading;
mod remark;
mod reply;
mod tasks;

use std::sync::Arc;

use isotrope::Control;

use crate::message::{Message, Outbox};
use crate::progress::Progress;
use crate::question::Question;

/// Answers a question, and gives each message to `post` as soon as it is known. The last is a
/// `refusal` or the `exports`. The `clock`, in milliseconds, only paces the messages on progress.
pub fn respond(question: &str, post: impl Fn(&str) + Send + Sync + 'static, clock: fn() -> f64) {
    let outbox = Outbox::new(Arc::new(post));
    let progress = Progress::new(outbox.clone(), clock);
    let control = Control::new().observer(move |event| progress.observe(event));
    let outcome = Question::parse(question).and_then(|asked| tasks::run(&asked, control, &outbox));
    if let Err(why) = outcome {
        outbox.send(&Message::Refusal(why));
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
