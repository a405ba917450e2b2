//! A file under two namespaces.

use super::super::shared;

#[test]
fn the_most_specific_folder_wins() {
    assert_eq!(<><Menu /><shared::Menu /></>.as_str(), "<nav>admin</nav><nav>shared</nav>");
}
