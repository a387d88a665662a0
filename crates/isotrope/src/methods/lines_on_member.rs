//! Four to six variables: lines on a member `q`, which reach points far outside any box.
//!
//! One zero of `q` stays fixed and a second moves along a conic. Another form `r` has a zero on
//! their line when its discriminant there, a binary quartic, is a square.

use isotrope_arith::control::stage;
use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::IsotropicLattice;
use isotrope_search::quartic::likely_squares;
use malachite::Integer;

use crate::Options;
use crate::system::{Member, System, finite_intersection, small_members};

/// The heights of the parameters, by default and with [`Options::small`]. A point has about the
/// square of its parameter's height.
const HEIGHTS: [u64; 2] = [1 << 10, 1 << 13];

/// The nonsingular members tried. With long entries their quartics are too large to be squares.
const MEMBERS: usize = 8;
const MOST_BITS: u64 = 12;

/// The survivors of the sieve that are checked on one conic. A degenerate one has very many.
const CHECKS: usize = 2000;

pub(crate) fn search(
    system: &System,
    singular: &[Member],
    options: &Options,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    stage("search on lines", system.size(), system.bits());
    let count = if system.size() > 4 && system.bits() <= MOST_BITS { MEMBERS } else { 0 };

    singular.iter().cloned().chain(small_members(count)).find_map(|weights| {
        let solver = options.solver.clone().effort(Effort::Quick).seed(random.word());
        let member = system.member(&weights);
        let kernel = member.matrix().kernel();
        let fixed =
            kernel.rows().next().map(<[_]>::to_vec).or_else(|| solver.zero_of(&member).found())?;
        let mut lattice = IsotropicLattice::new(member);
        lattice.extend(&fixed);
        let conic =
            (lattice.quotient().size() >= 3).then(|| solver.conic(lattice.quotient()))?.found()?;
        let basis = lattice.followed_by(conic.parametrization().coefficients());
        let quartic = discriminant(&system.other_than(&weights).restrict(&basis));
        let heights = [32, HEIGHTS[usize::from(options.small)]];
        heights
            .into_iter()
            .flat_map(|height| likely_squares(&quartic, height).take(CHECKS))
            .find_map(|[s, t]| {
                finite_intersection::on_line(
                    system,
                    &(&IntegerMatrix::from([[1, 0, 0, 0], [0, s * s, s * t, t * t]]) * &basis),
                )
            })
    })
}

/// `r(e, x)² − r(e)·r(x)` for `e = (1, 0, 0, 0)` and `x = (0, s², st, t²)`.
fn discriminant(r: &Symmetric) -> [Integer; 5] {
    let mut quartic: [Integer; 5] = Default::default();
    for (i, j) in (1..4).flat_map(|i| (1..4).map(move |j| (i, j))) {
        quartic[i + j - 2] += &r[(0, i)] * &r[(0, j)] - &r[(0, 0)] * &r[(i, j)];
    }
    quartic
}
