//! The entry point: recognises each source by its content, and assembles the problem.

use isotrope::Problem;
use malachite_q::Rational;

use crate::context::Context;
use crate::equations::Repeats;
use crate::equations::line_breaks::passages;
use crate::error::{Result, fault};
use crate::forms::{self, Matrices};
use crate::lexer::tokenize;
use crate::matrices::market;
use crate::statements::declarations::Declarations;
use crate::statements::definitions::Definitions;
use crate::statements::statements;
use crate::{Diagnostic, Dialect, Source, equations, json, limits, matrices};

/// A problem, with what else its text said.
#[derive(Clone, Debug)]
pub struct Input {
    problem: Problem,
    variables: Option<Vec<String>>,
    notes: Vec<Diagnostic>,
}

impl Input {
    /// A problem that was not read from text, with the names of its unknowns if it has any. `None`
    /// unless there are [`Problem::unknowns`] of them.
    pub fn new(problem: Problem, variables: Option<Vec<String>>) -> Option<Self> {
        if variables.as_ref().is_some_and(|names| names.len() != problem.unknowns()) {
            return None;
        }
        Some(Self { problem, variables, notes: Vec::new() })
    }

    /// Replaces the notes, as by those that were saved with the problem. They have no place.
    #[must_use]
    pub fn with_notes(self, notes: impl IntoIterator<Item = String>) -> Self {
        Self { notes: notes.into_iter().map(Diagnostic::unplaced).collect(), ..self }
    }

    /// The forms. Equations with linear or constant terms make an affine problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The names in polynomial input, in the order of an answer's coordinates.
    pub fn variables(&self) -> Option<&[String]> {
        self.variables.as_deref()
    }

    /// How the doubtful places were read, and which lines were passed over. Show these to the user.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }
}

/// Reads one problem from a text, in any spelling.
///
/// # Errors
/// The first fault in the text.
///
/// ```
/// let input = isotrope_text::read_str("x10² − 2x2·x10 = 3x2²")?;
/// assert_eq!(input.variables().unwrap(), ["x2", "x10"]);
/// assert_eq!(input.problem().forms()[0].entry(0, 1), -1);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read_str(text: &str) -> std::result::Result<Input, Diagnostic> {
    read(&[Source::new("", text)])
}

/// Reads one problem whose forms may lie in several sources. Polynomials share their variables.
///
/// It passes checkpoints, so [`Control::run`](isotrope::Control::run) can stop it.
///
/// # Cost
/// About linear in the length of the text, and n² for each form in n variables. Work beyond that,
/// on powers and on multiplying out brackets, is bounded by the [`limits`].
///
/// # Errors
/// The first fault in the sources.
///
/// ```
/// use isotrope_text::{Source, read};
///
/// let input = read(&[Source::new("gp", "[1,0;0,-1]"), Source::new("csv", "0,1\n1,0")])?;
/// assert_eq!(input.problem().forms().len(), 2);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read(sources: &[Source]) -> std::result::Result<Input, Diagnostic> {
    read_with(sources, &Given::default())
}

/// Reads one problem from texts and from polynomials that are given by their coefficients.
///
/// ```
/// use isotrope_text::{Reader, Source, read_str};
///
/// let names = vec!["x".to_owned(), "y".to_owned()];
/// let terms = vec![(1.into(), vec![0, 1]), ((-12).into(), vec![])];
/// let input = Reader::new().text(Source::new("", "x + y = 7")).polynomial(names, terms).read()?;
/// assert_eq!(input.problem(), read_str("x + y = 7, x*y = 12")?.problem());
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    dialect: Option<Dialect>,
    sources: Vec<Source>,
    given: Given,
}

/// What a [`Reader`] has besides texts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    pub(crate) unknowns: Vec<String>,
    pub(crate) polynomials: Vec<Coefficients>,
}

/// A polynomial as [`Reader::polynomial`] takes it.
#[derive(Clone, Debug)]
pub(crate) struct Coefficients {
    pub(crate) names: Vec<String>,
    pub(crate) terms: Vec<(Rational, Vec<usize>)>,
}

impl Reader {
    /// A reader with nothing to read yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes every text for this dialect, whatever its prompts and constructs suggest.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self
    }

    /// Adds a text.
    pub fn text(mut self, source: Source) -> Self {
        self.sources.push(source);
        self
    }

    /// Adds the equation that a sum of terms is 0. A term is a coefficient, and for each of its
    /// other factors an index into `names`.
    ///
    /// The names may be any strings. Each is an unknown, even if no term has it, and is one in the
    /// texts too.
    pub fn polynomial(mut self, names: Vec<String>, terms: Vec<(Rational, Vec<usize>)>) -> Self {
        self.given.polynomials.push(Coefficients { names, terms });
        self
    }

    /// Adds unknowns, which count even if no equation has them. They have no effect on matrices.
    pub fn unknowns(mut self, names: Vec<String>) -> Self {
        self.given.unknowns.extend(names);
        self
    }

    /// Reads the problem, as [`read`] does.
    ///
    /// # Errors
    /// The first fault in a text, an index that has no name, or a system of a kind that is not
    /// solved.
    pub fn read(&self) -> std::result::Result<Input, Diagnostic> {
        read_with(&self.sources, &self.given)
    }
}

fn read_with(sources: &[Source], given: &Given) -> std::result::Result<Input, Diagnostic> {
    let mut context = Context::default();
    let (problem, variables) =
        gather(sources, given, &mut context).map_err(|f| f.locate(sources))?;
    Ok(Input { problem, variables, notes: context.into_notes(sources) })
}

fn gather<'a>(
    sources: &'a [Source],
    given: &'a Given,
    context: &mut Context,
) -> Result<(Problem, Option<Vec<String>>)> {
    let (mut found, mut equations) = (Matrices::default(), Vec::new());
    let mut declarations = Declarations::default();
    let mut repeats = Repeats::Count;
    for source in sources {
        let text = source.text();
        if text.len() > limits::BYTES {
            return fault(&text[..0], "the input is too large: it passes the limit on size");
        }
        context.notes.extend(source.encoding_note());
        let before = found.forms.len() + equations.len() + context.constants.len();
        if json::is_object(json::unwrapped(text)) {
            json::read_into(json::unwrapped(text), &mut found, context)?;
        } else if market::is_market(json::unwrapped(text)) {
            found.forms.extend(market::read(json::unwrapped(text), &mut context.meter)?);
        } else {
            let tokens = tokenize(text)?;
            if tokens.is_transcript {
                repeats = Repeats::CountOnce;
            }
            let statements = statements(text, &tokens, &mut declarations, context)?;
            let definitions = Definitions::find(statements, context);
            if definitions.holds_matrices(context) {
                let matrices = definitions.read_matrices(context, matrices::read)?;
                add_matrices(&matrices, repeats, &mut found, context)?;
            } else {
                let statements = definitions.into_equations(context)?;
                equations.extend(passages(&statements, &mut declarations, context)?);
            }
        }
        if found.forms.len() + equations.len() + context.constants.len() == before {
            return forms::empty(&text[..0]);
        }
    }
    match equations.first().map(|first| first.spot()).or(given.polynomials.first().map(|_| "")) {
        None => Ok((found.into_problem()?, None)),
        Some(first) if !found.forms.is_empty() => {
            fault(first, "give the forms all as matrices or all as polynomials")
        }
        Some(_) => {
            let (problem, variables) =
                equations::read(&equations, given, repeats, &mut declarations, context)?;
            Ok((problem, Some(variables)))
        }
    }
}

fn add_matrices<'a>(
    matrices: &[matrices::grid::Matrix<'a>],
    repeats: Repeats,
    found: &mut Matrices<'a>,
    context: &mut Context,
) -> Result<()> {
    for matrix in matrices {
        // A diagonal makes far more entries than it takes to write.
        context.meter.spend((matrix.size() as u64).pow(2), matrix.spot)?;
        let form = matrix.to_form()?;
        let mut earlier = found.forms.iter().take(2).map(|(earlier, _)| earlier);
        if repeats == Repeats::Count || earlier.all(|earlier| earlier.gram() != form.gram()) {
            found.forms.push((form, matrix.spot));
        }
    }
    Ok(())
}
