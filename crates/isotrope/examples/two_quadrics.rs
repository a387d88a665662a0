//! Solves two dense quadrics in 13 variables, and checks the answer.

use isotrope::{Answer, Form, Options, Problem, Symmetric, solve, verify};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let form = |salt: usize| {
        let entry = |i: usize, j: usize| ((i + salt) * (j + 7).pow(3) % 20_011) as i64 - 10_000;
        Form::try_from(Symmetric::from_fn(13, |i, j| entry(i, j).into()))
    };
    let problem = Problem::new(vec![form(101)?, form(977)?])?;
    let answer = solve(&problem, &Options::new());
    verify(&problem, &answer)?;
    match answer {
        Answer::Point(point) => println!("a common zero: {point:?}"),
        other => println!("{other:?}"),
    }
    Ok(())
}
