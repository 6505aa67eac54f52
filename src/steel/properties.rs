//! Areas and moduli of a section, in mm. Fillets and corner radii count.
//!
//! A section is summed from rectangles and spandrels: what is left of a square when a quarter circle is cut out.

use std::f64::consts::PI;

use super::shape::{Pair, Shape};

/// For bending about one axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bending {
    /// I.
    pub second_moment_mm4: f64,
    /// Z.
    pub elastic_modulus_mm3: f64,
    /// Zp.
    pub plastic_modulus_mm3: f64,
    /// Aw, for the shear that goes with this bending.
    pub shear_area_mm2: f64,
}

/// Of a column or a girder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    pub area_mm2: f64,
    /// Bending in the plane of the depth.
    pub strong: Bending,
    pub weak: Bending,
    /// J, of Saint-Venant.
    pub torsion_constant_mm4: f64,
}

impl Shape {
    pub fn area_mm2(&self) -> f64 {
        self.moments().area
    }

    /// i = √(I/A) about the weakest principal axis. The two pieces of a pair touch.
    pub fn least_radius_of_gyration_mm(&self) -> f64 {
        let Moments { area, x, y, xx, yy, xy } = self.moments();
        let (xx, yy, xy) = (xx - x * x / area, yy - y * y / area, xy - x * y / area);
        (((xx + yy) / 2.0 - ((xx - yy) / 2.0).hypot(xy)) / area).sqrt()
    }

    /// `None` for a shape that only a brace may have.
    pub fn properties(&self) -> Option<Properties> {
        let (depth, width, whole, quarter) = (self.depth_mm(), self.width_mm(), self.moments(), self.quarter()?);
        let (strong_shear, weak_shear, torsion_constant_mm4) = match *self {
            Self::H { web_mm: tw, flange_mm: tf, .. } => {
                let web_depth = depth - 2.0 * tf;
                (tw * web_depth, 2.0 * width * tf / 1.2, (2.0 * width * tf.powi(3) + web_depth * tw.powi(3)) / 3.0)
            }
            // Bredt's formula for a thin closed section: J = 4·(enclosed area)² / ∮ds/t.
            Self::Box { web_mm: tw, flange_mm: tf, .. } => {
                let (b, h) = (width - tw, depth - tf);
                (whole.area / 2.0, whole.area / 2.0, 2.0 * (b * h).powi(2) / (b / tf + h / tw))
            }
            _ => (whole.area / 2.0, whole.area / 2.0, whole.xx + whole.yy),
        };
        let bending = |second_moment_mm4: f64, side: f64, first_moment: f64, shear_area_mm2| Bending {
            second_moment_mm4,
            elastic_modulus_mm3: second_moment_mm4 / (side / 2.0),
            plastic_modulus_mm3: 4.0 * first_moment,
            shear_area_mm2,
        };
        Some(Properties {
            area_mm2: whole.area,
            strong: bending(whole.yy, depth, quarter.y, strong_shear),
            weak: bending(whole.xx, width, quarter.x, weak_shear),
            torsion_constant_mm4,
        })
    }

    /// One quarter of a shape with two axes of symmetry.
    fn quarter(&self) -> Option<Moments> {
        let (h, b) = (self.depth_mm() / 2.0, self.width_mm() / 2.0);
        let rounded = |b: f64, h: f64, r: f64| rectangle([0.0, b], [0.0, h]) - spandrel([b, h], r, [-1.0, -1.0]);
        match *self {
            Self::H { web_mm, flange_mm: tf, fillet_mm, .. } => Some(
                rectangle([0.0, b], [h - tf, h])
                    + rectangle([0.0, web_mm / 2.0], [0.0, h - tf])
                    + spandrel([web_mm / 2.0, h - tf], fillet_mm, [1.0, -1.0]),
            ),
            Self::Box { web_mm: tw, flange_mm: tf, corner_radius_mm: r, .. } => {
                Some(rounded(b, h, r) - rounded(b - tw, h - tf, (r - tw.max(tf)).max(0.0)))
            }
            Self::Pipe { wall_mm: t, .. } => Some(rounded(h, h, h) - rounded(h - t, h - t, h - t)),
            _ => None,
        }
    }

    fn moments(&self) -> Moments {
        let (depth, width) = (self.depth_mm(), self.width_mm());
        let h = depth / 2.0;
        // A web along x = 0 up to `top`, with a flange under that top.
        let bracket = |top: f64, width: f64, tw: f64, tf: f64, fillet: f64, toe: f64| {
            rectangle([0.0, tw], [0.0, top - tf])
                + rectangle([0.0, width], [top - tf, top])
                + spandrel([tw, top - tf], fillet, [1.0, -1.0])
                - spandrel([width, top - tf], toe, [-1.0, 1.0])
        };
        match *self {
            Self::H { .. } | Self::Box { .. } | Self::Pipe { .. } => {
                self.quarter().unwrap_or_default().with_mirror_in_x().with_mirror_in_y()
            }
            Self::Tee { web_mm, flange_mm, fillet_mm, .. } => {
                bracket(depth, width / 2.0, web_mm / 2.0, flange_mm, fillet_mm, 0.0).with_mirror_in_x()
            }
            Self::Channel { web_mm, flange_mm, fillet_mm, toe_mm, pair, .. } => {
                bracket(h, width, web_mm, flange_mm, fillet_mm, toe_mm).with_mirror_in_y().paired(pair, width)
            }
            Self::Angle { web_mm, flange_mm, fillet_mm, toe_mm, pair, .. } => {
                let other_toe = spandrel([web_mm, 0.0], toe_mm, [-1.0, 1.0]);
                (bracket(depth, width, web_mm, flange_mm, fillet_mm, toe_mm) - other_toe).paired(pair, width)
            }
            // Cold-formed: each bend has an inner radius of t and an outer one of 2t.
            Self::LippedChannel { lip_mm, wall_mm: t, pair, .. } => {
                let lip =
                    rectangle([width - t, width], [h - lip_mm, h - t]) + spandrel([width - t, h - t], t, [-1.0; 2]);
                let bends = spandrel([0.0, h], 2.0 * t, [1.0, -1.0]) + spandrel([width, h], 2.0 * t, [-1.0; 2]);
                (bracket(h, width, t, t, t, 0.0) + lip - bends).with_mirror_in_y().paired(pair, width)
            }
            Self::FlatBar { .. } => rectangle([0.0, width], [0.0, depth]),
            Self::RoundBar { .. } => {
                let second = PI * depth.powi(4) / 64.0;
                Moments { area: PI * h * h, xx: second, yy: second, ..Moments::default() }
            }
        }
    }
}

/// ∫dA, ∫x dA, ∫y dA, ∫x² dA, ∫y² dA and ∫xy dA, with x along the width and y along the depth.
#[derive(Clone, Copy, Default)]
struct Moments {
    area: f64,
    x: f64,
    y: f64,
    xx: f64,
    yy: f64,
    xy: f64,
}

fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Moments {
    let (b, h) = (right - left, top - bottom);
    let centred = Moments { area: b * h, xx: h * b.powi(3) / 12.0, yy: b * h.powi(3) / 12.0, ..Moments::default() };
    centred.moved([(left + right) / 2.0, (bottom + top) / 2.0])
}

/// The spandrel of radius `r` whose right angle is at `corner`, and whose sides leave it with these signs.
fn spandrel(corner: [f64; 2], r: f64, [sign_x, sign_y]: [f64; 2]) -> Moments {
    let (first, second) = ((5.0 / 6.0 - PI / 4.0) * r.powi(3), (1.0 - 5.0 * PI / 16.0) * r.powi(4));
    let xy = sign_x * sign_y * (19.0 / 24.0 - PI / 4.0) * r.powi(4);
    let area = (1.0 - PI / 4.0) * r * r;
    Moments { area, x: sign_x * first, y: sign_y * first, xx: second, yy: second, xy }.moved(corner)
}

impl Moments {
    /// The parallel-axis theorem.
    fn moved(self, [dx, dy]: [f64; 2]) -> Self {
        let Self { area, x, y, xx, yy, xy } = self;
        Self {
            area,
            x: x + area * dx,
            y: y + area * dy,
            xx: xx + 2.0 * dx * x + area * dx * dx,
            yy: yy + 2.0 * dy * y + area * dy * dy,
            xy: xy + dx * y + dy * x + area * dx * dy,
        }
    }

    fn with_mirror_in_x(self) -> Self {
        self + Self { x: -self.x, xy: -self.xy, ..self }
    }

    fn with_mirror_in_y(self) -> Self {
        self + Self { y: -self.y, xy: -self.xy, ..self }
    }

    fn paired(self, pair: Pair, width: f64) -> Self {
        match pair {
            Pair::Single => self,
            Pair::BackToBack => self.with_mirror_in_x(),
            Pair::FaceToFace => self.moved([-width, 0.0]).with_mirror_in_x(),
        }
    }

    fn plus(self, sign: f64, other: Self) -> Self {
        Self {
            area: self.area + sign * other.area,
            x: self.x + sign * other.x,
            y: self.y + sign * other.y,
            xx: self.xx + sign * other.xx,
            yy: self.yy + sign * other.yy,
            xy: self.xy + sign * other.xy,
        }
    }
}

impl std::ops::Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus(1.0, other)
    }
}

impl std::ops::Sub for Moments {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.plus(-1.0, other)
    }
}

#[cfg(test)]
mod tests {
    use crate::steel::grade::Grade;
    use crate::steel::name::parse;
    use crate::steel::shape::Shape;

    fn shape(name: &str) -> Shape {
        parse(name, &Grade::named("BCR295").unwrap()).unwrap()
    }

    /// The tables print three figures.
    fn assert_as_printed(name: &str, found: f64, printed: f64) {
        assert!((found / printed - 1.0).abs() < 0.005, "{name}: {found} against {printed}");
    }

    #[test]
    fn columns_and_girders_match_the_steel_tables() {
        // A in cm², Ix and Iy in cm⁴, Zx and Zpx in cm³ (JIS G 3192 and G 3444, and the tables of BCR295).
        for (name, printed) in [
            ("H-500x200x10x16x13", [112.2, 46_800.0, 2140.0, 1870.0, 2130.0]),
            ("H-400x200x8x13x13", [83.37, 23_500.0, 1740.0, 1170.0, 1310.0]),
            ("H-350x350x12x19x13", [171.9, 39_800.0, 13_600.0, 2280.0, 2520.0]),
            ("□-400x400x19", [277.2, 65_400.0, 65_400.0, 3270.0, 3900.0]),
            ("P-318.5x9", [87.51, 10_500.0, 10_500.0, 659.0, 862.0]),
        ] {
            let own = shape(name).properties().unwrap();
            let found = [
                own.area_mm2 / 1e2,
                own.strong.second_moment_mm4 / 1e4,
                own.weak.second_moment_mm4 / 1e4,
                own.strong.elastic_modulus_mm3 / 1e3,
                own.strong.plastic_modulus_mm3 / 1e3,
            ];
            found.into_iter().zip(printed).for_each(|(found, printed)| assert_as_printed(name, found, printed));
        }
    }

    #[test]
    fn braces_match_the_steel_tables() {
        // A in cm² and the least i in cm (JIS G 3192 and G 3350).
        for (name, area, radius) in [
            ("L-75x75x6x6x8.5x4", 8.727, 1.48),
            ("H-125x125x6.5x9x8", 30.0, 3.13),
            ("C-100x50x20x2.3", 5.172, 1.92),
            ("RB-20", std::f64::consts::PI, 0.5),
        ] {
            assert_as_printed(name, shape(name).area_mm2() / 1e2, area);
            assert_as_printed(name, shape(name).least_radius_of_gyration_mm() / 10.0, radius);
        }
    }
}
