//! Draws a chart's SVG as PNG. The page has the browser do this.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Database;
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree};

use super::error::CommandError;
use crate::present::chart::PNG_SCALE;

pub fn png(svg: &[u8]) -> Result<Vec<u8>, CommandError> {
    let resolvers = Resolvers { font: &FontdbResolver::new(fonts), ..Resolvers::default() };
    let chart =
        Tree::from_data(svg, &Options::default(), &resolvers).map_err(|fault| CommandError::Picture(fault.into()))?;
    let (size, scale) = (chart.size(), PNG_SCALE as f32);
    let mut pixels = Pixmap::new((size.width() * scale) as u32, (size.height() * scale) as u32)
        .ok_or_else(|| CommandError::Picture("it is empty".into()))?;
    resvg::render(&chart, Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.encode_png().map_err(|fault| CommandError::Picture(fault.into()))
}

/// One is built in, since a server may have none. The system's own supply the scripts that it lacks.
fn fonts() -> Database {
    let mut fonts = Database::new();
    fonts.load_font_data(dejavu::sans::regular().to_vec());
    fonts.load_font_data(dejavu::sans::bold().to_vec());
    fonts.load_system_fonts();
    fonts.set_sans_serif_family("DejaVu Sans");
    fonts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::chart::{Label, Scene, Size};

    #[test]
    fn text_is_drawn_at_twice_the_size() {
        let mut scene = Scene::new("Chart", Size::new(60.0, 20.0));
        let inked = |scene: &Scene| {
            let picture = Pixmap::decode_png(&png(scene.to_svg().as_bytes()).unwrap()).unwrap();
            assert_eq!((picture.width(), picture.height()), (120, 40));
            picture.pixels().iter().filter(|pixel| pixel.red() < 200).count()
        };
        assert_eq!(inked(&scene), 0);
        scene.label(Label::new((30.0, 10.0), "Bay 1"));
        assert!(inked(&scene) > 100);
    }
}
