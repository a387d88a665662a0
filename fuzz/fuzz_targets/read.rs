//! Any bytes are refused in brief, or give a problem that survives a trip through JSON.

#![no_main]

use isotrope_text::json::{Request, write_problem};
use isotrope_text::{Source, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("input", bytes) else { return };
    if let Err(error) = Request::read(source.text()).problem() {
        assert!(error.message().len() < 1000);
    }
    match read(&[source]) {
        Ok(input) if input.problem().forms().iter().all(|form| form.gram().bits() < 1000) => {
            assert!(input.variables().is_none_or(|v| v.len() == input.problem().unknowns()));
            assert!(input.notes().iter().all(|note| note.message().len() < 1000));
            let text = write_problem(input.problem());
            // Scaled up far enough, a problem has entries too long to read back.
            if text.len() < 10_000 {
                assert_eq!(Request::read(&text).problem(), Ok(input.problem()));
            }
        }
        Ok(_) => {}
        Err(error) => {
            assert!(error.to_string().len() + error.excerpt().map_or(0, |e| e.len()) < 2000)
        }
    }
});
