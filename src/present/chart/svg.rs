//! A scene as a stand-alone SVG file.

use super::scene::Points;
use super::{Ink, Label, Paint, Scene, Shape};

/// Pixels of a PNG to a unit of its scene: sharp on a slide and on paper.
pub const PNG_SCALE: f64 = 2.0;

impl Scene {
    pub fn to_svg(&self) -> String {
        let (width, height) = (Points(self.size.width), Points(self.size.height));
        let shapes: String = self
            .shapes
            .iter()
            .map(|shape| match shape {
                Shape::Outline(data, paint) => outline(data, *paint),
                Shape::Label(label) => text(label),
            })
            .collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"system-ui, Arial, sans-serif\" \
             stroke-linejoin=\"round\">\n<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"{}\"/>\n\
             {shapes}</svg>\n",
            escape(&self.title),
            Ink::Surface.hex(),
        )
    }
}

fn outline(data: &str, paint: Paint) -> String {
    let mut attributes = format!("fill=\"{}\"", paint.fill.map_or("none", Ink::hex));
    if let Some(ink) = paint.stroke {
        attributes += &format!(" stroke=\"{}\" stroke-width=\"{}\"", ink.hex(), Points(paint.stroke_width));
    }
    if let Some(dashes) = paint.dash_array() {
        attributes += &format!(" stroke-dasharray=\"{dashes}\"");
    }
    if paint.opacity < 1.0 {
        attributes += &format!(" opacity=\"{}\"", Points(paint.opacity));
    }
    format!("<path {attributes} d=\"{data}\"/>\n")
}

fn text(label: &Label) -> String {
    format!(
        "<text x=\"{}\" y=\"{}\" fill=\"{}\" font-size=\"{}\" font-weight=\"{}\" text-anchor=\"{}\">{}</text>\n",
        Points(label.at.0),
        Points(label.baseline()),
        label.ink.hex(),
        Points(label.size),
        label.weight(),
        label.anchor.name(),
        escape(&label.text),
    )
}

fn escape(text: &str) -> String {
    // XML has no way at all to write most control characters.
    let unwritable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(unwritable, " ")
}

#[cfg(test)]
mod tests {
    use crate::present::chart::{Label, Scene, Size};

    #[test]
    fn users_text_stays_text() {
        let name = "</title><script>a&b\u{0}";
        let mut scene = Scene::new(name, Size::new(10.0, 10.0));
        scene.label(Label::new((0.0, 0.0), name));
        assert_eq!(scene.to_svg().matches(">&lt;/title&gt;&lt;script&gt;a&amp;b </").count(), 2);
    }
}
