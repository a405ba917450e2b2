//! The small marks that stand beside a user's name.

use rsx::prelude::*;

use crate::user::User;

#[component]
pub fn Avatar(user: &User) -> Html {
    let words = user.name.split_whitespace().take(2);
    <span class="avatar" style=f"--hue: {user.id % 360 * 67}" aria-hidden="true">
        {words.filter_map(|word| word.chars().next())}
    </span>
}

#[component]
pub fn Roles(user: &User) -> Html {
    <span class="roles">
        {user.roles.iter().map(|role| {
            <span class={rsx::classes!["role", role.key()]}>{role.label()}</span>
        })}
    </span>
}
