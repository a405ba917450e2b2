//! The list of users, with search and paging.

use rsx::prelude::*;

use super::actions::ActionButton;
use super::badges::{Avatar, Roles};
use super::layout::Layout;
use super::table::Table;
use super::title::Title;
use crate::db::Page;
use crate::policy::Action;
use crate::user::User;

#[component]
pub fn UserList(page: &Page, query: &str, draft: &User) -> Html {
    <Layout title="Users">
        <WithActions><ActionButton action={Action::Create} record={draft} /></WithActions>
        <LiveSearch action="/users" {query} target="results" />
        <div aria-live="polite">
            <section rsx:fragment id="results" class="card">
                <Title>{if !query.is_empty() { <>“{query}” · </> }}Users</Title>
                <Results {page} {query} />
            </section>
        </div>
    </Layout>
}

/// A search box that brings its own script, which replaces the fragment `target` of the page at `action`.
#[component]
fn LiveSearch(action: &str, query: &str, target: &str) -> Html {
    <form class="search" role="search" {action} data-target={target}>
        <script rsx:head rsx:nonce type="module" src="/search.js"></script>
        <input
            type="search"
            name="q"
            value={query}
            aria-label="Search"
            placeholder="Search by name or email"
        >
        <button class="button">Search</button>
    </form>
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
