//! What a computation tells its observer.

/// What a computation is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A stage begins, and the one before it is over.
    Stage {
        /// Words for people, which may change between releases.
        name: &'static str,
        /// The number of variables it works on.
        variables: usize,
        /// The length of its numbers.
        bits: u64,
    },
    /// A search within the stage has advanced.
    Candidates {
        /// How many it has tried.
        tried: u64,
        /// How many it should take on average.
        expected: u64,
    },
}

impl Event {
    /// The long stage that begins with this event, if one does.
    ///
    /// ```
    /// use isotrope_control::{Control, LongStage};
    ///
    /// let control = Control::new();
    /// let handle = control.clone();
    /// let control = control.observer(move |event| {
    ///     if event.long_stage() == Some(LongStage::PrimeSearch) {
    ///         handle.cancel();
    ///     }
    /// });
    /// assert!(control.run(|| LongStage::Determinant.begin(7, 100)).is_ok());
    /// assert!(control.run(|| LongStage::PrimeSearch.begin(7, 100)).is_err());
    /// ```
    pub fn long_stage(&self) -> Option<LongStage> {
        let Self::Stage { name, .. } = *self else { return None };
        LongStage::ALL.into_iter().find(|stage| stage.name() == name)
    }
}

/// A stage that may run for long before it counts anything, and whose cost follows from its size.
/// Unlike the name in [`Event::Stage`], this stays the same between releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LongStage {
    /// The search for a probable prime of the stage's number of bits.
    PrimeSearch,
    /// The expansion of a pencil's determinant.
    Determinant,
    /// The search for a pencil's singular members, which expands its determinant.
    SingularMembers,
    /// The exact diagonalisation of one form.
    Diagonalisation,
}

impl LongStage {
    const ALL: [Self; 4] =
        [Self::PrimeSearch, Self::Determinant, Self::SingularMembers, Self::Diagonalisation];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::PrimeSearch => "prime search",
            Self::Determinant => "expanding the determinant",
            Self::SingularMembers => "singular members",
            Self::Diagonalisation => "diagonalising",
        }
    }
}
