//! The stages that the solver goes through, for the tests that are named for a route.

use std::sync::{Arc, Mutex};

use isotrope::{Answer, Control, Event, Options, Problem, solve};

/// A stage's name, its number of variables, and the length of its numbers.
type Stage = (&'static str, usize, u64);

/// The stages of one call of [`solve`], in order.
#[derive(Debug)]
pub struct Route(Vec<Stage>);

impl Route {
    /// Solves the problem, and records the stages.
    ///
    /// # Panics
    /// If the solver does.
    pub fn record(problem: &Problem, options: &Options) -> (Answer, Self) {
        let stages = Arc::new(Mutex::new(Vec::new()));
        let recorded = Arc::clone(&stages);
        let control = Control::new().observer(move |event| {
            if let Event::Stage { name, variables, bits } = event {
                recorded.lock().expect("no observer panics").push((name, variables, bits));
            }
        });
        let answer = solve(problem, &options.clone().control(control));
        let stages = stages.lock().expect("no observer panics").clone();
        (answer, Self(stages))
    }

    /// Whether there was a stage of this name.
    pub fn has(&self, name: &str) -> bool {
        self.count(name) > 0
    }

    /// The number of stages of this name.
    pub fn count(&self, name: &str) -> usize {
        self.0.iter().filter(|stage| stage.0 == name).count()
    }

    /// Whether there was a stage of this name in so many variables.
    pub fn has_in(&self, name: &str, variables: usize) -> bool {
        self.0.iter().any(|stage| stage.0 == name && stage.1 == variables)
    }

    /// The length of the numbers in the last stage of this name.
    pub fn last_bits(&self, name: &str) -> Option<u64> {
        self.0.iter().rfind(|stage| stage.0 == name).map(|stage| stage.2)
    }

    /// Which of these stages came last.
    pub fn last_of(&self, names: &[&str]) -> Option<&'static str> {
        self.0.iter().rev().map(|stage| stage.0).find(|name| names.contains(name))
    }

    /// Whether the point came from a conic on a glued plane: nothing but its check followed.
    pub fn ends_on_a_plane(&self) -> bool {
        let mut names = self.0.iter().rev().map(|stage| stage.0);
        let last = names.find(|name| *name != "verification");
        last == Some("conic") && names.next() == Some("isotropic subspace")
    }
}
