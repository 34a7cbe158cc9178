//! A bay seen end on: load order as a number and a shade, other ships grey, blocking containers flagged.

use super::{Ink, Label, Paint, Rect, Scene, Size, Table};
use crate::model::yard::site::Site;
use crate::model::yard::{AWAY, Block, Container, LANE, Layout, LoadRanks, stack_number};

/// Shades a bay's targets by their place in its load order, whatever their numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shades {
    ranks: LoadRanks,
    /// With no sequence yet, a dot stands for the ship in the place of a number.
    has_dots: bool,
}

impl Shades {
    pub fn of(layout: &Layout) -> Self {
        Self { ranks: LoadRanks::by_orders(layout.containers()), has_dots: false }
    }

    pub fn in_block(layout: &Layout, block: &Block) -> Self {
        Self { has_dots: block.guesswork.no_sequence, ..Self::of(layout) }
    }

    pub fn shade(&self, order: u32) -> usize {
        let last = usize::from(self.ranks.other()).saturating_sub(1).max(1);
        let place = usize::from(self.ranks.of(Some(order))).min(last);
        (place * (Ink::SHADES - 1) + last / 2) / last
    }

    pub fn ink(&self, container: &Container) -> Ink {
        container.order.map_or(Ink::Other, |order| Ink::Shade(self.shade(order)))
    }

    /// Draws one of the bay's containers anywhere: in its slot, or in the air.
    pub fn draw(&self, scene: &mut Scene, rect: Rect, container: &Container, blocking: bool) {
        let radius = (rect.height / 12.0).min(3.0);
        scene.rounded(rect, radius, Paint::fill(self.ink(container)));
        if blocking {
            // A long number reaches into the corner.
            draw_blocking_flag(scene, rect, if container.order >= Some(100) { 0.24 } else { 0.4 });
        }
        let ink = container.order.map_or(Ink::Text, |order| Ink::OnShade(self.shade(order)));
        let mut above_mark = rect;
        if container.made_up || !container.special.is_empty() {
            let outline = Paint::stroke(if container.made_up { Ink::Edge } else { Ink::Warning }, 2.0);
            scene.rounded(rect.inset(1.0), radius, if container.made_up { outline.dashed() } else { outline });
        }
        let number = container.order.map(|order| if self.has_dots { "•".into() } else { order.to_string() });
        let (number, mark) = (number.unwrap_or_default(), container.mark());
        let number_size = legible_size(&number, rect.width, (rect.height * 0.5).clamp(11.0, 17.0).min(rect.height));
        // The load order comes first, and the mark has the height that is left.
        let left = rect.height - number_size.map_or(0.0, |size| size + 4.0);
        if let Some(size) = legible_size(&mark, rect.width - 2.0, (rect.height * 0.36).min(10.0).min(left)) {
            above_mark.height -= size;
            let y = if container.is_target() { rect.bottom() - 1.5 - size * 0.6 } else { rect.centre().1 };
            scene.label(Label::new((rect.centre().0, y), mark).ink(ink).size(size));
        }
        if let Some(size) = number_size {
            scene.label(Label::new(above_mark.centre(), number).ink(ink).size(size).bold());
        }
    }
}

/// The size at which the text fits. Below 7 it would be a smudge; the shade, the outline and the table still tell.
fn legible_size(text: &str, width: f64, largest: f64) -> Option<f64> {
    const BOLD: f64 = 1.2;
    Some(largest.min(Label::SIZE * (width - 2.0) / (BOLD * Label::width_of(text))))
        .filter(|&size| size >= 7.0 && !text.is_empty())
}

/// A corner turned down, so that blocking shows by shape as well as colour.
fn draw_blocking_flag(scene: &mut Scene, rect: Rect, share: f64) {
    let side = (rect.width.min(rect.height) * share).min(15.0);
    let corner = |side: f64| [(rect.right() - side, rect.y), (rect.right(), rect.y), (rect.right(), rect.y + side)];
    scene.polygon(corner(side * 1.2), Paint::fill(Ink::Surface));
    scene.polygon(corner(side), Paint::fill(Ink::Bad));
}

/// Where a bay's slots lie in a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BayGrid {
    pub stacks: usize,
    pub tiers: usize,
    /// The slots of the lane, which has a column before the stacks if it has any.
    lane: usize,
    /// Whether the truck has a column, which is the first.
    has_truck: bool,
    /// All the slots together.
    pub area: Rect,
    pub cell: Size,
}

impl BayGrid {
    const TIER_NUMBERS: f64 = 20.0;
    const STACK_NUMBERS: f64 = 22.0;

    /// The largest grid that fits `outer` with its numbers, and with `headroom` tiers of air above the top tier.
    pub fn fit(outer: Rect, stacks: usize, tiers: usize, headroom: f64) -> Self {
        let widest = ((outer.width - 2.0 * Self::TIER_NUMBERS) / stacks.max(1) as f64).clamp(1.0, 68.0);
        let height = ((outer.height - Self::STACK_NUMBERS) / (tiers as f64 + headroom)).min(widest * 0.92).max(1.0);
        let cell = Size::new(widest.min(height * 1.7), height);
        let (width, height) = (cell.width * stacks as f64, cell.height * tiers as f64);
        let spare = outer.height - Self::STACK_NUMBERS - height - headroom * cell.height;
        let ground = outer.bottom() - Self::STACK_NUMBERS - spare / 2.0;
        Self {
            stacks,
            tiers,
            lane: 0,
            has_truck: false,
            area: Rect::new(outer.centre().0 - width / 2.0, ground - height, width, height),
            cell,
        }
    }

    pub fn fit_with_lane(outer: Rect, block: &Block, headroom: f64) -> Self {
        let lane = block.rules.lane_slots(block.max_tiers);
        let has_truck = block.rules.send_away;
        let columns = block.stacks + lane.min(1) + usize::from(has_truck);
        Self { stacks: block.stacks, lane, has_truck, ..Self::fit(outer, columns, block.max_tiers, headroom) }
    }

    /// A stack's index as a place for [`BayGrid::slot`]. The truck is drawn beside a lane, to hide nothing there.
    pub fn across(stack: usize, has_lane: bool) -> f64 {
        stack_number(stack) as f64 - if stack == AWAY && has_lane { 2.0 } else { 1.0 }
    }

    /// The place of a container at this tier of a stack, of the lane or of the truck.
    pub fn slot_in(&self, stack: usize, tier: f64) -> Rect {
        self.slot(Self::across(stack, self.lane > 0), tier)
    }

    fn first_stack_x(&self) -> f64 {
        self.area.x + (self.lane.min(1) + usize::from(self.has_truck)) as f64 * self.cell.width
    }

    /// A grid for a scene of this width, and the height that the scene then needs.
    pub fn for_width(width: f64, stacks: usize, tiers: usize, headroom: f64) -> (Self, Size) {
        let tier = ((width - 2.0 * Self::TIER_NUMBERS) / stacks.max(1) as f64 * 0.85).clamp(12.0, 46.0);
        let height = (tier * (tiers as f64 + headroom)).min(440.0) + Self::STACK_NUMBERS;
        (Self::fit(Rect::new(0.0, 0.0, width, height), stacks, tiers, headroom), Size::new(width, height))
    }

    /// A container's place. Both indices count from 0, and may lie between slots or above them.
    pub fn slot(&self, stack: f64, tier: f64) -> Rect {
        let Size { width, height } = self.cell;
        let centre = (self.first_stack_x() + (stack + 0.5) * width, self.area.bottom() - (tier + 0.5) * height);
        Rect::around(centre, width * 0.88, height - (height * 0.06).min(2.0))
    }

    /// A stack's slots, with its number.
    pub fn column(&self, stack: usize) -> Rect {
        let x = self.first_stack_x() + stack as f64 * self.cell.width;
        Rect::new(x, self.area.y, self.cell.width, self.area.height + Self::STACK_NUMBERS)
    }

    /// Draws the ground, the numbers and the containers.
    pub fn draw(&self, scene: &mut Scene, layout: &Layout, shades: &Shades, site: &Site) {
        for (index, stack) in layout.stacks.iter().enumerate().filter(|(_, stack)| !stack.locked) {
            for tier in stack.height()..self.tiers {
                scene.rounded(self.slot(index as f64, tier as f64), 3.0, Paint::fill(Ink::Sunken).faded(0.7));
            }
        }
        for (index, stack) in layout.stacks.iter().enumerate() {
            for (tier, (container, blocking)) in stack.containers.iter().zip(stack.blocking_flags()).enumerate() {
                shades.draw(scene, self.slot(index as f64, tier as f64), container, blocking);
            }
            if stack.locked {
                self.draw_lock(scene, index, stack.height(), stack.unknown);
            }
        }
        self.draw_lane(scene, layout, shades);
        self.draw_names(scene, site);
    }

    /// Its slots are outlines, since nothing stays there.
    fn draw_lane(&self, scene: &mut Scene, layout: &Layout, shades: &Shades) {
        for tier in 0..self.lane {
            let slot = self.slot_in(LANE, tier as f64);
            match layout.lane.containers.get(tier) {
                Some(container) => shades.draw(scene, slot, container, false),
                None => scene.rounded(slot.inset(1.0), 3.0, Paint::stroke(Ink::Edge, 1.0).dashed()),
            }
        }
        let names = [(LANE, "Lane", "L", self.lane > 0), (AWAY, "Away", "←", self.has_truck)];
        for (column, name, sign, _) in names.into_iter().filter(|&(.., is_there)| is_there) {
            let place = (self.slot_in(column, 0.0).centre().0, self.area.bottom() + 13.5);
            scene.label(Label::new(place, if self.cell.width < 28.0 { sign } else { name }));
        }
    }

    fn draw_lock(&self, scene: &mut Scene, stack: usize, height: usize, is_unknown: bool) {
        let fence = Rect { height: self.area.height, ..self.column(stack) };
        scene.rounded(fence.inset(0.5), 3.0, Paint::stroke(Ink::Muted, 1.2).dashed());
        let top = self.slot(stack as f64, height.min(self.tiers - 1) as f64);
        let unit = (top.width.min(top.height) / 8.0).min(3.0);
        let (x, y) = if height < self.tiers { top.centre() } else { (top.x + 2.5 * unit, top.y + 3.0 * unit) };
        if is_unknown {
            return scene.label(Label::new((x, y), "?").ink(Ink::Text).size((5.0 * unit).max(8.0)).bold());
        }
        scene.circle((x, y - unit), 1.1 * unit, Paint::stroke(Ink::Text, 0.5 * unit));
        scene.rounded(Rect::around((x, y + 0.5 * unit), 3.6 * unit, 2.8 * unit), 1.0, Paint::fill(Ink::Text));
    }

    fn draw_names(&self, scene: &mut Scene, site: &Site) {
        let (area, ground) = (self.area, self.area.bottom() + 1.5);
        scene.line((area.x - 4.0, ground), (area.right() + 4.0, ground), Paint::stroke(Ink::Edge, 2.0));
        for stack in (0..self.stacks).step_by((16.0 / self.cell.width).ceil() as usize) {
            scene.label(Label::new((self.slot(stack as f64, 0.0).centre().0, ground + 12.0), site.stack_name(stack)));
        }
        for tier in (0..self.tiers).step_by((12.0 / self.cell.height).ceil() as usize) {
            scene.label(
                Label::new((area.x - 9.0, self.slot(0.0, tier as f64).centre().1), site.tier_name(tier)).size(11.0),
            );
        }
    }
}

/// A bay at rest, as high as it needs to be at this width.
pub fn bay_scene(title: &str, layout: &Layout, max_tiers: usize, width: f64) -> Scene {
    let (grid, size) = BayGrid::for_width(width, layout.stacks.len(), max_tiers, 0.1);
    let mut scene = Scene::new(title, size);
    grid.draw(&mut scene, layout, &Shades::of(layout), &Site::default());
    scene
}

/// What the drawing shows, a row a stack.
pub fn bay_table(title: &str, layout: &Layout, block: Option<&Block>) -> Table {
    let plain = Site::default();
    let site = block.map_or(&plain, |block| &block.site);
    let has_sequence = block.is_none_or(|block| !block.guesswork.no_sequence);
    let name = |(container, blocking): (&Container, bool)| {
        let order = container
            .order
            .map_or("other ship".into(), |order| if has_sequence { order.to_string() } else { "this ship".into() });
        let notes = [container.handling(), if blocking { "blocking".into() } else { String::new() }];
        match notes.into_iter().filter(|note| !note.is_empty()).collect::<Vec<_>>().join(", ") {
            notes if notes.is_empty() => order,
            notes => format!("{order} ({notes})"),
        }
    };
    let lane = (layout.lane.height() > 0).then_some((LANE, &layout.lane));
    let rows = lane.into_iter().chain(layout.stacks.iter().enumerate()).map(|(index, stack)| {
        let number = site.stack_name(index);
        let names: Vec<String> = stack.containers.iter().zip(stack.blocking_flags()).map(name).collect();
        vec![
            stack.lock_word().map_or(number.clone(), |word| format!("{number} ({word})")),
            if names.is_empty() && !stack.unknown { "empty".into() } else { names.join(", ") },
        ]
    });
    Table::new(title, &["Stack", "Load order, from the ground up"], rows.collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shades_run_from_the_first_to_load_to_the_last() {
        let shades = Shades::of(&Layout::from_orders(&[[900, 7, 0], [7, 40, 0]]));
        assert_eq!([7, 40, 900].map(|order| shades.shade(order)), [0, 3, 5]);
    }

    #[test]
    fn every_slot_fits_the_scene_at_any_size_of_bay() {
        for (stacks, tiers, width) in [(1, 1, 300.0), (8, 4, 340.0), (32, 16, 340.0), (3, 16, 900.0)] {
            let (grid, size) = BayGrid::for_width(width, stacks, tiers, 1.0);
            let scene = Rect::new(0.0, 0.0, size.width, size.height).inset(-0.01);
            let (first, last) = (grid.slot(0.0, 0.0), grid.slot(stacks as f64 - 1.0, tiers as f64));
            assert!(scene.contains((first.x, first.bottom())) && scene.contains((last.right(), last.y)));
        }
    }

    #[test]
    fn blocking_containers_are_flagged_in_the_drawing_and_the_table() {
        let layout = Layout::from_orders(&[&[1, 2, 0][..], &[4, 3], &[]]);
        let svg = bay_scene("Bay 1", &layout, 4, 300.0).to_svg();
        assert_eq!(svg.matches(Ink::Bad.hex()).count(), 2);
        let site = Site { stack_names: vec!["A".into()], ..Site::default() };
        let stacks: Vec<String> = bay_table("Bay 1", &layout, Some(&Block { site, ..Block::new("", Vec::new()) }))
            .rows()
            .map(|row| row.join(": "))
            .collect();
        assert_eq!(stacks, ["A: 1, 2 (blocking), other ship (blocking)", "B: 4, 3", "C: empty"]);
    }
}
