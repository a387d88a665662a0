use isotrope_matrix::Symmetric;

use super::*;
use crate::system::{Subsystem, System};
use crate::{Answer, Coordinates, Form, Problem};

const CONIC: &[&[i64]] = &[&[1, 1, -1]];
const SPHERE: &[&[i64]] = &[&[1, 1, 1, -3]];
/// A curve of rank 1: 5 is a congruent number.
const CURVE: &[&[i64]] = &[&[1, 5, -1, 0], &[1, -5, 0, -1]];
const SURFACE: &[&[i64]] = &[&[1, 2, 3, -1, -5], &[2, -3, 1, 4, -4]];

fn no_wish() -> Wish {
    Wish::new(&Problem::new(vec![Form::diagonal([0]).unwrap()]).unwrap(), &Options::new())
}

/// The different points in up to `draws` draws, each of which is checked, and whether it ran out.
fn drawn(
    mut source: impl PointSource,
    diagonals: &[&[i64]],
    start: &[i64],
    draws: usize,
) -> (Vec<Vec<Integer>>, bool) {
    let forms: Vec<_> = diagonals.iter().map(|d| Symmetric::diagonal(d.iter().copied())).collect();
    let problem = Problem::new(forms.iter().map(|q| Form::try_from(q.clone()).unwrap()).collect());
    let options = Options::new().coordinates(Coordinates::Positive);
    let wish = Wish::new(&problem.unwrap(), &options);
    let start: Vec<Integer> = start.iter().map(|&c| c.into()).collect();
    let mut met = Met::new(4, 8);
    met.insert(&start);
    let on = Subsystem::whole(System::owning(forms, None));
    let component = &Component { on, points: vec![start] };
    let (random, searched) = (&mut Random::new(0), &mut None);
    let mut points = Vec::new();
    for _ in 0..draws {
        let mut context =
            Context { component, met: &met, wish: &wish, options: &options, random, searched };
        match source.draw(&mut context) {
            Draw::Point(x) => {
                assert!(component.on.system.is_solution(&x) && x == vector::primitive(x.clone()));
                met.insert(&x);
                if !points.contains(&x) {
                    points.push(x);
                }
            }
            Draw::Miss => {}
            Draw::Spent | Draw::Exhausted => return (points, true),
        }
    }
    (points, false)
}

#[test]
fn only_a_single_point_runs_out_of_vectors() {
    assert_eq!(drawn(Vectors::new(1, &no_wish()), &[&[0]], &[1], 9), (vec![vec![1.into()]], true));
    assert_eq!(drawn(Vectors::new(3, &no_wish()), &[&[0; 3]], &[1; 3], 50).0.len(), 50);
    assert!(drawn(Vectors::new(6, &no_wish()), &[&[0; 6]], &[1; 6], 50).0.len() > 40);
}

#[test]
fn a_conic_gives_each_point_once() {
    let conic =
        Conic::new(&Symmetric::diagonal([1, 1, -1]), &no_wish(), &Default::default()).unwrap();
    assert_eq!(drawn(conic, CONIC, &[1, 0, 1], 100).0.len(), 100);
}

#[test]
fn chords_give_the_start_again_only_along_tangents() {
    assert!(drawn(Chords::new(4, &no_wish()), SPHERE, &[1; 4], 100).0.len() > 75);
}

#[test]
fn a_list_is_complete_and_in_order_of_height() {
    let listed = Listed::new(ListBudget { height: 13, growth: 2, at_once: 100 });
    let (points, is_spent) = drawn(listed, CONIC, &[1, 0, 1], 100);
    // Up to sign: 4 points of height 1, and 8 each of heights 5 and 13.
    assert!(is_spent && points.len() == 20);
    assert!(points.is_sorted_by_key(|x| x[2].unsigned_abs_ref().clone()));
}

#[test]
fn the_group_law_leaves_a_torsion_point_only_for_others() {
    let (torsion, is_spent) = drawn(GroupLaw::default(), CURVE, &[1, 0, 1, 1], 20);
    assert!(is_spent && torsion.iter().all(|x| x[1] == 0));
    assert_eq!(drawn(GroupLaw::default(), CURVE, &[41, 12, 49, 31], 6).0.len(), 6);
}

#[test]
fn steps_give_new_points() {
    let budget =
        StepBudget { for_a_point: 4, waiting: 9, factored_bits: 24, dear_odds: 8, random_every: 4 };
    assert!(drawn(Steps::new(budget), SURFACE, &[1; 5], 20).0.len() > 15);
}

#[test]
fn aiming_gives_positive_points() {
    let aimed = Aimed::new(AimBudget { starts: 8, steps: 40, precision: 64, aims: 4 });
    let (points, _) = drawn(aimed, SPHERE, &[1, -1, 1, 1], 5);
    assert!(points.len() == 5 && points.iter().flatten().all(|c| *c > 0));
}

#[test]
fn a_section_s_point_is_carried_back() {
    let solve = |section: &System, options: &Options| {
        assert_eq!(section.size(), 7);
        crate::methods::one_form::solve(section, &options.solver)
    };
    let form: &[i64] = &[1, 2, 3, 5, 7, -2, -3, -6, -7];
    assert!(drawn(FreshSections { size: 7, solve }, &[form], &[1; 9], 10).0.len() > 5);
}

#[test]
fn a_far_search_passes_over_the_points_that_were_met() {
    let search = |pair: &crate::system::Pair, _: &Options| {
        let candidates = [[1, 0, 1, 1], [41, 12, 49, 31]].map(|x| x.map(Integer::from).to_vec());
        let point = candidates.into_iter().find(|x| pair.is_solution(x));
        point.map_or(Answer::Undecided(Undecided::new("no more")), Answer::Point)
    };
    let (points, is_spent) = drawn(FarPoints { search }, CURVE, &[1, 0, 1, 1], 5);
    assert!(is_spent && points == [[41, 12, 49, 31]]);
}
