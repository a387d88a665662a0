//! Two forms in two or three variables, which meet in finitely many points.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_real::{fraction, rational_roots};
use malachite::Integer;

use super::elimination::Elimination;
use super::line::zeros_on_line;
use crate::quadratic::Quadratic;

/// Where two conics, or two binary forms, meet.
///
/// ```
/// use isotrope_pair::Symmetric;
/// use isotrope_pair::singular::Intersection;
///
/// let conics = [Symmetric::diagonal([1, 1, -25]), Symmetric::diagonal([1, -1, 7])];
/// let meeting = Intersection::new(conics.each_ref()).unwrap();
/// assert!(meeting.is_finite() && meeting.points().len() == 4);
/// assert_eq!(meeting.points()[0], [3, -4, -1]);
/// ```
#[derive(Clone, Debug)]
pub struct Intersection {
    eliminant: Vec<Integer>,
    points: Vec<Vec<Integer>>,
    is_finite: bool,
}

impl Intersection {
    /// `None` unless there are two or three variables and the forms are independent, or if they
    /// share a factor that elimination cannot see past.
    ///
    /// # Panics
    /// If the sizes differ.
    pub fn new(forms: [&Symmetric; 2]) -> Option<Self> {
        let n = forms[0].size();
        if !matches!(n, 2 | 3) {
            return None;
        }
        let entries = forms.map(|form| form.matrix().entries().to_vec());
        if IntegerMatrix::stack(n * n, entries).rank() < 2 {
            return None;
        }
        // Binary forms are taken as conics in which the first variable does not occur.
        let plane = IntegerMatrix::from_fn(3, n, |i, j| Integer::from(i + n == j + 3));
        let conics = forms.map(Quadratic::primitive);
        let elimination = Elimination::new(conics.each_ref(), &plane);
        let misses_centre = forms.iter().any(|form| form[(n - 1, n - 1)] != 0);
        let resultant = if misses_centre { elimination.quartic } else { elimination.cubic };
        let mut eliminant = resultant.coefficients_asc().to_vec();
        let degree = if n == 2 { 0 } else { 3 + usize::from(misses_centre) };
        eliminant.resize(degree + 1, Integer::default());

        let lines = if n == 2 {
            vec![IntegerMatrix::identity(2)]
        } else if vector::is_zero(&eliminant) {
            return None;
        } else {
            let roots = rational_roots(&resultant);
            // The line over (1 : 0) is always tried, since it also holds the centre (0, 0, 1).
            let feet = roots.iter().map(fraction).chain([[1.into(), 0.into()]]);
            let line = |[x, y]: [Integer; 2]| [vec![x, y, 0.into()], vector::unit(3, 2)];
            feet.map(|foot| IntegerMatrix::stack(3, line(foot))).collect()
        };
        let mut points: Vec<Vec<Integer>> = Vec::new();
        let mut is_finite = true;
        for x in lines.iter().flat_map(|line| zeros_on_line(&forms, line)).map(vector::primitive) {
            if !points.contains(&x) {
                is_finite &= points.iter().all(|y| forms.iter().any(|q| q.pairing(&x, y) != 0));
                points.push(x);
            }
        }
        Some(Self { eliminant: vector::primitive(eliminant), points, is_finite })
    }

    /// The primitive resultant in the last variable. With three variables `x, y, z` it is a form in
    /// `x` and `y`, listed by rising powers of `x`, and every common zero but `(0, 0, 1)` lies over
    /// one of its roots. With two it is one number.
    pub fn eliminant(&self) -> &[Integer] {
        &self.eliminant
    }

    /// The rational common zeros, each primitive. Of a common line, two points are given.
    pub fn points(&self) -> &[Vec<Integer>] {
        &self.points
    }

    /// Whether there is no common line, so that [`points`](Self::points) gives them all.
    pub fn is_finite(&self) -> bool {
        self.is_finite
    }
}
