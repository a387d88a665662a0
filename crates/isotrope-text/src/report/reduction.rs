//! A reduced model, and the way back.

use isotrope::{Form, Reduction};
use serde::Serialize;

use super::equations::{homogeneous_coordinates, polynomial_of};
use super::names::{names, unused_names};
use super::notation::Notation;
use super::plain::{coordinates, member, paragraphs, strings, sum};
use crate::Input;
use crate::json::with_notes;

#[derive(Serialize)]
struct Written {
    forms: Vec<Vec<Vec<String>>>,
    basis: Vec<Vec<String>>,
    weights: Vec<Vec<String>>,
}

/// Writes a model. Its JSON is itself a problem. Every other notation gives sentences.
pub fn reduction(input: &Input, reduction: &Reduction, notation: Notation) -> String {
    let (basis, size) = (reduction.basis(), reduction.basis().height());
    if notation == Notation::Json {
        let matrix = |form: &Form| form.matrix().rows().map(strings).collect();
        let written = Written {
            forms: reduction.forms().iter().map(matrix).collect(),
            basis: basis.rows().map(strings).collect(),
            weights: reduction.weights().iter().map(strings).collect(),
        };
        return with_notes(&written, input.notes()) + "\n";
    }
    if size == 0 {
        let kind = if input.problem().is_affine() { "" } else { "nonzero " };
        return format!("The linear equations have no {kind}solution, so there is no model.\n");
    }
    let old = names(input);
    let new = unused_names("yuvz", size, &old);
    let factors: Vec<Vec<usize>> = (0..size).map(|i| vec![i]).collect();
    let mut text = "A minimised, reduced model:\n".to_owned();
    for form in reduction.forms() {
        text += &paragraphs(&[format!("  {} = 0", polynomial_of(form, &factors, &new))]);
    }
    let columns = basis.transposed();
    let mut back: Vec<String> = columns.rows().map(|column| sum(column.iter().zip(&new))).collect();
    if let Some(denominator) = back.pop_if(|_| input.problem().is_affine()) {
        back.iter_mut().for_each(|x| *x = format!("({x})/({denominator})"));
    }
    let members: Vec<String> = reduction.weights().iter().map(|weights| member(weights)).collect();
    let homogenised = if input.problem().is_affine() { ", made homogeneous" } else { "" };
    let own = if input.problem().forms().len() == 1 { "form q" } else { "forms q0 and q1" };
    let mut relation = format!(
        "In terms of the problem's {own}{homogenised}, the model is {}.",
        members.join(" and ")
    );
    let mut which = "";
    if let Some(legend) = homogeneous_coordinates(input) {
        relation += &format!(" {legend}");
        which = " that keep the denominator from 0";
    }
    format!(
        "{text}\nIts solutions{which} give all those of the problem, by\n{}\n{}",
        coordinates(&old, &back),
        paragraphs(&[relation])
    )
}
