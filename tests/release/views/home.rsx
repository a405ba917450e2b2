pub fn page() -> rsx::Html {
    <p>home</p>
}
