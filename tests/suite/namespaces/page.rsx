//! A file that imports nothing.

#[component]
fn Own() -> rsx::Html {
    <hr>
}

#[test]
fn the_namespace_comes_first_and_rust_second() {
    assert_eq!(<><Menu /><Own /></>.as_str(), "<nav>shared</nav><hr>");
}
