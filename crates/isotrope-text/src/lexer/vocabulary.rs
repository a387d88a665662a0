//! The words of the computer algebra systems.

/// What a function or type makes of its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Word {
    /// A number from one number, or a fraction from two.
    Number,
    /// The integers or the rationals: `QQ(1, 2)` is a number and `QQ[1 0; 0 1]` a matrix.
    Ring,
    Matrix(Layout),
    /// A set of matrices, which is then applied to a list of entries.
    Space,
    /// An equation from its two sides.
    Equation,
    /// Something made of equations, and of other arguments that do not matter here.
    System,
    /// Variables, or a space to work in.
    Declaration,
    /// A ring that is not within the rationals.
    OtherRing,
    /// A function or constant with no rational value.
    Irrational,
}

/// How a flat list fills a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Rows,
    Diagonal,
    LowerTriangle,
    /// The coefficients of xᵢxⱼ for i ≤ j.
    Coefficients,
}

/// Looks up `name`, less any module prefix such as `np.` or type parameter such as `{Int}`.
pub(crate) fn word(name: &str) -> Option<Word> {
    Some(match name.rsplit('.').next()?.split('{').next()?.trim_start_matches('\\') {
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
        | "DiagonalQuadraticForm" => Word::Matrix(Layout::Diagonal),
        "SymmetricMatrix" => Word::Matrix(Layout::LowerTriangle),
        "QuadraticForm" | "BinaryQF" | "Qfb" => Word::Matrix(Layout::Coefficients),
        "Eq" | "Equal" => Word::Equation,
        "Solve" | "solve" | "FindInstance" | "Reduce" | "diophantine" | "Poly" | "Conic"
        | "Curve" | "Scheme" | "ideal" | "Ideal" | "Expand" | "expand" => Word::System,
        "var"
        | "symbols"
        | "Symbol"
        | "polygens"
        | "PolynomialRing"
        | "polynomial_ring"
        | "graded_polynomial_ring"
        | "ProjectiveSpace"
        | "projective_space"
        | "AffineSpace" => Word::Declaration,
        "GF" | "FiniteField" | "finite_field" | "Finite" | "Zmod" | "IntegerModRing" | "Mod"
        | "mod" | "pmod" | "bmod" | "modulo" | "Modulus" | "NumberField" | "number_field"
        | "QuadraticField" | "CyclotomicField" | "pAdicField" | "Qp" => Word::OtherRing,
        "sqrt" | "Sqrt" | "pi" | "Pi" | "π" | "sin" | "cos" | "tan" | "exp" | "log" | "ln"
        | "NaN" | "nan" | "NA" | "inf" | "Inf" | "Infinity" | "infty" | "oo" => Word::Irrational,
        _ => return None,
    })
}

/// Whether `name` is an English word that people write beside equations.
pub(crate) fn is_english(name: &str) -> bool {
    const WORDS: [&str; 9] = ["find", "for", "if", "in", "or", "over", "solve", "where", "with"];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `name` spells a Greek letter.
pub(crate) fn is_greek(name: &str) -> bool {
    const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota \
        kappa lambda mu nu xi rho sigma tau upsilon phi varphi chi psi omega ell";
    LETTERS.split(' ').any(|letter| letter.eq_ignore_ascii_case(name))
}

/// The length of the prompt or output label that starts `line`, if a session printed one.
pub(crate) fn prompt(line: &str) -> Option<usize> {
    const PROMPTS: [&str; 11] =
        ["sage:", "....:", "...:", "julia>", "gap>", "gp >", "gp>", ">>>", ">> ", "> ", "? "];
    let text = line.trim_start_matches(' ');
    let after_number = |opening: &str| {
        let rest = text.strip_prefix(opening)?;
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
        (after.len() < rest.len()).then_some(after)
    };
    let notebook = || {
        let rest = ["In[", "In [", "Out["].into_iter().find_map(after_number)?.strip_prefix(']')?;
        let rest = rest.trim_start_matches(|c: char| c == '/' || c.is_ascii_alphabetic());
        [":=", ":", "="].into_iter().find_map(|end| rest.strip_prefix(end))
    };
    let rest = (PROMPTS.into_iter().find_map(|prompt| text.strip_prefix(prompt)))
        .or_else(|| after_number("%")?.strip_prefix(" ="))
        .or_else(|| after_number("(")?.strip_prefix(") gp >"))
        .or_else(notebook)?;
    Some(line.len() - rest.len())
}
