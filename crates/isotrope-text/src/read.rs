//! The entry point: recognises each source by its content, and assembles the problem.

use std::borrow::Cow;

use malachite_q::Rational;

use crate::context::Context;
use crate::error::{Result, fault};
use crate::forms::Matrices;
use crate::matrices::market;
use crate::polynomial::Coefficients;
use crate::statements::{Script, classify};
use crate::syntax::tree::{Node, Syntax};
use crate::{Diagnostic, Dialect, Input, Source, lexer, limits, meaning, stored};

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
    Reader::new().read_parts(sources.iter().map(|source| Part::Text(Cow::Borrowed(source))))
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
    parts: Vec<Part<'static>>,
    unknowns: Vec<String>,
}

#[derive(Clone, Debug)]
enum Part<'a> {
    Text(Cow<'a, Source>),
    Polynomial(Cow<'a, Coefficients>),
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
        self.parts.push(Part::Text(Cow::Owned(source)));
        self
    }

    /// Adds the equation that a sum of terms is 0. A term is a coefficient, and for each of its
    /// other factors an index into `names`.
    ///
    /// The names may be any strings. Each is an unknown, even if no term has it, and is one in the
    /// texts too.
    pub fn polynomial(mut self, names: Vec<String>, terms: Vec<(Rational, Vec<usize>)>) -> Self {
        self.parts.push(Part::Polynomial(Cow::Owned(Coefficients { names, terms })));
        self
    }

    /// Adds unknowns, which count even if no equation has them. They have no effect on matrices.
    pub fn unknowns(mut self, names: Vec<String>) -> Self {
        self.unknowns.extend(names);
        self
    }

    /// Reads the problem, as [`read`] does.
    ///
    /// # Errors
    /// The first fault in a text, an index that has no name, or a system of a kind that is not
    /// solved.
    pub fn read(&self) -> std::result::Result<Input, Diagnostic> {
        self.read_parts(self.parts.iter().map(|part| match part {
            Part::Text(source) => Part::Text(Cow::Borrowed(source)),
            Part::Polynomial(polynomial) => Part::Polynomial(Cow::Borrowed(polynomial)),
        }))
    }

    fn read_parts<'a>(
        &self,
        given: impl Iterator<Item = Part<'a>>,
    ) -> std::result::Result<Input, Diagnostic> {
        // Each of the `equations` in JSON is a text of its own.
        let mut parts = Vec::new();
        for part in given {
            let equations = match &part {
                Part::Text(source) => stored::equations(source)?,
                Part::Polynomial(_) => Vec::new(),
            };
            parts.push(part);
            parts.extend(equations.into_iter().map(|equation| Part::Text(Cow::Owned(equation))));
        }
        let sources: Vec<&Source> = parts.iter().filter_map(Part::source).collect();
        let mut context = Context::default();
        let mut input =
            self.gather(&parts, &mut context).map_err(|fault| fault.locate(&sources))?;
        input.notes = context.into_notes(&sources);
        Ok(input)
    }

    fn gather<'a>(&'a self, parts: &'a [Part<'a>], context: &mut Context) -> Result<Input> {
        let mut script = Script::default();
        let mut matrices = Matrices::default();
        self.unknowns.iter().for_each(|name| script.declarations.give(name));
        for part in parts {
            if let Part::Polynomial(polynomial) = part {
                polynomial.names.iter().for_each(|name| script.declarations.give(name));
            }
        }
        for (k, part) in parts.iter().enumerate() {
            let source = match part {
                Part::Text(source) => source,
                Part::Polynomial(polynomial) => {
                    script.state(Node::new("", Syntax::Given(polynomial)), k);
                    continue;
                }
            };
            let text = source.text();
            if text.len() > limits::BYTES {
                return fault(&text[..0], "the input is too large: it passes the limit on size");
            }
            context.notes.extend(source.encoding_note());
            let content = stored::unwrapped(text);
            if stored::is_object(content) {
                stored::read_into(content, &mut matrices, context)?;
            } else if market::is_header(content) {
                matrices.forms = market::read(content, &mut context.meter)?;
            } else {
                let dialect = self.dialect.unwrap_or_else(|| lexer::dialect_of(text));
                classify(text, k, dialect, &mut script, context)?;
            }
            for (form, spot) in matrices.forms.drain(..) {
                script.state(Node::new(spot, Syntax::Stored(form.into())), k);
            }
        }
        meaning::problem(script, matrices, context)
    }
}

impl Part<'_> {
    fn source(&self) -> Option<&Source> {
        match self {
            Self::Text(source) => Some(source),
            Self::Polynomial(_) => None,
        }
    }
}
