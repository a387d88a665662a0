//! Lists some rational points of the conic 5x² + 7y² = 10z² + 2xy.

use isotrope_quadric::{Form, Outcome, Solver, Symmetric};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let conic = Form::try_from(Symmetric::new([[5, -1, 0], [-1, 7, 0], [0, 0, -10]].into())?)?;
    match Solver::new().parametrize(&conic).ok_or("not a conic")? {
        Outcome::Found(points) => {
            (0..5).for_each(|t| println!("{:?}", points.point(&1.into(), &t.into())));
        }
        other => println!("{other:?}"),
    }
    Ok(())
}
