//! The shapes of sections, in mm. The depth is the side that resists bending about the strong axis.

use super::grade::Grade;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// A built-up H has no fillet.
    H {
        depth_mm: f64,
        width_mm: f64,
        web_mm: f64,
        flange_mm: f64,
        fillet_mm: f64,
    },
    /// The webs run along the depth. The radius is the outer one; a built-up box has none.
    Box {
        depth_mm: f64,
        width_mm: f64,
        web_mm: f64,
        flange_mm: f64,
        corner_radius_mm: f64,
    },
    Pipe {
        diameter_mm: f64,
        wall_mm: f64,
    },
    /// This shape and those below are for braces only.
    Tee {
        depth_mm: f64,
        width_mm: f64,
        web_mm: f64,
        flange_mm: f64,
        fillet_mm: f64,
    },
    Channel {
        depth_mm: f64,
        width_mm: f64,
        web_mm: f64,
        flange_mm: f64,
        fillet_mm: f64,
        toe_mm: f64,
        pair: Pair,
    },
    /// The web is the leg along the depth. A pair is joined along those legs.
    Angle {
        depth_mm: f64,
        width_mm: f64,
        web_mm: f64,
        flange_mm: f64,
        fillet_mm: f64,
        toe_mm: f64,
        pair: Pair,
    },
    LippedChannel {
        depth_mm: f64,
        width_mm: f64,
        lip_mm: f64,
        wall_mm: f64,
        pair: Pair,
    },
    FlatBar {
        width_mm: f64,
        thickness_mm: f64,
    },
    RoundBar {
        diameter_mm: f64,
    },
}

/// Whether a channel or an angle comes alone or with its mirror image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pair {
    Single,
    BackToBack,
    FaceToFace,
}

/// The largest side that a section may have, mm.
const LARGEST_MM: f64 = 5000.0;
/// The thinnest plate, mm. Sizes typed in m fall below it.
const THINNEST_MM: f64 = 1.0;

impl Shape {
    pub fn depth_mm(&self) -> f64 {
        match *self {
            Self::H { depth_mm, .. }
            | Self::Box { depth_mm, .. }
            | Self::Tee { depth_mm, .. }
            | Self::Channel { depth_mm, .. }
            | Self::Angle { depth_mm, .. }
            | Self::LippedChannel { depth_mm, .. } => depth_mm,
            Self::Pipe { diameter_mm, .. } | Self::RoundBar { diameter_mm } => diameter_mm,
            Self::FlatBar { width_mm, .. } => width_mm,
        }
    }

    /// Of one piece, if there is a pair.
    pub fn width_mm(&self) -> f64 {
        match *self {
            Self::H { width_mm, .. }
            | Self::Box { width_mm, .. }
            | Self::Tee { width_mm, .. }
            | Self::Channel { width_mm, .. }
            | Self::Angle { width_mm, .. }
            | Self::LippedChannel { width_mm, .. } => width_mm,
            Self::Pipe { diameter_mm, .. } | Self::RoundBar { diameter_mm } => diameter_mm,
            Self::FlatBar { thickness_mm, .. } => thickness_mm,
        }
    }

    /// The thickness of the web and of the flange.
    fn plates_mm(&self) -> [f64; 2] {
        match *self {
            Self::H { web_mm, flange_mm, .. }
            | Self::Box { web_mm, flange_mm, .. }
            | Self::Tee { web_mm, flange_mm, .. }
            | Self::Channel { web_mm, flange_mm, .. }
            | Self::Angle { web_mm, flange_mm, .. } => [web_mm, flange_mm],
            Self::Pipe { wall_mm, .. } | Self::LippedChannel { wall_mm, .. } => [wall_mm; 2],
            Self::FlatBar { width_mm, thickness_mm } => [thickness_mm.min(width_mm); 2],
            Self::RoundBar { diameter_mm } => [diameter_mm; 2],
        }
    }

    pub fn thickest_plate_mm(&self) -> f64 {
        let [web_mm, flange_mm] = self.plates_mm();
        web_mm.max(flange_mm)
    }

    /// Whether a column or a girder may have this shape.
    pub fn takes_bending(&self) -> bool {
        matches!(self, Self::H { .. } | Self::Box { .. } | Self::Pipe { .. })
    }

    /// A bar takes no compression.
    pub fn is_bar(&self) -> bool {
        matches!(self, Self::FlatBar { .. } | Self::RoundBar { .. })
    }

    /// Whether steel can have these sizes: all in range, and plates and radii within the outline.
    pub fn is_possible(&self) -> bool {
        let (depth, width, [web, flange]) = (self.depth_mm(), self.width_mm(), self.plates_mm());
        let fits = match *self {
            Self::H { fillet_mm: r, .. } => r >= 0.0 && 2.0 * (flange + r) < depth && web + 2.0 * r < width,
            Self::Box { corner_radius_mm: r, .. } => {
                r >= 0.0 && 2.0 * flange.max(r) < depth && 2.0 * web.max(r) < width
            }
            Self::Pipe { .. } => 2.0 * web < depth,
            Self::Tee { fillet_mm: r, .. } => r >= 0.0 && flange + r < depth && web + 2.0 * r < width,
            Self::Channel { fillet_mm: r, toe_mm, .. } => {
                r >= 0.0 && (0.0..width).contains(&toe_mm) && 2.0 * (flange + r) < depth && web + r < width
            }
            Self::Angle { fillet_mm: r, toe_mm, .. } => {
                r >= 0.0 && (0.0..width).contains(&toe_mm) && flange + r < depth && web + r < width
            }
            Self::LippedChannel { lip_mm, .. } => web <= lip_mm && 2.0 * lip_mm < depth && 2.0 * web < width,
            Self::FlatBar { .. } | Self::RoundBar { .. } => true,
        };
        fits && [depth, width, web, flange].iter().all(|size| (THINNEST_MM..=LARGEST_MM).contains(size))
    }

    /// SS7 writes H-99×99×9×9 for a product that it cannot describe.
    pub fn is_dummy(&self) -> bool {
        matches!(*self, Self::H { depth_mm: 99.0, width_mm: 99.0, web_mm: 9.0, flange_mm: 9.0, .. })
    }
}

/// A shape in a grade of steel.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    /// The mark on the drawings, such as `2G1`, or else the shape's name.
    pub name: String,
    pub shape: Shape,
    pub grade: Grade,
}

impl Section {
    /// F, N/mm².
    pub fn strength_mpa(&self) -> f64 {
        self.grade.strength_mpa(self.shape.thickest_plate_mm())
    }
}
