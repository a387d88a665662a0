//! The reader, from outside.

mod damage;
mod dialects;
mod domains;
mod expect;
mod faults;
mod labels;
mod limits;
mod notations;
mod points;
mod properties;
mod spellings;
mod systems;
mod transcripts;
