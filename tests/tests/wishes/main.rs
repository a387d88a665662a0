//! Many solutions, all of them, positive ones, and formulas.

mod complete;
mod formulas;
mod linear;
mod lists;
mod many;

use std::ops::ControlFlow::Continue;

use isotrope::{Answer, Form, Integer, Options, Part, Problem, Rational, Symmetric, points};
use isotrope_arith::Random;
use isotrope_matrix::vector;
use isotrope_tests::families::{dense, low_rank, masked};

fn diagonal(forms: &[&[i64]]) -> Vec<Form> {
    forms.iter().map(|form| Form::diagonal(form.iter().copied()).unwrap()).collect()
}

fn point<const N: usize>(x: [i64; N]) -> Answer {
    Answer::Point(x.map(Integer::from).into())
}

/// A form with tiny entries, which is often singular.
fn degenerate(random: &mut Random, n: usize) -> Symmetric {
    match random.below(3) {
        0 => dense(random, n, 1),
        1 => masked(random, n, 2, |random, _, _| random.below(3) == 0),
        _ => {
            let rank = random.below(n.min(3) + 1);
            low_rank(random, n, rank, 1)
        }
    }
}

/// One or two such forms, perhaps affine, with up to two linear equations.
fn tiny_problem(random: &mut Random, n: usize) -> Problem {
    let forms =
        (0..1 + random.below(2)).map(|_| degenerate(random, n).try_into().unwrap()).collect();
    let problem = if random.below(3) == 0 { Problem::affine(forms) } else { Problem::new(forms) };
    let count = random.below(5).saturating_sub(2);
    let rows = (0..count).map(|_| (0..n).map(|_| random.within(2).into()).collect()).collect();
    problem.unwrap().with_linear(rows).unwrap()
}

/// A dense form through a point whose first coordinate is 1.
fn through(random: &mut Random, x: &[Integer], bits: u64) -> Symmetric {
    let form = dense(random, x.len(), bits);
    let value = form.value(x);
    Symmetric::from_fn(x.len(), |i, j| {
        if i + j == 0 { &form[(0, 0)] - &value } else { form[(i, j)].clone() }
    })
}

/// Every solution up to a height, by trying every vector.
fn brute_force(problem: &Problem, height: i64) -> Vec<Answer> {
    let (n, base) = (problem.variables() as u32, 2 * height + 1);
    let vector = |k: i64| (0..n).map(|i| Integer::from(k / base.pow(i) % base - height)).collect();
    let solution = |x: Vec<Integer>| {
        let rational: Vec<Rational> = x.iter().map(Rational::from).collect();
        let linear =
            |row: &Vec<Rational>| row.iter().zip(&rational).map(|(a, b)| a * b).sum::<Rational>();
        let holds = problem.forms().iter().all(|form| form.gram().value(&x) == 0)
            && problem.linear().iter().all(|row| linear(row) == 0);
        let (last, rest) = rational.split_last()?;
        match (
            holds && !vector::is_zero(&x) && vector::primitive(x.clone()) == x,
            problem.is_affine(),
        ) {
            (true, false) => Some(Answer::Point(x)),
            (true, true) if *last != 0 => {
                Some(Answer::AffinePoint(rest.iter().map(|c| c / last).collect()))
            }
            _ => None,
        }
    };
    (0..base.pow(n)).map(vector).filter_map(solution).collect()
}

fn listed(problem: &Problem, height: u64, part: Part) -> Vec<Answer> {
    let mut all = Vec::new();
    let outcome = points(problem, height, part, &Options::new(), |point| {
        all.push(point);
        Continue::<()>(())
    });
    assert_eq!(outcome, Ok(Continue(())));
    all
}

fn sorted(points: &[Answer]) -> Vec<Vec<Rational>> {
    let mut points: Vec<_> = points.iter().map(isotrope_tests::families::coordinates).collect();
    points.sort();
    points
}
