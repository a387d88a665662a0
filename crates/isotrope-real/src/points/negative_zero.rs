//! From a real common zero to a zero of `q0` at which `q1 < 0` (Algorithms 4, 5, 13, 14 and 15).

use isotrope_control::checkpoint;
use isotrope_matrix::vector;
use malachite::Float;
use malachite::base::num::arithmetic::traits::{Abs, DivRound, FloorSqrt, Sign, Sqrt};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::rounding_modes::RoundingMode::Nearest;

use super::{
    FloatForm, at_rising_precision, combine, dot, exponent, float, largest, magnified, normalized,
    to_integers,
};
use crate::{Integer, Pencil, PencilError, Rational, Symmetric};

/// The precision at which parameters are compared, and the part of it that outlasts rounding.
const ROUGH_BITS: u64 = 64;
const TRUSTED_BITS: u64 = 48;

impl Pencil {
    /// An approximate real `z` with `q0(z) = 0` and `q1(z) < 0` (Algorithm 15), whose largest
    /// coordinate is 1.
    ///
    /// It is proved, in exact arithmetic, that a true such `z` differs from it by less than
    /// `2^-bits` in every coordinate. Up to scale, that `z` is the same for every `bits`. It lies
    /// on a conic through the [`real_point`](Self::real_point), near where `q1(z)/|z|²` is least.
    ///
    /// # Cost
    /// Mostly that of one [`real_point`](Self::real_point).
    ///
    /// # Errors
    /// [`PencilError::TooFewVariables`] below 5, [`PencilError::NotSmooth`],
    /// [`PencilError::SingularFirstForm`] or [`PencilError::NoRealPoint`].
    ///
    /// ```
    /// use isotrope_real::{Pencil, Rational, Symmetric};
    ///
    /// let (a, b) = ([1, -1, 1, -1, 1], [1, -2, 3, -4, 5]);
    /// let z = Pencil::new(Symmetric::diagonal(a), Symmetric::diagonal(b))?.negative_zero(40)?;
    /// let value = |c: [i32; 5]| (0..5).map(|i| Rational::from(c[i]) * &z[i] * &z[i]).sum::<Rational>();
    /// assert!(value(a) > -1e-10 && value(a) < 1e-10 && value(b) < 0);
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    pub fn negative_zero(&self, bits: u64) -> Result<Vec<Rational>, PencilError> {
        self.require_variables(5)?;
        self.require_smooth()?;
        self.require_nonsingular_first()?;
        let zero = self.isolated_zero()?;
        let found = at_rising_precision(|precision| {
            let frame = Frame::new(self.forms(), &zero.approximate(precision), precision);
            [frame.on_conic(), Some(frame.on_tangent())]
                .into_iter()
                .filter_map(|z| NegativeZero::certify(self.forms(), to_integers(&z?, precision)?))
                .max_by(|a, b| a.depth.cmp(&b.depth))
        });
        Ok(normalized(&found.approximate(&self.forms()[0], bits)))
    }
}

/// The first three rows `u`, `v`, `w` of Algorithm 14. On `x·u + y·v + t·w`,
/// `q0 = 2xy + f(y, t)` and `q1 = 2xt + g(y, t)`, once `q1` is replaced by a member with its signs
/// on `q0 = 0`.
struct Frame {
    rows: [Vec<Float>; 3],
    /// The entries `11`, `12` and `22` of `f`.
    f: [Float; 3],
    /// Those of `g`.
    g: [Float; 3],
    precision: u64,
}

impl Frame {
    fn new(forms: &[Symmetric; 2], zero: &[Integer], precision: u64) -> Self {
        let floats = |x: &[Integer]| x.iter().map(|c| float(c, precision)).collect::<Vec<_>>();
        let [g0, g1] = forms.each_ref().map(|q| q.matrix().apply(zero));
        // Algorithms 4 and 5: axis i pairs with u under q0, and is used to clear the other axes.
        let i = largest(&g0);
        let cleared: Vec<_> = g0.iter().zip(&g1).map(|(a, b)| &g0[i] * b - &g1[i] * a).collect();
        // Algorithm 13: cleared axis j pairs with u under q1.
        let j = largest(&cleared);
        let row = |at_i: Integer, at_j: Integer, divisor: &Integer| {
            let mut row = vec![Float::ZERO; zero.len()];
            [row[j], row[i]] =
                [at_j, at_i].map(|c| float(&c, precision) / float(divisor, precision));
            row
        };
        let sign = Integer::from(g0[i].sign() as i8);
        let v = row(Integer::ONE, Integer::ZERO, &g0[i]);
        let w = row(-&g0[j], g0[i].clone(), &(&sign * &g0[i] * &cleared[j]));
        // Axis i is cleared under q1 by subtracting a multiple of q0, which changes nothing on
        // q0 = 0. Subtracting one of w from v would make them nearly parallel if the forms are.
        let q1 = Symmetric::combine(&(-&sign * &g1[i]), &forms[0], &(&g0[i]).abs(), &forms[1]);
        let [f, g] = [&forms[0], &q1].map(|form| {
            let q = FloatForm::new(form, precision);
            [q.value(&v), q.pairing(&v, &w), q.value(&w)]
        });
        Self { rows: [floats(zero), v, w], f, g, precision }
    }

    /// Steps 5 to 7 of Algorithm 15. The point `z(t) = v + t·w − f(1, t)/2·u` has `q0 = 0` and
    /// `q1 = g(1, t) − t·f(1, t)`. Of all `t = ±2ᵏ`, this takes the best.
    fn on_conic(&self) -> Option<Vec<Float>> {
        let ([u, v, w], [f11, f12, f22], [g11, g12, g22]) = (&self.rows, &self.f, &self.g);
        let one = Float::ONE;
        let z = [
            combine(&[(&one, v), (&-(f11 >> 1u8), u)]),
            combine(&[(&one, w), (&-f12, u)]),
            combine(&[(&-(f22 >> 1u8), u)]),
        ];
        let rough = |x: Float| Float::from_float_prec(x, ROUGH_BITS).0;
        let cubic = [g11.clone(), (g12 << 1u8) - f11, g22 - (f12 << 1u8), -f22].map(rough);
        let sizes = cubic.each_ref().map(Abs::abs);
        let lengths = z.each_ref().map(|row| rough(dot(row, row)).sqrt());
        let at = |p: &[Float], t: &Float| p.iter().rfold(Float::ZERO, |value, c| value * t + c);
        let centre = (exponent(&dot(v, v))? - exponent(&dot(w, w))?) / 2;
        let (mut least, mut best) = (Float::ZERO, None);
        for k in centre - self.precision as i64..centre + self.precision as i64 {
            checkpoint();
            let size = Float::ONE << k;
            let (error, length) = (at(&sizes, &size) >> TRUSTED_BITS, at(&lengths, &size));
            for t in [-&size, size] {
                let value = (at(&cubic, &t) + &error) / (&length * &length);
                if value < least {
                    (least, best) = (value, Some(t));
                }
            }
        }
        best.map(|t| combine(&[(&one, &z[0]), (&t, &z[1]), (&(&t * &t), &z[2])]))
    }

    /// Step 4 of Algorithm 15. If `f₂₂ = 0`, then `w − x·u` has `q0 = 0` and `q1 = g₂₂ − 2x`.
    fn on_tangent(&self) -> Vec<Float> {
        let [u, _, w] = &self.rows;
        let x = (&self.g[2]).abs() + (dot(w, w) / dot(u, u)).sqrt();
        combine(&[(&Float::ONE, w), (&-x, u)])
    }
}

/// The zero of `q0` nearest to `x` along one axis, known to have `q1 < 0`.
struct NegativeZero {
    x: Vec<Integer>,
    axis: usize,
    /// `−q1(x)/|x|²`.
    depth: Rational,
}

impl NegativeZero {
    /// Along the axis `q0 = a·s² + 2b·s + c`. If `b² > ac`, it has a root with `|s| ≤ |c/b|`.
    fn certify([q0, q1]: &[Symmetric; 2], x: Vec<Integer>) -> Option<Self> {
        let [g0, g1] = [q0, q1].map(|q| q.matrix().apply(&x));
        let axis = largest(&g0);
        let (a, b, c) = (&q0[(axis, axis)], &g0[axis], vector::dot(&x, &g0));
        if *b == 0 || b * b <= a * &c {
            return None;
        }
        let reach = (c / b).abs() + Integer::ONE;
        let drift = (((&g1[axis]).abs() << 1u8) + (&q1[(axis, axis)]).abs() * &reach) * &reach;
        let margin = -vector::dot(&x, &g1);
        let holds = drift << 1u8 < margin && reach << 8u8 < (&x[largest(&x)]).abs();
        holds.then(|| Self { depth: Rational::from_integers(margin, vector::dot(&x, &x)), x, axis })
    }

    /// An integer vector of more than `bits + 4` bits, within 2 of a multiple of the zero.
    fn approximate(&self, q0: &Symmetric, bits: u64) -> Vec<Integer> {
        let mut x = magnified(&self.x, bits);
        let (a, c) = (&q0[(self.axis, self.axis)], q0.value(&x));
        let b = vector::dot(q0.matrix().row(self.axis), &x);
        // The root is −c/(b ± √(b² − ac)); the extra bits make up for rounding the radical.
        let extra = vector::bits(&x);
        let radical = ((&b * &b - a * &c) << (2 * extra)).floor_sqrt();
        let denominator = if b > 0 { (b << extra) + radical } else { (b << extra) - radical };
        x[self.axis] -= (c << extra).div_round(denominator, Nearest).0;
        x
    }
}
