//! What a teacher must know of homework that has no server.

use leptos::prelude::*;

pub fn limits_of_marking() -> AnyView {
    view! {
        <section class="card stack tight">
            <h3>"What this cannot prevent"</h3>
            <ul class="muted">
                <li>"A student can ask a friend, or type the bay into this page's own solver."</li>
                <li>"A hidden optimum is kept off the student's page, but is no secret. Anyone with the link can open it as a teacher and read the optimum."</li>
                <li>"Names are not checked. Compare the name in the code with who handed it in. On a shared computer, work that was not cleared opens for anyone who types its name."</li>
                <li>"Hints taken in another browser, or before the work was cleared, are not counted. A programmer can make a code by hand, but its moves must be legal."</li>
                <li>"A flag is a reason to ask, not a proof. Students may share a computer."</li>
            </ul>
        </section>
    }
    .into_any()
}
