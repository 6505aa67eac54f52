//! A beam end's ductility in a pushover that gives only its plastic rotation (P).

/// A plastic rotation below this share of the yield rotation is numerical noise of the analysis.
const NOISE: f64 = 1e-6;
/// The ductility that an end which never yields is taken to have at the largest drift. This is the safe side.
const NEARLY_YIELDED: f64 = 0.999;

/// `plastic` is the plastic rotation over θp at each step, and `drift` that of the end's story.
/// From yield on, μ = 1 + |plastic|. The table says nothing of the steps before, where μ is taken
/// in proportion to the drift. The yield drift is extrapolated back from the first two plastic steps.
pub fn ductility(plastic: &[f64], drift: &[f64]) -> Vec<f64> {
    let reach = |so_far: &mut f64, drift: &f64| {
        *so_far = so_far.max(drift.abs());
        Some(*so_far)
    };
    let reached: Vec<f64> = drift.iter().scan(0.0, reach).collect();
    let first = plastic.iter().position(|plastic| plastic.abs() > NOISE).unwrap_or(plastic.len());
    let before = first.checked_sub(1).map_or(0.0, |step| reached[step]) / NEARLY_YIELDED;
    let yield_drift = match (&plastic[first..], &reached[first..]) {
        ([p1, p2, ..], [d1, d2, ..]) if p2.abs() > p1.abs() => d1 - p1.abs() * (d2 - d1) / (p2.abs() - p1.abs()),
        _ => before,
    };
    let yield_drift = yield_drift.max(before).max(f64::MIN_POSITIVE);
    let elastic = reached[..first].iter().map(|drift| drift / yield_drift);
    elastic.chain(plastic[first..].iter().map(|plastic| 1.0 + plastic.abs())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_straight_line_is_recovered() {
        // μ = drift / 2.5
        let found = ductility(&[0.0, 0.0, -0.2, -0.6], &[1.0, 2.0, 3.0, 4.0]);
        assert!(found.iter().zip([0.4, 0.8, 1.2, 1.6]).all(|(found, true_value)| (found - true_value).abs() < 1e-12));
    }

    #[test]
    fn an_end_that_never_yields_is_taken_to_be_about_to() {
        let found = ductility(&[0.0, 0.0], &[-1.0, -2.0]);
        assert!((0.99..1.0).contains(&found[1]) && found[0] == found[1] / 2.0);
    }
}
