//! Compares the verdict on seeded forms with that of PARI's `qfsolve`.

use std::process::ExitCode;

use isotrope::{Answer, Obstruction, Options, Symmetric, solve};
use isotrope_arith::Random;
use isotrope_tests::families::problem;
use isotrope_tests::gp;
use isotrope_tests::soak::SHAPES;

const FORMS: usize = 10_000;

fn main() -> std::io::Result<ExitCode> {
    let random = &mut Random::new(0);
    let draw = |k: usize| {
        let (shape, bits) = (SHAPES[random.below(SHAPES.len())].1, 1 + random.below(5) as u64);
        let [form, _] = shape(random, 1 + k % 8, bits);
        form
    };
    let forms: Vec<Symmetric> = (0..FORMS).map(draw).collect();
    // qfsolve gives a vector or a matrix of zeros, or else an integer: a bad prime if positive.
    let line = |form| {
        format!(
            "x = qfsolve({}); print(if(type(x) == \"t_INT\", x, \"zero\"));\n",
            gp::matrix(form)
        )
    };
    let Some(theirs) = gp::lines(&forms.iter().map(line).collect::<String>(), FORMS)? else {
        return Ok(ExitCode::SUCCESS);
    };
    let mut disagreements = 0;
    for (form, theirs) in forms.iter().zip(&theirs) {
        let ours = solve(&problem(std::slice::from_ref(form)), &Options::new());
        let agree = match &ours {
            Answer::Point(_) => theirs == "zero",
            Answer::Insoluble(Obstruction::Local { primes }) => {
                primes.iter().any(|p| p.to_string() == *theirs)
            }
            Answer::Insoluble(_) => theirs != "zero",
            _ => false,
        };
        if !agree {
            disagreements += 1;
            println!("{}: qfsolve says {theirs}, and we {ours:?}", form.matrix());
        }
    }
    let soluble = theirs.iter().filter(|verdict| *verdict == "zero").count();
    println!(
        "{} of {FORMS} verdicts agree with qfsolve ({soluble} forms have a zero)",
        FORMS - disagreements
    );
    Ok(ExitCode::from(u8::from(disagreements > 0)))
}
