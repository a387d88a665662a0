//! When a source of further points is left, and when it is taken up again.

use isotrope_matrix::vector;
use malachite::Integer;

use super::budgets;
use crate::methods::sources::PointSource;

/// One source in a [`Schedule`].
pub(super) struct Turn {
    source: Box<dyn PointSource>,
    /// The useless draws in a row after which it is left.
    patience: u64,
    /// Whether its points are dense among the component's real points.
    is_parametrised: bool,
    is_spent: bool,
}

impl Turn {
    pub(super) fn new(source: impl PointSource + 'static, patience: u64) -> Self {
        Self { source: Box::new(source), patience, is_parametrised: false, is_spent: false }
    }

    pub(super) fn until_spent(source: impl PointSource + 'static) -> Self {
        Self::new(source, u64::MAX)
    }

    pub(super) fn parametrised(source: impl PointSource + 'static, patience: u64) -> Self {
        Self { is_parametrised: true, ..Self::new(source, patience) }
    }
}

/// A component's sources in order. A *round* goes through them all, and one that gave a new point is
/// followed by another.
///
/// The wanted points form an open set, so once one is known a parametrised source has infinitely many
/// more. If no signs are to be guessed, nearly all its points are wanted, and it is never left.
/// Otherwise they may be very rare, and it gets a few more rounds, with more patience in each.
#[derive(Default)]
pub(crate) struct Schedule {
    turns: Vec<Turn>,
    current: usize,
    wasted: u64,
    guesses_signs: bool,
    has_wanted_point: bool,
    /// The rounds that have begun since the last new point. `None` before the first.
    fruitless_rounds: Option<u32>,
    /// The turn that is taken up again after each point of the last source.
    after_far_point: Option<usize>,
    far_points_wasted: u64,
}

impl Schedule {
    pub(super) fn new(
        turns: Vec<Turn>,
        after_far_point: Option<usize>,
        guesses_signs: bool,
    ) -> Self {
        Self { turns, after_far_point, guesses_signs, ..Self::default() }
    }

    /// The source whose turn it is, if any is left.
    pub(crate) fn source(&mut self) -> Option<&mut dyn PointSource> {
        loop {
            let Some(turn) = self.turns.get(self.current) else {
                self.begin_round()?;
                continue;
            };
            let is_endless = turn.is_parametrised && self.has_wanted_point && !self.guesses_signs;
            if !turn.is_spent && (is_endless || self.wasted < turn.patience) {
                return Some(self.turns[self.current].source.as_mut());
            }
            self.go_to(self.current + 1);
        }
    }

    /// `None` if another round is not worth while.
    fn begin_round(&mut self) -> Option<()> {
        let is_promising = self.has_wanted_point && self.turns.iter().any(|t| t.is_parametrised);
        let allowed = if is_promising { budgets::PARAMETRISED_ROUNDS } else { 1 };
        let begun = self.fruitless_rounds.or(is_promising.then_some(0))?;
        if begun >= allowed {
            return None;
        }
        self.fruitless_rounds = Some(begun + 1);
        for turn in self.turns.iter_mut().filter(|turn| turn.is_parametrised) {
            turn.patience = turn.patience.saturating_mul(2);
        }
        self.go_to(0);
        Some(())
    }

    fn go_to(&mut self, turn: usize) {
        self.current = turn;
        self.wasted = 0;
    }

    pub(crate) fn note_spent(&mut self) {
        self.turns[self.current].is_spent = true;
    }

    pub(crate) fn note_miss(&mut self) {
        self.wasted += 1;
    }

    /// Takes note of a point from the present source, whether or not it is new.
    pub(crate) fn note_point(&mut self, x: &[Integer], is_wanted: bool) {
        self.has_wanted_point |= is_wanted;
        self.wasted += 1 + vector::bits(x) / budgets::BITS_OF_ONE_TRY;
        if let Some(turn) = self.after_far_point
            && self.current + 1 == self.turns.len()
            && self.far_points_wasted < budgets::DEAR_PATIENCE
        {
            self.far_points_wasted += 1;
            self.turns[turn..].iter_mut().for_each(|turn| turn.is_spent = false);
            self.go_to(turn);
        }
    }

    /// Takes note that the last point was new and wanted.
    pub(crate) fn note_success(&mut self) {
        self.wasted = 0;
        self.far_points_wasted = 0;
        self.fruitless_rounds = Some(0);
    }
}
