//! The words of the computer algebra systems, and the English that people write beside equations.

use std::collections::HashMap;
use std::sync::LazyLock;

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
    /// An ideal or a variety, made of equations and perhaps of the space that they lie in.
    System,
    /// A conic, made of an equation, a matrix or three coefficients.
    Conic,
    /// A curve from its Weierstrass coefficients, its cubic or its equation.
    Elliptic,
    /// The curve y² + h·y = g, from g and perhaps h.
    Hyperelliptic,
    /// A polynomial, with its unknowns and options.
    Polynomial,
    /// Asks for solutions of equations, or for a vector at which a matrix takes a value.
    Solve,
    /// Asks for points. Any further arguments only bound the search.
    Search,
    /// Asks for a fact about a form.
    Fact,
    /// Puts values in place of unknowns.
    Substitution,
    /// Prints its argument, or gives it back in another shape.
    Display,
    /// Loads a package or sets an option.
    Housekeeping,
    /// Variables, or a space to work in.
    Declaration,
    /// A ring that is not within the rationals.
    OtherRing,
    /// Such a ring, by a name that a variable might have too.
    ShortOtherRing,
    /// A condition on the solutions that the equations do not express.
    Condition,
    /// A function or constant with no rational value.
    Irrational,
}

impl Word {
    /// Whether it makes no form and asks for no solution.
    pub(crate) fn only_calculates(self) -> bool {
        matches!(self, Self::Number | Self::Ring | Self::Fact | Self::Substitution | Self::Display)
    }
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

#[rustfmt::skip]
const WORDS: [(Word, &str); 24] = [
    (Word::Number, "Rational Fraction Integer BigInt big int int32 int64 float64 mpq mpz S \
        sympify"),
    (Word::Ring, "QQ ZZ Rationals Integers RationalField IntegerRing Int Int64 Float64 \
        QQFieldElem ZZRingElem"),
    (Word::Matrix(Layout::Rows), "matrix Matrix Mat mat array asarray ImmutableMatrix \
        ImmutableDenseMatrix MutableDenseMatrix Symmetric quadratic_space QuadraticSpace"),
    (Word::Matrix(Layout::Diagonal), "matdiagonal diagonal_matrix DiagonalMatrix diag diagm \
        Diagonal diag_matrix diagonalMatrix DiagonalMat DiagonalQuadraticForm"),
    (Word::Matrix(Layout::LowerTriangle), "SymmetricMatrix"),
    (Word::Matrix(Layout::Coefficients), "QuadraticForm BinaryQF Qfb"),
    (Word::Space, "MatrixSpace MatrixAlgebra MatrixRing RMatrixSpace KMatrixSpace matrix_space"),
    (Word::Equation, "Eq Equal"),
    (Word::System, "Curve Scheme ideal Ideal subscheme Surface GenusOneModel QuadricIntersection \
        And plane_curve projective_curve variety Variety"),
    (Word::Conic, "Conic"),
    (Word::Elliptic, "EllipticCurve ellinit elliptic_curve"),
    (Word::Hyperelliptic, "HyperellipticCurve hyperelliptic_curve"),
    (Word::Polynomial, "Poly"),
    (Word::Solve, "Solve solve SolveValues FindInstance Reduce diophantine diop_solve isolve \
        solve_diophantine diop_ternary_quadratic diop_quadratic nonlinsolve algsys qfsolve \
        qfbsolve solve_integer is_isotropic IsIsotropic is_isotropic_with_vector"),
    (Word::Search, "has_rational_point HasRationalPoint rational_point RationalPoint \
        rational_points RationalPoints Points PointSearch point_search PointsQI IsotropicSubspace \
        parametrization Parametrization ellratpoints hyperellratpoints integral_points \
        IntegralPoints"),
    (Word::Fact, "det Det matdet determinant Determinant disc discriminant Discriminant poldisc \
        rank Rank matrank ellrank elltors torsion_points TorsionSubgroup Generators qfsign \
        signature Signature genus Genus dim dimension Dimension degree Degree parent Parent type \
        Type qfparam qfeval is_locally_solvable IsLocallySolvable IsLocallySoluble \
        local_obstructions BadPrimes hasse_invariant is_smooth IsNonsingular IsSingular \
        qfminim polcoef Eigenvalues eigenvalues charpoly factor Factor Factorization"),
    (Word::Substitution, "subst substvec subs substitute Evaluate evaluate eval ev"),
    (Word::Display, "print printf println Print pprint show display disp grind tex latex printtex \
        lprint toString InputForm TeXForm MatrixForm time assert Expand expand ratsimp simplify \
        Simplify Display iferr"),
    (Word::Housekeeping, "load default allocatemem kill Clear ClearAll Needs init_printing \
        SetVerbose SetSeed setrand set_random_seed"),
    (Word::Declaration, "Element var symbols Symbol Ints Indeterminate polygen polygens gen gens \
        objgens inject_variables PolynomialRing polynomial_ring graded_polynomial_ring \
        ProjectiveSpace projective_space ProjectivePlane AffineSpace AffinePlane affine_space Proj \
        CoordinateRing coordinate_ring"),
    (Word::OtherRing, "GF FiniteField finite_field GaloisField Finite Galois ffgen Zmod \
        IntegerModRing ResidueClassRing residue_ring Residue Mod mod MOD pmod bmod modulo Modulo \
        modulus Modulus msolve solve_mod PolynomialMod NumberField number_field QuadraticField \
        quadratic_field CyclotomicField cyclotomic_field nfinit bnfinit quadgen minpoly ext \
        extension Extension quo FunctionField RationalFunctionField QQbar AlgebraicClosure \
        Algebraics GaussianIntegers gaussian QQ_I ZZ_I pAdicField pAdicRing padic_field Qp Zp \
        Reals reals RealField RDF Complexes ComplexField CDF"),
    (Word::ShortOtherRing, "RR CC AA FF Fp Fq"),
    (Word::Condition, "positive negative nonnegative nonzero prime primes Primes coprime distinct \
        odd even natural naturals PositiveIntegers NonNegativeIntegers PositiveRationals real \
        complex characteristic Assuming"),
    (Word::Irrational, "sqrt Sqrt pi Pi π sin cos tan exp log ln NaN nan NA inf Inf Infinity \
        infty oo"),
];

/// Words that join formulas, or that only ask for their solutions.
const FILLERS: &str = "a all also an and any are be both by compute conic consider curve curves \
    define defined determine diophantine do does equation equations exist exists field find first \
    following for form forms given has have if in integer integers integral intersection is \
    isotropic let matrix number numbers of on over pair point points polynomial quadratic quadric \
    quadrics rational rationals return ring satisfy satisfying second simultaneous simultaneously \
    soluble solution solutions solvable solve subject such suppose system that the there to \
    together unknowns using variables what when where which with";

/// Other common words, which are never taken for names.
const ENGLISH: &str = "or not no but then unless except either how can show prove some it we this \
    non nontrivial trivial two zero zeros so hence thus expand simplify";

/// Short words, mostly of other languages, which would pass for products.
pub(crate) const PARTICLES: &str = "as me my us de di da du el em en et im la le na um un zu \
    в и на из";

/// Options that cannot change the question. Any ring that one names is checked by itself.
pub(crate) const OPTIONS: &str = "domain dict set order check solution_dict syms param permute \
    dtype storage sparse ring base_ring nrows ncols shape immutable names bound point obstruction \
    algorithm morphism both_signs";

/// Looks up `name`, less any prefix such as `np.` or type parameter such as `{Int}`.
pub(crate) fn word(name: &str) -> Option<Word> {
    static TABLE: LazyLock<HashMap<&str, Word>> = LazyLock::new(|| {
        let rows = WORDS.iter();
        rows.flat_map(|&(word, names)| names.split(' ').map(move |name| (name, word))).collect()
    });
    if let [b'a'..=b'z'] | [_, b'0'..=b'9' | b'_' | b'[', ..] = name.as_bytes()
        && !name.contains('.')
    {
        return None;
    }
    if let Some(set) = number_set(name) {
        return Some(match set {
            "Q" | "Z" => Word::Ring,
            "N" => Word::Condition,
            "P" | "A" => Word::Declaration,
            "V" => Word::System,
            _ => Word::OtherRing,
        });
    }
    match stem(name).trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') {
        "mod" | "GF" => Some(Word::OtherRing),
        _ => TABLE.get(stem(name)).copied(),
    }
}

/// `name` less any prefix such as `np.` or type parameter such as `{Int}`.
pub(crate) fn stem(name: &str) -> &str {
    let last = name.rsplit('.').next().unwrap_or(name);
    last.split('{').next().unwrap_or(last).trim_matches(['\\', '[', ']'])
}

/// The letter of `ℤ`, `\Z` or `\mathbb{Z}`, with any index after it.
pub(crate) fn number_set(name: &str) -> Option<&str> {
    let set = ["\\mathbb", "\\Bbb", "\\mathbf"].iter().find_map(|font| name.strip_prefix(font));
    let set = set.map(|set| set.trim_matches([' ', '{', '}']));
    // ℤ with a sign, as in `\mathbb{Z}_{>0}`.
    if (name.starts_with('ℤ') || set.is_some_and(|set| set.starts_with('Z')))
        && (name.contains(['>', '≥', '+']) || name.contains("\\ge"))
    {
        return Some("N");
    }
    if set.is_some() {
        return set;
    }
    match name {
        "ℚ" | "\\Q" => Some("Q"),
        "ℤ" | "\\Z" => Some("Z"),
        "ℕ" | "\\N" => Some("N"),
        "ℙ" | "𝔸" => Some("P"),
        "\\R" | "\\C" | "\\F" => Some(name),
        _ if name.starts_with(['ℚ', 'ℤ', 'ℝ', 'ℂ', '𝔽']) || name.starts_with("\\F_") => {
            Some(name)
        }
        _ => None,
    }
}

/// Whether `name` is among the words of `list`, which spaces part.
pub(crate) fn is_among(list: &str, name: &str) -> bool {
    name.len() < 32 && list.split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `name` makes a fraction from two arguments. Other words for numbers take a base.
pub(crate) fn makes_fraction(name: &str) -> bool {
    matches!(stem(name), "Rational" | "Fraction" | "mpq" | "QQ" | "QQFieldElem")
}

/// Whether `name` stands for the rationals, in a system or in a sentence.
pub(crate) fn is_rationals(name: &str) -> bool {
    matches!(number_set(name).unwrap_or(name), "Q" | "QQ")
        || is_among("rational rationals RationalField", name)
}

/// Whether `name` stands for the integers, or solves over them.
pub(crate) fn is_integers(name: &str) -> bool {
    const INTEGERS: &str = "integers integral IntegerRing diophantine diop_solve diop_quadratic \
        solve_diophantine isolve qfbsolve solve_integer integral_points IntegralPoints \
        Ints posint nonnegint";
    name.len() > 1
        && (number_set(name) == Some("Z")
            || matches!(stem(name), "ZZ" | "integer")
            || is_among(INTEGERS, stem(name)))
}

/// Whether `name` is a type that starts an assignment in Singular, Julia or C.
pub(super) fn is_type(name: &str) -> bool {
    is_among("poly ideal matrix intmat bigintmat int bigint number def const", name)
        && name.starts_with(char::is_lowercase)
}

pub(crate) fn is_filler(name: &str) -> bool {
    is_among(FILLERS, name)
}

/// Whether `name` is a common English word of two letters or more.
pub(crate) fn is_english(name: &str) -> bool {
    name.len() > 1
        && name.bytes().skip(1).all(|b| b.is_ascii_lowercase())
        && (is_filler(name) || is_among(ENGLISH, name))
}

/// Whether `name` spells a Greek letter.
pub(crate) fn is_greek(name: &str) -> bool {
    const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota \
        kappa lambda mu nu xi rho sigma tau upsilon phi varphi chi psi omega ell";
    is_among(LETTERS, name)
}

/// Whether `text` is three letters or more, and so more likely a word than a product.
pub(crate) fn is_long_word(text: &str) -> bool {
    text.chars().all(char::is_alphabetic) && text.chars().count() > 2 && !is_greek(text)
}
