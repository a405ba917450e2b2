//! What a page's tab and its entry in the history say.

use rsx::prelude::*;

/// Replaces the layout's `title`, from anywhere in the page.
#[component]
pub fn Title(children: Children) -> Html {
    <title rsx:head>{children} · Team admin</title>
}
