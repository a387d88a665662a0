//! One seed gives one problem of any shape; [`check`] holds the solver to its promises on it.

use std::time::Duration;

use isotrope::{
    Answer, Cause, Control, Coordinates, Integer, Options, Problem, Rational, Symmetric, Undecided,
    solutions, solve, verify,
};
use isotrope_arith::Random;
use isotrope_matrix::IntegerMatrix;
use isotrope_real::Pencil;
use malachite::base::num::logic::traits::SignificantBits;

use crate::congruences::*;
use crate::families::*;

/// No problem here needs a tenth of this, so one that is still running has hung.
const HANG: Duration = Duration::from_secs(120);

/// Factoring is complete up to this length, so only a longer cofactor excuses giving up.
const FACTORED_BITS: u64 = 230;

/// One problem in this many is searched to the default height, which may take seconds.
const AT_DEFAULT_HEIGHT: u64 = 16;

/// The height to which the others are searched in 4 to 8 variables.
fn height(variables: usize) -> u64 {
    match variables {
        ..=4 => 100_000,
        5 => 300,
        6 => 40,
        _ => 6,
    }
}

/// One soluble problem in this many is also asked for more points, and for some without zeros.
const WISHED: u64 = 8;

type Shape = fn(&mut Random, usize, u64) -> [Symmetric; 2];

/// The shapes of pairs. A problem with one form takes the first of the two.
pub const SHAPES: [(&str, Shape); 24] = [
    ("dense", |r, n, b| both(|| dense(r, n, b))),
    ("sparse", |r, n, b| {
        both(|| masked(r, n, b, |r, i, j| r.below(n) < 2 || (i == j && r.below(4) > 0)))
    }),
    ("diagonal", |r, n, b| both(|| masked(r, n, b, |_, i, j| i == j))),
    ("banded", |r, n, b| both(|| masked(r, n, b, |_, i, j| j - i <= 1))),
    ("zero diagonal", |r, n, b| [masked(r, n, b, |_, i, j| i != j), dense(r, n, b)]),
    ("fractional", fractional),
    ("unequal forms", |r, n, b| [dense(r, n, 2), dense(r, n, 2 * b)]),
    ("unequal entries", |r, n, b| both(|| Symmetric::from_fn(n, |_, _| uneven(r, 2 * b)))),
    ("graded", graded),
    ("prime powers", |r, n, b| {
        both(|| Symmetric::diagonal((0..n).map(|_| r.integer(b.min(6)) * smooth(r))))
    }),
    ("low rank", |r, n, b| [some_rank(r, n, b), dense(r, n, b)]),
    ("definite on a kernel", definite_on_a_kernel),
    ("both singular", |r, n, b| both(|| some_rank(r, n, b))),
    ("repeated roots", repeated_roots),
    ("low rank modulo", low_rank_modulo),
    ("sublattice", sublattice),
    ("thin", thin),
    ("nearly semidefinite", nearly_semidefinite),
    ("degenerate at a prime", degenerate_at_a_prime),
    ("degenerate at a prime power", degenerate_at_a_prime_power),
    ("degenerate at many primes", |r, n, b| {
        let leading = both(|| dense(r, n, 3));
        degenerate_at_many_primes(r, &leading, b.min(14))
    }),
    ("thin and degenerate", |r, n, b| {
        let leading = thin(r, n, b);
        degenerate_at_many_primes(r, &leading, b.min(5))
    }),
    ("scaled copies", |r, n, b| {
        let size = 2 + r.below(3);
        scaled_copies(r, n, size, b)
    }),
    ("scaled blocks", |r, n, b| scaled_blocks(r, n, &primes_from(2u32.into(), b as usize / 2), b)),
];

fn both(mut draw: impl FnMut() -> Symmetric) -> [Symmetric; 2] {
    [draw(), draw()]
}

fn uneven(random: &mut Random, most_bits: u64) -> Integer {
    let bits = random.below(most_bits as usize) as u64 + 1;
    random.integer(bits)
}

fn smooth(random: &mut Random) -> Integer {
    let power = |(p, most): (u64, usize)| Integer::from(p.pow(random.below(most) as u32));
    [(2, 10), (3, 6), (5, 3), (11, 3)].map(power).into_iter().product()
}

fn some_rank(random: &mut Random, n: usize, bits: u64) -> Symmetric {
    let most = if random.below(2) == 0 { n.min(4) } else { n };
    let rank = random.below(most + 1);
    low_rank(random, n, rank, bits)
}

/// Entries with denominators up to 12, cleared.
fn fractional(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    both(|| {
        Symmetric::from_fn(n, |_, _| {
            random.integer(bits) * Integer::from(27720 / (1 + random.below(12)))
        })
    })
}

fn graded(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let lengths: Vec<u64> = (0..n).map(|_| random.below(bits as usize) as u64).collect();
    both(|| Symmetric::from_fn(n, |i, j| random.integer(3 + lengths[i] + lengths[j])))
}

fn definite_on_a_kernel(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let rank = n.min(1 + random.below(6));
    let kernel = [zero(n - rank), definite(random, n - rank, bits)];
    kernel.map(|on_kernel| direct_sum(&dense(random, rank, bits), &on_kernel))
}

fn repeated_roots(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let ratios = matrix(random, 4, 2, bits.min(8));
    let count = 2 + random.below(3);
    let weights: Vec<_> = (0..n).map(|_| (uneven(random, bits), random.below(count))).collect();
    [0, 1].map(|k| Symmetric::diagonal(weights.iter().map(|(w, ratio)| w * &ratios[(*ratio, k)])))
}

/// One form, or both, of rank 1 or 2 modulo a semiprime.
fn low_rank_modulo(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let (modulus, rank) = (semiprime(random, 4 * bits), 1 + random.below(2));
    let plane = matrix(random, n, rank, 4);
    let second_modulus = if random.below(2) == 0 { modulus.clone() } else { 1.into() };
    [modulus, second_modulus]
        .map(|m| plus(&dense(random, rank, bits).restrict(&plane), m, &dense(random, n, 4)))
}

fn sublattice(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let basis: IntegerMatrix = matrix(random, n, n, bits / 2 + 1);
    both(|| dense(random, n, 6).restrict(&basis))
}

fn degenerate_at_a_prime(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let prime = primes_from(random.natural(bits + 4), 1).remove(0);
    let congruence = (prime, 1, Reduction::draw(random));
    let leading = both(|| dense(random, n, 3));
    with_reductions(random, &leading, &[congruence])
}

fn degenerate_at_a_prime_power(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let prime = Integer::from([2, 2, 3, 5][random.below(4)]);
    let congruence = (prime, bits, Reduction::draw(random));
    let leading = both(|| dense(random, n, 3));
    with_reductions(random, &leading, &[congruence])
}

/// Half the time all the primes have one kind of reduction.
fn degenerate_at_many_primes(
    random: &mut Random,
    leading: &[Symmetric; 2],
    count: u64,
) -> [Symmetric; 2] {
    let start_bits = 1 + random.below(8) as u64;
    let primes = primes_from(random.natural(start_bits), count as usize);
    let is_mixed = random.below(2) == 0;
    let common = Reduction::draw(random);
    let congruence = |p| (p, 1, if is_mixed { Reduction::draw(random) } else { common });
    let congruences: Vec<_> = primes.into_iter().map(congruence).collect();
    with_reductions(random, leading, &congruences)
}

/// A drawn problem.
pub struct Case {
    /// The name of its shape.
    pub shape: &'static str,
    /// Its matrices.
    pub forms: Vec<Symmetric>,
    /// Whether the last coordinate stands for 1.
    pub affine: bool,
}

impl Case {
    /// One or two forms in 1 to 20 variables; one problem in eight is affine.
    pub fn draw(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let ((shape, draw), n) = (SHAPES[random.below(SHAPES.len())], 1 + random.below(20));
        let bits = [1, 2, 3, 5, 8, 12, 16, 24][random.below(8)];
        let forms = draw(random, n, bits)[..1 + random.below(2)].to_vec();
        Self { shape, forms, affine: random.below(8) == 0 }
    }

    /// Whether it is a smooth pair.
    pub fn is_smooth_pair(&self) -> bool {
        let [first, second] = &self.forms[..] else { return false };
        Pencil::new(first.clone(), second.clone()).is_ok_and(|pencil| pencil.is_smooth())
    }

    /// Whether the documentation promises a verdict, hard factoring aside.
    fn must_be_decided(&self) -> bool {
        let n = self.forms[0].size();
        self.forms.len() == 1 || n <= 3 || (n >= 9 && self.is_smooth_pair())
    }
}

/// What a problem came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// A verified point.
    Point,
    /// A verified obstruction.
    Insoluble,
    /// Neither, where that is allowed.
    Undecided,
}

/// Solves the problem of this seed, plain and disguised.
///
/// # Errors
/// If an answer fails verification, the solver hangs or gives up where it may not, or the two
/// verdicts contradict each other.
pub fn check(seed: u64) -> Result<Verdict, String> {
    let (case, random) = (Case::draw(seed), &mut Random::new(!seed));
    let hidden = disguised(random, &case.forms, 3, case.affine);
    let mut verdict = |forms: &[Symmetric]| {
        let scales = [(); 2]
            .map(|()| Rational::from_signeds(2 * random.within(3) + 1, 1 + random.below(6) as i64));
        let problem = scaled_problem(forms, &scales, case.affine);
        let control = Control::new().timeout(HANG);
        let mut options = Options::new().seed(seed).control(control.clone());
        if seed % AT_DEFAULT_HEIGHT != 1 {
            options = options.height(height(forms[0].size()));
        }
        let answer = solve(&problem, &options);
        if seed.is_multiple_of(WISHED)
            && matches!(answer, Answer::Point(_) | Answer::AffinePoint(_))
        {
            check_wishes(&problem, &options, seed / WISHED)?;
        }
        match &answer {
            _ if control.is_cancelled() => Err("hang".to_owned()),
            Answer::Undecided(why) if !is_for_a_hard_factoring(why) && case.must_be_decided() => {
                Err(format!("undecided: {why}"))
            }
            Answer::Undecided(_) => Ok(Verdict::Undecided),
            _ => {
                verify(&problem, &answer).map_err(|why| format!("rejected: {why}"))?;
                Ok(if matches!(answer, Answer::Insoluble(_)) {
                    Verdict::Insoluble
                } else {
                    Verdict::Point
                })
            }
        }
    };
    match (verdict(&case.forms)?, verdict(&hidden).map_err(|why| format!("disguised: {why}"))?) {
        (plain, hidden) if plain == hidden => Ok(plain),
        (Verdict::Undecided, _) | (_, Verdict::Undecided) => Ok(Verdict::Undecided),
        (plain, hidden) => Err(format!("{plain:?}, but {hidden:?} in disguise")),
    }
}

fn is_for_a_hard_factoring(why: &Undecided) -> bool {
    why.cause() == Some(Cause::Factoring)
        && why.cofactor().is_some_and(|cofactor| cofactor.significant_bits() > FACTORED_BITS)
}

/// A few solutions of one kind must be different, right and of that kind.
fn check_wishes(problem: &Problem, options: &Options, choice: u64) -> Result<(), String> {
    let kind = [Coordinates::Any, Coordinates::Nonzero, Coordinates::Positive][choice as usize % 3];
    let points: Vec<Answer> =
        solutions(problem, &options.clone().coordinates(kind)).take(3).collect();
    for (k, point) in points.iter().enumerate() {
        verify(problem, point).map_err(|why| format!("{kind:?} point {k} rejected: {why}"))?;
        let is_of_kind = |x: &Rational| match kind {
            Coordinates::Nonzero => *x != 0,
            Coordinates::Positive => *x > 0,
            _ => true,
        };
        if points[..k].contains(point) || !coordinates(point).iter().all(is_of_kind) {
            return Err(format!("{kind:?} point {k} is repeated, or of another kind"));
        }
    }
    Ok(())
}
