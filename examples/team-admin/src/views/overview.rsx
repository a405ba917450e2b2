//! A page that is sent at once, with panels that load their own data and follow as they finish.

use std::time::Duration;

use rsx::prelude::*;
use tokio::time::sleep;

use super::actions::viewer;
use super::layout::Layout;
use super::table::Table;
use crate::db::{self, Database};
use crate::error::{Error, Result};
use crate::policy::Action;

// The queries are fast. These delays are artificial, and only there to make the streaming visible.
const TEAMS_DELAY: Duration = Duration::from_millis(800);
const ROLES_DELAY: Duration = Duration::from_millis(300);

#[component]
pub fn Overview(database: &Database) -> Html {
    <Layout title="Overview">
        <p class="note">
            These are the people whom you may view. Two panels are delayed on purpose, and Billing
            always fails.
        </p>
        <div class="panels">
            <Panel title="Teams" content={<Teams database={database.clone()} />} />
            <Panel title="Roles" content={<Roles database={database.clone()} />} />
            <Panel title="Billing" content={<Billing />} />
        </div>
    </Layout>
}

/// A card that says "Loading…" until `content` is ready. If that fails, the rest of the page stands.
#[component]
fn Panel(
    title: &'static str,
    content: impl Future<Output = Result<Html>> + Send + 'static,
) -> Html {
    <section class="card" aria-live="polite">
        <h2>{title}</h2>
        <rsx::Defer
            {content}
            on-error={move |error| {
                eprintln!("error: the panel {title} failed: {error}");
                <p class="status error">{title} is unavailable.</p>
            }}
        >
            <p class="status">
                Loading…
                <noscript><a href="/overview?wait=true">Show without JavaScript</a></noscript>
            </p>
        </rsx::Defer>
    </section>
}

#[component]
async fn Teams(database: Database) -> Result<Html> {
    // The handler has returned by now, but a deferred part keeps the context of its tag.
    let visible = viewer().user.filter(Action::View);
    let teams = database.read(|db| db::count_by_team(db, visible)).await?;
    sleep(TEAMS_DELAY).await;
    Ok(<Headcounts label="Team" counts={teams.iter().map(|(team, count)| (team, *count))} />)
}

#[component]
async fn Roles(database: Database) -> Result<Html> {
    let visible = viewer().user.filter(Action::View);
    let roles = database.read(|db| db::count_by_role(db, visible)).await?;
    sleep(ROLES_DELAY).await;
    Ok(<Headcounts
        label="Role"
        counts={roles.iter().map(|(role, count)| (role.label(), *count))}
    />)
}

/// Stands in for a call to a service that is down.
#[component]
async fn Billing() -> Result<Html> {
    Err(Error::NotNow("This example has no billing service."))
}

#[component]
fn Headcounts(label: &str, counts: impl Iterator<Item = (impl AsRef<str>, i64)>) -> Html {
    <Table>
        <WithColumn>{label}</WithColumn>
        <WithColumn>People</WithColumn>
        {for (name, count) in counts {
            <WithRow><td>{name.as_ref()}</td><td><PersonIcon /> {count}</td></WithRow>
        }}
        <WithEmpty>Nobody.</WithEmpty>
    </Table>
}

/// Its drawing is sent once, with whichever panel arrives first.
#[component]
fn PersonIcon() -> Html {
    <>
        <svg rsx:once class="unseen" width="0" height="0" aria-hidden="true">
            <symbol id="person-icon" viewBox="0 0 16 16">
                <circle cx="8" cy="4.5" r="3.5" />
                <path d="M1 16a7 6.5 0 0 1 14 0z" />
            </symbol>
        </svg>
        <svg class="icon" aria-hidden="true"><use href="#person-icon" /></svg>
    </>
}
