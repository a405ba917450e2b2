//! The list of users, with search and paging.

use rsx::prelude::*;

use super::actions::ActionButton;
use super::badges::{Avatar, Roles};
use super::layout::Layout;
use super::table::Table;
use crate::db::Page;
use crate::policy::Action;
use crate::user::User;

#[component]
pub fn UserList(page: &Page, query: &str, draft: &User) -> Html {
    <Layout title="Users">
        <WithActions><ActionButton action={Action::Create} record={draft} /></WithActions>
        <form class="search" role="search" action="/users" data-results="/users/results">
            <input
                type="search"
                name="q"
                value={query}
                aria-label="Search"
                placeholder="Search by name or email"
            >
            <button class="button">Search</button>
        </form>
        <section class="card" id="results" aria-live="polite"><Results {page} {query} /></section>
    </Layout>
}

#[component]
pub fn Results(page: &Page, query: &str) -> Html {
    <>
        <Table>
            <WithColumn>Name</WithColumn>
            <WithColumn>Team</WithColumn>
            <WithColumn>Roles</WithColumn>
            <WithColumn unseen>Actions</WithColumn>
            {for user in &page.users {
                <WithRow>
                    <td>
                        <a class="person" href={user.url()}>
                            <Avatar {user} />
                            <span><b>{user.name}</b> <small>{user.email}</small></span>
                        </a>
                    </td>
                    <td>{user.team}</td>
                    <td><Roles {user} /></td>
                    <td>
                        <div class="actions">
                            <ActionButton action={Action::Edit} record={user} />
                            <ActionButton action={Action::Delete} record={user} />
                        </div>
                    </td>
                </WithRow>
            }}
            <WithEmpty>Nobody matches “{query}”.</WithEmpty>
        </Table>
        <nav class="pages" aria-label="Pages">
            <span>
                {page.total} {if page.total == 1 { "user" } else { "users" }} · page {page.number}
                of {page.last}
            </span>
            {page.number > 1 &&
                <a class="button" rel="prev" href=f"/users?q={query}&amp;page={page.number - 1}">
                    Previous
                </a>
            }
            {page.number < page.last &&
                <a class="button" rel="next" href=f"/users?q={query}&amp;page={page.number + 1}">
                    Next
                </a>
            }
        </nav>
    </>
}
