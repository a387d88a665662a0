//! Builds forms within the limits, and a problem from forms.

use isotrope::{Form, Problem, Symmetric};
use isotrope_control::checkpoint;
use isotrope_matrix::IntegerMatrix;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, LcmAssign};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::error::{Fault, Result, fault};
use crate::limits;

/// The form `Σ c·xᵢxⱼ` in `n` variables, from `(i, j, c)`. No pair may come twice.
pub(crate) fn from_coefficients<'c>(
    n: usize,
    terms: impl Iterator<Item = (usize, usize, &'c Rational)> + Clone,
    spot: &str,
) -> Result<Form> {
    from_entries(n, terms.map(|(i, j, c)| (i, j, c >> u32::from(i != j))), spot)
}

/// The form of size `n` with these entries and their mirror images, and zeros elsewhere.
///
/// Only the entries given are ever rational numbers, so a sparse form costs little more than
/// writing n² zeros.
pub(crate) fn from_entries(
    n: usize,
    entries: impl Iterator<Item = (usize, usize, Rational)> + Clone,
    spot: &str,
) -> Result<Form> {
    if n > limits::VARIABLES {
        return limits::too_many_variables(spot);
    }
    let most = limits::BITS.min(limits::CLEARED_BITS / (n as u64).pow(2).max(1));
    let mut common = Natural::ONE;
    for (_, _, entry) in entries.clone() {
        if !(&common).divisible_by(entry.denominator_ref()) {
            checkpoint();
            common.lcm_assign(entry.denominator_ref());
            if common.significant_bits() > most {
                return fault(spot, "the common denominator is too large: it passes the limit");
            }
        }
    }
    let mut matrix = IntegerMatrix::from_fn(n, n, |_, _| Integer::ZERO);
    for (count, (i, j, entry)) in entries.enumerate() {
        if count % n == 0 {
            checkpoint();
        }
        let size = (&common).div_exact(entry.denominator_ref()) * entry.numerator_ref();
        matrix[(i, j)] = Integer::from_sign_and_abs(entry >= 0, size);
        matrix[(j, i)] = matrix[(i, j)].clone();
    }
    let blame = |error: &dyn std::error::Error| Fault::new(spot, error.to_string());
    let form =
        Form::try_from(Symmetric::new(matrix).map_err(|e| blame(&e))?).map_err(|e| blame(&e))?;
    Ok(form.scaled(&Rational::from_naturals(Natural::ONE, common)))
}

/// Refuses all but one or two forms, given where each starts.
pub(crate) fn check_count(spots: &[&str]) -> Result<()> {
    match spots {
        [] => fault("", "the input has no matrix and no equation that is written out"),
        [_, _, third, ..] => {
            fault(third, format!("there are {} forms, but at most two can be solved", spots.len()))
        }
        _ => Ok(()),
    }
}

pub(crate) fn empty<T>(spot: &str) -> Result<T> {
    fault(spot, "the input is empty: it has no matrix and no equation")
}

pub(crate) fn too_many_coefficients<T>(spot: &str) -> Result<T> {
    fault(spot, format!("too many linear equations: the limit is {} coefficients", limits::ENTRIES))
}

/// Forms that were given as matrices, with what else JSON can say about them.
#[derive(Default)]
pub(crate) struct Matrices<'a> {
    /// Each with the place where it starts.
    pub(crate) forms: Vec<(Form, &'a str)>,
    pub(crate) is_affine: bool,
    pub(crate) in_integers: bool,
    pub(crate) linear: Vec<(Vec<Rational>, &'a str)>,
    pub(crate) abscissa: Option<(usize, &'a str)>,
}

impl Matrices<'_> {
    pub(crate) fn into_problem(self) -> Result<Problem> {
        let (forms, spots): (Vec<Form>, Vec<&str>) = self.forms.into_iter().unzip();
        check_count(&spots)?;
        let n = forms[0].variables();
        if let Some(m) = forms.get(1).map(Form::variables).filter(|&m| m != n) {
            let message =
                format!("the sizes differ: this form has {m} variables and the first has {n}");
            return fault(spots[1], message);
        }
        if let Some((row, spot)) = self.linear.iter().find(|(row, _)| row.len() != n) {
            let found = row.len();
            return fault(
                spot,
                format!("a row of `linear` needs {n} coefficients, but this has {found}"),
            );
        }
        let problem = match self.abscissa {
            Some((abscissa, spot)) => match Problem::curve(forms[0].clone(), abscissa) {
                Ok(curve) if self.is_affine && curve.forms() == forms => Ok(curve),
                _ => {
                    return fault(
                        spot,
                        "with `abscissa`, the forms must be the affine pair of a curve",
                    );
                }
            },
            None if self.is_affine => Problem::affine(forms),
            None => Problem::new(forms),
        };
        let rows = self.linear.into_iter().map(|(row, _)| row).collect();
        let problem = problem.and_then(|problem| problem.with_linear(rows));
        let problem = problem.map_err(|error| Fault::new(spots[0], error.to_string()))?;
        Ok(problem.in_integers(self.in_integers))
    }
}
