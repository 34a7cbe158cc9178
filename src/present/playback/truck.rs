//! The truck that takes a container away, seen from the side and facing left.

use crate::present::chart::{Ink, Paint, Rect, Scene};

/// How high a container stands on it, in tiers.
pub const BED: f64 = 0.3;

/// `load` is the place of the container on its bed, and `ground` the height of the road in the scene.
pub fn draw_truck(scene: &mut Scene, load: Rect, ground: f64) {
    let (wheel, cab_width) = ((ground - load.bottom()) * 0.4, load.width * 0.3);
    let chassis = Rect::new(load.x - 1.1 * cab_width, load.bottom(), load.width + 1.1 * cab_width, wheel);
    let cab = Rect::new(chassis.x, chassis.y - load.height * 0.6, cab_width, load.height * 0.6 + wheel);
    scene.rounded(chassis, 1.0, Paint::fill(Ink::Muted));
    scene.rounded(cab, 2.5, Paint::fill(Ink::Muted));
    let window = Rect::new(cab.x + cab.width * 0.15, cab.y + cab.height * 0.15, cab.width * 0.55, cab.height * 0.3);
    scene.rounded(window, 1.0, Paint::fill(Ink::Surface));
    for x in [cab.centre().0, load.right() - 3.4 * wheel, load.right() - 1.2 * wheel] {
        scene.circle((x, ground - wheel), wheel, Paint::fill(Ink::Text));
    }
}
