//! Checks on many texts at once, which report every text that fails.

use isotrope_text::read_str;

pub(crate) const CONIC: &str = "x^2 + 2*y^2 - 7*z^2";
pub(crate) const PAIR: &str = "x^2 + 6*y^2 - z^2; x^2 - 6*y^2 - w^2";

#[track_caller]
pub(crate) fn assert_none(failures: impl Iterator<Item = (impl AsRef<str>, String)>) {
    let line = |(text, found): (_, String)| {
        let text: &str = AsRef::as_ref(&text);
        format!("{:?}\n    {found}\n", text.chars().take(200).collect::<String>())
    };
    let report: String = failures.map(line).collect();
    assert!(report.is_empty(), "\n{report}");
}

/// Each text poses the problem of `meaning`, whatever it calls the variables.
#[track_caller]
pub(crate) fn all_mean(meaning: &str, texts: &[&str]) {
    let meant = read_str(meaning).unwrap();
    assert_none(texts.iter().filter_map(|text| match read_str(text) {
        Ok(input) if input.problem() == meant.problem() => None,
        Ok(input) => {
            let problem = isotrope_text::json::write_problem(input.problem());
            Some((text, format!("{:?} {problem:.200}", input.variables())))
        }
        Err(error) => Some((text, error.to_string())),
    }));
}

/// Each text is refused with a message that has `words`.
#[track_caller]
pub(crate) fn all_refused(words: &str, texts: &[&str]) {
    assert_none(texts.iter().filter_map(|text| match read_str(text) {
        Err(error) if error.message().contains(words) => None,
        Err(error) => Some((text, error.to_string())),
        Ok(input) => Some((text, format!("accepted, in {:?}", input.variables()))),
    }));
}

/// Each text is read with a note that has `words`.
#[track_caller]
pub(crate) fn all_noted(words: &str, texts: &[&str]) {
    assert_none(texts.iter().filter_map(|text| match read_str(text) {
        Ok(input) if input.notes().iter().any(|note| note.message().contains(words)) => None,
        Ok(input) => Some((text, format!("{:?}", input.notes()))),
        Err(error) => Some((text, error.to_string())),
    }));
}

/// Each text is read without a note.
#[track_caller]
pub(crate) fn all_quiet(texts: &[&str]) {
    assert_none(texts.iter().filter_map(|text| match read_str(text) {
        Ok(input) => Some((text, input.notes().first()?.to_string())),
        Err(error) => Some((text, error.to_string())),
    }));
}
