//! Any text is refused in brief as a typed point, or gives one that survives a trip through JSON.
//! The first byte chooses the problem.

#![no_main]

use isotrope_text::json::write_answer;
use isotrope_text::{Source, read_answer, read_str};

const PROBLEMS: [&str; 4] = ["x^2 + y^2 = z^2", "x_1^2 + α^2 = 1", "y^2 = x^3 - 2", "<1, -4>"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let Ok(source) = Source::decode("point", bytes) else { return };
    let input = read_str(PROBLEMS[usize::from(choice) % PROBLEMS.len()]).unwrap();
    match read_answer(&source, &input) {
        Ok(answer) => {
            let text = write_answer(&answer, input.variables());
            if text.len() < 10_000 && text.starts_with(r#"{"status":"point""#) {
                assert_eq!(read_answer(&Source::new("", &text), &input), Ok(answer));
            }
        }
        Err(error) => {
            assert!(error.to_string().len() + error.excerpt().map_or(0, |e| e.len()) < 2000)
        }
    }
});
