//! A member's rank by width over thickness (部材種別; MLIT Notification 1792, from secondary sources).

use serde::Serialize;

use super::shape::{Section, Shape};

/// From the most ductile to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Rank {
    Fa,
    Fb,
    Fc,
    Fd,
}

impl Rank {
    pub fn name(self) -> &'static str {
        ["FA", "FB", "FC", "FD"][self as usize]
    }

    /// `limits` are those of FA, FB and FC at F = 235 N/mm².
    fn of(ratio: f64, limits: [f64; 3], scale: f64) -> Self {
        [Self::Fa, Self::Fb, Self::Fc, Self::Fd][limits.iter().filter(|limit| ratio > **limit * scale).count()]
    }
}

impl Section {
    pub fn girder_rank(&self) -> Rank {
        self.rank([9.0, 11.0, 15.5], [60.0, 65.0, 71.0])
    }

    pub fn column_rank(&self) -> Rank {
        self.rank([9.5, 12.0, 15.5], [43.0, 45.0, 48.0])
    }

    /// The limits are those of an H's flange and web.
    fn rank(&self, flange_limits: [f64; 3], web_limits: [f64; 3]) -> Rank {
        let strength_ratio = 235.0 / self.strength_mpa();
        let scale = strength_ratio.sqrt();
        match self.shape {
            Shape::H { depth_mm, width_mm, web_mm, flange_mm, .. } => {
                let flange = Rank::of(width_mm / 2.0 / flange_mm, flange_limits, scale);
                flange.max(Rank::of((depth_mm - 2.0 * flange_mm) / web_mm, web_limits, scale))
            }
            Shape::Box { depth_mm, width_mm, web_mm, flange_mm, .. } => {
                Rank::of((depth_mm / web_mm).max(width_mm / flange_mm), [33.0, 37.0, 48.0], scale)
            }
            Shape::Pipe { diameter_mm, wall_mm } => {
                Rank::of(diameter_mm / wall_mm, [50.0, 70.0, 100.0], strength_ratio)
            }
            _ => Rank::Fd,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steel::{grade::Grade, name::parse};

    fn section(name: &str, grade: &str) -> Section {
        let grade = Grade::named(grade).unwrap();
        Section { name: name.into(), shape: parse(name, &grade).unwrap(), grade }
    }

    #[test]
    fn ranks_by_hand() {
        // √(235/295) = 0.8925, so a box's limits are 29.5, 33.0 and 42.8.
        let ranks = ["□-450x450x16", "□-500x500x16", "□-450x450x12", "□-400x400x9"];
        assert_eq!(ranks.map(|name| section(name, "BCR295").column_rank().name()), ["FA", "FB", "FC", "FD"]);
        // The web's 566/11 = 51.5 passes 60 but not 60·√(235/325) = 51.0, nor a column's 48.
        assert_eq!(section("H-600x200x11x17", "SN400B").girder_rank(), Rank::Fa);
        assert_eq!(section("H-600x200x11x17", "SN490B").girder_rank(), Rank::Fb);
        assert_eq!(section("H-600x200x11x17", "SN400B").column_rank(), Rank::Fd);
    }
}
