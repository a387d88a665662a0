//! Explains a Brauer–Manin obstruction: the algebra, and its invariant at each place.

use isotrope::{BrauerClass, BrauerManin, Integer};

use super::names::unused_name;
use super::plain::{member, rows, sum};

/// Paragraphs that explain the proof, for forms in variables with these names.
pub(super) fn explain(proof: &BrauerManin, names: &[String]) -> Vec<String> {
    let class = proof.class();
    let epsilon = class.epsilon();
    let [f, p] = ["F", "P"].map(|letter| unused_name(letter, names));
    let mut words = vec![format!(
        "The forms define a smooth surface with a Brauer-Manin obstruction. {} The product of \
         their tangent forms at two {}zeros is, up to a constant factor,",
        members(class),
        if class.radicand().is_some() { "conjugate " } else { "" },
    )];
    let function = function(proof, names).unwrap_or_else(|| "undefined".to_owned());
    words.push(format!("    {f} = {function}."));
    words.push(format!(
        "So the quaternion algebra ({epsilon}, {f}) is a Brauer class of the surface. Its invariant \
         at a real or p-adic zero {p} is the Hilbert symbol ({epsilon}, {f}({p})), and that is the \
         same for all the zeros at one place:"
    ));
    let mut table = vec![["place", "invariant"].map(str::to_owned)];
    for (prime, invariant) in proof.invariants() {
        let place = prime.as_ref().map_or("real".to_owned(), ToString::to_string);
        table.push([place, format!("{invariant:+}")]);
    }
    table.push(["any other", "+1"].map(str::to_owned));
    words.extend(rows(&table).into_iter().map(|row| format!("    {row}")));
    words.push(
        "The product is -1, but at a rational zero it would be +1, by Hilbert's reciprocity law. \
         `isotrope verify` computes the table again."
            .to_owned(),
    );
    words
}

fn members(class: &BrauerClass) -> String {
    let epsilon = class.epsilon();
    let [first, second] = class.members().each_ref().map(|weights| member(weights));
    match class.radicand() {
        None => format!(
            "The forms {first} and {second} have rank 4, and both have the discriminant {epsilon}, \
             up to squares."
        ),
        Some(d) => format!(
            "The two forms {first} + R*({second}) with R^2 = {d} have rank 4, and both have the \
             discriminant {epsilon}, up to squares."
        ),
    }
}

fn function(proof: &BrauerManin, names: &[String]) -> Option<String> {
    let (factor, forms) = proof.function()?;
    let [l, m] = forms.map(|form| {
        let text = sum(form.iter().zip(names));
        if names.contains(&text) { text } else { format!("({text})") }
    });
    let Some(d) = proof.class().radicand() else {
        return Some(sum([(factor, format!("{l}*{m}"))]));
    };
    let norm = sum([(Integer::from(1), format!("{l}^2")), (-d, format!("{m}^2"))]);
    Some(if factor == 1 { norm } else { format!("{factor}*({norm})") })
}
