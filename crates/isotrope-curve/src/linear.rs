//! Linear algebra modulo 2, on vectors that fit in two words.

/// A vector, or a linear form, with one coordinate in each bit.
pub(crate) type Bits = u128;

/// The value of a linear form at a vector.
pub(crate) fn dot(form: Bits, vector: Bits) -> bool {
    (form & vector).count_ones() % 2 == 1
}

/// A subspace, in echelon form. Each vector that is put in carries a *label*, and labels are added
/// along with the vectors.
#[derive(Clone, Debug, Default)]
pub(crate) struct Span {
    /// Each vector is zero at the highest bit of every earlier one.
    rows: Vec<(Bits, Bits)>,
}

impl Span {
    pub(crate) fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The least vector in the coset of `vector`, and the label of their difference.
    pub(crate) fn reduce(&self, mut vector: Bits) -> (Bits, Bits) {
        let mut label = 0;
        for (row, row_label) in &self.rows {
            if vector ^ row < vector {
                vector ^= row;
                label ^= row_label;
            }
        }
        (vector, label)
    }

    pub(crate) fn contains(&self, vector: Bits) -> bool {
        self.reduce(vector).0 == 0
    }

    /// Adds a vector, and says whether it was new.
    pub(crate) fn insert(&mut self, vector: Bits, label: Bits) -> bool {
        let (rest, used) = self.reduce(vector);
        if rest != 0 {
            self.rows.push((rest, label ^ used));
        }
        rest != 0
    }
}

/// An affine subspace that is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Coset {
    pub(crate) origin: Bits,
    pub(crate) basis: Vec<Bits>,
}

impl Coset {
    pub(crate) fn whole(dimension: usize) -> Self {
        Self { origin: 0, basis: (0..dimension).map(|i| 1 << i).collect() }
    }

    /// The part on which `form` has this value, if there is any.
    pub(crate) fn solve(mut self, form: Bits, value: bool) -> Option<Self> {
        let is_met = dot(form, self.origin) == value;
        match self.cut(form) {
            Some(step) if !is_met => self.origin ^= step,
            None if !is_met => return None,
            _ => {}
        }
        Some(self)
    }

    /// Keeps the directions on which `form` vanishes. Returns one that was lost, if any was.
    pub(crate) fn cut(&mut self, form: Bits) -> Option<Bits> {
        let lost = self.basis.remove(self.basis.iter().position(|&v| dot(form, v))?);
        for vector in self.basis.iter_mut().filter(|v| dot(form, **v)) {
            *vector ^= lost;
        }
        Some(lost)
    }

    pub(crate) fn has_direction(&self, vector: Bits) -> bool {
        let mut directions = Span::default();
        for &direction in &self.basis {
            directions.insert(direction, 0);
        }
        directions.contains(vector)
    }

    /// A basis of the directions modulo `known`. Each sum of them is the least in its coset.
    pub(crate) fn basis_modulo(&self, known: &Span) -> Vec<Bits> {
        let mut quotient = Span::default();
        for &vector in &self.basis {
            quotient.insert(known.reduce(vector).0, 0);
        }
        quotient.rows.into_iter().map(|(vector, _)| vector).collect()
    }

    /// One vector from each class modulo `known`: the origin, its sums with one vector of a basis,
    /// and then the rest.
    pub(crate) fn modulo(&self, known: &Span) -> impl Iterator<Item = Bits> + use<> {
        let origin = self.origin;
        let basis = self.basis_modulo(known);
        let singles = (0..basis.len()).map(|i| 1 << i);
        let others = (3..(1 as Bits) << basis.len()).filter(|choice| !choice.is_power_of_two());
        let sum = move |choice| chosen(&basis, choice).fold(origin, |sum, vector| sum ^ vector);
        [0].into_iter().chain(singles).chain(others).map(sum)
    }
}

/// The items whose indices are the bits of `choice`.
pub(crate) fn chosen<T>(items: &[T], choice: Bits) -> impl Iterator<Item = &T> {
    items.iter().enumerate().filter(move |(i, _)| choice >> i & 1 == 1).map(|(_, item)| item)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn solutions_are_those_found_by_trial(
            equations in prop::collection::vec((0..64 as Bits, any::<bool>()), 0..6),
        ) {
            let solved = equations
                .iter()
                .try_fold(Coset::whole(6), |coset, &(form, value)| coset.solve(form, value));
            let mut listed: Vec<Bits> =
                solved.iter().flat_map(|coset| coset.modulo(&Span::default())).collect();
            listed.sort_unstable();
            let holds = |x: &Bits| equations.iter().all(|&(form, value)| dot(form, *x) == value);
            prop_assert_eq!(listed, (0..64).filter(holds).collect::<Vec<_>>());
        }

        #[test]
        fn labels_name_a_sum(vectors in prop::collection::vec(0..64 as Bits, 0..6), x in 0..64 as Bits) {
            let mut span = Span::default();
            for (i, &vector) in vectors.iter().enumerate() {
                span.insert(vector, 1 << i);
            }
            let sum = |choice| chosen(&vectors, choice).fold(x, |sum, vector| sum ^ vector);
            let (least, label) = span.reduce(x);
            prop_assert_eq!(sum(label), least);
            prop_assert_eq!((0..64).map(sum).min(), Some(least));
        }
    }
}
