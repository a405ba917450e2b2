//! Components that show what the policy allows the viewer.

use std::sync::Arc;

use rsx::prelude::*;

use super::form::Form;
use crate::policy::{Action, Viewer};
use crate::user::User;

/// Shows its children if the viewer is allowed `action` on `record`.
#[component]
pub fn Can(action: Action, record: &User, children: Children) -> Html {
    if viewer().user.can(action, record) {
        children
    }
}

/// The link or button for an action: hidden if it is forbidden, and disabled if it is not possible now.
#[component]
pub fn ActionButton(action: Action, record: &User) -> Html {
    let (label, url) = match action {
        Action::View => ("View", record.url()),
        Action::Create => ("New user", "/users/new".into()),
        Action::Edit | Action::Assign => ("Edit", record.url() + "/edit"),
        Action::Delete => ("Delete", record.url() + "/delete"),
    };
    <Can {action} {record}>
        {if let Some(reason) = viewer().obstacle(action, record) {
            <>
                <button class="button" disabled title={reason}>{label}</button>
                <small class="reason">{reason}</small>
            </>
        } else if action == Action::Delete {
            <Form action={&url} attr:data-confirm=f"Delete {record.name}?">
                <button class="button danger">{label}</button>
            </Form>
        } else {
            <a class={rsx::classes!["button", ("primary", action == Action::Create)]} href={url}>
                {label}
            </a>
        }}
    </Can>
}

/// Who is signed in, as `visit::middleware` provides it.
pub fn viewer() -> Arc<Viewer> {
    rsx::context().expect("the handler calls `Visit::signed_in`")
}
