//! The rows or the columns of a sparse matrix.

pub struct Lanes {
    starts: Vec<usize>,
    places: Vec<u32>,
    values: Vec<f64>,
}

impl Lanes {
    pub fn of<Lane: Iterator<Item = (usize, f64)>>(lanes: impl Iterator<Item = Lane>) -> Self {
        let mut all = Self { starts: vec![0], places: Vec::new(), values: Vec::new() };
        for lane in lanes {
            for (place, value) in lane {
                all.places.push(place as u32);
                all.values.push(value);
            }
            all.starts.push(all.places.len());
        }
        all
    }

    pub fn entry_count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    fn lane(&self, lane: usize) -> (&[u32], &[f64]) {
        let range = self.starts[lane]..self.starts[lane + 1];
        (&self.places[range.clone()], &self.values[range])
    }

    #[inline]
    pub fn dot(&self, lane: usize, vector: &[f64]) -> f64 {
        let (places, values) = self.lane(lane);
        sparse_dot(places, values, vector)
    }

    #[inline]
    pub fn add_to(&self, lane: usize, scale: f64, vector: &mut [f64]) {
        let (places, values) = self.lane(lane);
        places.iter().zip(values).for_each(|(place, value)| vector[*place as usize] += scale * value);
    }
}

#[inline(always)]
pub fn sparse_dot(places: &[u32], values: &[f64], vector: &[f64]) -> f64 {
    let ((place_fours, last_places), (value_fours, last_values)) = (places.as_chunks::<4>(), values.as_chunks::<4>());
    // Four sums, so that no addition waits for the one before.
    let mut sums = [0.0; 4];
    for (places, values) in place_fours.iter().zip(value_fours) {
        (0..4).for_each(|at| sums[at] += values[at] * vector[places[at] as usize]);
    }
    let rest: f64 = last_places.iter().zip(last_values).map(|(place, value)| value * vector[*place as usize]).sum();
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + rest
}
