//! A view as a pile of SVG layers, so that what stands still is neither rebuilt nor repainted while the rest moves.

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::MouseEvent;

use crate::present::chart::{Point, Scene, Size};
use crate::web::widgets::{Shapes, scene_point, use_size, view_box};

/// The space that the style sheet gives a view.
#[derive(Clone, Copy)]
pub struct Canvas {
    node: NodeRef<Div>,
    pub size: Signal<Size>,
}

impl Canvas {
    pub fn new() -> Self {
        let node = NodeRef::new();
        Self { node, size: use_size(node) }
    }

    pub fn point(self, event: &MouseEvent) -> Option<Point> {
        Some(scene_point(event, &*self.node.get_untracked()?, self.size.get_untracked()))
    }

    /// The first layer with a title names the view.
    pub fn view(self, layers: Vec<Memo<Scene>>) -> AnyView {
        let titled = layers.clone();
        let title = move || titled.iter().map(|layer| layer.read().title.clone()).find(|title| !title.is_empty());
        let layer = move |scene: Memo<Scene>| {
            view! { <svg aria-hidden="true" viewBox=move || view_box(self.size.get())><Shapes scene /></svg> }
        };
        view! {
            <div class="chart layers" role="img" aria-label=title node_ref=self.node>
                {layers.into_iter().map(layer).collect_view()}
            </div>
        }
        .into_any()
    }
}

/// What a view's colours and marks mean. Each key is drawn by its class.
pub fn legend(keys: &[(&'static str, &'static str)]) -> AnyView {
    let key = |&(class, name): &(&'static str, &'static str)| view! { <li class=class>{name}</li> };
    view! { <ul class="legend">{keys.iter().map(key).collect_view()}</ul> }.into_any()
}
