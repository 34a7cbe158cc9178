//! Draws scenes as SVG, at the size they are shown.

use leptos::either::Either;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, MouseEvent, ResizeObserver};

use crate::present::chart::{Ink, Point, Scene, Shape, Size};

/// An element's size in scene units. They grow with the page's type, so a projector gets larger text in charts too.
///
/// An element that is not displayed keeps the size it had, or at first one that suits a sheet of paper.
pub fn use_size(node: NodeRef<Div>) -> Signal<Size> {
    let size = RwSignal::new(Size::new(680.0, 320.0));
    let observer = StoredValue::new_local(None::<(ResizeObserver, Closure<dyn Fn()>)>);
    node.on_load(move |element| {
        let measured = element.clone();
        let on_resize = Closure::<dyn Fn()>::new(move || {
            let measured = measured.clone();
            // Drawing changes the element's height, which browsers report as an error if it happens in here.
            request_animation_frame(move || {
                if let Some(now) = measure(&measured) {
                    size.try_maybe_update(|size| (std::mem::replace(size, now) != now, ()));
                }
            });
        });
        if let Ok(watcher) = ResizeObserver::new(on_resize.as_ref().unchecked_ref()) {
            watcher.observe(&element);
            observer.try_set_value(Some((watcher, on_resize)));
        }
    });
    on_cleanup(move || {
        observer.try_with_value(|observer| observer.as_ref().map(|(watcher, _)| watcher.disconnect()));
    });
    size.into()
}

fn measure(element: &Element) -> Option<Size> {
    let root = window().get_computed_style(&document().document_element()?).ok()??;
    let rem: f64 = root.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()?;
    let units = |pixels: i32| f64::from(pixels) * 16.0 / rem;
    let size = Size::new(units(element.client_width()), units(element.client_height()));
    (size.width > 0.0).then_some(size)
}

pub fn view_box(size: Size) -> String {
    format!("0 0 {} {}", size.width, size.height)
}

/// Where a pointer event lies in a scene of `size` that fills `element`.
pub fn scene_point(event: &MouseEvent, element: &Element, size: Size) -> Point {
    let bounds = element.get_bounding_client_rect();
    let scale = size.width / bounds.width();
    ((f64::from(event.client_x()) - bounds.left()) * scale, (f64::from(event.client_y()) - bounds.top()) * scale)
}

/// A scene's shapes, inside an `<svg>`. When they change, only the attributes that differ are written.
#[component]
pub fn Shapes(#[prop(into)] scene: Signal<Scene>) -> impl IntoView {
    let element = |shape: &Shape| match shape {
        Shape::Outline(data, paint) => Either::Left(
            leptos::svg::path()
                .attr("d", data.clone())
                .attr("fill", paint.fill.map_or_else(|| "none".into(), Ink::css))
                .attr("stroke", paint.stroke.map(Ink::css))
                .attr("stroke-width", paint.stroke.map(|_| paint.stroke_width))
                .attr("stroke-dasharray", paint.dash_array())
                .attr("opacity", (paint.opacity < 1.0).then_some(paint.opacity)),
        ),
        Shape::Label(label) => Either::Right(
            leptos::svg::text()
                .attr("x", label.at.0)
                .attr("y", label.baseline())
                .attr("fill", label.ink.css())
                .attr("font-size", label.size)
                .attr("font-weight", label.weight())
                .attr("text-anchor", label.anchor.name())
                .child(label.text.clone()),
        ),
    };
    leptos::svg::g().child(move || scene.read().shapes.iter().map(element).collect::<Vec<_>>()).into_any()
}

/// Draws any scene. `scene` is given the width that there is, and runs again when that or a signal it reads changes.
#[component]
pub fn Chart(scene: impl Fn(f64) -> Scene + Send + Sync + 'static) -> impl IntoView {
    chart(Callback::new(scene), None)
}

pub(super) fn chart(draw: Callback<f64, Scene>, on_pick: Option<Callback<usize>>) -> AnyView {
    let node = NodeRef::<Div>::new();
    let size = use_size(node);
    let width = Memo::new(move |_| size.get().width);
    let scene = Memo::new(move |_| draw.run(width.get()));
    let target = move |event: &MouseEvent| {
        let (element, scene) = (node.get_untracked()?, scene.read_untracked());
        on_pick.zip(scene.pick(scene_point(event, &element, scene.size)))
    };
    let over_target = RwSignal::new(false);
    view! {
        <div
            class=move || if over_target.get() { "chart pickable" } else { "chart" }
            node_ref=node
            on:mousemove=move |event| over_target.set(target(&event).is_some())
            on:click=move |event| {
                if let Some((on_pick, id)) = target(&event) {
                    on_pick.run(id);
                }
            }
        >
            <svg role="img" aria-label=move || scene.read().title.clone() viewBox=move || view_box(scene.read().size)>
                <Shapes scene />
            </svg>
        </div>
    }
    .into_any()
}
