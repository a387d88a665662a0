//! The words of the computer algebra systems.

mod tables;

use self::tables::{command_word, domain_word, value_word};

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
    /// A function of equations and then of their unknowns.
    WithUnknowns,
    /// A function that prints its argument, or gives it back in another shape.
    Display,
    /// A function whose value is a fact about a form, and no form itself.
    Question,
    /// A command that loads a package or sets an option.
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
    if let [b'a'..=b'z'] | [_, b'0'..=b'9' | b'_' | b'[', ..] = name.as_bytes()
        && !name.contains('.')
    {
        return None;
    }
    if let Some(set) = number_set(name) {
        return match set {
            "Q" | "Z" => Some(Word::Ring),
            "N" => Some(Word::Condition),
            "P" | "A" => Some(Word::Declaration),
            _ => Some(Word::OtherRing),
        };
    }
    let name = stem(name);
    value_word(name).or_else(|| command_word(name)).or_else(|| domain_word(name))
}

fn stem(name: &str) -> &str {
    let last = name.rsplit('.').next().unwrap_or(name);
    last.split('{').next().unwrap_or(last).trim_start_matches('\\')
}

/// The letter of `ℤ`, `\Z` or `\mathbb{Z}`, with any index after it.
fn number_set(name: &str) -> Option<&str> {
    if let Some(set) = ["\\mathbb", "\\Bbb", "\\mathbf"].iter().find_map(|c| name.strip_prefix(c)) {
        return Some(set.trim_matches([' ', '{', '}']));
    }
    Some(match name {
        "ℚ" | "\\Q" => "Q",
        "ℤ" | "\\Z" => "Z",
        "ℕ" | "\\N" => "N",
        "ℙ" | "𝔸" => "P",
        "\\R" | "\\C" | "\\F" => name,
        _ if name.starts_with(['ℚ', 'ℤ', 'ℝ', 'ℂ', '𝔽']) || name.starts_with("\\F_") => {
            name
        }
        _ => return None,
    })
}

/// Whether `name` makes a fraction from two arguments. Other words for numbers take a base.
pub(crate) fn makes_fraction(name: &str) -> bool {
    matches!(stem(name), "Rational" | "Fraction" | "mpq" | "QQ" | "QQFieldElem")
}

/// Whether the function `name` prints solutions of its argument.
pub(crate) fn is_solver(name: &str) -> bool {
    stem(name) == "qfsolve" || word(name) == Some(Word::WithUnknowns) && stem(name) != "Poly"
}

/// Whether `name` stands for the rationals, in a system or in a sentence.
pub(crate) fn is_rationals(name: &str) -> bool {
    let name = number_set(name).unwrap_or(name);
    matches!(
        name,
        "Q" | "QQ" | "Rational" | "Rationals" | "RationalField" | "rational" | "rationals"
    )
}

/// Whether `name` stands for the integers, or solves over them.
pub(crate) fn is_integers(name: &str) -> bool {
    const WORDS: [&str; 11] = [
        "ZZ",
        "Integers",
        "IntegerRing",
        "integer",
        "integers",
        "integral",
        "diophantine",
        "Diophantine",
        "diop_solve",
        "solve_diophantine",
        "isolve",
    ];
    name.len() > 1 && (number_set(name) == Some("Z") || WORDS.contains(&stem(name)))
}

/// Whether `name` is a type that starts an assignment in Singular, Julia or C.
pub(super) fn is_type(name: &str) -> bool {
    matches!(
        name,
        "poly"
            | "ideal"
            | "matrix"
            | "intmat"
            | "bigintmat"
            | "int"
            | "bigint"
            | "number"
            | "def"
            | "const"
    )
}

/// Whether `name` is an English word that people write beside equations.
pub(crate) fn is_english(name: &str) -> bool {
    const WORDS: &str = "find for if in or over solve where with when the has have that such then \
        are not all any does some given subject solution solutions equation equations conic \
        integer integers rational rationals";
    name.len() > 1 && WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `name` spells a Greek letter.
pub(crate) fn is_greek(name: &str) -> bool {
    const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota \
        kappa lambda mu nu xi rho sigma tau upsilon phi varphi chi psi omega ell";
    LETTERS.split(' ').any(|letter| letter.eq_ignore_ascii_case(name))
}

/// Whether `text` is three letters or more, and so more likely a word than a product.
pub(crate) fn is_long_word(text: &str) -> bool {
    text.chars().all(char::is_alphabetic) && text.chars().count() > 2 && !is_greek(text)
}
