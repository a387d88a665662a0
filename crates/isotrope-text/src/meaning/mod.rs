//! From statements to a problem.
//!
//! The [`usage`] of each name settles the [`roles`] of statements like `n = 5`, and which names are
//! products of [`unknowns`]. Each statement is then evaluated once, in an [`environment`]. What no
//! later statement uses up is the [`outcome`].

mod arithmetic;
mod calls;
mod curves;
mod damage;
mod environment;
mod lists;
mod names;
mod outcome;
mod roles;
mod system;
mod table;
mod unknowns;
mod usage;

use malachite_q::Rational;

use self::environment::Environment;
use self::usage::Usages;
use crate::Input;
use crate::context::Context;
use crate::error::{Result, fault};
use crate::forms::Matrices;
use crate::lexer::token::Token;
use crate::statements::Script;
use crate::syntax::parser::{Functions, parse};

/// The problem that `script` states. `stored` has what JSON said besides its forms.
pub(crate) fn problem<'a>(
    mut script: Script<'a>,
    stored: Matrices<'a>,
    context: &mut Context,
) -> Result<Input> {
    let usages = Usages::of(&script)?;
    roles::settle(&mut script, &usages, context);
    let mut unheeded = std::mem::take(&mut script.unheeded);
    let mut environment = Environment::new(&script, &usages, context);
    environment.run()?;
    environment.judge_words(&mut unheeded)?;
    let input = outcome::problem(environment, stored)?;
    let input = script.declarations.domain.applied_to(input, context);
    unheeded.note(&input, context);
    Ok(input)
}

/// The value of an expression that has no names.
pub(crate) fn number(tokens: &[Token<'_>], spot: &str, context: &mut Context) -> Result<Rational> {
    let tree = parse(tokens, spot, &Functions::new())?;
    if let Some(name) = tree.find(&|node| node.name().is_some()) {
        return fault(name.spot, "{} is not a rational number");
    }
    Environment::new(&Script::default(), &Usages::default(), context).number(&tree)
}
