//! Seeded families of forms, and the disguises that leave their solubility alone.

use isotrope::{Form, Integer, Problem, Rational, Symmetric};
use isotrope_arith::{Random, is_probable_prime};
use isotrope_matrix::IntegerMatrix;

/// Independent entries of up to `bits` bits.
pub fn dense(random: &mut Random, n: usize, bits: u64) -> Symmetric {
    Symmetric::from_fn(n, |_, _| random.integer(bits))
}

/// A dense form with the entries outside `keep` set to zero.
pub fn masked(
    random: &mut Random,
    n: usize,
    bits: u64,
    mut keep: impl FnMut(&mut Random, usize, usize) -> bool,
) -> Symmetric {
    Symmetric::from_fn(n, |i, j| if keep(random, i, j) { random.integer(bits) } else { 0.into() })
}

/// A matrix with independent entries.
pub fn matrix(random: &mut Random, height: usize, width: usize, bits: u64) -> IntegerMatrix {
    IntegerMatrix::from_fn(height, width, |_, _| random.integer(bits))
}

/// A form that depends on `rank` linear forms only.
pub fn low_rank(random: &mut Random, n: usize, rank: usize, bits: u64) -> Symmetric {
    dense(random, rank, bits).restrict(&matrix(random, n, rank, 2))
}

/// A positive definite form.
pub fn definite(random: &mut Random, n: usize, bits: u64) -> Symmetric {
    Symmetric::diagonal((0..n).map(|_| positive(random, bits))).restrict(&unimodular(random, n, 1))
}

/// A positive integer of up to `bits` bits.
pub fn positive(random: &mut Random, bits: u64) -> Integer {
    Integer::from(random.natural(bits)) + Integer::from(1)
}

/// A product of two primes of about `bits / 2` bits.
pub fn semiprime(random: &mut Random, bits: u64) -> Integer {
    let draws = std::iter::repeat_with(|| random.natural(bits / 2 + 2));
    draws.filter(is_probable_prime).take(2).map(Integer::from).product()
}

/// A matrix of determinant ±1, with entries of about `bits` bits.
pub fn unimodular(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    let mut matrix = IntegerMatrix::identity(n);
    while n > 1 && matrix.bits() <= bits {
        let (i, step) = (random.below(n), Integer::from(random.within(2)));
        let j = (i + 1 + random.below(n - 1)) % n;
        (0..n).for_each(|k| matrix[(i, k)] = &matrix[(i, k)] + &step * &matrix[(j, k)]);
        matrix.swap_rows(i, random.below(n));
    }
    matrix
}

/// `first + weight·second`.
pub fn plus(first: &Symmetric, weight: impl Into<Integer>, second: &Symmetric) -> Symmetric {
    Symmetric::combine(&1.into(), first, &weight.into(), second)
}

/// The orthogonal sum.
pub fn direct_sum(first: &Symmetric, second: &Symmetric) -> Symmetric {
    let k = first.size();
    Symmetric::from_fn(k + second.size(), |i, j| match (i < k, j < k) {
        (true, true) => first[(i, j)].clone(),
        (false, false) => second[(i - k, j - k)].clone(),
        _ => 0.into(),
    })
}

/// The zero form.
pub fn zero(n: usize) -> Symmetric {
    Symmetric::diagonal(vec![0; n])
}

/// A pair whose real points fill a cap of angle about `2^(−bits/2)` around a random direction.
pub fn thin(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    // Away from the axis, the forms are large multiples of forms in the projection along it.
    let axis: Vec<Integer> = (0..n).map(|_| positive(random, bits / 2 + 4)).collect();
    let length = isotrope_matrix::vector::dot(&axis, &axis);
    let projection =
        IntegerMatrix::from_fn(n, n, |i, j| &length * Integer::from(i == j) - &axis[i] * &axis[j]);
    let along = Symmetric::from_fn(n, |i, j| &axis[i] * &axis[j] * &length);
    let mut form = |across: Symmetric, sign: i64| {
        let exact = Symmetric::combine(
            &(Integer::from(1) << bits),
            &across.restrict(&projection),
            &(positive(random, 4) * Integer::from(sign << 8)),
            &along,
        );
        Symmetric::from_fn(n, |i, j| &exact[(i, j)] / (&length * &length))
    };
    let steep = Symmetric::diagonal((0..n).map(|i| 300 + 7 * i));
    let saddle = Symmetric::diagonal((0..n as i64).map(|i| (400 + 31 * i) * (1 - i % 2 * 2)));
    [form(steep, -1), form(saddle, 0)]
}

/// A pair whose first form is nearly semidefinite: two eigenvalues, one of them negative, are about
/// `2^(−n·bits)`. So its real points may be far fewer than a [`thin`] pair's of that length.
pub fn nearly_semidefinite(random: &mut Random, n: usize, bits: u64) -> [Symmetric; 2] {
    let mut chain = |size: usize, sign: i64| {
        let rows = IntegerMatrix::from_fn(size, size, |i, j| match j == i + 1 {
            true => positive(random, bits),
            false => (i == j).into(),
        });
        Symmetric::diagonal((0..size).map(|i| if i == 0 { sign } else { 1 })).restrict(&rows)
    };
    let first = direct_sum(&chain(n / 2, -1), &chain(n - n / 2, 1));
    [first, dense(random, n, 2 * bits)]
}

/// The same forms after a unimodular change of variables and of pencil basis. An affine problem's
/// last coordinate is left alone.
pub fn disguised(
    random: &mut Random,
    forms: &[Symmetric],
    bits: u64,
    affine: bool,
) -> Vec<Symmetric> {
    let n = forms[0].size();
    let free = n - usize::from(affine);
    let block = unimodular(random, free, bits);
    let change = IntegerMatrix::from_fn(n, n, |i, j| match (i < free, j < free) {
        (true, true) => block[(i, j)].clone(),
        (false, true) => random.within(2).into(),
        _ => (i == j).into(),
    });
    let forms: Vec<Symmetric> = forms.iter().map(|form| form.restrict(&change)).collect();
    match &forms[..] {
        [first, second] => unimodular(random, 2, bits)
            .rows()
            .map(|w| Symmetric::combine(&w[0], first, &w[1], second))
            .collect(),
        _ => forms,
    }
}

/// The homogeneous problem with these matrices.
///
/// # Panics
/// Unless there are one or two, of one nonzero size.
pub fn problem(forms: &[Symmetric]) -> Problem {
    scaled_problem(forms, &[1.into(), 1.into()], false)
}

/// The problem with these matrices, each multiplied by its scale.
///
/// # Panics
/// As [`problem`].
pub fn scaled_problem(forms: &[Symmetric], scales: &[Rational], affine: bool) -> Problem {
    let form = |(form, scale): (&Symmetric, &Rational)| {
        let rows =
            form.matrix().rows().map(|row| row.iter().map(|x| Rational::from(x) * scale).collect());
        Form::new(rows.collect()).expect("a nonempty symmetric matrix")
    };
    let forms = forms.iter().zip(scales).map(form).collect();
    if affine { Problem::affine(forms) } else { Problem::new(forms) }
        .expect("one or two forms of one size")
}

/// The coordinates of a point.
///
/// # Panics
/// If the answer is no point.
pub fn coordinates(answer: &isotrope::Answer) -> Vec<Rational> {
    match answer {
        isotrope::Answer::Point(point) => point.iter().map(Rational::from).collect(),
        isotrope::Answer::AffinePoint(point) => point.clone(),
        other => panic!("no point: {other:?}"),
    }
}
