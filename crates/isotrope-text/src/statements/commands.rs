//! What a parsed statement is for, and so what its printout is.

use super::classifier::{Classifier, Expected};
use super::{Role, Sign, Sort, Statement, Target};
use crate::context::Aside;
use crate::error::{Result, fault};
use crate::lexer::vocabulary::{Layout, Word};
use crate::limits;
use crate::spelling::{base, is_customary_form, plain};
use crate::syntax::tree::{Node, Syntax};

enum Purpose {
    /// It writes out a value.
    States,
    /// It asks for a fact about a form that it writes out.
    Describes,
    /// It asks for solutions.
    Asks,
    /// It asks for the value of a name that has one.
    Prints,
    /// Only a printout can show its value.
    Computes,
    Aside(Aside),
}

impl<'a> Classifier<'_, 'a> {
    pub(super) fn command(
        &mut self,
        mut target: Option<Target<'a>>,
        mut tree: Node<'a>,
    ) -> Result<Expected<'a>> {
        // Singular prints an ideal `i` as `i[1]=…`, and MATLAB repeats the name.
        target
            .take_if(|target| Some(base(target.name)) == self.printed_name || target.name == "ans");
        let name = target.as_ref().map(|target| target.name);
        if let Some(name) = name.filter(|&name| base(name) != name && self.is_form(name)) {
            return fault(name, "an entry cannot be changed here: write the matrix out in full");
        }
        let mut is_shown = self.origin.is_typed;
        while tree.word() == Some(Word::Display) && tree.children().count() == 1 {
            is_shown = true;
            tree = tree.into_first_argument();
        }
        let sorts = &self.script.sorts;
        self.script.declarations.take_unknowns(&tree, |name| sorts.contains_key(name));
        let printed = name.or(tree.name());
        match self.purpose(&tree, name.is_some(), is_shown && name.is_none()) {
            Purpose::States => {
                // GP prints an elliptic curve as a list of its invariants.
                let is_curve = matches!(tree.word(), Some(Word::Elliptic | Word::Hyperelliptic));
                self.state(target, tree)?;
                return Ok(if is_curve {
                    Expected::Answer(None)
                } else {
                    Expected::Echo(printed, false)
                });
            }
            Purpose::Prints => return Ok(Expected::Echo(printed, true)),
            Purpose::Computes => {
                if matches!(tree.syntax, Syntax::Call(..)) {
                    self.context.pass_over(tree.spot, Aside::UnknownCall);
                }
                self.hide(name, Sort::Hidden)?;
                return Ok(Expected::Value(printed));
            }
            Purpose::Describes => {
                self.context.pass_over(tree.spot, Aside::Fact);
                while matches!(tree.word(), Some(Word::Fact | Word::Declaration)) {
                    tree = tree.into_first_argument();
                }
                self.state(None, tree)?;
            }
            Purpose::Asks => self.push(Role::Asks, tree)?,
            Purpose::Aside(Aside::Fact) if self.only_shows_names(&tree) => {}
            Purpose::Aside(aside) => self.context.pass_over(tree.start(), aside),
        }
        self.hide(name, Sort::Answer)?;
        Ok(Expected::Answer(printed))
    }

    /// Whether it is like `print(f, g)` or `R.gens()`, and asks nothing about a form.
    fn only_shows_names(&self, tree: &Node<'_>) -> bool {
        tree.children().all(Node::is_only_names)
            && (tree.word() == Some(Word::Display) || !self.has_form(tree))
    }

    fn is_form(&self, name: &str) -> bool {
        [name, base(name)].iter().any(|name| self.script.sort(name) == Some(Sort::Form))
    }

    /// Whether it names a form, or applies one to arguments.
    fn has_form(&self, tree: &Node<'_>) -> bool {
        tree.any(|n| {
            matches!(n.syntax, Syntax::Name | Syntax::Call(None, _)) && self.is_form(n.spot)
        })
    }

    fn has_answer(&self, tree: &Node<'_>) -> bool {
        let is_answer = |name| self.script.sort(base(name)) == Some(Sort::Answer);
        tree.any(|node| matches!(node.syntax, Syntax::Hidden) || node.name().is_some_and(is_answer))
    }

    fn purpose(&self, tree: &Node<'a>, is_named: bool, is_shown: bool) -> Purpose {
        let is_free =
            |n: &Node<'_>| n.name().is_some_and(|name| self.script.sort(base(name)).is_none());
        let is_unknown_call = |node: &Node<'_>| match &node.syntax {
            Syntax::Call(None, _) => !self.is_form(node.spot),
            // GP's `matrix(3, 3, i, j, i + j)` computes its entries.
            Syntax::Call(Some(Word::Matrix(Layout::Rows)), all) => {
                all.len() == 5 && is_free(&all[2])
            }
            _ => false,
        };
        let writes_form = tree.children().any(|argument| self.writes_form(argument));
        match tree.word() {
            Some(word @ (Word::Solve | Word::Search)) => {
                let is_unseen = |n: &Node<'_>| {
                    !n.any(|n| !is_free(n) && !matches!(n.syntax, Syntax::Hidden | Syntax::List(_)))
                };
                let seen = if word == Word::Search { 1 } else { usize::MAX };
                let is_unseen = tree.children().take(seen).all(is_unseen);
                return if is_unseen { Purpose::Aside(Aside::Question) } else { Purpose::Asks };
            }
            _ if tree.any(is_unknown_call) => {}
            Some(Word::Fact | Word::Declaration) if self.writes_form(tree) => {
                return Purpose::Describes;
            }
            Some(Word::Fact | Word::Declaration) => return Purpose::Aside(Aside::Fact),
            Some(Word::Display) if !writes_form => return Purpose::Aside(Aside::Fact),
            Some(Word::Substitution) if !is_named => return Purpose::Aside(Aside::Calculation),
            _ => {}
        }
        let has_form = self.has_form(tree);
        if tree.any(is_unknown_call) {
            let has_data = tree.any(|n| !matches!(n.syntax, Syntax::Name | Syntax::Call(..)));
            let has_rows = tree.any(|n| matches!(n.syntax, Syntax::List(_)) && !n.is_only_names());
            let has_problem = has_rows || has_data && tree.any(is_free);
            let may_be_printed = is_named && self.origin.is_typed && self.has_printout;
            // What is left to evaluation is refused there.
            return match has_form {
                true if !has_data => Purpose::Aside(Aside::UnknownCall),
                false if !has_problem || may_be_printed => Purpose::Computes,
                _ => Purpose::States,
            };
        }
        let is_system = |node: &Node<'_>| match node.syntax {
            Syntax::Call(Some(word), _) => !word.only_calculates(),
            Syntax::Equation(_) => !matches!(tree.syntax, Syntax::Call(..)),
            _ => false,
        };
        let lists_forms =
            has_form && matches!(tree.syntax, Syntax::List(_)) && !self.has_answer(tree);
        match tree.name().and_then(|name| self.script.sort(name)) {
            _ if matches!(tree.syntax, Syntax::Hidden) && self.script.statements.is_empty() => {
                Purpose::Computes
            }
            _ if is_named => Purpose::States,
            Some(Sort::Number | Sort::Form) => Purpose::Prints,
            Some(Sort::Answer) => Purpose::Aside(Aside::Fact),
            Some(Sort::Hidden) => Purpose::Computes,
            // `v~*M*v` checks an answer.
            _ if has_form
                && self.has_answer(tree)
                && !tree.any(is_free)
                && !tree.any(is_system) =>
            {
                Purpose::Aside(Aside::Calculation)
            }
            _ if !is_shown || lists_forms || tree.any(is_system) => Purpose::States,
            _ if has_form || self.has_answer(tree) || self.script.is_scalar(tree) => {
                Purpose::Aside(Aside::Calculation)
            }
            _ if tree.is_only_names() => Purpose::Computes,
            _ => Purpose::States,
        }
    }

    /// Whether the argument of a function writes out a form that is not yet given.
    fn writes_form(&self, node: &Node<'_>) -> bool {
        match node.word() {
            Some(Word::Fact | Word::Declaration) => {
                node.children().take(1).any(|n| self.writes_form(n))
            }
            Some(word) if !word.only_calculates() => true,
            _ if self.has_form(node) || self.has_answer(node) => false,
            _ => !node.is_only_names() && !self.script.is_scalar(node),
        }
    }

    fn state(&mut self, target: Option<Target<'a>>, tree: Node<'a>) -> Result<()> {
        let is_whole = tree.any(|node| match node.syntax {
            Syntax::List(_) => node.children().count() > 1,
            _ => node.word().is_some_and(|word| !word.only_calculates()),
        });
        let Some(mut target) = target else {
            let is_bare = !is_whole && !matches!(tree.syntax, Syntax::Equation(_));
            return self
                .stack(tree)
                .map_or(Ok(()), |tree| self.push(Role::States { is_bare }, tree));
        };
        if target.sign == Sign::Open && is_whole {
            target.sign = Sign::Labels;
        }
        if target.sign == Sign::Labels {
            self.weigh_label(target.name);
        }
        let capital =
            tree.find(&|n| n.name().is_some_and(|name| name.starts_with(char::is_uppercase)));
        let is_customary = is_customary_form(target.name, capital.iter().map(|node| node.spot));
        if self.script.is_scalar(&tree) {
            self.script.sorts.insert(plain(target.name).into(), Sort::Number);
        } else if target.sign != Sign::Open || is_customary {
            self.script.sorts.insert(plain(target.name).into(), Sort::Form);
        }
        self.script.functions.extend(target.parameters.first().map(|_| target.name));
        if target.parameters.len() > 1 {
            target.parameters.iter().for_each(|name| self.script.declarations.declare(name));
        }
        self.push(Role::Defines(target), tree)
    }

    pub(super) fn define_as_printed(&mut self, name: &'a str, value: Node<'a>) -> Result<()> {
        self.origin.is_typed = true;
        self.state(Some(Target::new(name, Sign::Assigns)), value)
    }

    /// Records that any `name` has a value which the text does not show.
    pub(super) fn hide(&mut self, name: Option<&'a str>, sort: Sort) -> Result<()> {
        let Some(name) = name else { return Ok(()) };
        self.script.sorts.insert(plain(name).into(), sort);
        self.push(Role::Defines(Target::new(name, Sign::Assigns)), Node::new(name, Syntax::Hidden))
    }

    pub(super) fn push(&mut self, role: Role<'a>, tree: Node<'a>) -> Result<()> {
        let spot = if let Role::Defines(target) = &role { target.name } else { tree.start() };
        if self.script.statements.len() >= limits::STATEMENTS {
            return limits::too_many_statements(spot);
        }
        self.follows_row = self.is_row(&tree);
        self.script.statements.push(Statement { role, tree, spot, origin: self.origin });
        Ok(())
    }
}
