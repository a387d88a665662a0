//! Answers and analyses, for people and for other programs.
