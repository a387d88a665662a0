//! The points of finite order.
//!
//! By Mazur's theorem, a curve with a point of order 2 has at most 3 or 5 points of odd order. All
//! the others come from those, and from the points of order 2, by halving.

use isotrope_poly::binary_form::{dehomogenize, product};
use isotrope_real::rational_roots;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Gcd, JacobiSymbol, Mod, Pow};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::ExactFrom;
use malachite_q::Rational;

use super::{EllipticCurve, Point};

/// Counting points modulo these nearly always shows that there is no point of odd order.
const COUNTING_PRIMES: [u64; 10] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

impl EllipticCurve {
    /// Every rational point of finite order, starting with zero. Nothing is factored.
    pub fn torsion(&self) -> Vec<Point> {
        let mut xs: Vec<Rational> = self.kernels().into_iter().map(Rational::from).collect();
        let odd_bound = self.odd_order_bound();
        for order in [3, 5].into_iter().filter(|&order| odd_bound.is_multiple_of(order)) {
            let roots = rational_roots(&dehomogenize(&self.division_polynomial(order)));
            xs.extend(roots.into_iter().filter(|x| self.point_at(x).is_some()));
        }
        let mut points = vec![Point::ZERO];
        let mut next = 0;
        while let Some(x) = xs.get(next) {
            let point = self.point_at(x).expect("only rational points are listed");
            let inverse = point.negated();
            if inverse != point {
                points.push(inverse);
            }
            points.push(point);
            for half in self.halves(x) {
                if !xs.contains(&half) {
                    xs.push(half);
                }
            }
            next += 1;
        }
        points
    }

    /// A divisor of 15 that every odd order divides. Torsion injects modulo a good odd prime.
    fn odd_order_bound(&self) -> u64 {
        let mut bound = 15;
        for p in COUNTING_PRIMES {
            let [a, b] = [&self.a, &self.b].map(|c| u64::exact_from(&c.mod_op(Integer::from(p))));
            if b == 0 || a * a % p == 4 * b % p {
                continue;
            }
            let above = |x: u64| (1 + (((x + a) * x + b) * x % p).jacobi_symbol(p)) as u64;
            bound = bound.gcd(1 + (0..p).map(above).sum::<u64>());
            if bound == 1 {
                break;
            }
        }
        bound
    }

    /// The polynomial whose roots are the `x` of the points of order 3, or of order 5.
    fn division_polynomial(&self, order: u64) -> Vec<Integer> {
        let Self { a, b } = self;
        let n = Integer::from;
        let third = [-(b * b), n(0), n(6) * b, n(4) * a, n(3)];
        if order == 3 {
            return third.to_vec();
        }
        // ψ₅ = ψ₄·ψ₂³ − ψ₃³, where ψ₂ = 2y and ψ₄ = 4y·sextic.
        let sextic = [-b.pow(3), n(-2) * a * b * b, n(-5) * b * b, n(0), n(5) * b, n(2) * a, n(1)];
        let cubic = [Integer::ZERO, b.clone(), a.clone(), n(1)];
        let first = product(&sextic, &product(&cubic, &cubic));
        let second = product(&third, &product(&third, &third));
        first.into_iter().zip(second).map(|(x, y)| (x << 5u32) - y).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_group_of_even_order_is_found() {
        // The orders are those of PARI's elltors.
        let cyclic = [
            (-400, -1, 2),
            (-65, 1089, 4),
            (-74, 729, 6),
            (14, 625, 8),
            (25, -512, 10),
            (-183, 9216, 12),
        ];
        let products = [(-399, -400, 4), (-41, 400, 8), (-59, 864, 12), (-431, 44800, 16)];
        for (a, b, order) in cyclic.into_iter().chain(products) {
            let curve = EllipticCurve::new(Integer::from(a), Integer::from(b)).unwrap();
            let torsion = curve.torsion();
            assert_eq!(torsion.len(), order, "a = {a}, b = {b}");
            for (p, q) in torsion.iter().flat_map(|p| torsion.iter().map(move |q| (p, q))) {
                assert!(torsion.contains(&curve.add(p, q)));
            }
        }
    }
}
