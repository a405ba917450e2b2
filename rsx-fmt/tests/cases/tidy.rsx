//! Written with care, so nothing changes.

use rsx::prelude::*;

#[component]
pub fn Card(title: &str, note: Option<&str>, children: Children) -> Html {
    <section class="card">
        <h2>{title}</h2>
        {if let Some(note) = note { <small>{note}</small> }}
        {children}
    </section>
}

pub fn team(users: &[User]) -> Html {
    <Card title="Who's here">
        <ul>{users.iter().map(|u| <li><a href={u.url}>{u.name}</a></li>)}</ul>

        {for user in users {
            <Avatar {user} />
        }}
        {users.iter().map(|user| {
            <p>{user.name}</p>
        })}
        {match users.len() {
            0 => <p>Nobody</p>,
            n => <p>
                <b>{n}</b> people
            </p>,
        }}
        {users.is_empty() &&
            <a href="/invite">
                Invite someone
            </a>
        }
    </Card>
}
