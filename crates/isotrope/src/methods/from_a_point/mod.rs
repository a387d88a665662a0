//! New points from known ones.
