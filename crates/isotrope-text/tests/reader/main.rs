//! The reader, from outside.

mod builder;
mod damage;
mod dialects;
mod domains;
mod expect;
mod faults;
mod labels;
mod limits;
mod names;
mod notations;
mod numbers;
mod points;
mod properties;
mod sentences;
mod spellings;
mod systems;
mod transcripts;
mod unheeded;
