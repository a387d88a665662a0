//! Affine pairs with a point at infinity.
