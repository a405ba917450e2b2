//! One user's page.

use std::collections::BTreeSet;

use rsx::prelude::*;

use super::actions::ActionButton;
use super::badges::{Avatar, Roles};
use super::layout::Layout;
use super::table::Table;
use super::title::Title;
use crate::policy::{Action, Condition};
use crate::role::Role;
use crate::user::User;

#[component]
pub fn Profile(user: &User) -> Html {
    <Layout title={&user.name}>
        <Title>{user.name} · {user.team}</Title>
        <WithActions>
            <ActionButton action={Action::Edit} record={user} />
            <ActionButton action={Action::Delete} record={user} />
        </WithActions>
        <section class="card padded profile">
            <Avatar {user} />
            <dl>
                <div><dt>Email</dt><dd>{user.email}</dd></div>
                <div><dt>Team</dt><dd>{user.team}</dd></div>
                <div><dt>Roles</dt><dd><Roles {user} /></dd></div>
            </dl>
        </section>
        <section class="card">
            <h2>What these roles allow</h2>
            {/* It depends on its key alone, so it cannot go stale, and viewers may share it. */}
            <rsx::Cache key=f"{user.roles:?}">
                <Permissions roles={&user.roles} />
            </rsx::Cache>
        </section>
    </Layout>
}

#[component]
fn Permissions(roles: &BTreeSet<Role>) -> Html {
    <Table>
        <WithColumn>Role</WithColumn>
        <WithColumn>Rule</WithColumn>
        <WithColumn>Whom</WithColumn>
        {for role in roles {
            for rule in role.rules() {
                <WithRow>
                    <td>{role.label()}</td>
                    <td>
                        {if rule.allows {
                            <b class="can">Can</b>
                        } else {
                            <b class="cannot">Cannot</b>
                        }}
                        {for (index, action) in rule.actions.iter().enumerate() {
                            <>{(index > 0).then_some(", ")}{format!("{action:?}").to_lowercase()}</>
                        }}
                    </td>
                    <td>
                        {if rule.conditions.is_empty() {
                            "Everyone"
                        } else {
                            rule.conditions.iter().map(describe)
                        }}
                    </td>
                </WithRow>
            }
        }}
        <WithEmpty>Nothing.</WithEmpty>
    </Table>
}

fn describe(condition: &Condition) -> String {
    match condition {
        Condition::OwnProfile => "Their own profile".into(),
        Condition::OwnTeam => "Their own team".into(),
        Condition::OtherTeam => "Other teams".into(),
        Condition::Lacks(role) => format!(", no {}s", role.key()),
    }
}
