//! Many points, written as they come.

use isotrope::{Answer, Ending, NoList};

use super::answer::{RATIONALS, values};
use super::expression::Syntax;
use super::latex;
use super::names::names;
use super::notation::Notation;
use super::plain::list;
use crate::{Input, json};

/// A list of points. In JSON it is one answer a line, and in another system's notation one sequence.
pub struct List<'a> {
    input: &'a Input,
    notation: Notation,
    count: u64,
    has_fractions: bool,
}

impl<'a> List<'a> {
    /// An empty list.
    pub fn new(input: &'a Input, notation: Notation) -> Self {
        Self { input, notation, count: 0, has_fractions: false }
    }

    /// The points so far.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The text that adds a point. Any other answer adds nothing.
    pub fn add(&mut self, answer: &Answer) -> String {
        let Some(point) = values(answer) else { return String::new() };
        self.has_fractions |= point.iter().any(|x| x.contains('/'));
        self.count += 1;
        let is_first = self.count == 1;
        match (self.notation, Syntax::of(self.notation)) {
            (_, Some(syntax)) if is_first => syntax.sequence[0].to_owned() + &syntax.vector(&point),
            (_, Some(syntax)) => format!(",\n{}", syntax.vector(&point)),
            (Notation::Json, _) => json::write_answer_to(self.input, answer) + "\n",
            (Notation::Latex, _) => latex::point(self.input, &point),
            _ if is_first => format!(
                "Solutions ({}){}, each checked by substitution:\n  ({})\n",
                list(names(self.input)),
                self.scaling(),
                list(point)
            ),
            _ => format!("  ({})\n", list(point)),
        }
    }

    /// The text that closes the list, with a sentence on how it ended. JSON takes neither.
    pub fn close(self, sentence: Option<&str>) -> String {
        let mut words = Vec::from_iter(sentence.map(str::to_owned));
        if self.has_fractions && self.notation == Notation::Text {
            words.push(RATIONALS.to_owned());
        }
        let closing = match Syntax::of(self.notation) {
            Some(syntax) => {
                let [open, close] = syntax.sequence;
                [
                    if self.count == 0 { open } else { "" },
                    close,
                    &syntax.ending(self.input.variables()),
                ]
                .concat()
            }
            None if self.notation == Notation::Text && self.count > 0 && !words.is_empty() => {
                "\n".to_owned()
            }
            None => String::new(),
        };
        if words.is_empty() { closing } else { closing + &self.notation.prose(&words) }
    }

    /// The sentence for a list of [`solutions`](isotrope::solutions) that ran out.
    pub fn sentence(ending: &Ending) -> String {
        match ending {
            Ending::Undecided(why) => {
                let cause = why.height().map_or(why.reason().to_owned(), |height| {
                    format!("the search was complete up to height {height} in the reduced model")
                });
                format!("There may be more, but none was found: {cause}.")
            }
            _ => "There are provably no more.".to_owned(),
        }
    }

    /// The sentence for a list that holds every solution in a `scope`, such as ` up to height 9`, which
    /// may be empty. `has_wish` tells whether anything was asked of the coordinates.
    pub fn completeness(&self, has_wish: bool, scope: &str) -> String {
        let kind = if has_wish { " of that kind" } else { "" };
        let nonzero = if self.input.problem().is_affine() { "" } else { "nonzero " };
        let scaling = self.scaling();
        match self.count {
            0 => format!("There is no {nonzero}solution{kind}{scope}."),
            1 => format!("That is the only {nonzero}solution{kind}{scope}{scaling}."),
            count => format!("Those are all {count} {nonzero}solutions{kind}{scope}{scaling}."),
        }
    }

    /// A list for homogeneous equations holds one multiple of each solution.
    fn scaling(&self) -> &'static str {
        if self.input.problem().is_affine() { "" } else { ", up to a common factor" }
    }

    /// The sentences for a problem of which [`all_points`](isotrope::all_points) gave no list.
    pub fn absence(&self, has_wish: bool, why: &NoList) -> String {
        let reason = match why {
            NoList::Infinite => {
                let kinds = if has_wish { ", counting those of every kind" } else { "" };
                format!("There are provably infinitely many solutions{kinds}")
            }
            // A limit may also end a list that is known to be finite.
            _ if self.input.problem().is_in_integers() => {
                format!("The complete list is not known: {why}")
            }
            _ => format!("It is not known whether the solutions are finitely many: {why}"),
        };
        format!("{reason}. To list those up to a height, give --height.")
    }
}
