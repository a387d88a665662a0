//! Two forms in two or three variables, which meet in finitely many points.

use isotrope_matrix::{IntegerMatrix, IntegerPolynomial, Symmetric, vector};
use isotrope_real::real_roots;
use malachite::Integer;
use malachite::base::polynomial::Polynomial;

use super::{System, binary_zeros, fraction};

pub(crate) struct Meeting {
    /// The primitive resultant in the last variable.
    pub(crate) eliminant: Vec<Integer>,
    pub(crate) solution: Option<Vec<Integer>>,
}

/// `None` for other sizes, or if the forms share a factor that elimination cannot see past.
pub(crate) fn intersect(system: &System) -> Option<Meeting> {
    let n = system.size();
    (matches!(n, 2 | 3) && !system.is_single()).then_some(())?;
    // Each form is a·z² + b·z + c, with the variable before z set to 1.
    let [[a, b, c], [d, e, f]] = system.pair().map(in_last_variable);
    let (eliminant, degree) = if a == 0 && d == 0 {
        (&b * &f - &c * &e, 3)
    } else {
        let outer = &a * &f - &c * &d;
        (&outer * &outer - (&a * &e - &b * &d) * (&b * &f - &c * &e), 4)
    };
    let mut coefficients = eliminant.coefficients_asc().to_vec();
    coefficients.resize(if n == 2 { 1 } else { degree + 1 }, Integer::default());
    let solution = if n == 2 {
        on_line(system, &IntegerMatrix::identity(2))
    } else {
        (!vector::is_zero(&coefficients)).then_some(())?;
        let finite = real_roots(&eliminant).into_iter().filter_map(|root| root.to_rational());
        // The line over (1 : 0) is always tried, since it also holds the centre (0, 0, 1).
        let mut lines = finite
            .map(fraction)
            .chain([[1.into(), 0.into()]])
            .map(|[x, y]| IntegerMatrix::stack(3, [vec![x, y, 0.into()], vector::unit(3, 2)]));
        lines.find_map(|line| on_line(system, &line))
    };
    Some(Meeting { eliminant: vector::primitive(coefficients), solution })
}

fn in_last_variable(form: &Symmetric) -> [IntegerPolynomial; 3] {
    let (z, twice) = (form.size() - 1, |i, j| &form[(i, j)] << 1u32);
    let (linear, constant) = if z == 1 {
        (vec![twice(0, 1)], vec![form[(0, 0)].clone()])
    } else {
        (
            vec![twice(1, 2), twice(0, 2)],
            vec![form[(1, 1)].clone(), twice(0, 1), form[(0, 0)].clone()],
        )
    };
    [vec![form[(z, z)].clone()], linear, constant].map(IntegerPolynomial::from_coefficients_asc)
}

/// A solution in the span of two rows.
pub(crate) fn on_line(system: &System, line: &IntegerMatrix) -> Option<Vec<Integer>> {
    let cutting =
        system.pair().map(|form| form.restrict(line)).into_iter().find(|form| !form.is_zero());
    let zeros =
        cutting.map_or(Some([0, 1].map(|i| vector::unit(2, i))), |form| binary_zeros(&form))?;
    zeros.into_iter().map(|x| line.combine_rows(&x)).find(|x| system.is_solution(x))
}

/// Every solution of a projective system, if [`intersect`] shows that they are finitely many.
pub(crate) fn all_solutions(system: &System) -> Option<Vec<Vec<Integer>>> {
    let mut found: Vec<Vec<Integer>> = Vec::new();
    loop {
        let known = found.clone();
        let is_new = move |x: &[Integer]| !known.contains(&vector::primitive(x.to_vec()));
        match intersect(&system.clone().wishing(is_new))?.solution {
            Some(point) => found.push(vector::primitive(point)),
            None => return Some(found),
        }
        // Of a common line, `intersect` shows only two points.
        let (last, earlier) = found.split_last()?;
        if earlier.iter().any(|x| system.forms().iter().all(|form| form.pairing(x, last) == 0)) {
            return None;
        }
    }
}
