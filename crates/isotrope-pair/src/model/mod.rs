//! A pencil on a lattice of our choosing, with the way back.

mod minimize;
mod unscramble;

use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric};

/// Two forms whose common zeros, combined with [`basis`](Self::basis), are the common zeros of the
/// original pair. They are a reduced ℤ-basis of the integer forms in their pencil.
#[derive(Clone, Debug)]
pub struct Model {
    span: FormSpan,
}

impl Model {
    /// Two forms of one size on the standard lattice, unless they are proportional.
    pub fn new(forms: [&Symmetric; 2]) -> Option<Self> {
        FormSpan::of_pencil(forms).map(|span| Self { span })
    }

    /// The two forms.
    pub fn forms(&self) -> [&Symmetric; 2] {
        [0, 1].map(|k| &self.span.forms()[k])
    }

    /// The lattice's basis, in the original coordinates.
    pub fn basis(&self) -> &IntegerMatrix {
        self.span.basis()
    }

    /// The number of variables.
    pub fn size(&self) -> usize {
        self.span.size()
    }
}
