//! Rational zeros, obstructions and isotropic subspaces of one quadratic form.
