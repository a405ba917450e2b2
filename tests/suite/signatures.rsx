//! A signature means to a tag and a builder what it means to a plain call.

use std::panic::Location;

use rsx::prelude::*;

#[expect(private_interfaces)]
mod private {
    use rsx::prelude::*;

    struct Secret;

    #[component]
    pub fn Guarded(secret: Option<Secret>) -> Html {
        <p>{secret.is_some()}</p>
    }
}

#[test]
fn a_caller_may_leave_out_a_prop_whose_type_it_cannot_see() {
    assert_eq!(<private::Guarded />.as_str(), "<p>false</p>");
    assert_eq!(Html::from(private::Guarded::builder().build()).as_str(), "<p>false</p>");
}

#[component]
#[cfg_attr(test, track_caller)]
fn Line() -> Html {
    <p>{Location::caller().line()}</p>
}

#[test]
fn a_conditional_track_caller_counts() {
    assert_eq!(Line().as_str(), format!("<p>{}</p>", line!()));
}
