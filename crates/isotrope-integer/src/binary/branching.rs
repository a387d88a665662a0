//! Tells what kind of curve an equation is, and gives its solutions branch by branch.

use isotrope_arith::control::{Event, checkpoint, report, stage};
use isotrope_matrix::vector;
use isotrope_poly::quadratic::integer_roots;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural};

use super::branches::{Factor, choices, number_of_branches, prime_powers};
use super::centre::Centred;
use super::divisors::{Divisors, crossing_lines};
use super::family::Family;
use super::form::{Basis, Form, Vector};
use super::frame::{Frame, Point};
use super::hyperbola::Hyperbola;
use super::lines::line;
use super::parabola::Parabola;
use super::sublattices::Sublattices;
use super::thin_ellipse;
use crate::outcome::Undecided;

/// The most branches that are listed, or tried for one further solution.
const MOST_BRANCHES: u64 = 1 << 20;

/// The most branches times the length of the coefficients.
const MOST_WORK: u64 = 1 << 28;

/// The most bits in a list of families: 128 MB.
pub(super) const MOST_BITS: u64 = 1 << 30;

/// Progress is reported after so many branches.
const BRANCHES_PER_REPORT: u64 = 1 << 10;

enum Curve {
    /// Lines or a few points, which were found without factoring: one branch.
    Listed(Vec<Family>),
    Parabola(Parabola),
    Split(Divisors),
    Ellipse(Sublattices),
    Hyperbola(Box<Hyperbola>),
}

const EMPTY: Curve = Curve::Listed(Vec::new());

/// How much is wanted of a branch of a hyperbola.
#[derive(Clone, Copy)]
pub(super) enum Need<'a> {
    /// A solution, if it has any.
    Any,
    /// At least the solutions up to a height.
    UpTo(&'a Natural),
    All,
}

pub(super) struct Branching {
    curve: Curve,
    /// The number of choices at each prime.
    counts: Vec<u64>,
    bits: u64,
    taken: u64,
    /// How many branches had been taken when the limit began to count.
    excused: u64,
    /// Why some solutions may have been missed.
    pub(super) gap: Option<Undecided>,
}

impl Branching {
    pub(super) fn new(coefficients: &[Integer; 6], embedding: &Frame, factor: Factor) -> Self {
        let [a, b, c, d, e, f] = coefficients.clone();
        let q = Form { a, b, c };
        let mut gap = None;
        let curve = if q.discriminant() == 0 {
            without_centre(&q, &[d, e], f, embedding, factor)
        } else {
            match Centred::new(&q, &[d, e], &f, embedding.clone()) {
                Some(equation) => with_centre(equation, factor, &mut gap),
                None => Ok(EMPTY),
            }
        };
        let curve = curve.unwrap_or_else(|why| {
            gap = Some(why);
            EMPTY
        });
        let counts = match &curve {
            Curve::Listed(_) => Vec::new(),
            Curve::Parabola(parabola) => parabola.counts(),
            Curve::Split(divisors) => divisors.counts(),
            Curve::Ellipse(sublattices) => sublattices.counts(),
            Curve::Hyperbola(hyperbola) => hyperbola.sublattices.counts(),
        };
        let bits = vector::bits(coefficients);
        Self { curve, counts, bits, taken: 0, excused: 0, gap }
    }

    /// Whether one solution implies infinitely many.
    pub(super) fn is_endless(&self) -> bool {
        match &self.curve {
            Curve::Listed(families) => !families.iter().all(Family::is_finite),
            Curve::Parabola(_) | Curve::Hyperbola(_) => true,
            Curve::Split(_) | Curve::Ellipse(_) => false,
        }
    }

    fn most_branches(&self) -> u64 {
        (MOST_WORK / self.bits).clamp(1, MOST_BRANCHES)
    }

    /// Fails if it is known already that not every branch will be solved.
    pub(super) fn require_all(&self) -> Result<(), Undecided> {
        match &self.gap {
            Some(why) => Err(why.clone()),
            None if number_of_branches(&self.counts) > self.most_branches() => {
                Err(Undecided::too_many_cases(self.most_branches()))
            }
            None => Ok(()),
        }
    }

    /// Lets the limit on branches count from here.
    pub(super) fn renew(&mut self) {
        self.excused = self.taken;
    }

    /// The solutions in the next branch, if one is left.
    pub(super) fn next_branch(&mut self, need: Need) -> Option<Vec<Family>> {
        if self.taken == number_of_branches(&self.counts) {
            return None;
        }
        if self.taken - self.excused >= self.most_branches() {
            self.gap.get_or_insert(Undecided::too_many_cases(self.most_branches()));
            return None;
        }
        let choices = choices(&self.counts, self.taken);
        self.count_branch();
        Some(match &mut self.curve {
            Curve::Listed(families) => families.clone(),
            Curve::Parabola(parabola) => vec![parabola.family(&choices)],
            Curve::Split(divisors) => singles(divisors.points(&choices)),
            Curve::Ellipse(sublattices) => singles(sublattices.points_of_ellipse(&choices)),
            Curve::Hyperbola(hyperbola) => on_hyperbola(hyperbola, &choices, need, &mut self.gap),
        })
    }

    fn count_branch(&mut self) {
        checkpoint();
        self.taken += 1;
        if self.taken == BRANCHES_PER_REPORT {
            stage("cases of the factorisation", 2, self.bits);
        }
        if self.taken.is_multiple_of(BRANCHES_PER_REPORT) {
            let expected =
                number_of_branches(&self.counts).min(self.excused + self.most_branches());
            report(Event::Candidates { tried: self.taken, expected });
        }
    }
}

fn singles(points: Vec<Point>) -> Vec<Family> {
    points.into_iter().map(Family::Point).collect()
}

/// If the recurrence is out of reach, the points that were found without it are still given.
fn on_hyperbola(
    hyperbola: &mut Hyperbola,
    choices: &[u64],
    need: Need,
    gap: &mut Option<Undecided>,
) -> Vec<Family> {
    if let Need::UpTo(height) = need {
        return singles(hyperbola.points_up_to(choices, height));
    }
    let z = hyperbola.representation(choices).unwrap_or_else(|why| {
        *gap = Some(why);
        None
    });
    let Some(z) = z else { return Vec::new() };
    let at_hand = singles(hyperbola.sublattices.equation.opposite_points(&z));
    if matches!(need, Need::Any) && !at_hand.is_empty() {
        return at_hand;
    }
    hyperbola.orbits(&z).unwrap_or_else(|why| {
        *gap = Some(why);
        at_hand
    })
}

/// In a basis that ends in the kernel of q, the equation is f(t) + m·s = 0.
fn without_centre(
    q: &Form,
    linear: &Vector,
    constant: Integer,
    embedding: &Frame,
    factor: Factor,
) -> Result<Curve, Undecided> {
    if q.content() == 0u32 {
        if vector::is_zero(linear) {
            return Ok(EMPTY);
        }
        let line = line([&linear[0], &linear[1], &-constant], embedding);
        return Ok(Curve::Listed(line.into_iter().map(Family::Polynomial).collect()));
    }
    let [kernel, _] = q.zeros().expect("the discriminant is zero");
    let Basis([kernel, across]) = Basis::starting_with(&kernel);
    let across = if across < [Integer::ZERO; 2] { across.map(|x| -x) } else { across };
    let f = [constant, vector::dot(linear, &across), q.value(&across)];
    let m = vector::dot(linear, &kernel);
    let frame = embedding.clone().on(&Basis([across, kernel]));
    if m != 0 {
        return Ok(Curve::Parabola(Parabola::new(f, m, frame, factor)?));
    }
    let roots = integer_roots(&f);
    let lines = roots.iter().filter_map(|t| line([&Integer::ONE, &Integer::ZERO, t], &frame));
    Ok(Curve::Listed(lines.map(Family::Polynomial).collect()))
}

fn with_centre(
    equation: Centred,
    factor: Factor,
    gap: &mut Option<Undecided>,
) -> Result<Curve, Undecided> {
    let is_definite = equation.form.discriminant() < 0;
    let zeros = equation.form.zeros();
    if equation.value == 0 {
        return Ok(Curve::Listed(match zeros {
            Some(zeros) => crossing_lines(&equation, zeros),
            None => singles(equation.point(&[Integer::ZERO; 2]).into_iter().collect()),
        }));
    }
    if is_definite && (equation.form.a < 0) != (equation.value < 0) {
        return Ok(EMPTY);
    }
    if is_definite && let Some(points) = thin_ellipse::points(&equation) {
        return Ok(Curve::Listed(singles(points)));
    }
    let n = equation.value.unsigned_abs_ref();
    let powers = prime_powers(n, factor);
    if let Some([zero, _]) = zeros {
        // Even a number that resists has the divisors 1 and itself.
        let powers = powers.unwrap_or_else(|why| {
            *gap = Some(why);
            vec![(n.clone(), 1)]
        });
        return Ok(Curve::Split(Divisors::new(equation, &zero, powers)));
    }
    Ok(match Sublattices::new(equation, powers?) {
        None => EMPTY,
        Some(sublattices) if is_definite => Curve::Ellipse(sublattices),
        Some(sublattices) => Curve::Hyperbola(Box::new(Hyperbola::new(sublattices))),
    })
}
