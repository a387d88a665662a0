//! Texts in a stated dialect, polynomials by their coefficients, and equations in JSON.

use isotrope::{Options, solve};
use isotrope_text::json::Request;
use isotrope_text::{Dialect, Input, Reader, Source, read_str};

use crate::expect::{all_mean, all_refused};

fn names(list: &str) -> Vec<String> {
    list.split(' ').map(String::from).collect()
}

#[track_caller]
fn assert_means(input: &Input, text: &str) {
    assert_eq!(input.problem(), read_str(text).unwrap().problem());
}

#[test]
fn the_dialect_fixes_what_the_marks_mean() {
    for (dialect, text, meaning) in [
        (Dialect::Python, "x^2 - 7//2*y^2", "x^2 - 3y^2"),
        (Dialect::Python, "x^2 = -7//2", "x^2 = -4"),
        (Dialect::Julia, "x^2 - 7//2*y^2", "x^2 - 7/2*y^2"),
        (Dialect::Magma, "x^2 - 7 // 2*y^2", "x^2 = 7"),
        (Dialect::Gp, "x^2 = 4 \\\\ y^2 = 9", "x^2 = 4"),
        (Dialect::Latex, "x^2 = 4 \\\\ y^2 = 9 % 5", "x^2 = 4, y^2 = 9"),
        (Dialect::Gp, "z = x^2 - y^2", "x^2 - y^2"),
        (Dialect::Maple, "z = x^2 - y^2", "z - x^2 + y^2"),
        (Dialect::Gp, "ab - c^2", "a - c^2"),
    ] {
        assert_means(
            &Reader::new().dialect(dialect).text(Source::new("", text)).read().unwrap(),
            meaning,
        );
    }
    assert!(Dialect::ALL.iter().all(|dialect| dialect.name().parse() == Ok(*dialect)));
}

#[test]
fn the_callers_names_are_unknowns_in_the_texts() {
    let terms = vec![(1.into(), vec![0, 0]), ((-2).into(), vec![1])];
    let reader = Reader::new().polynomial(names("n x_{1}"), terms);
    let with = |text| reader.clone().text(Source::new("", text)).read();
    assert_means(&with("n = 5").unwrap(), "n^2 - 2x = 0, n - 5 = 0");
    assert_eq!(with("x_{1} = n + 1").unwrap().variables().unwrap(), ["n", "x_{1}"]);
    assert!(with("x1 = 3").is_err() && with("n := 5").is_err());
    let unused = Reader::new().unknowns(names("z")).text(Source::new("", "x^2 - y^2"));
    assert_means(&unused.read().unwrap(), "x^2 - y^2 + 0z^2");
    assert!(Reader::new().polynomial(names("x"), vec![(1.into(), vec![1])]).read().is_err());
}

#[test]
fn json_may_have_equations() {
    let text = r#"{"name": 1, "equations": ["x + y = 9", "xy = 20"]}"#;
    all_mean("x + y = 9, x*y = 20", &[text]);
    let request = Request::read(text);
    let reply = request.reply(&solve(request.problem().unwrap(), &Options::new()));
    assert!(
        reply.starts_with(r#"{"name":1,"#) && reply.contains(r#""variables":["x","y"],"notes":["#)
    );
    all_refused("goes with `forms`", &[r#"{"equations": ["x^2 = y^2"], "affine": true}"#]);
    all_refused("equations", &[r#"{"equations": []}"#, r#"{"equations": "x^2 = y^2"}"#]);
    all_mean("<1, -1>", &[r#"{"forms": [[[1, 0], [0, -1]]], "equations": ["a remark"]}"#]);
}

#[test]
fn an_escape_in_one_key_hides_no_other() {
    for key in [r"caf\u00e9", r#"a\"b"#] {
        let text = format!(r#"{{"equations": ["x^2 + 4y^2 = 2"], "{key}": 1, "integer": true}}"#);
        let input = isotrope_text::read_str(&text).unwrap();
        assert!(input.problem().is_in_integers(), "{text}");
        assert_eq!(input.notes()[0].message(), format!("the key `{key}` was passed over"));
    }
    let spelt = isotrope_text::read_str(r#"{"equations": ["x^2 = 4"], "\u0069nteger": true}"#);
    assert!(spelt.unwrap().problem().is_in_integers());
}
