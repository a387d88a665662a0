//! The languages of the reports.

use super::{latex, plain};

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
    pub(super) fn prose(self, words: &[String]) -> String {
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
