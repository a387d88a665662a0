//! Solubility over ℝ and over each ℚₚ.
