//! Each operation against a slow twin, or against an answer that was planted.

mod binary_forms;
mod integer;
mod modular;
mod naive;
