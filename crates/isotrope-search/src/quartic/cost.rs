//! What a stage of the quartic search should cost, in steps of about a nanosecond.
//!
//! The figures are fitted roughly to runs with AVX-512, on the curves of the benchmark `quartic` and
//! on some with many points modulo small primes. They are constants, so that every processor gives
//! the same estimate.

use malachite::Integer;

use super::axis::Axis;
use super::condition::conditions;
use super::sectors::Sectors;
use super::tables::Moduli;
use super::tile::TILE;
use super::wheel::{Region, Wheel};

/// Choosing a stage's conditions, wheel and tables.
const SETUP: f64 = 200_000.0;

/// Listing one numerator or denominator of a tile, and taking its residues.
const VALUE: f64 = 40.0;

/// One denominator against one strip of numerators.
const ROW: f64 = 10.0;

/// Testing a pair that the tables let through.
const SURVIVOR: f64 = 15.0;

/// An axis is examined up to this height. Larger primes would change its density by a quarter.
const EXAMINED_HEIGHT: i64 = 1 << 16;

/// The evenly spaced numerators that stand for all, in measuring the real sectors.
const SAMPLES: i64 = 256;

/// The steps to search all the pairs for which `[|s|, t]` is within `bounds`.
pub(super) fn steps(g: &[Integer], sectors: &Sectors, bounds: [i64; 2]) -> f64 {
    let [below, above, top] = sectors.extent(bounds);
    let conditions = conditions(g, bounds);
    if top == 0 || conditions.iter().any(|condition| condition.density() == 0.0) {
        return SETUP;
    }
    let axes = [
        Axis::new(g.iter(), below.max(above).min(EXAMINED_HEIGHT)),
        Axis::new(g.iter().rev(), top.min(EXAMINED_HEIGHT)),
    ];
    let numerators = (axes[0].count(below) + axes[0].count(above)).max(1.0);
    let denominators = axes[1].count(top).max(1.0);
    let width = numerators.min(TILE[0] as f64);
    let height = denominators.min(TILE[1] as f64);

    let spacing = ((below + above) / SAMPLES).max(1);
    let sample: Vec<i64> = (0..=(below + above) / spacing).map(|k| k * spacing - below).collect();
    let region = Region { numerators: &sample, denominators: &[1, top], axes: &axes, sectors };
    let wheel = Wheel::choose(&conditions, &region, width as usize, height);
    let passing = Moduli::choose(&conditions, &wheel).density;

    let rows = wheel.strips * (wheel.overhead + wheel.rows_in_a_strip);
    let survivors = width * wheel.rows_in_a_strip * passing;
    let tile = VALUE * (width + height) + ROW * rows + SURVIVOR * survivors;
    SETUP + tile * (numerators / width) * (denominators / height)
}
