//! `soak FIRST_SEED COUNT` checks the problems of that many consecutive seeds, and prints a tally.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use isotrope_tests::soak::{Case, Verdict, check};
use rayon::prelude::*;

/// A problem that takes longer than this is named, so that it can be looked into.
const SLOW: Duration = Duration::from_secs(2);

fn main() -> ExitCode {
    let numbers: Result<Vec<u64>, _> =
        std::env::args().skip(1).map(|argument| argument.parse()).collect();
    let Ok(&[first, count]) = numbers.as_deref() else {
        eprintln!("usage: soak FIRST_SEED COUNT");
        return ExitCode::from(2);
    };
    let results: Vec<_> = (0..count).into_par_iter().map(|k| run(first.wrapping_add(k))).collect();
    let mut tally = BTreeMap::<_, [u64; 4]>::new();
    for (class, verdict) in &results {
        tally.entry(class).or_default()[verdict.map_or(3, |verdict| verdict as usize)] += 1;
    }
    println!("{:26}{:>10}{:>10}{:>10}{:>10}", "", "point", "insoluble", "undecided", "FAILED");
    for (class, [points, insoluble, undecided, failed]) in tally {
        println!("{class:26}{points:10}{insoluble:10}{undecided:10}{failed:10}");
    }
    ExitCode::from(u8::from(results.iter().any(|(_, verdict)| verdict.is_none())))
}

/// The problem's class, and its verdict unless it failed.
fn run(seed: u64) -> (String, Option<Verdict>) {
    let Case { shape, forms, affine } = Case::draw(seed);
    let (n, start) = (forms[0].size(), Instant::now());
    // A pool of its own keeps a long search from stealing other problems and their time.
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread");
    let result = std::thread::scope(|scope| scope.spawn(|| alone.install(|| check(seed))).join());
    let result = result.unwrap_or_else(|_| Err("panic".to_owned()));
    let surprising = forms.len() == 2 && n >= 7 && result == Ok(Verdict::Undecided);
    if result.is_err() || surprising || start.elapsed() > SLOW {
        let kind = if affine { "affine" } else { "homogeneous" };
        let (count, bits, time) = (forms.len(), forms[0].bits(), start.elapsed());
        println!(
            "seed {seed}: {count} {shape} {kind}, n = {n}, {bits} bits, {time:.1?}: {result:?}"
        );
    }
    let class = match (forms.len(), n) {
        (1, _) => "one form".to_owned(),
        (_, ..=3) => "two forms, n = 1 to 3".to_owned(),
        (_, 4..=8) => format!("two forms, n = {n}"),
        _ => "two forms, n = 9 to 20".to_owned(),
    };
    (class, result.ok())
}
