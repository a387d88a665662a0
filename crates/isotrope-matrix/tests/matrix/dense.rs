//! Operators, text and serde.

use isotrope_arith::Random;
use isotrope_matrix::{
    Integer, IntegerMatrix, ParseMatrixError, Rational, RationalMatrix, ShapeError, Symmetric,
};
use proptest::prelude::*;

use crate::families::{dense, fractions};

/// Checks all six forms of an operator.
macro_rules! assert_gives {
    ($a:ident $op:tt $assign:tt $b:ident, $expected:expr) => {
        let (mut by_reference, mut by_value) = ($a.clone(), $a.clone());
        by_reference $assign &$b;
        by_value $assign $b.clone();
        let (a, b) = (|| $a.clone(), || $b.clone());
        for found in [&$a $op &$b, a() $op &$b, &$a $op b(), a() $op b(), by_reference, by_value] {
            assert_eq!(found, $expected);
        }
    };
}

proptest! {
    #[test]
    fn operators_follow_their_definitions(seed: u64, n in 0..4usize) {
        let random = &mut Random::new(seed);
        let (a, b, c) = (fractions(random, n, n), fractions(random, n, n), Rational::from_signeds(-3, 7));
        let matrix = |entry: &dyn Fn(usize, usize) -> Rational| RationalMatrix::from_fn(n, n, entry);
        assert_gives!(a + += b, matrix(&|i, j| &a[(i, j)] + &b[(i, j)]));
        assert_gives!(a - -= b, matrix(&|i, j| &a[(i, j)] - &b[(i, j)]));
        assert_gives!(a * *= b, matrix(&|i, j| (0..n).map(|k| &a[(i, k)] * &b[(k, j)]).sum()));
        assert_gives!(a * *= c, a.map(|x| x * &c));
        assert_gives!(a / /= c, a.map(|x| x / &c));
        prop_assert_eq!(&c * &a, &a * &c);
        prop_assert!((-&a + &a).is_zero());
        let (m, k) = (dense(random, n, n, 70), Integer::from(-5));
        assert_gives!(m * *= k, m.map(|x| x * &k));
        prop_assert_eq!(m.pow(5), &m * &m * &m * &m * &m);
        prop_assert_eq!(m.pow(0).trace(), n);
        let form = Symmetric::new(&m + m.transposed()).unwrap();
        prop_assert_eq!(&form - k * &form, Symmetric::new(form.matrix() * Integer::from(6)).unwrap());
    }

    #[test]
    fn text_comes_back(seed: u64, height in 1..4usize, width in 1..4usize) {
        let m = fractions(&mut Random::new(seed), height, width);
        prop_assert_eq!(m.to_string().parse(), Ok(m));
    }

    #[test]
    fn any_text_is_read_or_refused(text in r"(Mat\(|matrix\(|[\[\],;~)/ 01é-]){0,12}") {
        if let Ok(m) = text.parse::<RationalMatrix>() {
            prop_assert_eq!(m.entries().len(), m.height() * m.width());
        }
    }
}

#[test]
#[should_panic(expected = "the sizes differ")]
fn a_row_and_a_column_do_not_add() {
    drop(IntegerMatrix::zeros(1, 2) + IntegerMatrix::zeros(2, 1));
}

#[test]
fn each_notation_is_read() {
    let read = |text: &str| text.parse::<IntegerMatrix>().unwrap();
    for text in ["[1,-2;3,4]", " [ [1, -2] ,\n [3, +4] ]", "Mat([1, -2; 3, 4])", "[1, 3; -2, 4]~"] {
        assert_eq!(read(text), [[1, -2], [3, 4]].into());
    }
    assert_eq!(read("Mat(-5)"), [[-5]].into());
    assert_eq!(read("Mat([1, 2]~)"), [[1], [2]].into());
    for (text, height, width) in
        [("[]", 0, 0), ("[;]", 0, 0), ("matrix(0,3)", 0, 3), ("[[], []]", 2, 0)]
    {
        assert_eq!(read(text), IntegerMatrix::zeros(height, width));
    }
}

#[test]
fn faulty_text_is_refused() {
    let texts =
        ["", "1", "[1 2]", "[1 -2]", "[1,]", "[1;]", "[1/0]", "[1.5]", "[--1]", "[-]", "[1][2]"];
    for text in texts.into_iter().chain(["[[1] [2]]", "[[1], 2]", "Mat()", "matrix(2,2)", "[1/-2]"])
    {
        assert!(text.parse::<RationalMatrix>().is_err(), "{text}");
        assert!(text.parse::<IntegerMatrix>().is_err(), "{text}");
    }
    let error = "[1, 2; x, 4]".parse::<IntegerMatrix>().unwrap_err();
    assert_eq!(error.to_string(), r#"cannot read entry (2, 1): "x""#);
    assert!(matches!("[1, 2; 3, 4]".parse::<Symmetric>(), Err(ParseMatrixError::Shape(_))));
}

#[cfg(feature = "serde")]
#[test]
fn json_keeps_shapes_and_checks_them() {
    let json = r#"{"width":2,"rows":[["1","-1/2"]]}"#;
    let row: RationalMatrix = serde_json::from_str(json).unwrap();
    assert_eq!(
        (row.to_string(), serde_json::to_string(&row).unwrap()),
        ("[1, -1/2]".into(), json.into())
    );
    for m in [
        IntegerMatrix::zeros(0, 3),
        IntegerMatrix::zeros(3, 0),
        dense(&mut Random::new(0), 2, 2, 200),
    ] {
        let json = serde_json::to_string(&m).unwrap();
        assert_eq!(serde_json::from_str::<IntegerMatrix>(&json).unwrap(), m);
        assert!(serde_json::from_str::<Symmetric>(&json).is_err());
    }
    assert!(serde_json::from_str::<IntegerMatrix>(json).is_err());
    assert!(serde_json::from_str::<IntegerMatrix>(r#"{"width":2,"rows":[["1"]]}"#).is_err());
}

#[test]
fn faulty_shapes_are_named() {
    let ragged = IntegerMatrix::from_rows(vec![vec![1.into()], vec![]]);
    assert_eq!(ragged, Err(ShapeError::Ragged { row: 1, found: 0, expected: 1 }));
    assert_eq!(Symmetric::new([[1, 2]].into()), Err(ShapeError::NotSquare { height: 1, width: 2 }));
    let asymmetric = Symmetric::new([[1, 2], [3, 4]].into()).unwrap_err();
    assert_eq!(
        asymmetric.to_string(),
        "the matrix is not symmetric: entries (1, 2) and (2, 1) differ"
    );
}
