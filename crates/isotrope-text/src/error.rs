//! Faults in the input, and where they are.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Characters shown on each side of a spot, and of any text that a message quotes.
const SHOWN: usize = 36;

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// A message about a slice of a source. It keeps only the slice's addresses, so lines and columns
/// are counted only if it is shown.
#[derive(Debug)]
pub(crate) struct Fault {
    spot: Range<usize>,
    message: String,
}

impl Fault {
    /// A `{}` in the message stands for the spot, in backquotes.
    pub(crate) fn new(spot: &str, message: impl AsRef<str>) -> Self {
        Self::verbatim(spot, message.as_ref().replacen("{}", &quote(spot), 1))
    }

    pub(crate) fn verbatim(spot: &str, message: String) -> Self {
        let start = spot.as_ptr().addr();
        Self { spot: start..start + spot.len(), message }
    }

    /// Whether its spot lies in `text`.
    pub(crate) fn is_in(&self, text: &str) -> bool {
        let start = text.as_ptr().addr();
        (start..=start + text.len()).contains(&self.spot.start)
    }

    pub(crate) fn unplaced(self) -> Diagnostic {
        Diagnostic::unplaced(self.message)
    }

    pub(crate) fn locate_in(self, name: &str, text: &str) -> Diagnostic {
        let place = Place::find(name, text, &self.spot);
        Diagnostic { message: self.message, place: place.map(Box::new) }
    }
}

/// Fails with a message about `spot`.
pub(crate) fn fault<T>(spot: &str, message: impl AsRef<str>) -> Result<T> {
    Err(Fault::new(spot, message))
}

/// The offset in `whole` of its slice `part`.
pub(crate) fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

/// `text` in backquotes, clipped and safe to print.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", clip(text))
}

fn clip(text: &str) -> String {
    let more = text.chars().nth(SHOWN).map(|_| '…');
    text.chars().take(SHOWN).map(printable).chain(more).collect()
}

fn printable(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// Why an input was refused, or how something doubtful in it was read.
///
/// It displays as one line; [`Diagnostic::excerpt`] shows the spot.
///
/// ```
/// let error = isotrope_text::read_str("x^2 + y^5").unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(1), Some(8)));
/// assert!(error.message().contains("degree"));
/// assert!(error.excerpt().unwrap().contains("x^2 + y^5"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    message: String,
    place: Option<Box<Place>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    source: String,
    line: usize,
    column: usize,
    excerpt: String,
    marked: Range<usize>,
}

impl Place {
    fn find(source: &str, text: &str, spot: &Range<usize>) -> Option<Self> {
        let (before, rest) =
            text.split_at_checked(spot.start.checked_sub(text.as_ptr().addr())?)?;
        let left = before.rsplit('\n').next()?;
        let rest = rest.split('\n').next()?.trim_end();
        let (marked, right) = rest.split_at_checked(spot.len()).unwrap_or((rest, ""));
        let reversed: String = left.chars().rev().take(SHOWN + 1).collect();
        let [shown_left, marked] = [clip(&reversed).chars().rev().collect(), clip(marked)];
        Some(Self {
            source: source.to_owned(),
            line: before.matches('\n').count() + 1,
            column: left.chars().count() + 1,
            marked: shown_left.len()..shown_left.len() + marked.len(),
            excerpt: shown_left + &marked + &clip(right),
        })
    }
}

impl Diagnostic {
    pub(crate) fn unplaced(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None }
    }

    /// The cause, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line, counted from 1, unless the message is about the input as a whole.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line)
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.column)
    }

    /// The line, clipped, with the spot underlined; `None` if there is nothing to show.
    pub fn excerpt(&self) -> Option<String> {
        let place = self.place.as_ref().filter(|place| !place.excerpt.is_empty())?;
        let snippet = Snippet::source(&place.excerpt)
            .line_start(place.line)
            .annotation(AnnotationKind::Primary.span(place.marked.clone()));
        let group = annotate_snippets::Group::with_level(Level::ERROR).element(snippet);
        Some(Renderer::plain().render(&[group]))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            if !place.source.is_empty() {
                write!(f, "{}, ", place.source)?;
            }
            write!(f, "line {}, column {}: ", place.line, place.column)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}
