//! The one note for all that a text says and the reader does not understand.

use crate::Input;
use crate::context::Context;
use crate::error::{Fault, quote};

/// The most pieces that the note quotes.
const QUOTED: usize = 8;

/// Words, signs and comments that may set a condition.
#[derive(Default)]
pub(crate) struct Unheeded<'a> {
    always: Vec<&'a str>,
    if_affine: Vec<&'a str>,
}

/// Keeps one piece more than is quoted, which shows that some are left out.
fn keep<'a>(pieces: &mut Vec<&'a str>, piece: &'a str) {
    if pieces.len() <= QUOTED && !pieces.contains(&piece) {
        pieces.push(piece);
    }
}

impl<'a> Unheeded<'a> {
    pub(crate) fn add(&mut self, piece: &'a str) {
        keep(&mut self.always, piece);
    }

    /// Adds a piece that makes no difference to homogeneous equations.
    pub(crate) fn add_if_affine(&mut self, piece: &'a str) {
        keep(&mut self.if_affine, piece);
    }

    /// Leaves the note, before all others.
    pub(crate) fn note(mut self, input: &Input, context: &mut Context) {
        if input.problem().is_affine() {
            self.if_affine.iter().for_each(|piece| keep(&mut self.always, piece));
        }
        let Some(first) = self.always.first() else { return };
        let mut quoted: Vec<String> = self.always.iter().map(|piece| quote(piece)).collect();
        if let Some(extra) = quoted.get_mut(QUOTED) {
            *extra = "and more".to_owned();
        }
        let domain = if input.problem().is_in_integers() { "integers" } else { "rationals" };
        let message = format!(
            "not understood, and passed over: {}. Any condition there is not imposed: the text \
             was taken to ask for any solution of all its equations over the {domain}",
            quoted.join(", ")
        );
        context.notes.insert(0, Fault::verbatim(first, message));
    }
}
