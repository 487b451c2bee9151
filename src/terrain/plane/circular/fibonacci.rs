//! Fibonacci search (Appendix E), for a function with one minimum.

/// Where `f` is least between `low` and `high`, to within `share` of their distance. Ties go to
/// the low side.
pub fn minimise(mut low: f64, mut high: f64, share: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
    let (mut previous, mut current) = (1.0, 2.0);
    while current < share.recip() {
        (previous, current) = (current, previous + current);
    }
    let mut probe = |place: f64| (place, f(place));
    let mut left = probe(high - (high - low) * previous / current);
    let mut right = probe(low + (high - low) * previous / current);
    while current > 3.0 {
        (previous, current) = (current - previous, previous);
        if left.1 > right.1 {
            low = left.0;
            (left, right) = (right, probe(low + (high - low) * previous / current));
        } else {
            high = right.0;
            (left, right) = (probe(high - (high - low) * previous / current), left);
        }
    }
    if left.1 > right.1 { right.0 } else { left.0 }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_minimum_is_found_in_as_many_probes_as_the_fibonacci_numbers_allow() {
        for least in [0.0, 0.1234, 2.9, 5.0] {
            let mut probes = 0;
            let found = super::minimise(0.0, 5.0, 1e-6, |x| {
                probes += 1;
                (x - least).abs()
            });
            assert!((found - least).abs() < 5e-6, "{found}");
            // The 30th number, 1,346,269, is the first above a million.
            assert_eq!(probes, 29);
        }
    }
}
