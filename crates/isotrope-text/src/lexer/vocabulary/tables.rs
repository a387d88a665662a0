//! The words themselves, by what they make: values, commands and domains.

use super::{Layout, Word};

pub(super) fn value_word(name: &str) -> Option<Word> {
    Some(match name {
        "Rational" | "Fraction" | "Integer" | "BigInt" | "big" | "int" | "int32" | "int64"
        | "float64" | "mpq" | "mpz" | "S" | "sympify" => Word::Number,
        "QQ" | "ZZ" | "Rationals" | "Integers" | "RationalField" | "IntegerRing" | "Int"
        | "Int64" | "Float64" | "QQFieldElem" | "ZZRingElem" => Word::Ring,
        "matrix"
        | "Matrix"
        | "Mat"
        | "mat"
        | "array"
        | "asarray"
        | "ImmutableMatrix"
        | "ImmutableDenseMatrix"
        | "MutableDenseMatrix"
        | "MatrixForm"
        | "Symmetric"
        | "qfsolve"
        | "quadratic_space"
        | "QuadraticSpace" => Word::Matrix(Layout::Rows),
        "MatrixSpace" | "MatrixAlgebra" | "MatrixRing" | "RMatrixSpace" | "KMatrixSpace"
        | "matrix_space" => Word::Space,
        "matdiagonal"
        | "diagonal_matrix"
        | "DiagonalMatrix"
        | "diag"
        | "diagm"
        | "Diagonal"
        | "diag_matrix"
        | "diagonalMatrix"
        | "DiagonalMat"
        | "DiagonalQuadraticForm" => Word::Matrix(Layout::Diagonal),
        "SymmetricMatrix" => Word::Matrix(Layout::LowerTriangle),
        "QuadraticForm" | "BinaryQF" | "Qfb" => Word::Matrix(Layout::Coefficients),
        "Eq" | "Equal" => Word::Equation,
        "Curve"
        | "Scheme"
        | "ideal"
        | "Ideal"
        | "subscheme"
        | "Surface"
        | "GenusOneModel"
        | "QuadricIntersection"
        | "And" => Word::System,
        "Conic" => Word::Conic,
        "sqrt" | "Sqrt" | "pi" | "Pi" | "π" | "sin" | "cos" | "tan" | "exp" | "log" | "ln"
        | "NaN" | "nan" | "NA" | "inf" | "Inf" | "Infinity" | "infty" | "oo" => Word::Irrational,
        _ => return None,
    })
}

pub(super) fn command_word(name: &str) -> Option<Word> {
    Some(match name {
        "Solve"
        | "solve"
        | "FindInstance"
        | "Reduce"
        | "diophantine"
        | "diop_solve"
        | "isolve"
        | "solve_diophantine"
        | "diop_ternary_quadratic"
        | "Poly" => Word::WithUnknowns,
        "print" | "println" | "Print" | "pprint" | "show" | "display" | "disp" | "grind"
        | "tex" | "latex" | "printtex" | "lprint" | "toString" | "InputForm" | "TeXForm"
        | "Expand" | "expand" | "ratsimp" | "simplify" | "Simplify" => Word::Display,
        "det"
        | "Det"
        | "matdet"
        | "determinant"
        | "Determinant"
        | "discriminant"
        | "Discriminant"
        | "poldisc"
        | "rank"
        | "Rank"
        | "matrank"
        | "qfsign"
        | "signature"
        | "Signature"
        | "genus"
        | "Genus"
        | "dim"
        | "dimension"
        | "Dimension"
        | "degree"
        | "parent"
        | "Parent"
        | "type"
        | "Type"
        | "qfparam"
        | "qfeval"
        | "parametrization"
        | "Parametrization"
        | "has_rational_point"
        | "HasRationalPoint"
        | "rational_point"
        | "RationalPoint"
        | "rational_points"
        | "RationalPoints"
        | "PointSearch"
        | "PointsQI"
        | "is_isotropic"
        | "IsIsotropic"
        | "IsotropicSubspace"
        | "is_locally_solvable"
        | "IsLocallySolvable"
        | "IsLocallySoluble"
        | "local_obstructions"
        | "BadPrimes"
        | "is_smooth"
        | "IsNonsingular"
        | "IsSingular"
        | "Eigenvalues"
        | "eigenvalues" => Word::Question,
        "load" | "default" | "allocatemem" | "kill" | "Clear" | "ClearAll" | "Needs"
        | "init_printing" | "SetVerbose" | "SetSeed" | "setrand" | "set_random_seed" => {
            Word::Housekeeping
        }
        "var"
        | "symbols"
        | "Symbol"
        | "polygen"
        | "polygens"
        | "gens"
        | "inject_variables"
        | "PolynomialRing"
        | "polynomial_ring"
        | "graded_polynomial_ring"
        | "ProjectiveSpace"
        | "projective_space"
        | "ProjectivePlane"
        | "AffineSpace"
        | "affine_space"
        | "Proj"
        | "CoordinateRing"
        | "coordinate_ring" => Word::Declaration,
        _ => return None,
    })
}

pub(super) fn domain_word(name: &str) -> Option<Word> {
    Some(match name {
        "GF"
        | "FiniteField"
        | "finite_field"
        | "GaloisField"
        | "Finite"
        | "Galois"
        | "ffgen"
        | "Zmod"
        | "IntegerModRing"
        | "ResidueClassRing"
        | "residue_ring"
        | "Residue"
        | "Mod"
        | "mod"
        | "MOD"
        | "pmod"
        | "bmod"
        | "modulo"
        | "Modulo"
        | "modulus"
        | "Modulus"
        | "msolve"
        | "solve_mod"
        | "PolynomialMod"
        | "NumberField"
        | "number_field"
        | "QuadraticField"
        | "quadratic_field"
        | "CyclotomicField"
        | "cyclotomic_field"
        | "nfinit"
        | "bnfinit"
        | "quadgen"
        | "minpoly"
        | "ext"
        | "extension"
        | "Extension"
        | "quo"
        | "FunctionField"
        | "RationalFunctionField"
        | "QQbar"
        | "AlgebraicClosure"
        | "Algebraics"
        | "GaussianIntegers"
        | "gaussian"
        | "QQ_I"
        | "ZZ_I"
        | "pAdicField"
        | "pAdicRing"
        | "padic_field"
        | "Qp"
        | "Zp"
        | "Reals"
        | "reals"
        | "RealField"
        | "RDF"
        | "Complexes"
        | "ComplexField"
        | "CDF" => Word::OtherRing,
        _ if matches!(
            name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'),
            "mod" | "GF"
        ) =>
        {
            Word::OtherRing
        }
        "RR" | "CC" | "FF" | "Fp" | "Fq" => Word::ShortOtherRing,
        "positive"
        | "negative"
        | "nonnegative"
        | "nonzero"
        | "prime"
        | "primes"
        | "Primes"
        | "odd"
        | "even"
        | "natural"
        | "naturals"
        | "PositiveIntegers"
        | "NonNegativeIntegers"
        | "PositiveRationals"
        | "real"
        | "complex"
        | "characteristic"
        | "assume"
        | "Assuming" => Word::Condition,
        _ => return None,
    })
}
