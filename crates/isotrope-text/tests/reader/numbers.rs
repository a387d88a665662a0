//! No number is dropped: changing any one changes the problem, or is refused.

use isotrope_text::read_str;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Each `#` is a number. All other digits are exponents, or on the list of what is passed over.
const SETUPS: [(&str, &str); 12] = [
    ("", "#*x^2 + #*y^2 - #*z^2"),
    ("", "#x + #y = #\nxy = #"),
    ("", "f = #x^2 + #y^2"),
    ("", "n = #\nx^2 + n*y^2 = #"),
    ("", "Find the solutions of $#x^2 - y^2 = #$."),
    ("", "f = [#, 1; 1, #]"),
    ("", "var('x y z')\nf = #*x^2 + #*y^2"),
    ("? ", "? f = #*x^2 + #*y^2;"),
    ("? ", "? f = Qfb(#, #, #);"),
    ("sage: ", "sage: f = DiagonalQuadraticForm(QQ, [#, #])"),
    (">>> ", ">>> f = #*x**2 + #*y**2"),
    ("In[1]:= ", "In[1]:= f = # x^2 + # y^2;"),
];

/// What may follow a setup, after its prompt. Many of these must be refused.
const SEQUELS: [&str; 24] = [
    "f == #",
    "f.solve(#)",
    "solve(f, #)",
    "solve(f - #, x)",
    "Solve[f == #, {x, y}]",
    "qfbsolve(f, #)",
    "represent(f, #)",
    "f.takes(#)",
    "g = f - #*z^2",
    "g = #*f",
    "g = subst(f, x, #)",
    "g = twist(f, #)",
    "x + y == #",
    "x = #*y",
    "xy == #",
    "x > #",
    "x mod #",
    "with x and f below #",
    "gcd(x, y) == #",
    "ideal(f, #)",
    "Conic(f, #)",
    "Where y and f are #:",
    "hyperellratpoints(x^4 + #, 10)",
    "#",
];

fn fill(template: &str, numbers: &[u32]) -> String {
    numbers.iter().fold(template.to_owned(), |text, n| text.replacen('#', &n.to_string(), 1))
}

proptest! {
    #[test]
    fn every_number_counts(
        (prompt, setup) in select(&SETUPS),
        sequels in vec(select(&SEQUELS), 0..3),
        numbers in Just(vec![3u32, 5, 7, 11, 13, 17, 19, 23]).prop_shuffle(),
        other in 100..200u32,
    ) {
        // A number alone after a prompt is only printed.
        let sequels = sequels.iter().filter(|sequel| prompt.is_empty() || **sequel != "#");
        let template = sequels.fold(setup.to_owned(), |text, sequel| format!("{text}\n{prompt}{sequel}"));
        let text = fill(&template, &numbers);
        let Ok(input) = read_str(&text) else { return Ok(()) };
        // The first of two values for one name is on the list, and has a note.
        prop_assume!(!input.notes().iter().any(|note| note.message().contains("assigned again")));
        for k in 0..template.matches('#').count() {
            let mut numbers = numbers.clone();
            numbers[k] = other;
            let changed = read_str(&fill(&template, &numbers));
            let is_same = changed.is_ok_and(|changed| changed.problem() == input.problem());
            prop_assert!(!is_same, "number {} does not count in\n{}", k, text);
        }
    }
}

#[test]
fn each_setup_is_accepted() {
    for (_, setup) in SETUPS {
        assert!(read_str(&fill(setup, &[3, 5, 7, 11])).is_ok(), "{setup}");
    }
}
