//! Values as expressions of another system.
//!
//! The user's names appear only in comments, so none is ever run as code or clashes with a built-in
//! one.

use super::names::shown;
use super::notation::Notation;
use super::plain::list;

/// How one system writes things. A pair is what opens and what closes.
pub(super) struct Syntax {
    vector: [&'static str; 2],
    pub(super) sequence: [&'static str; 2],
    /// What comes before the parameters, before the body, and after it.
    function: [&'static str; 3],
    nothing: &'static str,
    terminator: &'static str,
    comment: [&'static str; 2],
}

impl Syntax {
    /// `None` for a notation that is no programming language.
    pub(super) fn of(notation: Notation) -> Option<Self> {
        match notation {
            Notation::Gp => Some(Self {
                vector: ["[", "]~"],
                sequence: ["{[", "]}"],
                function: ["(", ") -> ", ""],
                nothing: "[]~",
                terminator: "",
                comment: [" /* ", " */"],
            }),
            Notation::Sage => Some(Self {
                vector: ["vector(QQ, [", "])"],
                sequence: ["[", "]"],
                function: ["lambda ", ": ", ""],
                nothing: "None",
                terminator: "",
                comment: ["  # ", ""],
            }),
            Notation::Magma => Some(Self {
                vector: ["Vector(Rationals(), [", "])"],
                sequence: ["[", "]"],
                function: ["func<", " | ", ">"],
                nothing: "false",
                terminator: ";",
                comment: [" // ", ""],
            }),
            Notation::Text | Notation::Json | Notation::Latex => None,
        }
    }

    pub(super) fn vector(&self, entries: &[String]) -> String {
        [self.vector[0], &list(entries), self.vector[1]].concat()
    }

    pub(super) fn function(&self, parameters: &[String], body: &str) -> String {
        let [open, middle, close] = self.function;
        [open, &list(parameters), middle, body, close].concat()
    }

    pub(super) fn nothing(&self) -> String {
        [self.nothing, self.terminator, "\n"].concat()
    }

    /// Ends an expression's line, with the order of the variables in a comment.
    pub(super) fn ending(&self, variables: Option<&[String]>) -> String {
        let [open, close] = self.comment;
        let order = variables.map(|names| [open, &list(shown(names)), close].concat());
        [self.terminator, &order.unwrap_or_default(), "\n"].concat()
    }
}
