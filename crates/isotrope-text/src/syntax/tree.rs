//! What a statement is parsed to.

use std::rc::Rc;

use isotrope::Form;

use crate::lexer::token::Bracket;
use crate::lexer::vocabulary::Word;
use crate::polynomial::Coefficients;
use crate::spelling::atoms;

pub(crate) struct Node<'a> {
    /// The numeral, the name, the sign of a power, or else the first token.
    pub(crate) spot: &'a str,
    pub(crate) syntax: Syntax<'a>,
}

pub(crate) enum Syntax<'a> {
    Number,
    /// Digits in a base, as in `int("ff", 16)`.
    Digits(Box<(String, u8)>),
    Name,
    /// Part of a long sum, which is parsed where it is needed so that it never fills memory.
    Terms,
    Negative(Box<Node<'a>>),
    Sum(Box<[Node<'a>]>),
    Product(Box<[Factor<'a>]>),
    /// A base and an exponent.
    Power(Box<[Node<'a>; 2]>),
    /// Sides that are all equal.
    Equation(Box<[Node<'a>]>),
    List(Box<List<'a>>),
    /// The object of a method is its first argument.
    Call(Option<Word>, Box<[Node<'a>]>),
    /// An option of a call, such as `dict=True`.
    Keyword,
    /// A value that the text does not show, such as `%3`.
    Hidden,
    Table(Box<Table<'a>>),
    /// A form from JSON or Matrix Market.
    Stored(Rc<Form>),
    /// A polynomial from the caller.
    Given(&'a Coefficients),
}

pub(crate) struct Factor<'a> {
    pub(crate) operator: Operator,
    /// The operator, or the start of the factor if there is none.
    pub(crate) spot: &'a str,
    pub(crate) node: Node<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Times,
    /// Neither a sign nor a space, as in `2x` and `x(y + z)`.
    Touching,
    /// Only a space.
    Spaced,
    Over,
    /// Divides and rounds down.
    Floor,
}

#[derive(Default)]
pub(crate) struct List<'a> {
    /// There is none around the rows or forms on successive lines.
    pub(crate) bracket: Option<Bracket>,
    /// How many `*` come first, as when Sage prints the coefficients of a quadratic form.
    pub(crate) stars: usize,
    pub(crate) items: Vec<Item<'a>>,
}

pub(crate) struct Item<'a> {
    /// What comes before it.
    pub(crate) separator: Separator,
    pub(crate) starts_line: bool,
    pub(crate) node: Node<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Comma,
    Semicolon,
    Space,
}

pub(crate) struct Table<'a> {
    pub(crate) lines: Vec<TableRow<'a>>,
    /// A cell that is no number, in a title beside the rows, which may have been meant for a row.
    pub(crate) suspect: Option<&'a str>,
}

/// A row as written.
#[derive(Clone, Copy)]
pub(crate) struct TableRow<'a> {
    pub(crate) text: &'a str,
    /// The tabs before it, each an empty cell.
    pub(crate) tabs: usize,
}

impl<'a> List<'a> {
    pub(crate) fn push(&mut self, node: Node<'a>) {
        self.items.push(Item { separator: Separator::Comma, starts_line: true, node });
    }
}

impl<'a> Node<'a> {
    pub(crate) fn new(spot: &'a str, syntax: Syntax<'a>) -> Self {
        Self { spot, syntax }
    }

    /// The nodes as a list without brackets, or the only one as itself.
    pub(crate) fn gather(mut nodes: Vec<Self>) -> Option<Self> {
        if nodes.len() < 2 {
            return nodes.pop();
        }
        let spot = nodes[0].spot;
        let mut list = List::default();
        nodes.into_iter().for_each(|node| list.push(node));
        Some(Self::new(spot, Syntax::List(list.into())))
    }

    /// A name such as `ax` becomes a sum of one term, so that a power applies to all its factors.
    pub(crate) fn grouped(self) -> Self {
        match self.name() {
            Some(name) if atoms(name).len() > 1 => Self::new(name, Syntax::Sum([self].into())),
            _ => self,
        }
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = &Self> {
        let (nodes, factors, items): (&[Self], &[Factor<'a>], &[Item<'a>]) = match &self.syntax {
            Syntax::Negative(node) => (std::slice::from_ref(node), &[], &[]),
            Syntax::Sum(nodes) | Syntax::Equation(nodes) | Syntax::Call(_, nodes) => {
                (nodes, &[], &[])
            }
            Syntax::Power(nodes) => (&nodes[..], &[], &[]),
            Syntax::Product(factors) => (&[], factors, &[]),
            Syntax::List(list) => (&[], &[], &list.items),
            _ => (&[], &[], &[]),
        };
        nodes.iter().chain(factors.iter().map(|f| &f.node)).chain(items.iter().map(|i| &i.node))
    }

    /// The first node within, or this one, that passes `test`.
    pub(crate) fn find(&self, test: &impl Fn(&Self) -> bool) -> Option<&Self> {
        if test(self) { Some(self) } else { self.children().find_map(|child| child.find(test)) }
    }

    pub(crate) fn for_each(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.children().for_each(|child| child.for_each(visit));
    }

    pub(crate) fn any(&self, test: impl Fn(&Self) -> bool) -> bool {
        self.find(&test).is_some()
    }

    /// Where it starts, or nearly so if that is at a sign or a bracket.
    pub(crate) fn start(&self) -> &'a str {
        match &self.syntax {
            Syntax::Power(nodes) => nodes[0].spot,
            _ => self.spot,
        }
    }

    /// The first argument of a call. Anything else stays as it is.
    pub(crate) fn into_first_argument(self) -> Self {
        match self.syntax {
            Syntax::Call(_, arguments) if !arguments.is_empty() => {
                arguments.into_vec().swap_remove(0)
            }
            _ => self,
        }
    }

    pub(crate) fn name(&self) -> Option<&'a str> {
        matches!(self.syntax, Syntax::Name).then_some(self.spot)
    }

    /// What kind of function it calls, if that is a known one.
    pub(crate) fn word(&self) -> Option<Word> {
        if let Syntax::Call(word, _) = self.syntax { word } else { None }
    }

    /// Whether it is a name, or a list of names.
    pub(crate) fn is_only_names(&self) -> bool {
        !self.any(|node| !matches!(node.syntax, Syntax::Name | Syntax::List(_)))
    }

    /// Whether it is arithmetic on numbers, and on names that `is_number` picks.
    pub(crate) fn is_scalar(&self, is_number: impl Fn(&str) -> bool) -> bool {
        use Syntax::{Call, Digits, Name, Negative, Number, Power, Product, Sum};
        !self.any(|node| match node.syntax {
            Number | Digits(_) | Negative(_) | Sum(_) | Product(_) | Power(_) => false,
            Call(Some(Word::Number | Word::Ring), _) => false,
            Name => !is_number(node.spot),
            _ => true,
        })
    }
}
