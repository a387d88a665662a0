//! Linear equations beside the quadratic ones, and curves y² = g(x).

use isotrope::{Form, Problem, Rational};
use isotrope_text::{json, read_str};

use crate::expect::{all_mean, all_noted, all_refused};

fn rows<const N: usize>(rows: &[[i32; N]]) -> Vec<Vec<Rational>> {
    rows.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect()
}

#[track_caller]
fn assert_poses(text: &str, problem: &Problem) {
    assert_eq!(read_str(text).unwrap().problem(), problem);
    let stored = json::write_problem(problem);
    assert_eq!(json::Request::read(&stored).problem(), Ok(problem));
    assert_eq!(read_str(&stored).unwrap().problem(), problem);
}

#[test]
fn linear_equations_become_rows() {
    let cone = Problem::new(vec![Form::diagonal([0, 1, 1, -1]).unwrap()]).unwrap();
    let projective = cone.with_linear(rows(&[[0, 4, -3, 0], [1, 0, 0, -2]])).unwrap();
    assert_poses("4x = 3y\nx^2 + y^2 = z^2\nw = 2z", &projective);

    let circle = Problem::affine(vec![Form::diagonal([1, 1, -1, 0]).unwrap()]).unwrap();
    let affine = circle.with_linear(rows(&[[1, 0, 0, -3], [0, 1, 0, -4]])).unwrap();
    assert_poses("x^2 + y^2 = z^2, x = 3, y = 4", &affine);
    assert_poses("x = 3\ny = 4\nx^2 + y^2 = z^2", &affine);
    assert_poses("ideal(x^2 + y^2 - z^2, x - 3, y - 4)", &affine);
}

#[test]
fn one_of_two_affine_equations_may_be_linear_and_is_then_a_form() {
    for text in ["x^2 + y^2 = z^2, x + y = 2", "n = 5\nx^2 + y^2 = n"] {
        let input = read_str(text).unwrap();
        let problem = input.problem();
        assert!(problem.is_affine() && problem.forms().len() == 2 && problem.linear().is_empty());
    }
    all_mean("x^2 - y^2, x = 0", &["ideal(x^2 - y^2, x)"]);
}

#[test]
fn homogeneous_equations_make_a_homogeneous_problem() {
    let cone = Problem::new(vec![Form::diagonal([1, 1, -3]).unwrap()]).unwrap();
    assert_poses("x^2 + y^2 = 3z^2, x = y", &cone.with_linear(rows(&[[1, -1, 0]])).unwrap());
    let plane = Problem::new(vec![Form::diagonal([0, 0]).unwrap()]).unwrap();
    assert_poses("x = 2y", &plane.clone().with_linear(rows(&[[1, -2]])).unwrap());
    assert_poses("x = 2y, y = x", &plane.with_linear(rows(&[[1, -2], [-1, 1]])).unwrap());
}

#[test]
fn curves_from_their_coefficients() {
    all_mean(
        "y^2 + 2x*y + 4y = x^3 + 3x^2 + 5x + 6",
        &[
            "EllipticCurve(QQ, [2, 3, 4, 5, 6])",
            "? e = ellinit([2,3,4,5,6]);\n? ellratpoints(e, 50)\n%2 = [[-2, 0]]",
            "E := EllipticCurve([Rationals() | 2, 3, 4, 5, 6]);\nGenerators(E);",
            "hyperellratpoints([x^3 + 3*x^2 + 5*x + 6, 2*x + 4], 10^3)",
            "HyperellipticCurve(t^3 + 3*t^2 + 5*t + 6, 2*t + 4)",
            "Y^2 Z + 2X Y Z + 4Y Z^2 = X^3 + 3X^2 Z + 5X Z^2 + 6Z^3",
        ],
    );
    all_mean("y^2 = x^3 - 7x + 9", &["ellinit([-7, 9])", "EllipticCurve(x^3 - 7*x + 9).gens()"]);
    all_noted("point at infinity", &["y^2*z = x^3 + z^3"]);
    all_refused("", &["ellinit([-7, 9], 11)", "EllipticCurve('11a1')", "EllipticCurve([1, 2, 3])"]);
}

#[test]
fn systems_of_other_shapes_are_refused() {
    all_refused("3 forms", &["x^2 = 1, y^2 = 1, x = y, x*y = 1"]);
    all_refused("must be quadratic", &["x = y, y = z, x + z = 2"]);
    all_refused(
        "whether this is an equation",
        &["x^2 + y^2 = z^2, x, y", "x^2 - y^2\nx - y\na - b"],
    );
}

#[test]
fn curves() {
    // 3y² + (2x² + 4x)y = 5x⁴ + 6x³ + 7x² + 8x + 9
    let in_order = rows(&[[-7, 2, -3, -4], [2, 3, 1, 0], [-3, 1, -5, 0], [-4, 0, 0, -9]]);
    let curve = Problem::curve(Form::new(in_order).unwrap(), 0).unwrap();
    assert_poses("3y^2 + (2x^2 + 4x)y = 5x^4 + 6x^3 + 7x^2 + 8x + 9", &curve);

    let swapped = rows(&[[1, 0, 0, 0], [0, 0, -1, 0], [0, -1, 0, 0], [0, 0, 0, 3]]);
    assert_poses("s^2 = 2t^3 - 3", &Problem::curve(Form::new(swapped).unwrap(), 1).unwrap());
    assert_eq!(read_str("s^2 = 2t^3 - 3").unwrap().variables().unwrap(), ["s", "t"]);

    all_mean(
        "y^2 + x*y = x^3 - x",
        &[
            "y² + xy = x(x - 1)(x + 1)",
            "x + y*(y + x) - x**3",
            "Elliptic Curve defined by y^2 + x*y = x^3 - x over Rational Field",
            "n = 1\nE: y^2 + xy = x^3 - n^2 x",
        ],
    );
    all_mean("y^2 = 3x^2 + 3x + 1", &["y^2 = (x + 1)^3 - x^3"]);
    all_refused(
        "degree",
        &[
            "y^2 = x^5 + 1",
            "y^3 = x^3 + 1",
            "x*y^2 = x^3 + 1",
            "y^2 + x^3*y = 1",
            "y = x^3",
            "y^2*z = x^3 + y^3 + z^3",
            "y^2*z^2 = x^4 + z^4",
            "y^2 = x^3 + 1, x + y = 1",
        ],
    );
}
