//! Each operation against a plain twin or its defining property.

mod dense;
mod families;
mod integer;
mod lattice;
mod modular;
mod rational;
mod symmetric;
