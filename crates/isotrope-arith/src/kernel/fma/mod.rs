//! Montgomery arithmetic in `f64`, with fused multiply-add.
//!
//! A number is L signed digits to the base B = 2ʷ, each at most B/2 in absolute value. Two fused
//! products split a·b exactly into a multiple of B and a rest, and each part joins its own sum: four
//! operations for w² bits of work. Nothing is lost to rounding while 5L·B ≤ 2⁵³:
//!
//! - a column of 2x² + qn has at most 3L products, each at most B²/4, so its high part stays below
//!   2⁵¹·B, where the last place is still B;
//! - its low part is at most 3L·B/2, and the carry into it about 3L·B/4. Their sum is below 2⁵², so
//!   it is exact, and its product with the digit −1/n is again below 2⁵¹·B.
//!
//! The quotient q is signed too, so a square is at most about n/2 in absolute value.
//!
//! Only `avx2` names a processor. The rest asks for a [`vector::Vector`].

mod avx2;
mod columns;
mod digits;
mod fermat;
mod schoolbook;
#[cfg(test)]
mod tests;
mod toeplitz;
mod vector;

pub(super) use avx2::Avx2;
