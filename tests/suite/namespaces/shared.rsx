//! The namespace of this folder.

#[component]
pub fn Menu() -> rsx::Html {
    <nav>shared</nav>
}
