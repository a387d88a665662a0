//! The solutions of one equation in two unknowns, from its families.

use malachite::{Integer, Natural};

use super::source::{End, Request, Source, ended, partial};
use crate::certificate::Certificate;
use crate::ledger::all_primes;
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::{binary, congruence};

struct Members {
    solutions: binary::Solutions,
    certificate: Certificate,
}

/// For a nontrivial equation.
pub(super) fn source(plane: &Restriction, request: &Request) -> Box<dyn Source> {
    let mut ledger = request.solver.ledger();
    let mut insoluble = None;
    let factor = &mut |n: &Natural| {
        all_primes(&ledger.factor_quickly(n)).or_else(|cofactor| {
            // A congruence may spare the hard factoring.
            insoluble = congruence::stripped(plane, &mut ledger.clone()).err();
            if insoluble.is_some() { Err(cofactor) } else { ledger.primes_of(n) }
        })
    };
    let solved = if request.is_for_one {
        Solved::One(plane.binary().point(factor))
    } else {
        Solved::Many(Box::new(plane.binary().solutions(factor, request.signs)))
    };
    let certificate = Certificate::Enumeration { primes: ledger.primes() };
    match (insoluble, solved) {
        (Some(prime), _) => ended(End::Insoluble(prime)),
        (_, Solved::Many(solutions)) => Box::new(Members { solutions: *solutions, certificate }),
        (_, Solved::One(Ok(None))) => ended(End::Complete(certificate)),
        (_, Solved::One(Err(why))) => ended(End::Undecided(why)),
        (_, Solved::One(Ok(Some(point)))) => partial(vec![point]),
    }
}

enum Solved {
    One(Result<Option<Vec<Integer>>, Undecided>),
    Many(Box<binary::Solutions>),
}

impl Source for Members {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        match self.solutions.next() {
            Some(next) => next.map_err(End::Undecided),
            None if self.solutions.is_infinite() => Err(End::Undecided(Undecided::Unsupported(
                "the integer solutions are infinitely many; their families hold no further one \
                 with these signs, but there is no certificate of that",
            ))),
            None => Err(End::Complete(self.certificate.clone())),
        }
    }
}
