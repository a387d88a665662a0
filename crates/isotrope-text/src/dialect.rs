//! The system in whose notation a text is written.

use std::fmt;
use std::str::FromStr;

use crate::Diagnostic;
use crate::error::quote;

/// A notation. It fixes what `//`, `\\`, `%`, `=` and a name before a bracket mean.
///
/// ```
/// use isotrope_text::Dialect;
///
/// assert_eq!("sympy".parse(), Ok(Dialect::Python));
/// assert_eq!(Dialect::Gp.name(), "gp");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Mathematics as people type it, and tables.
    Plain,
    /// LaTeX.
    Latex,
    /// PARI/GP.
    Gp,
    /// Sage.
    Sage,
    /// Python, with SymPy or NumPy.
    Python,
    /// Magma.
    Magma,
    /// Mathematica.
    Mathematica,
    /// Maple.
    Maple,
    /// Maxima.
    Maxima,
    /// Singular.
    Singular,
    /// Macaulay2.
    Macaulay2,
    /// Julia, with OSCAR.
    Julia,
    /// MATLAB and Octave.
    Matlab,
    /// GAP.
    Gap,
}

#[rustfmt::skip]
const NAMES: [&str; Dialect::ALL.len()] = [
    "plain", "latex", "gp", "sage", "python", "magma", "mathematica", "maple", "maxima", "singular",
    "macaulay2", "julia", "matlab", "gap",
];

impl Dialect {
    /// Every dialect.
    #[rustfmt::skip]
    pub const ALL: &'static [Self] = &[
        Self::Plain, Self::Latex, Self::Gp, Self::Sage, Self::Python, Self::Magma,
        Self::Mathematica, Self::Maple, Self::Maxima, Self::Singular, Self::Macaulay2, Self::Julia,
        Self::Matlab, Self::Gap,
    ];

    /// Its name in small letters, which parses back to it.
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    /// Whether it is the language of a system, where a name is a name and not a product of letters.
    pub(crate) fn is_code(self) -> bool {
        !matches!(self, Self::Plain | Self::Latex)
    }

    /// Whether `name = …` assigns. Elsewhere it is an equation, or gives a name as people do.
    pub(crate) fn assigns_with_equals(self) -> bool {
        self.is_code() && !matches!(self, Self::Magma | Self::Maple | Self::Maxima | Self::Gap)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Diagnostic;

    /// Takes a [name](Self::name) in any case, or `pari`, `sympy`, `oscar` or `octave`.
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let lowercase = text.to_lowercase();
        let name = match lowercase.as_str() {
            "pari" => "gp",
            "sympy" => "python",
            "oscar" => "julia",
            "octave" => "matlab",
            name => name,
        };
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|dialect| dialect.name()).collect();
            let names = names.join(", ");
            Diagnostic::unplaced(format!("{} is not a dialect: choose from {names}", quote(text)))
        })
    }
}
