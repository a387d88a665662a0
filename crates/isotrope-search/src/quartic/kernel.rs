//! The vector kernel of the quartic sieve: intersections and unions of sets of 512 numerators.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::ops::Range;

use crate::instructions::{Instructions, Set};

/// The numerators that are sieved side by side.
pub(super) const LANES: usize = 512;

/// The most tables that one pass can use.
pub(super) const MOST_TABLES: usize = 16;

/// A number's residues modulo the tables' moduli.
pub(super) type Residues = [u8; MOST_TABLES];

/// A table has an entry for every byte, so that no index needs a check.
pub(super) type Table = [Lanes; 256];

/// A bit for each numerator, in one cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Lanes(pub(super) [u64; LANES / 64]);

/// A row that is left, above a byte with a bit for each word of its lanes that is not empty.
pub(super) type Survivor = u32;

/// The two operations, in one instruction set.
#[derive(Clone, Copy)]
pub(super) struct Kernel(pub(super) Instructions);

impl Kernel {
    /// For each row in `run`, intersects the entries that its residues pick from the tables.
    /// Writes the rows where something is left to `survivors`, and returns their number. There
    /// must be room for them all, and fewer than 2²⁴ rows.
    pub(super) fn sift<const N: usize>(
        self,
        tables: &[&Table; N],
        rows: &[Residues],
        run: Range<usize>,
        survivors: &mut [Survivor],
    ) -> usize {
        let (first, rows) = (run.start as u32, &rows[run]);
        match self.0.set() {
            Set::Portable => sift_portable(tables, first, rows, survivors),
            // SAFETY: the token proves the one feature that the function needs.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(_) => unsafe { sift_avx2(tables, first, rows, survivors) },
            // SAFETY: the token proves the one feature that the function needs.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(_) => unsafe { sift_avx512(tables, first, rows, survivors) },
        }
    }

    /// The union of the entries at `indices`.
    pub(super) fn union(self, table: &Table, indices: &[u8]) -> Lanes {
        let entries = indices.iter().map(|&index| &table[usize::from(index)]);
        match self.0.set() {
            Set::Portable => entries.fold(Lanes::default(), |all, entry| {
                Lanes(std::array::from_fn(|i| all.0[i] | entry.0[i]))
            }),
            // SAFETY: the token proves the one feature that the function needs.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(_) => unsafe { union_avx2(entries) },
            // SAFETY: the token proves the one feature that the function needs.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(_) => unsafe { union_avx512(entries) },
        }
    }
}

/// Writes every row and advances past those with occupied words, which avoids a random branch.
#[inline(always)]
fn keep_occupied(
    first: u32,
    rows: &[Residues],
    survivors: &mut [Survivor],
    occupied_words: impl Fn(&Residues) -> u32,
) -> usize {
    let (mut count, mut label) = (0, first << 8);
    for row in rows {
        let occupied = occupied_words(row);
        survivors[count] = label | occupied;
        count = count.wrapping_add(usize::from(occupied != 0));
        label = label.wrapping_add(1 << 8);
    }
    count
}

fn sift_portable<const N: usize>(
    tables: &[&Table; N],
    first: u32,
    rows: &[Residues],
    survivors: &mut [Survivor],
) -> usize {
    keep_occupied(first, rows, survivors, |row| {
        let mut common = [u64::MAX; LANES / 64];
        for (table, &residue) in tables.iter().zip(row) {
            common.iter_mut().zip(&table[usize::from(residue)].0).for_each(|(a, b)| *a &= b);
        }
        common.iter().rfold(0, |bits, &word| bits << 1 | u32::from(word != 0))
    })
}

/// The same 64 bytes, as words or as registers.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
#[repr(C)]
union Registers {
    lanes: Lanes,
    halves: [__m256i; 2],
    whole: __m512i,
}

#[cfg(target_arch = "x86_64")]
impl Registers {
    #[inline(always)]
    fn lanes(self) -> Lanes {
        // SAFETY: every field fills the union, and every pattern of bits is valid for each.
        unsafe { self.lanes }
    }

    #[inline(always)]
    fn halves(lanes: &Lanes) -> [__m256i; 2] {
        // SAFETY: as in `lanes`.
        unsafe { Self { lanes: *lanes }.halves }
    }

    #[inline(always)]
    fn whole(lanes: &Lanes) -> __m512i {
        // SAFETY: as in `lanes`.
        unsafe { Self { lanes: *lanes }.whole }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn sift_avx2<const N: usize>(
    tables: &[&Table; N],
    first: u32,
    rows: &[Residues],
    survivors: &mut [Survivor],
) -> usize {
    keep_occupied(first, rows, survivors, |row| {
        let [mut low, mut high] = Registers::halves(&tables[0][usize::from(row[0])]);
        for k in 1..N {
            let entry = Registers::halves(&tables[k][usize::from(row[k])]);
            (low, high) = (_mm256_and_si256(low, entry[0]), _mm256_and_si256(high, entry[1]));
        }
        let empty = |half| {
            let zeros = _mm256_cmpeq_epi64(half, _mm256_setzero_si256());
            _mm256_movemask_pd(_mm256_castsi256_pd(zeros)) as u32
        };
        (empty(low) | empty(high) << 4) ^ 0xff
    })
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn sift_avx512<const N: usize>(
    tables: &[&Table; N],
    first: u32,
    rows: &[Residues],
    survivors: &mut [Survivor],
) -> usize {
    keep_occupied(first, rows, survivors, |row| {
        let mut whole = Registers::whole(&tables[0][usize::from(row[0])]);
        for k in 1..N {
            whole = _mm512_and_si512(whole, Registers::whole(&tables[k][usize::from(row[k])]));
        }
        _mm512_test_epi64_mask(whole, whole).into()
    })
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn union_avx2<'a>(entries: impl Iterator<Item = &'a Lanes>) -> Lanes {
    let [mut low, mut high] = Registers::halves(&Lanes::default());
    for entry in entries.map(Registers::halves) {
        (low, high) = (_mm256_or_si256(low, entry[0]), _mm256_or_si256(high, entry[1]));
    }
    Registers { halves: [low, high] }.lanes()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn union_avx512<'a>(entries: impl Iterator<Item = &'a Lanes>) -> Lanes {
    let mut whole = Registers::whole(&Lanes::default());
    for entry in entries {
        whole = _mm512_or_si512(whole, Registers::whole(entry));
    }
    Registers { whole }.lanes()
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn every_kernel_agrees_with_one_word_at_a_time(seed: u64, start in 0..50usize) {
            let random = &mut Random::new(seed);
            let tables: Vec<Table> =
                (0..10).map(|_| [(); 256].map(|()| Lanes([(); 8].map(|()| random.word())))).collect();
            let tables: [&Table; 10] = std::array::from_fn(|k| &tables[k]);
            let rows: Vec<Residues> = (0..100).map(|_| [(); 16].map(|()| random.word() as u8)).collect();
            let word = |row: usize, i: usize| {
                (0..10).fold(u64::MAX, |all, k| all & tables[k][usize::from(rows[row][k])].0[i])
            };
            let occupied = |row| (0..8).map(|i| u32::from(word(row, i) != 0) << i).sum::<u32>();
            let all = (start..100).map(|row| (row as u32) << 8 | occupied(row));
            let expected: Vec<Survivor> = all.filter(|survivor| survivor % 256 != 0).collect();
            let picked = &rows[0][..start % 5];
            let union = |i| picked.iter().fold(0, |any, &r| any | tables[0][usize::from(r)].0[i]);
            for kernel in Instructions::available().into_iter().map(Kernel) {
                let mut survivors = [0; 100];
                let count = kernel.sift(&tables, &rows, start..100, &mut survivors);
                prop_assert_eq!(&survivors[..count], &expected);
                prop_assert_eq!(kernel.union(tables[0], picked), Lanes(std::array::from_fn(union)));
            }
        }
    }
}
