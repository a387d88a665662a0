//! Prints the signatures along a pencil, and a real point on both quadrics.

use isotrope_real::{Pencil, PencilError, Symmetric};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::Nearest;

fn main() -> Result<(), PencilError> {
    let q0 = Symmetric::diagonal([1, 1, -1, -1]);
    let pencil = Pencil::new(q0, Symmetric::diagonal([1, 5, -2, 7]))?;
    println!("determinant: {}", pencil.determinant());
    for sample in pencil.signatures() {
        let signature = sample.signature();
        println!("λ = {}: [{}, {}]", sample.lambda(), signature.positive(), signature.negative());
    }
    let point = pencil.real_point(53)?;
    let rounded: Vec<f64> = point.iter().map(|x| f64::rounding_from(x, Nearest).0).collect();
    println!("real point: {rounded:?}");
    Ok(())
}
