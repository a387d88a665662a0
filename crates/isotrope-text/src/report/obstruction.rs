//! Explains an obstruction so that it can be checked by hand.

use std::ops::Add;

use isotrope::{BrauerManin, Form, Integer, Natural, Obstruction, Rational};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Mod, Square};

use super::brauer;
use super::descent;
use super::integer;
use super::names::{names, unused_name, unused_names};
use super::plain::{list, member, polynomial, sum};
use crate::Input;

/// Minors are listed for matrices up to this size.
const LISTED_MINORS: usize = 8;

/// The solutions that a proof does not exclude.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spared {
    Nothing,
    /// Those that are not in integers.
    Fractions,
    /// Those on the answer's list, and any that are not in integers if integers are asked for.
    Listed,
    /// Those that are not of the kind asked for.
    Unwanted,
}

/// The verdict, then its [`reasons`].
pub(super) fn explain(input: &Input, obstruction: &Obstruction) -> Vec<String> {
    let problem = input.problem();
    let (kind, spared) = match (problem.is_in_integers(), problem.is_affine()) {
        (true, _) => ("integer", Spared::Fractions),
        (_, true) => ("rational", Spared::Nothing),
        _ => ("nonzero rational", Spared::Nothing),
    };
    let verdict = format!("There is no {kind} solution.");
    [vec![verdict], reasons(input, obstruction, spared)].concat()
}

/// Paragraphs that justify a verdict, indented to show which proof each belongs to.
pub(super) fn reasons(input: &Input, obstruction: &Obstruction, spared: Spared) -> Vec<String> {
    if let Obstruction::Integer { certificate } = obstruction {
        let outcome = match spared {
            Spared::Nothing | Spared::Fractions => "none",
            Spared::Listed => "none but those above",
            Spared::Unwanted => "none of the kind asked for",
        };
        return integer::reasons(input.problem(), certificate, outcome);
    }
    let (forms, is_affine) = (input.problem().forms(), input.problem().is_affine());
    let names = names(input);
    let [u, w] = ["U", "W"].map(|letter| unused_name(letter, &names));
    let exception = match spared {
        Spared::Nothing => None,
        Spared::Fractions => Some("is not in integers"),
        Spared::Listed if input.problem().is_in_integers() => Some("is listed or not in integers"),
        Spared::Listed => Some("is listed above"),
        Spared::Unwanted => Some("is of another kind than was asked for"),
    };
    let mut proof =
        Proof { words: Vec::new(), depth: 0, w: w.clone(), exception, names: names.clone() };
    let (subject, equations) = match forms.len() {
        1 if input.problem().linear().is_empty() => ("the equation", "q = 0"),
        _ if input.problem().linear().is_empty() => ("the equations", "q0 = q1 = 0"),
        1 => ("the quadratic equation", "q = 0"),
        _ => ("the quadratic equations", "q0 = q1 = 0"),
    };
    proof.say(match (input.variables(), is_affine) {
        _ if input.problem().abscissa().is_some() => format!(
            "Write {u} for {x}^2, and multiply the lower terms by a new variable {w} until all have \
             degree 2. A solution is then one of {equations} with {w} = 1, where q0 is the equation \
             and q1 is 2*{x}^2 - 2*{u}*{w}.",
            x = names[input.problem().abscissa().unwrap_or(0)]
        ),
        (_, true) => format!(
            "Move every term to the left, and multiply the lower ones by a new variable {w} until \
             all have degree 2. A solution of {subject} is then one of {equations} with {w} = 1."
        ),
        (Some(_), false) => {
            format!("Move every term to the left, and write {subject} as {equations}.")
        }
        (None, false) => {
            format!("Write {subject} as {equations}, where a matrix M gives the form x'Mx.")
        }
    });
    proof.give(obstruction, Some(forms), is_affine);
    proof.words
}

struct Proof {
    words: Vec<String>,
    depth: usize,
    /// The name of the variable that homogenises.
    w: String,
    /// What may be said of a solution that the proof lets pass.
    exception: Option<&'static str>,
    /// The names of the unknowns.
    names: Vec<String>,
}

impl Proof {
    fn say(&mut self, text: impl AsRef<str>) {
        self.words.push("    ".repeat(self.depth) + text.as_ref());
    }

    fn nest(&mut self, inner: &Obstruction, forms: Option<&[Form]>, is_affine: bool) {
        self.depth += 1;
        self.give(inner, forms, is_affine);
        self.depth -= 1;
    }

    /// The `forms` are known except on a subspace, where the proof fixes no basis.
    fn give(&mut self, obstruction: &Obstruction, forms: Option<&[Form]>, is_affine: bool) {
        let combined = |weights| forms.and_then(|forms| combine(forms, weights));
        match obstruction {
            Obstruction::Definite { member: weights } => self.definite(weights, combined(weights)),
            Obstruction::Local { primes } => self.local(primes, forms.and_then(<[_]>::first)),
            Obstruction::Nonsquare { discriminant } => self.say(format!(
                "The form is a*X^2 + 2*b*X*Y + c*Y^2, and a zero would make b^2 - a*c the square \
                 of a rational number. But up to a square factor it is {discriminant}, which is \
                 not one."
            )),
            Obstruction::Kernel { member: weights, off_kernel, on_kernel: None }
                if !is_affine && self.exception.is_none() => {
                self.say(format!(
                    "A solution is a zero of {}, which has none. Call it q.",
                    member(weights)
                ));
                self.give(off_kernel, combined(weights).as_ref().map(std::slice::from_ref), false);
            }
            Obstruction::Kernel { member: weights, off_kernel, on_kernel } => {
                self.say(format!(
                    "A solution is a zero of {}. Every such zero lies in the kernel of its matrix, \
                     because modulo that kernel it is a form q with no zero:",
                    member(weights)
                ));
                let rest = combined(weights).and_then(|form| nonsingular_part(&form));
                self.nest(off_kernel, rest.as_ref().map(std::slice::from_ref), false);
                self.subspace("that kernel", on_kernel.as_deref(), is_affine);
            }
            Obstruction::Factors { member: weights, on_hyperplanes: [first, second] } => {
                self.say(format!(
                    "A solution is a zero of {}, which is the product of two rational linear \
                     forms. So it lies on one of their two hyperplanes.",
                    member(weights)
                ));
                self.subspace("the first hyperplane", first.as_deref(), is_affine);
                self.subspace("the second hyperplane", second.as_deref(), is_affine);
            }
            Obstruction::IrrationalKernel { polynomial: coefficients, interval: [low, high] } => {
                self.say(format!(
                    "Let R be the root of {} between {low} and {high}. It is irrational, and \
                     R*q0 + q1 is semidefinite, so for the matrices a solution V has \
                     R*Q0*V + Q1*V = 0. With V rational that needs Q0*V = Q1*V = 0, and these \
                     linear equations force {} = 0{}.",
                    polynomial(coefficients, "R"),
                    if is_affine { &self.w } else { "V" },
                    self.unless(),
                ));
            }
            Obstruction::Cone { base } if self.exception.is_some() => {
                self.say(format!(
                    "The matrices have a common kernel. {} A solution outside it is a vector of it \
                     plus a solution in the variables whose columns in the stacked matrices do not \
                     depend on earlier ones. In those variables:",
                    self.holds_nothing("it", is_affine)
                ));
                self.nest(base, None, is_affine);
            }
            Obstruction::Cone { base } => {
                self.say(format!(
                    "The matrices have a common kernel, on which {} = 0. Adding a vector from it \
                     keeps a solution a solution, so each variable whose column in the stacked \
                     matrices depends on earlier columns may be set to 0. In the other variables:",
                    self.w
                ));
                self.nest(base, None, is_affine);
            }
            Obstruction::Finite { eliminant } => self.finite(eliminant, is_affine),
            Obstruction::Padic { prime } => self.say(format!(
                "The two forms have no common zero in the {prime}-adic numbers: modulo some power of \
                 {prime}, every solution in integers has all its coordinates divisible by {prime}. A \
                 rational solution, written in coprime integers, would be one that has not. \
                 `isotrope local` lists all the places at which the equations fail."
            )),
            Obstruction::Brauer { certificate } => self.brauer(certificate, forms, is_affine),
            Obstruction::Descent { certificate } => {
                for paragraph in descent::explain(certificate, self.excuse(is_affine).as_deref()) {
                    self.say(paragraph);
                }
            }
            Obstruction::Linear { basis, on_subspace } => {
                let vectors = list(basis.iter().map(|row| format!("({})", list(row))));
                if !basis.is_empty() {
                    self.say(format!("The solutions of the linear equations form the space spanned by {vectors}."));
                }
                let name = if basis.is_empty() { "the space of the linear equations' solutions" } else { "that space" };
                self.subspace(name, on_subspace.as_deref(), is_affine);
            }
            _ => self.say("This version cannot explain why; `isotrope verify` checks it."),
        }
    }

    fn subspace(&mut self, name: &str, proof: Option<&Obstruction>, is_affine: bool) {
        let Some(proof) = proof else { return self.say(self.holds_nothing(name, is_affine)) };
        self.say(format!("Restricted to {name}, the equations have no solution{}:", self.unless()));
        self.nest(proof, None, is_affine);
    }

    fn holds_nothing(&self, name: &str, is_affine: bool) -> String {
        let vector = if is_affine { "vector" } else { "nonzero vector" };
        match self.excuse(is_affine) {
            Some(excuse) => format!("Every {vector} in {name} {excuse}."),
            None => format!("Only the zero vector is in {name}."),
        }
    }

    /// Why a zero of the forms may fail to count.
    fn excuse(&self, is_affine: bool) -> Option<String> {
        match (self.exception, is_affine) {
            (None, true) => Some(format!("has {} = 0", self.w)),
            (Some(exception), true) => Some(format!("has {} = 0, or {exception}", self.w)),
            (exception, false) => exception.map(str::to_owned),
        }
    }

    /// The clause that ends a denial.
    fn unless(&self) -> String {
        self.exception.map(|exception| format!(", unless it {exception}")).unwrap_or_default()
    }

    fn definite(&mut self, weights: &[Integer], form: Option<Form>) {
        let small = form.filter(|form| form.variables() <= LISTED_MINORS);
        let minors = small.map(|form| format!(": {}", list(form.leading_minors())));
        self.say(format!(
            "The form {} is positive definite: even among real vectors it vanishes only at 0. By \
             Sylvester's criterion, that is because the leading principal minors of its matrix are \
             all positive{}.",
            member(weights),
            minors.unwrap_or_default()
        ));
    }

    fn local(&mut self, primes: &[Natural], form: Option<&Form>) {
        let claim = format!("The form has no zero in the p-adic numbers for p = {}.", list(primes));
        // One prime is a proof, and an odd one gives the shorter.
        let prime = primes.iter().find(|p| **p != 2).or(primes.first());
        let (Some(form), Some(p)) = (form, prime) else {
            return self.say(claim + " Its Hilbert symbols show this, once it is diagonalised.");
        };
        let p = Integer::from(p);
        let mut values = form.gram().diagonal_values();
        for square in (2..100).map(Integer::from).chain([p.clone()]).map(Square::square) {
            for value in &mut values {
                while *value != 0 && (&*value).divisible_by(&square) {
                    *value /= &square;
                }
            }
        }
        let terms: Vec<_> = values.into_iter().zip(["X", "Y", "Z", "T"]).collect();
        self.say(format!(
            "{claim} To see it for {p}, complete the squares and rescale. A zero would give \
             coprime integers with"
        ));
        self.say(format!("    {} = 0.", squares(&terms)));
        if p == 2 {
            return self.say(
                "Trying every residue modulo 16 shows that they are all even, which is absurd.",
            );
        }
        let (multiples, units): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|(value, _)| value.divisible_by(&p));
        let quotients: Vec<_> = multiples.into_iter().map(|(value, x)| (value / &p, x)).collect();
        self.say(format!(
            "Modulo {p} that leaves {}. Dividing the equation by {p} then leaves {}. So {p} \
             divides them all, which is absurd.",
            forced(&units, &p),
            forced(&quotients, &p)
        ));
    }

    fn brauer(&mut self, proof: &BrauerManin, forms: Option<&[Form]>, is_affine: bool) {
        let count = proof.basis().len();
        let mut names = self.names.clone();
        names.extend(is_affine.then(|| self.w.clone()));
        if forms.is_none() || names.len() != count {
            names = unused_names("XYZ", count, &names);
            self.say(format!("Call the five coordinates {}.", list(&names)));
        }
        brauer::explain(proof, &names).into_iter().for_each(|paragraph| self.say(paragraph));
    }

    fn finite(&mut self, eliminant: &[Integer], is_affine: bool) {
        let mut fault = "is rational".to_owned();
        if is_affine {
            fault += &format!(" and has {} other than 0", self.w);
        }
        fault += &self.unless();
        self.say(match eliminant {
            [resultant] if *resultant != 0 => {
                "The two binary forms have a nonzero resultant, so no common zero.".to_owned()
            }
            [_] => format!("The two binary forms share a linear factor, but no zero that {fault}."),
            _ => format!(
                "Call the three variables X, Y, Z. Eliminating Z shows that a common zero of the \
                 two conics has Y = 0, or else R = X/Y is a root of {}. Find its rational roots \
                 by the rational root theorem, and solve for Z in each case: none of the common \
                 zeros {fault}.",
                polynomial(eliminant, "R")
            ),
        });
    }
}

fn squares(terms: &[(Integer, &str)]) -> String {
    sum(terms.iter().map(|(value, x)| (value, format!("{x}^2"))))
}

/// Why `p` divides the variables of a diagonal form with no zero modulo `p`. It has at most two.
fn forced(terms: &[(Integer, &str)], p: &Integer) -> String {
    let reason = match terms {
        [(a, x), (b, y)] => {
            format!(
                "{x} and {y}, since minus the product of the coefficients is {} modulo {p}, not \
                 a square",
                (-(a * b)).mod_op(p)
            )
        }
        _ => list(terms.iter().map(|(_, x)| x)),
    };
    format!("{} = 0 (mod {p}), so {p} divides {reason}", squares(terms))
}

fn combine(forms: &[Form], weights: &[Integer]) -> Option<Form> {
    let terms = forms.iter().zip(weights).map(|(form, w)| form.matrix() * Rational::from(w));
    Form::from_matrix(&terms.reduce(Add::add)?).ok()
}

fn nonsingular_part(form: &Form) -> Option<Form> {
    let kept = form.gram().matrix().independent_columns();
    Form::from_matrix(&form.matrix().submatrix(&kept, &kept)).ok()
}
