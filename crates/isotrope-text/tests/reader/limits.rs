//! Large input: refused where it passes a limit, and otherwise read as small input is.

use isotrope::Control;
use isotrope_text::json::Request;
use isotrope_text::read_str;

use crate::expect::{all_mean, all_refused};

#[test]
fn the_limit_on_digits_is_exact() {
    assert!(read_str("x^2 - (10^99999*9 + 1)*y^2").is_ok());
    let long = format!("x^2 - 1{}", "0".repeat(100_000));
    let hexadecimal = format!("x^2 - 0x{}", "f".repeat(83_100));
    all_refused(
        "100000 digits",
        &[
            "x^2 - 10^100000",
            "x^2 - 2^332193",
            "x^2 - 100e99998",
            "x^2 - 10^-100000",
            &long,
            &hexadecimal,
        ],
    );
}

#[test]
fn copies_of_a_long_constant_count_as_work() {
    let uses = |item: &str| item.repeat(7000);
    all_refused(
        "work limit",
        &[
            &format!("p := 10^99999; [{}1]", uses("p,")),
            &format!("p := 10^99999; [{}1]", uses("p*x^2,")),
        ],
    );
}

#[test]
fn json_is_refused_at_the_item_that_passes_a_limit() {
    // What follows is never looked at, so it need not be JSON.
    for (start, item, count) in [("[[", "0,", 2001), ("[", "[],", 2001), ("", "[],", 4)] {
        let text = format!("{{\"forms\":[{start}{}?", item.repeat(count));
        let (single, line) = (read_str(&text).unwrap_err(), Request::read(&text));
        assert!(single.message().starts_with("too many"), "{single}");
        assert_eq!(line.problem(), Err(&single));
    }
}

#[test]
fn text_is_refused_at_the_row_or_entry_that_passes_a_limit() {
    let error = read_str(&"1\n".repeat(70_000)).unwrap_err();
    assert!(error.message().contains("too many rows") && error.line() == Some(65_537));
    all_refused(
        "too many",
        &[
            &"1 2\n".repeat(5000),
            &"1 ".repeat(7000),
            &format!("[[{}1]]", "1,".repeat(2000)),
            &format!("[{}]", "[1],".repeat(5000)),
            &format!("[{}]", "1;".repeat(5000)),
            &"x^2 = 1;".repeat(70_000),
            &"x = y, ".repeat(70_000),
        ],
    );
}

#[test]
fn long_sums_are_read_like_short_ones() {
    let long = |first: &str, terms: &str, last: &str| [first, &terms.repeat(3000), last].concat();
    all_mean(
        "x^2 - 3000y^2 + 6000x*y",
        &[
            &long("x^2", " - y^2 + 2*x*y", ""),
            &long("f := x^2", " -\n y**2 +\n (2)*xy", ";"),
            &long("x^2", "\n  - y^{2}\n  + \\frac{4}{2} x y", " = 0"),
            &long("x^2", "\n- y² # a remark\n+ 2xy", "\n= 0"),
            &long("x^2 - (0", " + y^2 - 2*x*y", ")"),
            &long("[x^2", "\n- y^2\n+ 2*x*y", "]"),
            &long("n = 2\nx^2", " - y^2 + n*x*y", ""),
            &long("$$x^2", "-y^2+2\\,x\n \\,y", "$$"),
            &long("x_1^2", " - x^2_2 + 2x_1x_2", ""),
        ],
    );
    let first = long("-x^2", " + y^2", "");
    all_mean(
        "-x^2 + 3000y^2; -x^2 + 3000y^2",
        &[&format!("{first}\n{first}"), &format!("{first} = 0\n{first} = 0")],
    );
    let faulty = long("x^2", " + y^2", &long(" + z^3", " + y^2", ""));
    assert_eq!(read_str(&faulty).unwrap_err().column(), Some(faulty.find("^3").unwrap() + 1));
}

#[test]
fn reading_can_be_cancelled() {
    let control = Control::new();
    control.cancel();
    for text in ["x^2 - y^2", "1 0\n0 -1", r#"{"forms": [[[1]]]}"#] {
        assert!(control.run(|| read_str(text)).is_err(), "{text}");
    }
}
