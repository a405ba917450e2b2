//! The namespace of this folder, which is inside another.

#[component]
pub fn Menu() -> rsx::Html {
    <nav>admin</nav>
}
