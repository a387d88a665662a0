//! Small projective points, in order of height.

use malachite::base::num::arithmetic::traits::Gcd;

/// Each point of `ℙ^(dimension − 1)(ℚ)` once, by increasing largest coordinate, padded with zeros
/// to length `N`. The dimension is at least 2.
pub fn primitive_vectors<const N: usize>(
    dimension: usize,
) -> impl Iterator<Item = [i64; N]> + Clone {
    // `lead` is the first coordinate of full height, taken positive.
    let faces = (1..).flat_map(move |height: i64| (0..dimension).map(move |lead| (height, lead)));
    let face = move |(height, lead): (i64, usize)| {
        let radius = move |i: usize| height - i64::from(i < lead);
        let free = move || (0..dimension).filter(move |&i| i != lead);
        (0..free().map(|i| 2 * radius(i) + 1).product()).map(move |mut index: i64| {
            let mut x = [0; N];
            x[lead] = height;
            for i in free() {
                let base = 2 * radius(i) + 1;
                (x[i], index) = (alternating(index % base), index / base);
            }
            x
        })
    };
    faces.flat_map(face).filter(|x| x.iter().fold(0, |gcd: u64, c| gcd.gcd(c.unsigned_abs())) == 1)
}

/// The sequence 0, 1, −1, 2, −2, …
pub(crate) fn alternating(index: i64) -> i64 {
    if index % 2 == 1 { (index + 1) / 2 } else { -index / 2 }
}

#[cfg(test)]
mod tests {
    use super::primitive_vectors;

    #[test]
    fn the_line_is_listed_by_height() {
        let first: Vec<[i64; 2]> = primitive_vectors(2).take(8).collect();
        assert_eq!(first, [[1, 0], [1, 1], [1, -1], [0, 1], [2, 1], [2, -1], [1, 2], [-1, 2]]);
    }
}
