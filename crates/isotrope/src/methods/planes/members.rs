//! Drawing members of the pencil that vanish on a plane.
//!
//! Over ℝ that takes three signs of each kind. From nine variables on nothing else is needed. In
//! eight a few primes may object. In seven the last zero lies on a conic with the member's own
//! determinant, so that is drawn to factor at sight, and checked at its primes.

use std::collections::VecDeque;

use isotrope_arith::control::stage;
use isotrope_arith::{Place, Prime, prime_values};
use isotrope_matrix::{Symmetric, vector};
use isotrope_quadric::{Form, Solver, tolerated_primes};
use isotrope_search::primitive_vectors;
use malachite::base::num::arithmetic::traits::ExtendedGcd;
use malachite::base::polynomial::Polynomial;
use malachite::{Integer, Natural};

use super::CONIC_ROUTE_FROM;
use crate::system::{Member, Split, System};

/// The small members that are looked at before concluding that the good ones are few.
const SAMPLE: usize = 16;

/// The members that are looked at in all.
const MOST_DRAWS: usize = 1 << 15;

/// Primes up to this may divide a septic's value. Allowing many keeps the weights small, and each
/// bit of those costs seven in the answer.
const TOLERATED_UP_TO: u32 = 47;

/// A member to make an attempt with.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) member: Symmetric,
    /// A form that spans the pencil with it.
    pub(super) other: Symmetric,
    /// The dimension of the largest real subspace on which the member vanishes.
    pub(super) real_index: usize,
    /// The dimension of its kernel.
    pub(super) corank: usize,
    /// For a singular member, a zero outside its kernel.
    pub(super) known_zero: Option<Vec<Integer>>,
    /// The large primes of its determinant, if they are known.
    pub(super) primes: Vec<Natural>,
}

impl Candidate {
    /// `None` unless the member has a zero outside its kernel.
    pub(super) fn singular(member: Symmetric, other: Symmetric, solver: &Solver) -> Option<Self> {
        let member = member.into_primitive().0;
        let split = Split::new(&member);
        let (signature, corank) = (split.rest.signature(), split.kernel.height());
        let known_zero = Some(split.lift(solver.zero_of(&split.rest).found()?));
        let real_index = corank + signature.positive().min(signature.negative());
        Some(Self { member, other, real_index, corank, known_zero, primes: Vec::new() })
    }

    /// `None` unless the member is nonsingular with three signs of each kind. With `exact` unset
    /// that is only estimated, which is enough where the entries are well conditioned.
    fn nonsingular(system: &System, weights: &Member, exact: bool) -> Option<Self> {
        let member = system.member(weights);
        let signature = if exact { member.signature() } else { member.estimated_signature() };
        let real_index = signature.positive().min(signature.negative());
        (signature.zero() == 0 && real_index >= 3).then(|| Self {
            member,
            other: system.other_than(weights).clone(),
            real_index,
            corank: 0,
            known_zero: None,
            primes: Vec::new(),
        })
    }
}

/// Takes turns among several ways to draw members, until all have run dry.
pub(super) struct Members<'a> {
    sources: VecDeque<Source<'a>>,
}

type Source<'a> = Box<dyn Iterator<Item = Candidate> + 'a>;

impl<'a> Members<'a> {
    /// With `thorough` set, signatures are exact, and a narrow arc of good members is found too.
    pub(super) fn new(
        system: &'a System,
        mut singular: Vec<Candidate>,
        thorough: bool,
        solver: &Solver,
    ) -> Self {
        singular.retain(|candidate| candidate.real_index >= 3);
        let mut sources =
            VecDeque::<Source>::from([Box::new(singular.into_iter().cycle()) as Source]);
        if let Some(arc) = Arc::of_good_members(system, thorough) {
            if system.size() == 7 {
                sources.push_back(easy_determinants(system, arc.clone(), thorough, solver));
            }
            if system.size() > 7 || thorough {
                let draws = arc.draws().take(if thorough { MOST_DRAWS } else { SAMPLE });
                let candidate =
                    move |draw| Candidate::nonsingular(system, &arc.member(draw), thorough);
                sources.push_back(Box::new(draws.filter_map(candidate)));
            }
        }
        Self { sources }
    }
}

impl Iterator for Members<'_> {
    type Item = Candidate;

    fn next(&mut self) -> Option<Candidate> {
        loop {
            let mut source = self.sources.pop_front()?;
            if let Some(candidate) = source.next() {
                self.sources.push_back(source);
                return Some(candidate);
            }
        }
    }
}

/// The members `s·ends[0] + t·ends[1]`.
#[derive(Clone)]
struct Arc {
    ends: [Member; 2],
    /// Whether `s` and `t` keep one sign, so that the members lie between the ends.
    narrow: bool,
}

impl Arc {
    /// The whole pencil if good members are common in it, or else a narrow arc of them.
    fn of_good_members(system: &System, thorough: bool) -> Option<Self> {
        let whole =
            Self { ends: [[1, 0], [0, 1]].map(|end| end.map(Integer::from)), narrow: false };
        let candidate = |draw| Candidate::nonsingular(system, &whole.member(draw), thorough);
        let has_good = |count: usize| {
            whole.draws().take(SAMPLE).filter_map(candidate).nth(count - 1).is_some()
        };
        match system.size() {
            ..CONIC_ROUTE_FROM => None,
            _ if thorough && !has_good(3) => Self::around_balanced(system),
            7 if !has_good(1) => None,
            _ => Some(whole),
        }
    }

    /// From a balanced member to a neighbour that is good too. `None` if no member is balanced.
    fn around_balanced(system: &System) -> Option<Self> {
        stage("balanced member", system.size(), system.bits());
        let [a, b] = system.pencil().balanced_member()?;
        let (_, d, c) = (&a).extended_gcd(&b);
        // (−c, d) completes (a, b) to a basis, and so does each neighbour, ever closer to (a, b).
        let mut neighbours =
            (0u64..).map(|k| k + k * k / 8).map(|shift| [(&a << shift) - &c, (&b << shift) + &d]);
        let neighbour =
            neighbours.find(|end| Candidate::nonsingular(system, end, true).is_some())?;
        Some(Self { ends: [[a, b], neighbour], narrow: true })
    }

    fn draws(&self) -> impl Iterator<Item = [i64; 2]> + Clone + use<> {
        let narrow = self.narrow;
        primitive_vectors(2).filter(move |[s, t]| !narrow || s * t >= 0)
    }

    fn member(&self, [s, t]: [i64; 2]) -> Member {
        [0, 1].map(|k| Integer::from(s) * &self.ends[0][k] + Integer::from(t) * &self.ends[1][k])
    }
}

/// For seven variables: the members whose determinant is easy and allows a rational plane.
fn easy_determinants<'a>(system: &'a System, arc: Arc, exact: bool, solver: &Solver) -> Source<'a> {
    /// Draws of greater height would overflow a word in degree 7.
    const DRAWS: usize = 150_000;
    let [first, second] = arc.ends.each_ref().map(|end| system.member(end));
    let mut septic = first.matrix().pencil_determinant(second.matrix()).into_coefficients_asc();
    septic.resize(8, Integer::default());
    let (factorizer, fixed_divisor) = (solver.quick_factorizer(), vector::content(&septic));
    let Some(tolerated) = tolerated_primes(&factorizer, &fixed_divisor, TOLERATED_UP_TO) else {
        return Box::new(std::iter::empty());
    };
    let septic = vector::primitive(septic);
    let septic: [Integer; 8] = std::array::from_fn(|k| septic[k].clone());
    stage("prime search", 7, vector::bits(&septic));
    // A reducible Δ gives no prime, so the search stops after a stretch without a member.
    let stretch = 40 * vector::bits(&septic) as usize + 400;
    let mut draws = arc.draws().take(DRAWS);
    let next = move || {
        let monomials =
            |[s, t]: [i64; 2]| std::array::from_fn(|k| s.pow(k as u32) * t.pow(7 - k as u32));
        let ahead = draws.clone().take(stretch).map(monomials);
        prime_values(&septic, &tolerated, ahead, |_| true).find_map(|hit| {
            let draw = draws.find(|draw| monomials(*draw) == *hit.multipliers())?;
            let candidate = Candidate::nonsingular(system, &arc.member(draw), exact)?;
            let local = Form::try_from(candidate.member.clone()).ok()?.local_invariants();
            // By reciprocity the last prime follows the others.
            let has_plane = |p: &Prime| local.witt_index(&Place::Finite(p.clone())) == 3;
            let large = tolerated
                .iter()
                .map(Prime::get)
                .filter(|p| **p > TOLERATED_UP_TO)
                .chain([hit.cofactor()]);
            tolerated
                .iter()
                .all(has_plane)
                .then(|| Candidate { primes: large.cloned().collect(), ..candidate })
        })
    };
    Box::new(std::iter::from_fn(next))
}
