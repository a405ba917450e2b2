//! build.rs resolves `<Name>` to `NameComponent` in this file.

use rsx::prelude::*;

#[component]
fn ButtonComponent<T: std::fmt::Display>(label: T, #[slot] badge: Option<Html>) -> Html {
    <button>{label}{badge}</button>
}

#[component]
fn IconComponent() -> Html {
    <svg />
}

#[test]
fn a_convention_names_the_component() {
    assert_eq!(<Button::<u8> label={1} />.as_str(), "<button>1</button>");
}

#[test]
fn either_spelling_can_be_either_kind() {
    assert_eq!(<Envelope><x-icon /></Envelope>.as_str(), "<Envelope><svg></svg></Envelope>");
}

#[test]
fn slots_and_built_ins_are_not_renamed() {
    let page = <rsx::Provide value={2_u8}><Button label="a"><WithBadge>{rsx::context::<u8>()}</WithBadge></Button></rsx::Provide>;
    assert_eq!(page.as_str(), "<button>a2</button>");
}
