//! Classifies each statement once.
//!
//! A text is made of [`declarations`], [`sentences`], rows of [`tables`] and [`commands`]. Whatever
//! is not passed over as an [`Aside`](crate::context::Aside) becomes a [`Statement`], and each of
//! those is evaluated in full or refused.

mod classifier;
mod commands;
pub(crate) mod declarations;
mod domains;
mod doubts;
mod integers;
mod prose;
mod sentences;
mod tables;
mod targets;
mod unheeded;
mod words;

use std::collections::HashMap;

pub(crate) use self::classifier::classify;
pub(crate) use self::unheeded::Unheeded;
pub(crate) use self::words::Meaning;

use self::declarations::Declarations;
use self::words::Words;
use crate::Dialect;
use crate::spelling::plain;
use crate::syntax::parser::Functions;
use crate::syntax::tree::Node;

/// What all the sources say, before anything is evaluated.
#[derive(Default)]
pub(crate) struct Script<'a> {
    pub(crate) statements: Vec<Statement<'a>>,
    pub(crate) declarations: Declarations<'a>,
    /// Words, which wait until the unknowns are known.
    pub(crate) words: Vec<Words<'a>>,
    pub(crate) unheeded: Unheeded<'a>,
    /// A sign that starts a line and may continue the line above, and whether a space follows it.
    pub(crate) doubtful_break: Option<(&'a str, bool)>,
    sorts: HashMap<String, Sort>,
    functions: Functions<'a>,
}

/// What a name was given, as far as its tree shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sort {
    Number,
    /// A polynomial, an equation, a matrix or a list.
    Form,
    /// The result of a function that is not known.
    Hidden,
    /// The result of a question.
    Answer,
}

pub(crate) struct Statement<'a> {
    pub(crate) role: Role<'a>,
    pub(crate) tree: Node<'a>,
    pub(crate) spot: &'a str,
    pub(crate) origin: Origin,
}

pub(crate) enum Role<'a> {
    /// Equations or matrices. A bare one has no `=`, name or list to show that it is meant so.
    States {
        is_bare: bool,
    },
    Defines(Target<'a>),
    /// Asks for solutions.
    Asks,
    /// Follows a command whose value is known. Only a label or a request makes it surely a printout.
    Echoes {
        is_certain: bool,
    },
}

/// The left side of `name = …`.
pub(crate) struct Target<'a> {
    pub(crate) name: &'a str,
    pub(crate) parameters: Vec<&'a str>,
    pub(crate) sign: Sign,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sign {
    /// `:=`, or `=` after a prompt. It replaces any earlier value.
    Assigns,
    /// `=` in a program, which assigns unless its left side is made of unknowns.
    InProgram,
    /// A name as people give one, which two forms may share.
    Labels,
    /// `=` in plain text, which may as well make an equation.
    Open,
}

#[derive(Clone, Copy)]
pub(crate) struct Origin {
    /// Which of the sources it is in.
    pub(crate) source: usize,
    pub(crate) dialect: Dialect,
    /// Whether the source has prompts, so that it may show one form several times.
    pub(crate) is_session: bool,
    /// Whether it follows a prompt, so that it cannot bear on what comes before it.
    pub(crate) is_typed: bool,
}

impl<'a> Target<'a> {
    fn new(name: &'a str, sign: Sign) -> Self {
        Self { name, parameters: Vec::new(), sign }
    }
}

impl<'a> Script<'a> {
    /// Adds a form or a polynomial that needs no parsing.
    pub(crate) fn state(&mut self, tree: Node<'a>, source: usize) {
        let origin = Origin { source, dialect: Dialect::Plain, is_session: false, is_typed: false };
        let role = Role::States { is_bare: false };
        self.statements.push(Statement { role, spot: tree.spot, tree, origin });
    }

    pub(crate) fn sort(&self, name: &str) -> Option<Sort> {
        if self.sorts.is_empty() { None } else { self.sorts.get(&*plain(name)).copied() }
    }

    pub(crate) fn is_scalar(&self, tree: &Node<'_>) -> bool {
        tree.is_scalar(|name| self.is_number(name))
    }

    pub(crate) fn is_number(&self, name: &str) -> bool {
        self.sort(name) == Some(Sort::Number)
    }
}
