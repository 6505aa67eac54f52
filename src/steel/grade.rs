//! Grades of steel and their standard strength F (基準強度; MLIT Notification 2464 of 2000).

use unicode_normalization::UnicodeNormalization;

/// F in N/mm² for plates up to 40 mm, up to 75 mm, and thicker.
type Strengths = [f64; 3];

const CLASS_400: Strengths = [235.0, 215.0, 215.0];
const CLASS_490: Strengths = [325.0, 295.0, 295.0];

/// By name without the class letters. Cold-formed, TMCP and SA steels have the F of their name.
const GRADES: &[(&[&str], Strengths)] = &[
    (&["SS400", "SN400", "SM400", "SMA400", "STK400", "STKR400", "STKN400", "SSC400", "SWH400", "SNR400"], CLASS_400),
    (&["SN490", "SM490", "SMA490", "STK490", "STKR490", "STKN490", "SNR490"], CLASS_490),
    (&["SS490"], [275.0, 255.0, 255.0]),
    (&["SM520"], [355.0, 335.0, 325.0]),
    (&["BCP235"], [235.0; 3]),
    (&["BCR295"], [295.0; 3]),
    (&["BCP325", "TMCP325"], [325.0; 3]),
    (&["TMCP355"], [355.0; 3]),
    (&["BCR365"], [365.0; 3]),
    (&["BCP385", "TMCP385"], [385.0; 3]),
    (&["BCP440", "TMCP440", "SA440"], [440.0; 3]),
];

/// What may follow a grade's number without changing F.
const CLASS_LETTERS: [&str; 15] = ["", "A", "B", "C", "W", "T", "L", "Y", "YA", "YB", "AW", "BW", "CW", "AP", "BP"];

#[derive(Clone, Debug, PartialEq)]
pub struct Grade {
    name: String,
    strengths_mpa: Strengths,
}

impl Grade {
    /// From a name such as `SN400B`, in any case or width. `None` if F is not known for it.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.nfkc().filter(|c| !c.is_whitespace() && *c != '-').collect::<String>().to_uppercase();
        let is_named = |stem: &&str| name.strip_prefix(stem).is_some_and(|rest| CLASS_LETTERS.contains(&rest));
        let (_, strengths_mpa) = GRADES.iter().find(|(stems, _)| stems.iter().any(is_named))?;
        Some(Self { name, strengths_mpa: *strengths_mpa })
    }

    /// Every known grade, without class letters.
    pub fn known_names() -> impl Iterator<Item = &'static str> {
        GRADES.iter().flat_map(|(stems, _)| stems.iter().copied())
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// F, N/mm², of a section whose thickest plate is `thickness_mm`.
    pub fn strength_mpa(&self, thickness_mm: f64) -> f64 {
        self.strengths_mpa[usize::from(thickness_mm > 40.0) + usize::from(thickness_mm > 75.0)]
    }

    /// The outer corner radius of a cold-formed box of this grade, in wall thicknesses.
    pub fn corner_radius_ratio(&self) -> Option<f64> {
        let ratios = [("BCR", 2.5), ("BCP", 3.5), ("STKR", 2.0)];
        ratios.into_iter().find(|(family, _)| self.name.starts_with(family)).map(|(_, ratio)| ratio)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strength_falls_with_thickness_as_the_notification_says() {
        let strengths = |name| Grade::named(name).map(|grade| [40.0, 41.0, 76.0].map(|mm| grade.strength_mpa(mm)));
        assert_eq!(strengths("ＳＮ４００ｂ"), Some([235.0, 215.0, 215.0]));
        assert_eq!(strengths("SM490YA"), Some([325.0, 295.0, 295.0]));
        assert_eq!(strengths("SS490"), Some([275.0, 255.0, 255.0]));
        assert_eq!(strengths("SM520B"), Some([355.0, 335.0, 325.0]));
        assert_eq!(strengths("TMCP325B"), Some([325.0; 3]));
        assert_eq!(["", "SN4000", "SUS304", "SN400X"].map(strengths), [None; 4]);
    }
}
