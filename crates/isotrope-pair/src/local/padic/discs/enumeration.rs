//! All the zeros of a surface modulo an odd prime below 2¹⁶, in about `p²` steps on words.

use isotrope_control::checkpoint;
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;

use super::frame::Frame;
use crate::quadratic::Quadratic;
use crate::residue::{OrDivisor, Residues};

/// Coordinates in the frame, each below `p`.
type Point = [u64; 5];

/// The coefficients of `xᵢxⱼ` for `i ≤ j`, and zeros below the diagonal.
type Terms = [Point; 5];

/// Finds the zeros that stand for all others, as to the square class of one more form.
pub(super) struct Enumeration<'a> {
    basis: &'a IntegerMatrix,
    field: Field,
    pair: [Terms; 2],
    form: Terms,
    /// The equations of each subspace that is passed over.
    skipped: Vec<Vec<Point>>,
    /// Whether a zero has been given at which the form is a nonsquare, and a nonzero square.
    is_met: [bool; 2],
}

impl<'a> Enumeration<'a> {
    /// The `skipped` subspaces must hold all the singular zeros.
    pub(super) fn new(
        frame: &'a Frame,
        p: u64,
        form: &Quadratic,
        skipped: &[IntegerMatrix],
        residues: &Residues,
    ) -> OrDivisor<Self> {
        let word = |x: &Integer| u64::try_from(&residues.reduce(x)).expect("the prime is a word");
        let terms = |form: &Quadratic| -> Terms {
            let term = |i, j| if i <= j { word(&form.coefficient(i, j)) } else { 0 };
            std::array::from_fn(|i| std::array::from_fn(|j| term(i, j)))
        };
        let equations = |space: &IntegerMatrix| {
            let normals = residues.echelon(space.width(), space.rows())?.kernel();
            let in_frame = &normals * &frame.basis.transposed();
            Ok(in_frame.rows().map(|row| std::array::from_fn(|i| word(&row[i]))).collect())
        };
        Ok(Self {
            basis: &frame.basis,
            field: Field::new(p),
            pair: frame.pair.each_ref().map(terms),
            form: terms(&form.restrict(&frame.basis)),
            skipped: skipped.iter().map(equations).collect::<OrDivisor<_>>()?,
            is_met: [false; 2],
        })
    }

    /// Among the zeros outside the skipped subspaces, visits the first at which the form is a
    /// nonzero square, the first at which it is a nonsquare, and all at which it vanishes.
    pub(super) fn visit<E>(
        mut self,
        mut visit: impl FnMut(Vec<Integer>) -> Result<(), E>,
    ) -> Result<(), E> {
        let p = self.field.p;
        let line = || (0..p).map(|t| [1, t]).chain([[0, 1]]);
        // Where x₁ = x₂ = 0, the zeros fill lines through the frame's own.
        self.offer([1, 0, 0, 0, 0], &mut visit)?;
        for [x3, x4] in line() {
            if self.pair.iter().all(|terms| self.field.value(terms, &[0, 0, 0, x3, x4]) == 0) {
                checkpoint();
                (0..p).try_for_each(|x0| self.offer([x0, 0, 0, x3, x4], &mut visit))?;
            }
        }
        // A cubic that vanishes means a common factor, whose zeros are singular. Over 𝔽₃ too, one
        // that vanishes at every point of the line is zero.
        if line().all(|direction| self.conic(direction) == [0; 6]) {
            return Ok(());
        }
        line().try_for_each(|direction| self.visit_conic(direction, &mut visit))
    }

    /// The frame's cubic at these `x₁` and `x₂`: the coefficients of `1, x₃, x₃², x₄, x₃x₄, x₄²`.
    fn conic(&self, [x1, x2]: [u64; 2]) -> [u64; 6] {
        let p = self.field.p;
        let [first, second] = self.pair.each_ref().map(|q| {
            let linear = |j: usize| q[1][j] * x1 + q[2][j] * x2;
            let constant = self.field.value(q, &[0, x1, x2, 0, 0]);
            [constant, linear(3), q[3][3], linear(4), q[3][4], q[4][4]]
        });
        std::array::from_fn(|k| (x2 * first[k] + (p - x1) * second[k]) % p)
    }

    fn visit_conic<E>(
        &mut self,
        [x1, x2]: [u64; 2],
        visit: &mut impl FnMut(Vec<Integer>) -> Result<(), E>,
    ) -> Result<(), E> {
        checkpoint();
        let p = self.field.p;
        let [c0, c1, c2, b0, b1, a] = self.conic([x1, x2]);
        // The member in which x₀ has the coefficient 1.
        let member = self.pair[usize::from(x1 == 0)];
        let mut roots = Vec::new();
        for x3 in 0..p {
            self.field.solve([(c0 + (c1 + c2 * x3) * x3) % p, (b0 + b1 * x3) % p, a], &mut roots);
            for &x4 in &roots {
                let x0 = self.field.negative(self.field.value(&member, &[0, x1, x2, x3, x4]));
                self.offer([x0, x1, x2, x3, x4], visit)?;
            }
        }
        Ok(())
    }

    fn offer<E>(
        &mut self,
        zero: Point,
        visit: &mut impl FnMut(Vec<Integer>) -> Result<(), E>,
    ) -> Result<(), E> {
        let value = self.field.value(&self.form, &zero);
        let class = usize::from(self.field.square_roots[value as usize].is_some());
        if value != 0 && self.is_met[class] {
            return Ok(());
        }
        let holds = |equation: &Point| dot(equation, &zero).is_multiple_of(self.field.p);
        if self.skipped.iter().any(|equations| equations.iter().all(holds)) {
            return Ok(());
        }
        self.is_met[class] |= value != 0;
        visit(self.basis.combine_rows(&zero.map(Integer::from)))
    }
}

fn dot(x: &Point, y: &Point) -> u64 {
    x.iter().zip(y).map(|(a, b)| a * b).sum()
}

/// 𝔽ₚ, with tables.
struct Field {
    p: u64,
    square_roots: Vec<Option<u64>>,
    inverses: Vec<u64>,
}

impl Field {
    fn new(p: u64) -> Self {
        let mut square_roots = vec![None; p as usize];
        (0..=p / 2).for_each(|x| square_roots[(x * x % p) as usize] = Some(x));
        // From p = ⌊p/x⌋·x + r, the inverse of x is −⌊p/x⌋/r.
        let mut inverses = vec![0, 1];
        (2..p).for_each(|x| inverses.push((p - p / x) * inverses[(p % x) as usize] % p));
        Self { p, square_roots, inverses }
    }

    fn negative(&self, x: u64) -> u64 {
        if x == 0 { 0 } else { self.p - x }
    }

    fn value(&self, terms: &Terms, x: &Point) -> u64 {
        dot(&terms.each_ref().map(|row| dot(row, x)), x) % self.p
    }

    /// Replaces `roots` by those of `c + bx + ax²`.
    fn solve(&self, [c, b, a]: [u64; 3], roots: &mut Vec<u64>) {
        let p = self.p;
        roots.clear();
        match (a, b, c) {
            (0, 0, 0) => roots.extend(0..p),
            (0, 0, _) => {}
            (0, ..) => roots.push((p - c) * self.inverses[b as usize] % p),
            _ => {
                let discriminant = (b * b + 4 * a * (p - c)) % p;
                let Some(root) = self.square_roots[discriminant as usize] else { return };
                let half = p.div_ceil(2) * self.inverses[a as usize];
                roots.push((p - b + root) * half % p);
                if root != 0 {
                    roots.push((2 * p - b - root) * half % p);
                }
            }
        }
    }
}
