//! What the worker calls, and what it lends.

use wasm_bindgen::prelude::wasm_bindgen;

use crate::message::Message;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post(message: &str);

    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// Answers a question, by posting messages to the worker's owner. A panic posts a `crash` and then
/// traps, after which the instance must not be used.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "it is exported to JavaScript")]
pub fn respond(question: &str) {
    std::panic::set_hook(Box::new(|panic| {
        post(&Message::Crash { reason: panic.to_string() }.to_json());
    }));
    crate::respond(question, post, now);
}
