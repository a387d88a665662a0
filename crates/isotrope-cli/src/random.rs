//! `isotrope random`.

use isotrope::{Form, Integer, Problem};
use isotrope_arith::Random;
use isotrope_matrix::Symmetric;
use isotrope_text::{json, limits};

use crate::args;
use crate::io::{self, Failure};
use crate::status::Status;

pub(crate) fn run(args: &args::Random) -> Result<Status, Failure> {
    let (n, bits) = (usize::from(args.variables), u64::from(args.bits));
    // An entry takes its digits, a sign, two quotes and a comma.
    let bytes = u64::from(args.forms) * u64::from(args.variables).pow(2) * (bits * 31 / 100 + 5);
    if bytes > limits::BYTES as u64 {
        let limit = limits::BYTES >> 20;
        return Err(Failure::new(format!("the problem would pass the limit of {limit} MiB")));
    }
    let mut random = Random::new(args.seed);
    let mut entry = |_, _| Integer::from_sign_and_abs(random.below(2) == 0, random.natural(bits));
    let form = |_| Form::try_from(Symmetric::from_fn(n, &mut entry)).expect("there is a variable");
    let problem = Problem::new((0..args.forms).map(form).collect()).expect("the sizes agree");
    io::print(&(json::write_problem(&problem) + "\n"))?;
    Ok(Status::Yes)
}
