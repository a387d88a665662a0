//! The search for a model of lower level at one modulus.
//!
//! A gain may lie several lattices away, behind steps that gain nothing or even lose. For `n = 4`
//! the way is known (J. E. Cremona, T. A. Fisher and M. Stoll, *Minimisation and reduction of 2-, 3-
//! and 4-coverings of elliptic curves*, Algebra & Number Theory 4, 2010). For other `n` the lattices
//! of least level are explored first, and a gain may be missed.

use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use super::stability::is_semistable;
use super::subspaces::{gainful_subspaces, singular_span};
use crate::model::frame::Frame;
use crate::quadratic::{self, Pair};
use crate::residue::{OrDivisor, Residues};

/// The steps along the span of the singular locus: the five of the theorem, and the gain itself.
const SINGULAR_STEPS: usize = 6;

/// The lattices whose neighbours are tried, for `n ≠ 4`. The test `disguises_are_undone` checks
/// that they nearly always suffice in 5 and 6 variables. Twice as many still miss some gains.
const EXPLORED: usize = 12;

/// A model, and its level relative to the start.
struct Visit {
    frame: Frame,
    level: i64,
}

impl Visit {
    /// The model on the vectors that reduce into a subspace.
    fn over(&self, subspace: &IntegerMatrix, residues: &Residues) -> OrDivisor<Self> {
        let n = subspace.width();
        let echelon = residues.echelon(n, subspace.rows())?;
        let mut frame = self.frame.on(&echelon.row_lattice());
        let divisions = residues.saturate(&mut frame.forms)?;
        let change = 4 * (n - echelon.rank()) as i64 - (n * divisions) as i64;
        Ok(Self { frame, level: self.level + change })
    }

    /// The same for two visits exactly when their lattices are proportional.
    fn key(&self) -> Vec<Integer> {
        vector::primitive(self.frame.basis.hermite_form().entries().to_vec())
    }
}

/// A model of lower level, on a sublattice of the standard one. The pair must be saturated.
pub(super) fn lower_level(pair: &Pair, residues: &Residues) -> OrDivisor<Option<Frame>> {
    if is_semistable(&quadratic::determinant(pair), residues)? {
        return Ok(None);
    }
    let start = Visit { frame: Frame::whole(pair.clone(), pair[0].size()), level: 0 };
    if pair[0].size() == 4 {
        follow_singular_locus(start, residues)
    } else {
        explore(start, residues)
    }
}

fn follow_singular_locus(mut visit: Visit, residues: &Residues) -> OrDivisor<Option<Frame>> {
    for _ in 0..SINGULAR_STEPS {
        let pair = &visit.frame.forms;
        let subspace = match common_factor(pair, residues)? {
            Some(hyperplane) => hyperplane,
            None => singular_span(pair, &residues.special_members(pair)?, residues)?,
        };
        visit = visit.over(&subspace, residues)?;
        if visit.level < 0 {
            return Ok(Some(visit.frame));
        }
    }
    Ok(None)
}

/// A hyperplane on which both forms vanish.
fn common_factor([first, second]: &Pair, residues: &Residues) -> OrDivisor<Option<IntegerMatrix>> {
    let n = first.size();
    let holds_second =
        |space: &IntegerMatrix| second.restrict(space).coefficients().all(|c| residues.is_zero(&c));
    let spaces = residues.spans_of_zeros(first, &IntegerMatrix::identity(n))?;
    Ok(spaces.into_iter().find(|space| space.height() == n - 1 && holds_second(space)))
}

fn explore(start: Visit, residues: &Residues) -> OrDivisor<Option<Frame>> {
    let n = start.frame.basis.height();
    let mut seen = vec![start.key()];
    let mut waiting = vec![start];
    for _ in 0..EXPLORED {
        let Some(next) = (0..waiting.len()).min_by_key(|&k| waiting[k].level) else { break };
        let visit = waiting.remove(next);
        for subspace in gainful_subspaces(&visit.frame.forms, residues)? {
            let neighbour = visit.over(&subspace, residues)?;
            if neighbour.level < 0 {
                return Ok(Some(neighbour.frame));
            }
            // A loss of more than one division is not won back.
            if neighbour.level <= n as i64 {
                let key = neighbour.key();
                if !seen.contains(&key) {
                    seen.push(key);
                    waiting.push(neighbour);
                }
            }
        }
    }
    Ok(None)
}
