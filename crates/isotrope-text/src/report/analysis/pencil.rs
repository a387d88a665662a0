//! The real pencil `λ·Q0 + Q1` of a pair.

use isotrope::{Form, Integer, Rational};
use isotrope_control::{LongStage, stage};
use isotrope_matrix::Symmetric;
use isotrope_real::{Pencil, RealRoot, Sample};
use malachite::base::num::arithmetic::traits::{Abs, Lcm, Pow};
use malachite::base::num::basic::traits::Zero;
use malachite::base::polynomial::Polynomial;
use serde::Serialize;

use super::curve::CurveReport;
use super::{Signs, signs, table};
use crate::report::plain::{coordinates, decimal, member, polynomial};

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
    #[serde(skip_serializing_if = "Option::is_none")]
    curve: Option<CurveReport>,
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
    pub(super) signature: Signs,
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

impl Root {
    fn new(root: &RealRoot, near: Rational, bits: u64, digits: u32) -> Self {
        let mut root = root.clone();
        root.refine(bits);
        let (exact, (low, high)) = (root.to_rational(), root.interval());
        let approximation = exact.clone().unwrap_or_else(|| (low + high) >> 1);
        Self {
            value: decimal(&approximation, digits),
            exact: exact.as_ref().map(|x| x.to_string()),
            interval: [low.to_string(), high.to_string()],
            multiplicity: root.multiplicity(),
            approximation: exact.unwrap_or(near),
        }
    }
}

/// Approximations whose errors are small beside the roots themselves, and beside their distances.
fn separated(roots: &[RealRoot]) -> Vec<Rational> {
    const MARGIN_BITS: u64 = 34;
    let mut roots = roots.to_vec();
    let mut bits = 64;
    loop {
        roots.iter_mut().for_each(|root| root.refine(bits));
        let middles: Vec<Rational> =
            roots.iter().map(|root| (root.interval().0 + root.interval().1) >> 1).collect();
        let is_sharp = |(k, root): (usize, &RealRoot)| {
            let error = (root.interval().1 - root.interval().0) << MARGIN_BITS;
            let neighbours = middles[k.saturating_sub(1)..k].iter().chain(middles.get(k + 1));
            let is_clear_of = |x: &Rational| (x - &middles[k]).abs() >= error;
            neighbours.into_iter().all(is_clear_of)
                && (is_clear_of(&Rational::ZERO) || root.to_rational().is_some())
        };
        if roots.iter().enumerate().all(is_sharp) {
            return middles;
        }
        bits *= 2;
    }
}

impl PencilReport {
    pub(super) fn new(forms: [&Form; 2], digits: u32) -> Self {
        // One positive factor for both forms keeps λ, the weights and the signatures as they are.
        let [d0, d1] = forms.map(|form| form.scale().denominator_ref());
        let factor = Rational::from(d0.lcm(d1));
        let [q0, q1] = forms.map(|form| {
            let weight = Integer::try_from(form.scale() * &factor).expect("it clears the scale");
            Symmetric::combine(&weight, form.gram(), &Integer::ZERO, form.gram())
        });
        let (n, size) = (q0.size(), q0.bits().max(q1.bits()));
        let curve = CurveReport::new([&q0, &q1], &factor);
        let pencil = Pencil::new(q0, q1).expect("the forms of a problem agree in size");
        // With these guard bits, a rounded value is off by less than a unit in its last place.
        let bits = u64::from(digits) * 10 / 3 + 20;

        LongStage::Determinant.begin(n, size);
        let (delta, excess) = (pencil.determinant(), factor.pow(n as u64));
        let coefficient = |k| (Rational::from(delta.coefficient(k)) / &excess).to_string();
        let determinant: Vec<_> = (0..delta.len()).map(coefficient).collect();

        stage("isolating its roots", n, size);
        let roots = pencil.roots().iter().zip(separated(pencil.roots()));
        let roots = roots.map(|(root, near)| Root::new(root, near, bits, digits)).collect();

        stage("finding the signatures", n, size);
        let samples = if determinant.is_empty() { &[] } else { pencil.signatures() };
        let interval = |sample: &Sample| Interval {
            sample: sample.lambda().to_string(),
            signature: signs(sample.signature()),
        };
        let weights = |member: [Integer; 2]| member.map(|weight| weight.to_string());
        let definite_member = pencil.definite_member().map(weights);
        let balanced_member = pencil.balanced_member().map(weights);

        stage("finding a real point", n, size);
        let point = pencil.real_point(bits).ok();
        Self {
            curve,
            determinant,
            smooth: pencil.is_smooth(),
            roots,
            intervals: samples.iter().map(interval).collect(),
            definite_member,
            balanced_member,
            real_point: point.map(|point| point.iter().map(|x| decimal(x, digits)).collect()),
        }
    }

    pub(super) fn text(&self, names: &[String]) -> String {
        let mut text = format!("Δ(λ) = det(λ*Q0 + Q1) = {}\n", polynomial(&self.determinant, "λ"));
        text += match (self.smooth, self.determinant.is_empty()) {
            (true, _) => "The pencil is smooth: Δ has no repeated root, even at infinity.\n",
            (false, true) => "The pencil is not smooth: every member is singular.\n",
            (false, false) => {
                "The pencil is not smooth: Δ has a repeated root, perhaps at infinity.\n"
            }
        };
        text.extend(self.curve.as_ref().map(CurveReport::text));
        if !self.determinant.is_empty() {
            text += &format!("\nReal roots of Δ: {}\n{}", self.roots.len(), self.root_table());
            text += &format!("\nThe signature of λ*Q0 + Q1:\n{}", self.signature_table());
        }
        let weights =
            |found: &Option<[String; 2]>| found.as_ref().map_or("none".into(), |w| member(w));
        text += &format!("\nPositive definite member: {}\n", weights(&self.definite_member));
        text += &format!("Balanced member: {}\n\n", weights(&self.balanced_member));
        text + &match (&self.real_point, &self.definite_member) {
            (Some(point), _) => format!("A real point:\n{}", coordinates(names, point)),
            (None, Some(_)) => "There is no real point, since a member is definite.\n".into(),
            (None, None) if names.len() >= 3 => {
                "There are real points, but one is computed only for a smooth pencil.\n".into()
            }
            (None, None) => "A real point is computed only in three variables or more.\n".into(),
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
