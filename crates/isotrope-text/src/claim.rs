//! An answer together with what it says that it answers.

use std::borrow::Cow;

use isotrope::{Answer, Problem, Rejection};

use crate::{Diagnostic, Input, Source, json, points};

/// An answer to be checked. One in JSON says itself whether it is about integers, whatever the problem
/// asks; a bare point is taken as the problem is.
///
/// ```
/// use isotrope_text::{Claim, Source, read_str};
///
/// let input = read_str("x^2 + 4y^2 = 5")?;
/// let claim = |text| Claim::read(&Source::new("", text), &input);
/// assert!(claim(r#"{"status": "point", "point": ["2", "1/2"]}"#)?.verify().is_ok());
/// assert!(claim(r#"{"status": "point", "point": ["2", "1/2"], "integer": true}"#)?.verify().is_err());
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Claim<'a> {
    input: &'a Input,
    answer: Answer,
    in_integers: bool,
}

impl<'a> Claim<'a> {
    /// An answer to the equations of `input`, in integers or in rationals.
    pub fn new(input: &'a Input, answer: Answer, in_integers: bool) -> Self {
        Self { input, answer, in_integers: in_integers && input.problem().is_affine() }
    }

    /// Reads an answer in any notation, as [`read_answer`](crate::read_answer) does.
    ///
    /// # Errors
    /// If the text is not one answer, or names other variables than the input does.
    pub fn read(source: &Source, input: &'a Input) -> Result<Self, Diagnostic> {
        let answer = points::read_answer(source, input)?;
        let in_integers = match points::is_json(source.text()) {
            true => json::is_about_integers(source)?,
            false => input.problem().is_in_integers(),
        };
        Ok(Self::new(input, answer, in_integers))
    }

    /// The answer.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// Checks the claim, and says it back in words.
    ///
    /// # Errors
    /// As for [`isotrope::verify`].
    pub fn verify(&self) -> Result<String, Rejection> {
        isotrope::verify(&self.problem(), &self.answer)?;
        Ok(self.in_words())
    }

    fn problem(&self) -> Cow<'a, Problem> {
        match self.input.problem() {
            problem if problem.is_in_integers() == self.in_integers => Cow::Borrowed(problem),
            problem => Cow::Owned(problem.clone().in_integers(self.in_integers)),
        }
    }

    fn in_words(&self) -> String {
        let problem = self.input.problem();
        let solution = if self.in_integers { "integer solution" } else { "solution" };
        match &self.answer {
            Answer::Insoluble(_) => format!("the obstruction rules out every {solution}"),
            Answer::Unwanted(unwanted) => {
                let wanted = unwanted.wish_in_words();
                let denial = format!("in no {solution} is every coordinate {wanted}");
                match unwanted.solutions() {
                    Some(_) => format!("the list of {solution}s is complete, and {denial}"),
                    None => denial,
                }
            }
            answer if answer.is_trivial_solution(problem) => {
                "the point is the trivial solution".to_owned()
            }
            _ if self.in_integers => "the point is an integer solution".to_owned(),
            Answer::AffinePoint(x)
                if problem.is_in_integers() && x.iter().any(|c| *c.denominator_ref() != 1u32) =>
            {
                "the point is a rational solution, though not in integers".to_owned()
            }
            _ => "the point is a solution".to_owned(),
        }
    }
}
