//! Draws the signature along a pencil. The picture holds no text from the input.
//!
//! Roots may lie closer than any pixel, so they are spaced evenly and labelled with their values.

use isotrope::Rational;
use malachite::base::num::conversion::string::options::ToSciOptions;
use malachite::base::num::conversion::traits::ToSci;

use super::pencil::{Kind, PencilReport};

const WIDTH: f64 = 760.0;
const HEIGHT: f64 = 420.0;
const LEFT: f64 = 68.0;
const RIGHT: f64 = WIDTH - 28.0;
const TOP: f64 = 72.0;
const BOTTOM: f64 = HEIGHT - 64.0;
/// The width of one character of a label.
const CHARACTER: f64 = 7.5;

const INK: &str = "#1f2933";
const MUTED: &str = "#616e7c";
const GRID: &str = "#d9dee3";
const KINDS: [(Kind, &str, &str); 2] =
    [(Kind::Definite, "definite", "#fbd5b0"), (Kind::Balanced, "balanced", "#c9e2f7")];

struct Plot<'a> {
    report: &'a PencilReport,
    variables: usize,
    /// The width of an interval.
    step: f64,
    elements: Vec<String>,
}

/// `None` if Δ is zero.
pub(super) fn draw(report: &PencilReport, is_affine: bool) -> Option<String> {
    let variables = report.intervals.first()?.signature.iter().sum();
    let step = (RIGHT - LEFT) / report.intervals.len() as f64;
    let mut plot = Plot { report, variables, step, elements: Vec::new() };
    plot.rectangle([0.0, 0.0], [WIDTH, HEIGHT], "#ffffff");
    plot.heading(is_affine);
    plot.ranges();
    plot.vertical_axis();
    plot.roots();
    plot.steps();
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" \
         font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"{MUTED}\">\n\
         <title>The signature along a pencil</title>\n{}\n</svg>\n",
        plot.elements.join("\n")
    ))
}

impl Plot<'_> {
    /// The left edge of interval `k`.
    fn x(&self, k: usize) -> f64 {
        LEFT + self.step * k as f64
    }

    fn y(&self, positive: usize) -> f64 {
        let (low, high) = (BOTTOM - 16.0, TOP + 28.0);
        low + (high - low) * positive as f64 / self.variables as f64
    }

    fn rectangle(&mut self, [x, y]: [f64; 2], [width, height]: [f64; 2], fill: &str) {
        self.elements.push(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}"/>"#
        ));
    }

    fn line(&mut self, [x1, y1]: [f64; 2], [x2, y2]: [f64; 2], stroke: &str, style: &str) {
        self.elements.push(format!(
            r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="{stroke}" {style}/>"#
        ));
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, style: &str, words: &str) {
        self.elements.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" {style}>{words}</text>"#
        ));
    }

    fn heading(&mut self, is_affine: bool) {
        let bold = format!(r#"font-size="17" font-weight="bold" fill="{INK}""#);
        self.text([LEFT, 30.0], "start", &bold, "The signature of λQ₀ + Q₁");
        let verdict = if self.report.intervals.iter().any(|i| i.kind() == Some(Kind::Definite)) {
            "a member is definite, so there is no real point"
        } else if self.report.has_real_point == Some(false) {
            "no member is definite, yet there is no real solution"
        } else {
            "no member is definite"
        };
        let size =
            format!("n = {}{}", self.variables, if is_affine { ", homogenised" } else { "" });
        self.text([LEFT, 52.0], "start", "", &format!("{size}; {verdict}"));
        for ((_, name, fill), x) in KINDS.into_iter().zip([RIGHT - 172.0, RIGHT - 78.0]) {
            self.rectangle([x, 40.0], [15.0, 15.0], fill);
            self.text([x + 21.0, 52.0], "start", "", name);
        }
    }

    fn ranges(&mut self) {
        for (k, interval) in self.report.intervals.iter().enumerate() {
            if let Some((.., fill)) = KINDS.into_iter().find(|kind| Some(kind.0) == interval.kind())
            {
                self.rectangle([self.x(k), TOP], [self.step, BOTTOM - TOP], fill);
            }
        }
    }

    fn vertical_axis(&mut self) {
        let (n, stride) = (self.variables, self.variables.div_ceil(14));
        for count in (0..=n - stride).step_by(stride).chain([n]) {
            let y = self.y(count);
            self.line([LEFT, y], [RIGHT, y], GRID, r#"stroke-width="0.75""#);
            self.text([LEFT - 10.0, y + 4.5], "end", "", &count.to_string());
        }
        let middle = (TOP + BOTTOM) / 2.0;
        let upright = format!(r#"transform="rotate(-90 26 {middle})""#);
        self.text([26.0, middle], "middle", &upright, "positive eigenvalues");
    }

    fn roots(&mut self) {
        self.line([LEFT, BOTTOM], [RIGHT, BOTTOM], MUTED, "");
        self.text([LEFT, BOTTOM + 22.0], "middle", "", "−∞");
        self.text([RIGHT, BOTTOM + 22.0], "middle", "", "+∞");
        // Labels that would collide go to a second row.
        let mut free_from = [LEFT + 2.0 * CHARACTER, 0.0];
        let values: Vec<_> = self.report.roots.iter().map(|root| &root.approximation).collect();
        for (label, k) in labels(&values).into_iter().zip(1..) {
            let (x, radius) = (self.x(k), (self.step / 3.0).min(3.5));
            let dot =
                format!(r#"<circle cx="{x:.1}" cy="{BOTTOM}" r="{radius:.1}" fill="{INK}"/>"#);
            self.elements.push(dot);
            let reach = CHARACTER * (label.chars().count() + 1) as f64 / 2.0;
            let right = [RIGHT - 2.0 * CHARACTER, WIDTH];
            if let Some(row) =
                (0..2).find(|&row| x - reach >= free_from[row] && x + reach <= right[row])
            {
                let y = BOTTOM + [22.0, 36.0][row];
                self.text([x, y], "middle", &format!(r#"fill="{INK}""#), &label);
                let dashes = r#"stroke-width="0.6" stroke-dasharray="2 4""#;
                self.line([x, TOP], [x, BOTTOM + 8.0], MUTED, dashes);
                free_from[row] = x + reach;
            }
        }
        let caption = match self.report.roots.len() {
            0 => "λ; det(λQ₀ + Q₁) has no real root",
            _ => "λ, with the real roots of det(λQ₀ + Q₁) evenly spaced",
        };
        self.text([(LEFT + RIGHT) / 2.0, HEIGHT - 10.0], "middle", "", caption);
    }

    fn steps(&mut self) {
        let mut path = format!("M{LEFT} {:.1}", self.y(self.report.intervals[0].signature[0]));
        let longest_label = format!("({0}, {0})", self.variables).len() as f64;
        for (k, interval) in self.report.intervals.iter().enumerate() {
            let [r, s] = interval.signature;
            path += &format!("V{:.1}H{:.1}", self.y(r), self.x(k + 1));
            if CHARACTER * longest_label <= self.step + CHARACTER {
                let place = [self.x(k) + self.step / 2.0, self.y(r) - 9.0];
                self.text(place, "middle", &format!(r#"fill="{INK}""#), &format!("({r}, {s})"));
            }
        }
        self.elements
            .push(format!(r#"<path d="{path}" fill="none" stroke="{INK}" stroke-width="2.5"/>"#));
    }
}

/// A different label for each of the ascending values: as few digits as tell it from its neighbours,
/// or else its name and its distance from the one before.
fn labels(values: &[&Rational]) -> Vec<String> {
    const DIGITS: std::ops::RangeInclusive<u64> = 3..=8;
    let differ =
        |i: usize, j: usize, digits| rounded(values[i], digits) != rounded(values[j], digits);
    let label = |k: usize| {
        let neighbours =
            k.checked_sub(1).into_iter().chain(Some(k + 1).filter(|&j| j < values.len()));
        match DIGITS.into_iter().find(|&digits| neighbours.clone().all(|j| differ(k, j, digits))) {
            Some(digits) => rounded(values[k], digits),
            None if k > 0 && !differ(k, k - 1, *DIGITS.end()) => {
                format!("λ{} = λ{k} + {}", k + 1, rounded(&(values[k] - values[k - 1]), 2))
            }
            None => format!("λ{} ≈ {}", k + 1, rounded(values[k], *DIGITS.start())),
        }
    };
    (0..values.len()).map(label).collect()
}

/// Some significant digits, at any magnitude.
fn rounded(x: &Rational, digits: u64) -> String {
    let mut options = ToSciOptions::default();
    options.set_precision(digits);
    x.to_sci_with_options(options).to_string().replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clustered_roots_get_different_labels() {
        let tiny = Rational::from_unsigneds(1u64, 10u64.pow(15));
        let near = |base: &str, steps: u32| {
            base.parse::<Rational>().unwrap() + &tiny * Rational::from(steps)
        };
        let values = [
            near("-1/3", 0),
            near("10001/10000", 0),
            near("10002/10000", 0),
            near("2", 0),
            near("2", 1),
            near("2", 2),
        ];
        let expected =
            ["−0.333", "1.0001", "1.0002", "λ4 ≈ 2", "λ5 = λ4 + 1e−15", "λ6 = λ5 + 1e−15"];
        assert_eq!(labels(&values.each_ref()), expected);
    }
}
