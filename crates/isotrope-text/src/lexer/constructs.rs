//! Settles the dialect of a text.

use super::prompts::prompt;
use crate::Dialect;

/// How many bytes at the start of a text are searched for prompts and constructs.
const SEARCHED: usize = 1 << 16;

/// Constructs that only one system has, between bars. The first row that matches decides.
const CONSTRUCTS: [(Dialect, &str); 11] = [
    (Dialect::Julia, "using Oscar|using Nemo|using Hecke|polynomial_ring(|@variables |@polyvar "),
    (Dialect::Singular, "LIB \"|,dp;|, dp;|,lp;|, lp;|\npoly |intmat "),
    (Dialect::Magma, "> := |>:=|Rationals()|HasRationalPoint(|GenusOneModel("),
    (Dialect::Sage, ".<|var(|from sage|QuadraticForm(QQ|QuadraticForm(ZZ|.has_rational_point("),
    (Dialect::Python, "import |= lambda |symbols(|Symbol(|print(f\"|diophantine(|Eq("),
    (Dialect::Mathematica, "Solve[|FindInstance[|Reduce[|DiagonalMatrix[|_] :=|MatrixForm"),
    (Dialect::Gp, "qfsolve(|qfbsolve(|matdiagonal(|Mat(|Qfb(|ellinit(|ellratpoints("),
    (Dialect::Maple, "restart;|restart:|isolve("),
    (Dialect::Macaulay2, "needsPackage|matrix{{|matrix {{"),
    (Dialect::Matlab, "syms "),
    (Dialect::Latex, "\\begin{|\\frac|\\(|\\[ |\\[\n|$$|&="),
];

/// The dialect that the first telling prompt shows, or else a construct.
pub(crate) fn dialect_of(text: &str) -> Dialect {
    let longest = SEARCHED.min(text.len());
    let head = &text[..(0..=longest).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
    if let Some(dialect) = head.lines().find_map(|line| prompt(line)?.1) {
        return dialect;
    }
    // A comment may speak of another system.
    let is_comment = |line: &&str| line.trim_start().starts_with(['#', '%', '/']);
    let code: String = head.split_inclusive('\n').filter(|line| !is_comment(line)).collect();
    // A search is dear to set up, and most marks have a character that a short text lacks.
    let mut occurs = [false; 256];
    code.bytes().for_each(|byte| occurs[usize::from(byte)] = true);
    let has =
        |mark: &str| mark.bytes().all(|byte| occurs[usize::from(byte)]) && code.contains(mark);
    let has_any = |constructs: &str| constructs.split('|').any(has);
    if let Some(&(dialect, _)) = CONSTRUCTS.iter().find(|(_, marks)| has_any(marks)) {
        return dialect;
    }
    // A dollar sign opens a formula in LaTeX, ends one in Maxima, and names a ring in Magma.
    match code.split_once('$') {
        None => Dialect::Plain,
        Some((_, after)) if after.starts_with('.') => Dialect::Magma,
        Some((before, _)) if before.ends_with(|c: char| c.is_alphanumeric() || c == ')') => {
            Dialect::Maxima
        }
        Some(_) => Dialect::Latex,
    }
}
