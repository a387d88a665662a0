//! Certificates that have been changed, or that belong to another pair.

use isotrope_arith::Random;
use isotrope_curve::certificate::{Argument, Function, Presentation, Torsor};
use isotrope_curve::{
    BinaryQuartic, Certificate, EllipticCurve, Integer, IntegerMatrix, Rational, Ruling, Symmetric,
};

use crate::pairs::{Pair, blocks, concordant, finite, quartic};

/// A pair for each shape of certificate.
fn examples() -> [(Pair, &'static str); 8] {
    [
        (concordant(1, -1), "ruling, rank 0"),
        (concordant(17, -17), "ruling, rank 0, tangents"),
        (quartic([0, 1, 0, 257, 0]), "ruling, rank 0, norms"),
        (quartic([-181, 0, -91, 0, 173]), "ruling, rank 1, tangents"),
        (quartic([2, 0, 0, 0, -34]), "ruling, pairing"),
        (quartic([3526, 0, 3440, 0, 1892]), "ruling, cover pairing"),
        (blocks([[-1, 4, -9, 2, 7, 9], [-4, 5, 9, -7, -3, 8]]), "determinant, rank 0, norms"),
        (blocks([[-1, -3, -6, -5, 3, 9], [-5, 7, -7, 9, 5, -3]]), "determinant, rank 1, norms"),
    ]
}

fn shape(certificate: &Certificate) -> String {
    let is_ruled = matches!(certificate.presentation, Presentation::Ruling(_));
    let argument = match &certificate.argument {
        Argument::Pairing { .. } => "pairing".to_owned(),
        Argument::Rank { generators, torsors } => {
            let has_norm =
                torsors.iter().any(|torsor| matches!(torsor.function, Function::Norm { .. }));
            let functions = match (torsors.len(), has_norm) {
                (0, _) => "",
                (_, false) => ", tangents",
                (_, true) => ", norms",
            };
            format!("rank {}{functions}", generators.len())
        }
        _ => "cover pairing".to_owned(),
    };
    format!("{}, {argument}", if is_ruled { "ruling" } else { "determinant" })
}

fn torsors(certificate: &mut Certificate) -> Vec<&mut Torsor> {
    match &mut certificate.argument {
        Argument::Pairing { curve, .. } => vec![curve],
        Argument::CoverPairing { cover, class_curve, .. } => vec![cover, class_curve],
        Argument::Rank { torsors, .. } => torsors.iter_mut().collect(),
        _ => unreachable!(),
    }
}

type Change<'a> = &'a mut dyn FnMut(&mut Integer);

fn change_fraction(x: &mut Rational, change: Change) {
    let mut numerator = Integer::from_sign_and_abs(*x >= 0, x.to_numerator());
    change(&mut numerator);
    *x = Rational::from_integers(numerator, x.to_denominator().into());
}

/// Visits the numbers that leave little choice. `None` if the result is no certificate at all.
fn change_structure(mut certificate: Certificate, change: Change) -> Option<Certificate> {
    let mut coefficients = [certificate.jacobian.a().clone(), certificate.jacobian.b().clone()];
    coefficients.iter_mut().for_each(&mut *change);
    let [a, b] = coefficients;
    certificate.jacobian = EllipticCurve::new(a, b)?;
    for prime in &mut certificate.primes {
        let mut number = Integer::from(&*prime);
        change(&mut number);
        *prime = number.try_into().ok()?;
    }
    for torsor in torsors(&mut certificate) {
        let mut coefficients = torsor.quartic.coefficients().clone();
        coefficients.iter_mut().for_each(&mut *change);
        torsor.quartic = BinaryQuartic::new(coefficients);
        match &mut torsor.function {
            Function::Tangent(plane) => plane.iter_mut().for_each(&mut *change),
            Function::Norm { squares, twist, contact } => {
                squares
                    .iter_mut()
                    .flatten()
                    .chain([twist])
                    .chain(contact.iter_mut().flatten())
                    .for_each(&mut *change);
            }
            _ => unreachable!(),
        }
    }
    match &mut certificate.argument {
        Argument::Pairing { class, .. } | Argument::CoverPairing { class, .. } => change(class),
        Argument::Rank { generators, .. } => {
            generators.iter_mut().for_each(|x| change_fraction(x, change))
        }
        _ => unreachable!(),
    }
    Some(certificate)
}

/// Visits the numbers that leave a wide choice.
fn change_choices(mut certificate: Certificate, change: Change) -> Option<Certificate> {
    match &mut certificate.presentation {
        Presentation::Ruling(ruling) => {
            let [u, v] = ruling.coefficients().each_ref().map(|matrix| {
                let mut entries = matrix.entries().to_vec();
                entries.iter_mut().for_each(&mut *change);
                IntegerMatrix::stack(4, entries.chunks(4).map(<[_]>::to_vec))
            });
            *ruling = Ruling::new(u, v)?;
        }
        Presentation::Determinant(members) => members.iter_mut().flatten().for_each(&mut *change),
        _ => unreachable!(),
    }
    certificate
        .local_images
        .iter_mut()
        .flatten()
        .flatten()
        .for_each(|x| change_fraction(x, change));
    for torsor in torsors(&mut certificate) {
        torsor.local_points.iter_mut().flatten().for_each(&mut *change);
    }
    Some(certificate)
}

/// The certificates in which one number that `visit` reaches has been replaced.
fn spoiled(
    certificate: &Certificate,
    visit: fn(Certificate, Change) -> Option<Certificate>,
    replace: impl Fn(&Integer) -> Integer,
) -> Vec<Certificate> {
    let mut count = 0;
    visit(certificate.clone(), &mut |_| count += 1);
    let spoil = |target: usize| {
        let mut index = 0;
        visit(certificate.clone(), &mut |n| {
            if index == target {
                *n = replace(n);
            }
            index += 1;
        })
    };
    (0..count).filter_map(spoil).filter(|changed| changed != certificate).collect()
}

#[test]
fn every_shape_is_checked_under_any_scaling() {
    for (pair, expected) in examples() {
        let (points, certificate) = finite(&pair);
        assert_eq!(shape(&certificate), expected);
        let scaled = [(0, -6), (1, 35)]
            .map(|(i, k)| Symmetric::combine(&k.into(), &pair[i], &0.into(), &pair[i]));
        assert_eq!(certificate.check(scaled.each_ref()), Ok(points));
    }
}

#[test]
fn a_changed_number_is_rejected_unless_it_is_another_witness() {
    for (pair, shape) in examples() {
        let (points, certificate) = finite(&pair);
        for changed in spoiled(&certificate, change_structure, |n| n + Integer::from(1_000_003)) {
            assert!(changed.check(pair.each_ref()).is_err(), "{shape}: {changed:?}");
        }
        let replacements: [fn(&Integer) -> Integer; 6] = [
            |_| 0.into(),
            |_| 1.into(),
            |n| -n,
            |n| n + Integer::from(1),
            |n| n << 1u32,
            |n| n << 500u32,
        ];
        for (replace, visit) in
            replacements.iter().flat_map(|r| [change_structure, change_choices].map(|v| (r, v)))
        {
            for changed in spoiled(&certificate, visit, replace) {
                if let Ok(listed) = changed.check(pair.each_ref()) {
                    assert_eq!(listed, points, "{shape}: {changed:?}");
                }
            }
        }
    }
}

#[test]
fn no_part_may_be_left_out() {
    for (pair, shape) in examples() {
        let (_, certificate) = finite(&pair);
        let rejects = |remove: &dyn Fn(&mut Certificate) -> bool| {
            let mut changed = certificate.clone();
            assert!(
                !remove(&mut changed) || changed.check(pair.each_ref()).is_err(),
                "{shape}: {changed:?}"
            );
        };
        for place in 0..certificate.local_images.len() {
            (0..2).for_each(|side| rejects(&|c| c.local_images[place][side].pop().is_some()));
            rejects(&|c| {
                torsors(c).pop().and_then(|torsor| torsor.local_points[place].pop()).is_some()
            });
            rejects(&|c| {
                torsors(c).pop().map(|torsor| torsor.local_points[place].fill(0.into())).is_some()
            });
        }
        rejects(&|c| {
            c.primes.pop();
            c.local_images.pop();
            torsors(c).into_iter().for_each(|torsor| _ = torsor.local_points.pop());
            true
        });
        rejects(&|c| torsors(c).pop().map(|torsor| torsor.is_isogenous ^= true).is_some());
        rejects(&|c| match &mut c.argument {
            Argument::Rank { torsors, .. } => torsors.pop().is_some(),
            _ => false,
        });
        rejects(&|c| match &mut c.argument {
            Argument::Rank { generators, .. } => generators.pop().is_some(),
            _ => false,
        });
    }
}

#[test]
fn a_certificate_proves_nothing_of_a_pair_with_more_points() {
    // The first has the Jacobian of 2x⁴ − 34, and the point at infinity.
    let others = [
        quartic([1, 0, 0, 0, -68]),
        concordant(5, -5),
        concordant(3, 3),
        [0, 1].map(|_| Symmetric::diagonal([1, -1])),
    ];
    for (pair, _) in examples() {
        let (_, certificate) = finite(&pair);
        assert!(others.iter().all(|other| certificate.check(other.each_ref()).is_err()));
    }
}

/// A forger may choose any local points. On a curve with a rational point, every choice that passes
/// must give the product 1.
#[test]
fn no_local_points_forge_a_pairing() {
    let (_, honest) = finite(&quartic([2, 0, 0, 0, -34]));
    let pair = quartic([1, 0, 0, 0, -68]);
    let ruling =
        Ruling::new([[0, 0, 0, 1]].into(), [[0, 0, 1, 0], [0, 1, 0, 0], [1, 0, 0, 0]].into())
            .unwrap();
    let random = &mut Random::new(0);
    let mut complete = 0;
    for _ in 0..20_000 {
        let mut draw = |y_radius| {
            [40, 3, y_radius].map(|radius| Integer::from(random.within(radius))).to_vec()
        };
        let curve = Box::new(Torsor::new(
            BinaryQuartic::new([-68, 0, 0, 0, 1].map(Integer::from)),
            false,
            Function::Tangent([1, 0, 0, 1].map(Integer::from)),
            vec![draw(1), draw(16), draw(8)],
        ));
        let mut forged = honest.clone();
        forged.presentation = Presentation::Ruling(ruling.clone());
        forged.argument = Argument::Pairing { curve, class: [2, 17, 34][random.below(3)].into() };
        let flaw = forged.check(pair.each_ref()).unwrap_err();
        complete += usize::from(flaw.to_string() == "the product of the symbols is 1");
    }
    assert!(complete >= 5, "only {complete} forgeries reached the last test");
}

#[test]
fn a_jacobian_with_needlessly_long_coefficients_is_rejected() {
    let pair = concordant(1, -1);
    let (_, mut certificate) = finite(&pair);
    let [a, b] = [certificate.jacobian.a() << 2u32, certificate.jacobian.b() << 4u32];
    certificate.jacobian = EllipticCurve::new(a, b).unwrap();
    certificate.local_images.iter_mut().flatten().flatten().for_each(|x| *x <<= 2u32);
    let flaw = certificate.check(pair.each_ref()).unwrap_err();
    assert_eq!(flaw.to_string(), "the Jacobian's equation is not minimal");
}
