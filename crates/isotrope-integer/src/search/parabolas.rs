//! Solutions along a zero of the quadratic part.
//!
//! If `q(w) = 0` then `F(x + sw) = F(x) + s·h(x)`, where `h(x) = w·(Gx + l)` is linear. So `h(x)` must
//! divide `F(x)`. Write `h(x) = mr`. The primes that divide `h` everywhere force the factor `m`, and
//! p-adic solutions settle it. The factor `r` is chosen, so its primes are known. For a direction `v`
//! along which `h` is constant, the plane `x + ℤmv + ℤw` is a parabola with the modulus `r`.

use isotrope_arith::{Effort, Factorizer, Prime, Random, primes_up_to};
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::base::num::arithmetic::traits::{
    DivExact, DivisibleBy, ExtendedGcd, Gcd, Mod, Pow, UnsignedAbs,
};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::draws::{factoring_cost, radius_for, small_vector};
use super::turns::Sampler;
use crate::congruence::{LocalSolutions, Residues, valuation};
use crate::coset::{Coset, moved};
use crate::equation::homogeneous;
use crate::ledger::{all_primes, found_primes};
use crate::restriction::Restriction;
use crate::signs::Signs;

/// A long `r` is mostly a power of one of the primes up to this.
const BASES: u32 = 1 << 10;

/// The steps of a draw, beside factoring.
const DRAW_STEPS: u64 = 12;

/// Why a zero cannot be used.
pub(crate) enum Hindrance {
    /// The equation has no solution in ℤₚ.
    Insoluble(Prime),
    /// This factor of `m` resisted.
    Unfactored(Natural),
}

pub(crate) struct Parabolas {
    restriction: Restriction,
    zero: Vec<Integer>,
    /// The coefficients of `h`, and then its constant.
    h: Vec<Integer>,
    /// The gcd `g` of those coefficients.
    stride: Integer,
    /// Its directions keep `h` constant, and a step by its origin adds `g` to `h`.
    level: Coset,
    /// One for each prime of the content of `h`.
    local: Vec<LocalSolutions>,
    bases: Vec<Prime>,
    /// In three unknowns, the primes of `det H`. Imprimitive solutions may need them in `r`.
    ramified: Vec<Prime>,
    quick: Factorizer,
    signs: Signs,
    draws: u64,
}

impl Parabolas {
    /// For an equation with no idle direction in three or more parameters, and a primitive zero of
    /// its quadratic part.
    pub(crate) fn new(
        restriction: &Restriction,
        zero: Vec<Integer>,
        factorizer: &Factorizer,
        signs: Signs,
    ) -> Result<Self, Hindrance> {
        let n = restriction.unknowns();
        let equation = &restriction.equation;
        let h = equation.hessian().matrix().select_rows(0..n).combine_rows(&zero);
        let forced = factorizer.factor(&vector::content(&h));
        let mut local = Vec::new();
        for prime in found_primes(&forced) {
            local.push(LocalSolutions::new(equation, &prime).ok_or(Hindrance::Insoluble(prime))?);
        }
        all_primes(&forced).map_err(Hindrance::Unfactored)?;

        let stride = Integer::from(vector::content(&h[..n]));
        let row = h[..n].iter().cloned().chain([-&stride]);
        let level = Coset::solving(&IntegerMatrix::stack(n + 1, [row])).expect("a gcd is attained");
        let quick = factorizer.clone().effort(Effort::Quick);
        let is_free = |prime: &Prime| !stride.unsigned_abs_ref().divisible_by(prime.get());
        let mut ramified = Vec::new();
        if n == 3 {
            ramified = found_primes(
                &quick.factor(&equation.hessian().matrix().determinant().unsigned_abs()),
            );
            ramified.retain(is_free);
        }
        let bases = primes_up_to(BASES).into_iter().skip(1).filter(is_free).collect();
        let restriction = restriction.clone();
        Ok(Self {
            restriction,
            zero,
            h,
            stride,
            level,
            local,
            bases,
            ramified,
            quick,
            signs,
            draws: 0,
        })
    }

    fn h_at(&self, x: &[Integer]) -> Integer {
        vector::dot(&self.h, &homogeneous(x))
    }

    /// A class modulo `m` on which `m` divides both `F` and `h`, and holds all of `h`'s forced primes.
    fn forced_class(&self, random: &mut Random) -> Residues {
        let mut class = Residues::new(self.zero.len());
        for solutions in &self.local {
            let p = solutions.prime();
            let least = valuation(vector::content(&self.h), p);
            for extra in 0.. {
                let precision = least + 1 + extra * extra;
                let solution = solutions.draw(precision, random);
                let exponent =
                    valuation(self.h_at(&solution).unsigned_abs().gcd(p.pow(precision)), p);
                if exponent < precision {
                    class.require(&solution, p.pow(exponent));
                    break;
                }
            }
        }
        class
    }

    /// A short direction along which `h` is constant, and that is not that of the zero.
    fn side_direction(&self, random: &mut Random) -> Vec<Integer> {
        let along = self.level.directions();
        loop {
            let weights = small_vector(along.height(), 1 + self.draws / 64, random);
            let v = along.combine_rows(&weights);
            if IntegerMatrix::stack(v.len(), [v.clone(), self.zero.clone()]).rank() == 2 {
                return v;
            }
        }
    }

    /// A number `r ≡ start` modulo `g` of about so many bits or of `g`'s, and its primes.
    fn free_factor(
        &self,
        start: &Integer,
        bits: u64,
        random: &mut Random,
    ) -> Option<(Integer, Vec<Natural>)> {
        let mut chosen = Natural::ONE;
        let mut primes = Vec::new();
        if self.draws > 8 && !self.ramified.is_empty() && random.below(2) == 0 {
            chosen = self.ramified[random.below(self.ramified.len())].get().clone();
            primes.push(chosen.clone());
        }
        if let Some(base) = self.bases.get(random.below(self.bases.len())) {
            let target = bits.saturating_sub(self.stride.significant_bits());
            // The length of a 64th power gives the logarithm to six binary places.
            chosen *= base.get().pow(64 * target / base.get().pow(64).significant_bits());
            primes.push(base.get().clone());
        }
        let chosen = Integer::from(chosen);
        let (_, inverse, _) = (&chosen).extended_gcd(&self.stride);
        let laps = random.within(u32::try_from(1 + self.draws / 4).unwrap_or(u32::MAX));
        let rest = (start * inverse).mod_op(&self.stride) + &self.stride * Integer::from(laps);
        if rest == 0 {
            return None;
        }
        primes.extend(all_primes(&self.quick.factor(rest.unsigned_abs_ref())).ok()?);
        Some((chosen * rest, primes))
    }

    /// A parabola, and the primes of its modulus.
    fn parabola(&self, random: &mut Random) -> Option<(Restriction, Vec<Natural>)> {
        let Residues { vector: mut x, modulus: m } = self.forced_class(random);
        let v = self.side_direction(random);
        let mut primes: Vec<Natural> =
            self.local.iter().map(|local| local.prime().clone()).collect();
        if self.stride != 0 {
            // The answer is shortest when h(x)² is about F(0)/q(v).
            let hessian = self.restriction.equation.hessian();
            let constant = &hessian[(x.len(), x.len())];
            let curvature = self.restriction.equation.quadratic_part().value(&v);
            let h_bits =
                constant.significant_bits().saturating_sub(curvature.significant_bits()) / 2;
            let start = self.h_at(&x).div_exact(&m);
            let (r, own) =
                self.free_factor(&start, h_bits.saturating_sub(m.significant_bits()), random)?;
            x = moved(&x, &((r - start).div_exact(&self.stride) * &m), self.level.origin());
            primes.extend(own);
        }
        let class = Coset::new(self.level.directions().clone() * &m, x).with_short_origin();
        let radius = radius_for(self.draws, class.dimension() - 1);
        let origin = class.point(&small_vector(class.dimension(), radius, random));
        let side = v.into_iter().map(|entry| entry * &m).collect();
        let directions = IntegerMatrix::stack(origin.len(), [side, self.zero.clone()]);
        primes.sort_unstable();
        primes.dedup();
        Some((self.restriction.on(&Coset::new(directions, origin)), primes))
    }
}

impl Sampler for Parabolas {
    fn draw(&mut self, random: &mut Random, found: &mut Vec<Vec<Integer>>) -> Option<u64> {
        let mut steps = DRAW_STEPS + factoring_cost(self.stride.significant_bits());
        if let Some((plane, primes)) = self.parabola(random) {
            let factor = &mut |_: &Natural| Ok(primes.clone());
            let mut solutions = plane.binary().solutions(factor, self.signs);
            found.extend(solutions.next().and_then(Result::ok));
            let n = self.zero.len() as u64;
            steps += n * n * (1 + plane.equation.hessian().bits() / 128);
        }
        self.draws += 1;
        Some(steps)
    }
}
