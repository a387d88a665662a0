//! p-adic solubility for a small prime, by trying every residue.
//!
//! On a lattice, two integer polynomials that are independent modulo `p` are evaluated everywhere. A
//! zero with independent gradients lifts. At any other the gradient of some member vanishes, and the
//! zeros of that kind for one member span a proper subspace, which gives a smaller lattice.

use std::collections::VecDeque;

use isotrope_arith::control::checkpoint;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::conversion::traits::ExactFrom;

/// The bound on `pⁿ`. One lattice then takes a few milliseconds at most.
const MOST_RESIDUES: u64 = 1 << 17;

/// The bound on the work, in points tried and words of coefficients handled: about a second.
const MOST_WORK: u64 = 1 << 23;

/// Vectors modulo `p`.
type Rows = Vec<Vec<u64>>;

struct Lattice {
    /// The Hessians `H` of the polynomials `xᵀHx/2`.
    forms: [Symmetric; 2],
    /// The basis modulo `p`, which tells the primitive vectors.
    basis: Rows,
}

struct Enumeration {
    p: u64,
    n: usize,
    /// Every point of the projective space over 𝔽ₚ.
    points: Rows,
    work: u64,
}

/// `None` if `p` is too large, or the work runs out, as it does near a singular zero.
pub(super) fn has_zero(forms: [&Symmetric; 2], prime: &Natural) -> Option<bool> {
    let (n, p) = (forms[0].size(), u64::try_from(prime).ok()?);
    let count = p.checked_pow(n as u32).filter(|&count| n >= 2 && count <= MOST_RESIDUES)?;
    let digits = |k: u64| (0..n as u32).map(|i| k / p.pow(i) % p).collect::<Vec<_>>();
    let leading_one = (0..n as u32).flat_map(|i| p.pow(i)..(2 * p.pow(i)).min(count));
    let mut search =
        Enumeration { p, n, points: leading_one.map(digits).collect(), work: MOST_WORK };
    let forms = forms.map(|form| Symmetric::from_fn(n, |i, j| &form[(i, j)] << 1u32));
    let basis = (0..n as u32).map(|i| digits(p.pow(i))).collect();
    let mut waiting = VecDeque::from([Lattice { forms, basis }]);
    while let Some(mut lattice) = waiting.pop_front() {
        search.saturate(&mut lattice.forms)?;
        search.spend(search.points.len() as u64)?;
        let Some(spans) = search.singular_zeros(&lattice) else { return Some(true) };
        waiting.extend(spans.iter().map(|span| search.sublattice(&lattice, span)));
    }
    Some(false)
}

impl Enumeration {
    fn spend(&mut self, work: u64) -> Option<()> {
        checkpoint();
        self.work = self.work.checked_sub(work)?;
        Some(())
    }

    /// The weights of every member modulo `p`.
    fn members(&self) -> impl Iterator<Item = [u64; 2]> + use<> {
        (0..self.p).map(|a| [a, 1]).chain([[1, 0]])
    }

    /// The polynomial's coefficients modulo `p`, as an upper triangular matrix.
    fn coefficients(&self, form: &Symmetric) -> Rows {
        let residue = |x: Integer| u64::exact_from(&x.mod_op(Integer::from(self.p)));
        let entry = |i, j| if i > j { 0 } else { residue(&form[(i, j)] >> u32::from(i == j)) };
        (0..self.n).map(|i| (0..self.n).map(|j| entry(i, j)).collect()).collect()
    }

    /// The member that vanishes, if two lists of residues are dependent.
    fn relation(&self, [first, second]: &[Vec<u64>; 2]) -> Option<[u64; 2]> {
        let vanishes = |[a, b]: &[u64; 2]| {
            first.iter().zip(second).all(|(x, y)| (a * x + b * y).is_multiple_of(self.p))
        };
        self.members().find(vanishes)
    }

    fn saturate(&mut self, forms: &mut [Symmetric; 2]) -> Option<()> {
        loop {
            self.spend((self.n * self.n) as u64 * (4 + (forms[0].bits() + forms[1].bits()) / 256))?;
            let lists = forms.each_ref().map(|form| self.coefficients(form).concat());
            let Some([a, b]) = self.relation(&lists) else { return Some(()) };
            let member = Symmetric::combine(&a.into(), &forms[0], &b.into(), &forms[1]);
            forms[usize::from(b == 1)] =
                member.divided(&self.p.into()).filter(|quotient| !quotient.is_zero())?;
        }
    }

    /// Proper subspaces that hold the reductions of all primitive zeros. `None` if a zero is smooth.
    fn singular_zeros(&self, lattice: &Lattice) -> Option<Vec<Rows>> {
        let forms = lattice.forms.each_ref().map(|form| self.coefficients(form));
        let dot = |x: &[u64], y: &[u64]| x.iter().zip(y).map(|(a, b)| a * b).sum::<u64>();
        let (mut by_member, mut all) = (vec![Rows::new(); self.p as usize + 1], Rows::new());
        for x in &self.points {
            let value =
                |form: &Rows| form.iter().zip(x).map(|(row, c)| c * dot(row, x)).sum::<u64>();
            if !forms.iter().all(|form| value(form).is_multiple_of(self.p)) {
                continue;
            }
            let gradient = |form: &Rows| {
                self.combine(form, x).iter().zip(form).map(|(c, row)| c + dot(row, x)).collect()
            };
            let [a, b] = self.relation(&forms.each_ref().map(gradient))?;
            if self.combine(&lattice.basis, x).iter().any(|&c| c != 0) {
                self.extend(&mut by_member[if b == 1 { a } else { self.p } as usize], x);
                self.extend(&mut all, x);
            }
        }
        let mut spans = if all.len() < self.n { vec![all] } else { by_member };
        spans.retain(|span| !span.is_empty());
        Some(spans)
    }

    /// `Σ xᵢ·rows[i]` modulo `p`.
    fn combine(&self, rows: &Rows, x: &[u64]) -> Vec<u64> {
        let entry = |j: usize| rows.iter().zip(x).map(|(row, c)| row[j] * c).sum::<u64>() % self.p;
        (0..self.n).map(entry).collect()
    }

    /// Adds `x` to a span whose rows begin with a 1, in a column where all later rows have 0.
    fn extend(&self, span: &mut Rows, x: &[u64]) {
        let mut x = x.to_vec();
        for row in &*span {
            let multiple = leading(row).map_or(0, |j| self.p - x[j]);
            x.iter_mut().zip(row).for_each(|(c, r)| *c = (*c + multiple * r) % self.p);
        }
        let inverse = leading(&x).and_then(|j| (1..self.p).find(|c| c * x[j] % self.p == 1));
        span.extend(inverse.map(|inverse| x.iter().map(|c| c * inverse % self.p).collect()));
    }

    /// The vectors that reduce into `span`.
    fn sublattice(&self, lattice: &Lattice, span: &Rows) -> Lattice {
        let row = |j: usize| match span.iter().find(|row| leading(row) == Some(j)) {
            Some(row) => row.clone(),
            None => (0..self.n).map(|k| if k == j { self.p } else { 0 }).collect(),
        };
        let rows: Rows = (0..self.n).map(row).collect();
        let matrix = IntegerMatrix::from_fn(self.n, self.n, |i, j| rows[i][j].into());
        Lattice {
            forms: lattice.forms.each_ref().map(|form| form.restrict(&matrix)),
            basis: rows.iter().map(|row| self.combine(&lattice.basis, row)).collect(),
        }
    }
}

fn leading(row: &[u64]) -> Option<usize> {
    row.iter().position(|&c| c != 0)
}
