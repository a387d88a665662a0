//! The rational points of a curve's Jacobian, and the map to it.

use isotrope::analysis::MordellWeil;
use isotrope::{Form, Rational, Symmetric};
use serde::Serialize;

use crate::report::equations::polynomial_of;
use crate::report::names::unused_name;
use crate::report::plain::{binary_form, list, strings};

#[derive(Serialize)]
pub(super) struct GroupReport {
    torsion_structure: Vec<usize>,
    torsion: Vec<Vec<String>>,
    rank_bounds: [usize; 2],
    rank_proved: bool,
    generators: Vec<Vec<String>>,
    map: MapReport,
}

#[derive(Serialize)]
struct MapReport {
    s: Vec<Vec<String>>,
    t: Vec<Vec<String>>,
    /// From the coefficient of t⁴ up.
    numerator: Vec<String>,
    denominator: Vec<String>,
    #[serde(skip)]
    parameters: [Symmetric; 2],
}

impl GroupReport {
    pub(super) fn new(group: &MordellWeil) -> Self {
        let points = |points: &[[Rational; 2]]| points.iter().map(strings).collect();
        let [s, t] = group
            .map_parameters()
            .each_ref()
            .map(|form| form.matrix().rows().map(strings).collect());
        let [numerator, denominator] = group.map_quotient().each_ref().map(strings);
        let [least, greatest] = group.rank_bounds();
        Self {
            torsion_structure: group.torsion_structure(),
            torsion: points(group.torsion()),
            rank_bounds: [least, greatest],
            rank_proved: least == greatest,
            generators: points(group.generators()),
            map: MapReport {
                s,
                t,
                numerator,
                denominator,
                parameters: group.map_parameters().clone(),
            },
        }
    }

    /// Each homogeneous coordinate is the product of the `names` that its `factors` give.
    pub(super) fn text(&self, factors: &[Vec<usize>], names: &[String]) -> String {
        let point = |point: &Vec<String>| format!("({})", list(point));
        let structure: Vec<_> =
            self.torsion_structure.iter().map(|order| format!("Z/{order}")).collect();
        let mut text = format!(
            "  Its torsion: {}, with the points O, {}\n",
            structure.join(" x "),
            list(self.torsion.iter().map(point))
        );
        text += &match self.rank_bounds {
            [rank, _] if self.rank_proved => format!("  Its rank: {rank}, which is proved\n"),
            [least, greatest] => format!(
                "  Its rank: at least {least} and at most {greatest}; descent did not settle it\n"
            ),
        };
        if !self.generators.is_empty() {
            text += "  Independent points of infinite order:\n";
            text.extend(
                self.generators.iter().map(|generator| format!("    {}\n", point(generator))),
            );
        }
        text + &self.map.text(factors, names)
    }
}

impl MapReport {
    fn text(&self, factors: &[Vec<usize>], names: &[String]) -> String {
        let letters = ["S", "T"].map(|letter| unused_name(letter, names));
        let mut text = format!(
            "  The pair maps to it with degree 16. The image of a point has the abscissa\n    ({}) / ({}), where\n",
            binary_form(&self.numerator, &letters),
            binary_form(&self.denominator, &letters)
        );
        for (letter, matrix) in letters.iter().zip(&self.parameters) {
            let form = Form::try_from(matrix.clone()).expect("it has four variables");
            text += &format!("    {letter} = {}\n", polynomial_of(&form, factors, names));
        }
        text
    }
}
