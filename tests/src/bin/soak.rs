//! `soak FIRST_SEED COUNT` checks the problems of that many consecutive seeds, and prints a tally.
//! With two more numbers it keeps to the pairs in that range of variables.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use isotrope_tests::soak::{Case, Verdict, check};
use rayon::prelude::*;

/// A problem that takes longer than this is named, so that it can be looked into.
const SLOW: Duration = Duration::from_secs(2);

/// The variables, and the share of the smooth pairs in so many that must get a verdict, in percent.
const FLOORS: [(usize, u64); 2] = [(7, 98), (8, 99)];

/// So many more may be undecided, so that a short run does not fail by chance.
const CHANCE_MISSES: u64 = 2;

fn main() -> ExitCode {
    let numbers: Result<Vec<u64>, _> =
        std::env::args().skip(1).map(|argument| argument.parse()).collect();
    let (first, count, variables) = match numbers.as_deref() {
        Ok(&[first, count]) => (first, count, None),
        Ok(&[first, count, least, most]) => (first, count, Some(least..=most)),
        _ => {
            eprintln!("usage: soak FIRST_SEED COUNT [LEAST_VARIABLES MOST_VARIABLES]");
            return ExitCode::from(2);
        }
    };
    let is_wanted = |seed: &u64| {
        let Some(variables) = &variables else { return true };
        let forms = Case::draw(*seed).forms;
        forms.len() == 2 && variables.contains(&(forms[0].size() as u64))
    };
    let seeds = (0..count).into_par_iter().map(|k| first.wrapping_add(k));
    let results: Vec<_> = seeds.filter(is_wanted).map(run).collect();
    let mut tally = BTreeMap::<_, [u64; 4]>::new();
    for (class, verdict) in &results {
        tally.entry(class).or_default()[verdict.map_or(3, |verdict| verdict as usize)] += 1;
    }
    println!("{:34}{:>10}{:>10}{:>10}{:>10}", "", "point", "insoluble", "undecided", "FAILED");
    for (class, [points, insoluble, undecided, failed]) in &tally {
        println!("{class:34}{points:10}{insoluble:10}{undecided:10}{failed:10}");
    }
    let mut has_failed = results.iter().any(|(_, verdict)| verdict.is_none());
    for (n, percent) in FLOORS {
        let Some(counts) = tally.get(&pair_class(n, true)) else { continue };
        let allowed = counts.iter().sum::<u64>() * (100 - percent) / 100 + CHANCE_MISSES;
        if counts[Verdict::Undecided as usize] > allowed {
            println!("FAILED: under {percent}% of the smooth pairs in {n} variables were decided");
            has_failed = true;
        }
    }
    ExitCode::from(u8::from(has_failed))
}

fn pair_class(n: usize, is_smooth: bool) -> String {
    let kind = if is_smooth { "smooth" } else { "singular" };
    match n {
        ..=3 => "two forms, n = 1 to 3".to_owned(),
        4..=6 => format!("two forms, n = {n}"),
        7..=8 => format!("two forms, n = {n}, {kind}"),
        _ => format!("two forms, n = 9 to 20, {kind}"),
    }
}

/// The problem's class, and its verdict unless it failed.
fn run(seed: u64) -> (String, Option<Verdict>) {
    let case = Case::draw(seed);
    let Case { shape, forms, affine } = &case;
    let (n, start) = (forms[0].size(), Instant::now());
    // A pool of its own keeps a long search from stealing other problems and their time.
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread");
    let result = std::thread::scope(|scope| scope.spawn(|| alone.install(|| check(seed))).join());
    let result = result.unwrap_or_else(|_| Err("panic".to_owned()));
    let surprising = forms.len() == 2 && n >= 7 && result == Ok(Verdict::Undecided);
    if result.is_err() || surprising || start.elapsed() > SLOW {
        let kind = if *affine { "affine" } else { "homogeneous" };
        let (count, bits, time) = (forms.len(), forms[0].bits(), start.elapsed());
        println!(
            "seed {seed}: {count} {shape} {kind}, n = {n}, {bits} bits, {time:.1?}: {result:?}"
        );
    }
    let class = match forms.len() {
        1 => "one form".to_owned(),
        _ => pair_class(n, case.is_smooth_pair()),
    };
    (class, result.ok())
}
