//! The extension module `isotrope._native`. The package that people import is in `python/`: it
//! turns other libraries' objects into exact numbers for this module, and what comes back into
//! result objects.

// A test program has no interpreter to take Python's symbols from.
#[cfg(all(feature = "python", not(test)))]
mod bindings;
#[cfg(any(feature = "python", test))]
mod runner;
