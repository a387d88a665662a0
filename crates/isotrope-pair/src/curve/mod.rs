//! Curves of genus one: binary quartics, and pairs in four variables.
