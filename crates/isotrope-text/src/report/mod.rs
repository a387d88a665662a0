//! Answers and analyses, for people and for other programs.
//!
//! Each function returns whole lines. The words of a report may change between releases; the keys
//! of its JSON are only ever added to.
//!
//! ```
//! use isotrope::{Options, solve};
//! use isotrope_text::read_str;
//! use isotrope_text::report::{self, Notation};
//!
//! let input = read_str("(x - 2)^2 + (3y - 1)^2 = 0")?;
//! let answer = solve(input.problem(), &Options::new());
//! assert_eq!(report::answer(&input, &answer, Notation::Gp), "[2, 1/3]~ /* x, y */\n");
//! # Ok::<(), isotrope_text::Diagnostic>(())
//! ```

mod analysis;
mod answer;
mod equations;
mod expression;
mod formula;
mod latex;
mod list;
mod obstruction;
mod places;
mod plain;
mod reduction;

pub use self::analysis::Analysis;
pub use self::answer::answer;
pub use self::equations::problem;
pub use self::formula::formula;
pub use self::list::List;
pub use self::places::{places, solubility};
pub use self::reduction::reduction;

/// The language of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Sentences.
    Text,
    /// One line of JSON.
    Json,
    /// An expression of PARI/GP.
    Gp,
    /// An expression of Sage.
    Sage,
    /// An expression of Magma.
    Magma,
    /// Part of a LaTeX document. It needs no package.
    Latex,
}

impl Notation {
    /// Paragraphs as this notation holds them: as comments in a program. JSON holds none.
    fn prose(self, words: &[String]) -> String {
        let comment = |mark: &str| {
            let line = |text| format!("{mark} {text}").trim_end().to_owned() + "\n";
            plain::paragraphs(words).lines().map(line).collect()
        };
        match self {
            Self::Text => plain::paragraphs(words),
            Self::Json => String::new(),
            Self::Gp => comment("\\\\"),
            Self::Sage => comment("#"),
            Self::Magma => comment("//"),
            Self::Latex => latex::prose(words),
        }
    }
}

fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string") + "\n"
}
