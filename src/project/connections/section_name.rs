//! An H section from its name.

use unicode_normalization::UnicodeNormalization;

use crate::base::error::Problem;
use crate::base::number;
use crate::base::text::text;
use crate::method::connections::section::HSection;
use crate::table::quoted;

/// `H-500x300x16x25`, also with ×, as BH- or SH-, and in any case or width.
pub fn parse(name: &str) -> Result<HSection, Problem> {
    let plain = name.nfkc().filter(|c| !c.is_whitespace()).collect::<String>().to_lowercase();
    let sizes = ["bh", "sh", "h"].iter().find_map(|shape| plain.strip_prefix(shape));
    let sizes =
        sizes.map(|sizes| sizes.trim_start_matches(['-', '‐', '−', '–', '—', '―', 'ー']).split(['x', '×', '*', '✕']));
    let sizes: Option<Vec<f64>> = sizes.and_then(|sizes| sizes.map(number::parse).collect());
    let fix = text!(
        "write depth, width, web and flange in mm, as in H-500x300x16x25",
        "H-500x300x16x25 のように、せい、幅、ウェブ厚、フランジ厚を mm で書いてください"
    );
    let Some(&[depth_mm, width_mm, web_mm, flange_mm]) = sizes.as_deref() else {
        return Err(Problem::new(
            text!("{name} is no H section", "{name} は H 形断面として読めません", name = quoted(name)),
            fix,
        ));
    };
    let in_range = [depth_mm, width_mm].iter().all(|size| (50.0..=5000.0).contains(size))
        && [web_mm, flange_mm].iter().all(|size| (2.0..=200.0).contains(size));
    if !in_range || 2.0 * flange_mm >= depth_mm || web_mm >= width_mm {
        let range = text!(
            "depth and width are from 50 to 5000 mm, and plates from 2 to 200 mm and thinner than they",
            "せいと幅は 50〜5000 mm、板厚は 2〜200 mm で、せいや幅より小さい値です"
        );
        return Err(Problem::new(
            text!(
                "no beam has the plates of {name}",
                "{name} は、梁の断面としてあり得ない寸法です",
                name = quoted(name)
            ),
            text!("{fix}; {range}", "{fix}。{range}", fix, range),
        ));
    }
    Ok(HSection { depth_mm, width_mm, web_mm, flange_mm })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_read_however_it_is_typed() {
        let section = HSection { depth_mm: 500.0, width_mm: 300.0, web_mm: 6.5, flange_mm: 25.0 };
        for name in [
            "H-500x300x6.5x25",
            "BH-500×300×6.5×25",
            "Ｈ－５００×３００×６．５×２５",
            "h 500 X 300 X 6.5 X 25",
            "Hー500*300*6.5*25",
        ] {
            assert_eq!(parse(name), Ok(section), "{name}");
        }
        for name in
            ["□-500x500x22", "H-500x300x16", "H-500x300x16x25x13", "H-0.5x0.3x0.016x0.025", "H-100x300x16x50", ""]
        {
            assert!(parse(name).is_err(), "{name}");
        }
    }
}
