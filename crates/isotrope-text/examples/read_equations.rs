//! Reads the equations on the command line and prints them as a JSON problem.
//!
//! `cargo run --example read_equations -- 'x² + xy = 3y²'`

use isotrope_text::{Source, json, read};

fn main() {
    let mut sources: Vec<_> = std::env::args().skip(1).map(|text| Source::new("", &text)).collect();
    if sources.is_empty() {
        sources.push(Source::new("", "x² + xy = 3y²"));
    }
    match read(&sources) {
        Ok(input) => {
            input.notes().iter().for_each(|note| eprintln!("note: {note}"));
            println!("{}", json::write_problem(input.problem()));
        }
        Err(error) => {
            eprintln!("{error}\n{}", error.excerpt().unwrap_or_default());
            std::process::exit(2);
        }
    }
}
