//! The overview, which is streamed.

use axum::Extension;
use axum::extract::State;

use crate::db::Database;
use crate::error::Result;
use crate::form::Fields;
use crate::secured::Secured;
use crate::views::overview::Overview;
use crate::visit::Visit;

pub async fn show(
    State(database): State<Database>,
    Extension(query): Extension<Fields>,
    visit: Visit,
) -> Result<Secured> {
    let page = visit.signed_in(|_, _| Ok(<Overview database={&database} />))?;
    // For a browser that cannot put the panels in place as they arrive.
    if query.get("wait") == "true" {
        return Ok(Secured(page.complete().await));
    }
    Ok(Secured(page))
}
