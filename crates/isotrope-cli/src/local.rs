//! `isotrope local`.

use isotrope::local::{self, Solubility};
use isotrope::{Answer, Place, Prime};
use isotrope_text::report;
use malachite::base::num::logic::traits::SignificantBits;

use crate::args::{self, PlaceName};
use crate::io::Failure;
use crate::job::{Domain, Job};
use crate::status::Status;

/// The least precision, in digits to base p; and the default for a real point, in bits.
const PADIC_PRECISION: u32 = 10;
const REAL_PRECISION: u32 = 64;

/// The longest modulus of a p-adic point. A few such numbers fill the memory.
const MODULUS_BITS: u64 = 1 << 32;

pub(crate) fn run(args: &args::Local) -> Result<Status, Failure> {
    Job::run(&args.sources, Domain::Rationals, &args.limits, args.output.notation(), |job| {
        match &args.at {
            Some(PlaceName::Real) => at(job, &Place::Real, args.precision),
            Some(PlaceName::Number(number)) => match job.control.run(|| Prime::new(number.clone()))
            {
                Ok(Some(prime)) => at(job, &Place::Finite(prime), args.precision),
                Ok(None) => {
                    Err(Failure::new("--at takes a prime, or `real`, and this number is no prime"))
                }
                Err(cancelled) => job.conclude(&Answer::Undecided(cancelled.into())),
            },
            None => everywhere(job),
        }
    })
}

fn at(job: &mut Job, place: &Place, precision: Option<u32>) -> Result<Status, Failure> {
    let default = if *place == Place::Real { REAL_PRECISION } else { PADIC_PRECISION };
    let precision = precision.unwrap_or(default).max(PADIC_PRECISION);
    if let Place::Finite(prime) = place
        && prime.get().significant_bits() * u64::from(precision) > MODULUS_BITS
    {
        return Err(Failure::new("--precision is too high: the modulus would pass 2^32 bits"));
    }
    let solubility = local::at(job.input.problem(), place, precision.into(), &job.options);
    let status = match solubility {
        Solubility::Soluble(_) => Status::Yes,
        Solubility::Insoluble => Status::No,
        _ => Status::Undecided,
    };
    job.finish(&report::solubility(&job.input, place, &solubility, job.notation), status)
}

fn everywhere(job: &mut Job) -> Result<Status, Failure> {
    let places = local::places(job.input.problem(), &job.options);
    let status = match (places.insoluble_at(), places.is_complete()) {
        ([], true) => Status::Yes,
        ([], false) => Status::Undecided,
        _ => Status::No,
    };
    job.finish(&report::places_of(&job.input, &places, job.notation), status)
}
