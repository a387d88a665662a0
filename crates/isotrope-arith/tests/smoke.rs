//! Known values.
use isotrope_arith::*;
#[test]
fn known_values() {
    for p in primes_up_to(300) {
        for x in 0..300u32 {
            assert!(sqrt_mod(&Integer::from(x * x), p.get()).is_some());
        }
    }
    let n: Natural = (Natural::from(1u32) << 128u32) + Natural::from(1u32);
    assert_eq!(Factorizer::new().factor(&n).primes().len(), 2);
    assert!(Factorizer::new().factor(&Natural::from(1u32)).is_complete());
    assert!(is_probable_prime(&(n + Natural::from(50u32))));
}
