//! Finds a rational zero of one or two quadratic forms, or proves that there is none.
