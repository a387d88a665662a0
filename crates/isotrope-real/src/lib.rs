//! Real root isolation, and the signatures and real points of a pencil of quadratic forms.
