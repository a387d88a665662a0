//! Reads quadratic equations and matrices as people paste them, and stores answers as JSON.
