//! Five variables: the pencil of conics that a member of rank 4 may cut out.
