//! Every kind of certificate verifies, and no longer does once it is tampered with.

use isotrope::{
    Answer, Form, Integer, Obstruction, Options, Problem, Rational, Symmetric, solve, verify,
};

fn diagonal(forms: &[&[i64]]) -> Vec<Form> {
    forms.iter().map(|form| Form::diagonal(form.iter().copied()).unwrap()).collect()
}

fn matrices<const N: usize>(forms: [[[i64; N]; N]; 2]) -> Problem {
    Problem::new(forms.map(|m| Symmetric::new(m.into()).unwrap().try_into().unwrap()).into())
        .unwrap()
}

/// Requires that `tamper` applies to the solver's proof, and spoils it.
fn assert_spoiled(problem: &Problem, tamper: impl FnOnce(&mut Obstruction) -> Option<()>) {
    let answer = solve(problem, &Options::new());
    assert_eq!(verify(problem, &answer), Ok(()));
    let Answer::Insoluble(mut proof) = answer else { panic!("{answer:?}") };
    tamper(&mut proof).unwrap_or_else(|| panic!("another kind: {proof:?}"));
    assert!(verify(problem, &Answer::Insoluble(proof)).is_err());
}

macro_rules! spoil {
    ($problem:expr, $kind:ident { $field:ident } => $change:expr) => {
        assert_spoiled(&$problem, |proof| match proof {
            Obstruction::$kind { $field, .. } => Some($change).map(drop),
            _ => None,
        })
    };
}

#[test]
fn points() {
    let problem = Problem::new(diagonal(&[&[1, 1, -1]])).unwrap();
    for wrong in [&[0, 0, 0][..], &[3, 4], &[3, 4, 5, 0], &[3, 4, 6]] {
        assert!(
            verify(&problem, &Answer::Point(wrong.iter().map(|&x| x.into()).collect())).is_err()
        );
    }
}

#[test]
fn definite() {
    let problem = Problem::new(diagonal(&[&[4, -2, 2], &[3, -6, -3]])).unwrap();
    spoil!(problem, Definite { member } => member[1] = -&member[1]);
    spoil!(problem, Definite { member } => member.fill(0.into()));
    spoil!(problem, Definite { member } => member.pop());
}

#[test]
fn local() {
    let problem = Problem::new(diagonal(&[&[1, 1, -21]])).unwrap();
    spoil!(problem, Local { primes } => primes.pop());
    spoil!(problem, Local { primes } => primes[0] = 5u32.into());
}

#[test]
fn nonsquare() {
    let problem = Problem::new(diagonal(&[&[1, -2]])).unwrap();
    spoil!(problem, Nonsquare { discriminant } => *discriminant = 3.into());
    spoil!(problem, Nonsquare { discriminant } => *discriminant = 0.into());
}

#[test]
fn kernel() {
    let problem = Problem::new(diagonal(&[&[6, -2, -2, 0, 0], &[-1, -2, -7, 1, 1]])).unwrap();
    spoil!(problem, Kernel { member } => member[1] += Integer::from(1));
    spoil!(problem, Kernel { on_kernel } => on_kernel.take());
    spoil!(problem, Kernel { off_kernel } => **off_kernel = Obstruction::Definite { member: vec![1.into()] });
}

#[test]
fn factors() {
    let problem = matrices([[[0, 1, 0], [1, 0, 0], [0, 0, 0]], [[1, 0, 0], [0, -3, 0], [0, 0, 1]]]);
    spoil!(problem, Factors { member } => member[1] += Integer::from(1));
    spoil!(problem, Factors { on_hyperplanes } => on_hyperplanes.swap(0, 1));
    spoil!(problem, Factors { on_hyperplanes } => on_hyperplanes[1].take());
}

#[test]
fn irrational_kernel() {
    let problem = matrices([
        [[0, -3, 0, 0], [-3, 0, 0, 0], [0, 0, -3, 0], [0, 0, 0, -6]],
        [[5, 0, 0, 0], [0, 10, 0, 0], [0, 0, 0, 10], [0, 0, 10, 0]],
    ]);
    spoil!(problem, IrrationalKernel { polynomial } => polynomial[0] += Integer::from(1));
    spoil!(problem, IrrationalKernel { polynomial } => polynomial.clear());
    spoil!(problem, IrrationalKernel { interval } => *interval = [-&interval[1], -&interval[0]]);
    spoil!(problem, IrrationalKernel { interval } => *interval = [-100, 100].map(Rational::from));
}

#[test]
fn cone() {
    // x² + y² = 5 and x² − y² = 1, with z free.
    let problem = Problem::affine(diagonal(&[&[1, 1, 0, -5], &[1, -1, 0, -1]])).unwrap();
    spoil!(problem, Cone { base } => **base = Obstruction::Definite { member: vec![1.into(), 0.into()] });
    let projective = Problem::new(problem.forms().to_vec()).unwrap();
    assert!(verify(&projective, &solve(&problem, &Options::new())).is_err());
}

#[test]
fn finite() {
    let problem =
        matrices([[[1, 2, 0], [2, -3, 1], [0, 1, 5]], [[2, 0, 3], [0, 7, -1], [3, -1, -4]]]);
    spoil!(problem, Finite { eliminant } => eliminant[2] += Integer::from(1));
    // A true eliminant proves nothing if it has the root of a solution.
    let soluble = Problem::new(diagonal(&[&[1, 0, -1], &[0, 1, -1]])).unwrap();
    let eliminant = [1, 0, -2, 0, 1].map(Integer::from).into();
    let rejection =
        verify(&soluble, &Answer::Insoluble(Obstruction::Finite { eliminant })).unwrap_err();
    assert!(rejection.to_string().contains("is a solution"));
}

#[test]
fn linear() {
    // Where x + y = z = 0, the form is 2x² + 3w².
    let rows = |rows: &[[i64; 4]]| rows.iter().map(|row| row.map(Rational::from).into()).collect();
    let problem = Problem::new(diagonal(&[&[1, 1, -1, 3]])).unwrap();
    let problem = problem.with_linear(rows(&[[1, 1, 1, 0], [1, 1, 0, 0]])).unwrap();
    spoil!(problem, Linear { basis } => basis.pop());
    spoil!(problem, Linear { basis } => basis[0] = basis[1].clone());
    spoil!(problem, Linear { basis } => basis[0][2] += Integer::from(1));
    spoil!(problem, Linear { basis } => basis[0].pop());
    spoil!(problem, Linear { on_subspace } => on_subspace.take());
    let without = Problem::new(problem.forms().to_vec()).unwrap();
    assert!(verify(&without, &solve(&problem, &Options::new())).is_err());
    assert!(verify(&problem, &Answer::Point([3, 4, 5, 0].map(Integer::from).into())).is_err());
}
