//! The real pencil `λ·Q0 + Q1` of a pair.

use isotrope::analysis::{self, PencilAnalysis, Sample};
use isotrope::{Integer, Rational};
use serde::Serialize;

use super::curve::CurveReport;
use crate::report::plain::{coordinates, decimal, member, polynomial, strings, table};

#[derive(Serialize)]
pub(super) struct PencilReport {
    /// The coefficients of Δ, the constant one first; none if Δ is zero.
    determinant: Vec<String>,
    smooth: bool,
    pub(super) roots: Vec<Root>,
    /// Interval i lies just before root i.
    pub(super) intervals: Vec<Interval>,
    definite_member: Option<[String; 2]>,
    balanced_member: Option<[String; 2]>,
    real_point: Option<Vec<String>>,
    pub(super) has_real_point: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    curve: Option<CurveReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    brauer_order: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Root {
    value: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<String>,
    interval: [String; 2],
    multiplicity: usize,
    #[serde(skip)]
    pub(super) approximation: Rational,
}

#[derive(Serialize)]
pub(super) struct Interval {
    sample: String,
    pub(super) signature: [usize; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Definite,
    Balanced,
}

impl Interval {
    pub(super) fn kind(&self) -> Option<Kind> {
        match self.signature {
            [0, _] | [_, 0] => Some(Kind::Definite),
            [r, s] => (r.abs_diff(s) <= 1).then_some(Kind::Balanced),
        }
    }
}

impl PencilReport {
    pub(super) fn new(pencil: &PencilAnalysis) -> Self {
        let rounded = |x: &Rational| decimal(x, pencil.digits());
        let root = |root: &analysis::Root| Root {
            value: rounded(root.approximation()),
            exact: root.exact().map(ToString::to_string),
            interval: root.interval().each_ref().map(ToString::to_string),
            multiplicity: root.multiplicity(),
            approximation: root.approximation().clone(),
        };
        let interval = |sample: &Sample| Interval {
            sample: sample.lambda().to_string(),
            signature: [sample.signature().positive(), sample.signature().negative()],
        };
        let weights = |member: &[Integer; 2]| member.each_ref().map(ToString::to_string);
        Self {
            determinant: strings(pencil.determinant()),
            smooth: pencil.is_smooth(),
            roots: pencil.roots().iter().map(root).collect(),
            intervals: pencil.intervals().iter().map(interval).collect(),
            definite_member: pencil.definite_member().map(weights),
            balanced_member: pencil.balanced_member().map(weights),
            real_point: pencil.real_point().map(|point| point.iter().map(rounded).collect()),
            has_real_point: pencil.has_real_point(),
            curve: pencil.curve().map(CurveReport::new),
            brauer_order: pencil.brauer_order(),
        }
    }

    /// The problem `is_restricted` if it asks for more than a common zero of the forms.
    pub(super) fn text(
        &self,
        factors: &[Vec<usize>],
        names: &[String],
        is_restricted: bool,
    ) -> String {
        let mut text = format!("Δ(λ) = det(λ*Q0 + Q1) = {}\n", polynomial(&self.determinant, "λ"));
        text += match (self.smooth, self.determinant.is_empty()) {
            (true, _) => "The pencil is smooth: Δ has no repeated root, even at infinity.\n",
            (false, true) => "The pencil is not smooth: every member is singular.\n",
            (false, false) => {
                "The pencil is not smooth: Δ has a repeated root, perhaps at infinity.\n"
            }
        };
        text.extend(self.curve.as_ref().map(|curve| curve.text(factors, names)));
        if let Some(order) = self.brauer_order {
            text += &format!(
                "\nThe pair is a del Pezzo surface of degree 4.\n  Order of its Brauer group modulo \
                 constants: {order}\n"
            );
        }
        if !self.determinant.is_empty() {
            text += &format!("\nReal roots of Δ: {}\n{}", self.roots.len(), self.root_table());
            text += &format!("\nThe signature of λ*Q0 + Q1:\n{}", self.signature_table());
        }
        let weights =
            |found: &Option<[String; 2]>| found.as_ref().map_or("none".into(), |w| member(w));
        text += &format!("\nPositive definite member: {}\n", weights(&self.definite_member));
        text += &format!("Balanced member: {}\n\n", weights(&self.balanced_member));
        if let Some(point) = &self.real_point {
            return text + "A real point:\n" + &coordinates(names, point);
        }
        text + match self.has_real_point {
            _ if self.definite_member.is_some() => {
                "There is no real point, since a member is definite.\n"
            }
            Some(false) => "The problem has no real solution, though no member is definite.\n",
            Some(true) => "There are real points, but one is computed only for a smooth pencil.\n",
            None if is_restricted => "No real point was found, and none was ruled out.\n",
            None => "A real point is computed only in three variables or more.\n",
        }
    }

    fn root_table(&self) -> String {
        let row = |(root, k): (&Root, usize)| {
            let value =
                root.exact.as_ref().map_or(format!("≈ {}", root.value), |x| format!("= {x}"));
            let repeated =
                (root.multiplicity > 1).then(|| format!("multiplicity {}", root.multiplicity));
            [format!("λ{k} {value}"), repeated.unwrap_or_default()]
        };
        table(&self.roots.iter().zip(1..).map(row).collect::<Vec<_>>())
    }

    fn signature_table(&self) -> String {
        let row = |(k, interval): (usize, &Interval)| {
            let low = if k == 0 { "-∞".to_owned() } else { format!("λ{k}") };
            let high =
                if k == self.roots.len() { "∞".to_owned() } else { format!("λ{}", k + 1) };
            let [r, s] = interval.signature;
            let kind = match interval.kind() {
                Some(Kind::Definite) => "definite",
                Some(Kind::Balanced) => "balanced",
                None => "",
            };
            let sample = format!("as at λ = {}", interval.sample);
            [format!("{low} < λ < {high}"), format!("({r}, {s})"), sample, kind.to_owned()]
        };
        table(&self.intervals.iter().enumerate().map(row).collect::<Vec<_>>())
    }
}
