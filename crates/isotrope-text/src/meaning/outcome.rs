//! Picks the values that make the problem: those that no later statement replaced or used up.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::damage;
use super::environment::{Entry, Environment, Part, Value};
use super::system::{Member, System};
use crate::Input;
use crate::context::Aside;
use crate::error::{Result, fault};
use crate::forms::Matrices;
use crate::lexer::vocabulary::Word;

use crate::statements::{Role, Statement};

const ONLY_SOME: &str = "this asks about only some of the forms in the text: delete the others, \
    or delete the question to solve them together";

/// A part of the problem.
struct Stated<'e, 'a> {
    part: Part,
    spot: &'a str,
    statement: &'e Statement<'a>,
    /// The entry that first wrote it out. Stored proofs rely on that order of the forms.
    first: usize,
}

pub(super) fn problem<'a>(
    mut state: Environment<'_, 'a>,
    mut stored: Matrices<'a>,
) -> Result<Input> {
    let script = state.script;
    let mut unknowns = (1..=script.declarations.given.len() as u16).collect();
    let mut members = Vec::new();
    for Stated { part, spot, statement, .. } in stated(&mut state, &mut unknowns)? {
        let is_bare = matches!(statement.role, Role::States { is_bare: true });
        match part {
            Part::Equation(polynomial) => {
                members.push(Member { polynomial, spot, is_bare, source: statement.origin.source })
            }
            Part::Matrix(form) => stored.forms.push((Rc::unwrap_or_clone(form), spot)),
        }
    }
    let is_stored_in_integers = stored.in_integers;
    let Some(first) = members.first() else {
        return Ok(Input::bare(stored.into_problem()?, None));
    };
    if !stored.forms.is_empty() {
        return fault(first.spot, "give the forms all as matrices or all as polynomials");
    }
    let system = System::new(members, &unknowns, &state.unknowns.names);
    let context = state.context;
    damage::check(&system, script.doubtful_break, context)?;
    script.declarations.compare(&system.variables, |name| script.sort(name).is_some(), context);
    let input = system.into_input(state.high_degree, context)?;
    Ok(input.in_integers(is_stored_in_integers))
}

/// For each entry, whether it still counts: it was not replaced, asks about no value that was, and
/// is not used by another that counts.
fn standing(entries: &[Entry<'_, '_>]) -> Vec<bool> {
    let mut is_used = vec![false; entries.len()];
    let mut stands = is_used.clone();
    for (k, entry) in entries.iter().enumerate().rev() {
        let used = &entry.references.entries;
        let is_stale = used.iter().any(|&k| entries[k].is_replaced && !entries[k].is_constant());
        let is_void = entry.is_replaced || matches!(entry.statement.role, Role::Asks) && is_stale;
        stands[k] = !is_void && !is_used[k] && entry.value.is_some();
        if is_used[k] || !is_void {
            used.iter().for_each(|&k| is_used[k] = true);
        }
    }
    stands
}

/// The parts of the problem. Their unknowns are added to `unknowns`.
fn stated<'e, 'a>(
    state: &mut Environment<'e, 'a>,
    unknowns: &mut BTreeSet<u16>,
) -> Result<Vec<Stated<'e, 'a>>> {
    let mut entries = std::mem::take(&mut state.entries);
    let mut stated: Vec<Stated<'e, 'a>> = Vec::new();
    // Each question, and each system that is made of named forms, with how many parts it has.
    let mut wholes = Vec::new();
    for (k, _) in standing(&entries).into_iter().enumerate().filter(|(_, stands)| *stands) {
        let [before @ .., entry] = &mut entries[..=k] else { continue };
        let statement @ Statement { role, tree, spot, origin } = entry.statement;
        let used = &entry.references.entries;
        let is_derived = used.iter().any(|&k| !before[k].is_constant());
        let is_alias = tree.is_only_names() && used.is_empty();
        if matches!(role, Role::Defines(_)) && (entry.is_constant() || is_alias) {
            state.context.pass_over(spot, Aside::Unused);
            continue;
        } else if entry.is_constant() {
            return fault(spot, "this equation has no variables");
        }
        let Some(value) = entry.value.take() else { continue };
        if is_derived && matches!(value, Value::Polynomial(_)) && !tree.is_only_names() {
            state.context.note(spot, "the forms that this is made of are not equations themselves");
        }
        let is_graph = matches!(role, Role::Defines(target) if target.parameters.len() == 1)
            && entry.references.unknowns.len() == 1;
        if is_graph && matches!(value, Value::Polynomial(_)) {
            state.context.note(spot, "the zeros of {} are sought: write `y =` for its graph");
        }
        let parts = state.parts(value, spot)?;
        let is_question = matches!(role, Role::Asks);
        if is_question || is_derived && matches!(tree.word(), Some(Word::System | Word::Conic)) {
            wholes.push((statement, parts.len()));
        }
        unknowns.extend(&entry.references.unknowns);
        let may_repeat = origin.is_session || is_question || is_derived;
        for (part, spot) in parts {
            state
                .context
                .meter
                .spend((stated.len() + used.len()) as u64 * u64::from(may_repeat), spot)?;
            let shows = |&k: &usize| before[k].value.as_ref().is_some_and(|v| v.shows(&part));
            let first = used.iter().copied().find(shows).unwrap_or(k);
            if !(may_repeat && stated.iter().any(|other| other.part.repeats(&part))) {
                stated.push(Stated { part, spot, statement, first });
            }
        }
    }
    for (whole, _) in wholes.into_iter().filter(|&(_, count)| count < stated.len()) {
        // Equations from other sources are added on purpose.
        let others = stated.iter().map(|s| s.statement).filter(|&s| !std::ptr::eq(s, whole));
        let mut sources = others.map(|other| other.origin.source);
        if matches!(whole.role, Role::Asks) && sources.any(|k| k == whole.origin.source) {
            return fault(whole.spot, ONLY_SOME);
        }
        state.context.note(whole.spot, "this does not name all the forms, but all were read");
    }
    stated.sort_by_key(|stated| stated.first);
    Ok(stated)
}
