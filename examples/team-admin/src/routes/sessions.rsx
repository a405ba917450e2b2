//! Signing in and out. A real app would check who the visitor is in `create`.

use axum::Extension;
use axum::response::{IntoResponse, Redirect};

use crate::db;
use crate::error::{Error, Result};
use crate::form::Fields;
use crate::secured::Secured;
use crate::session::Session;
use crate::views::sign_in::SignIn;
use crate::visit::Visit;

pub async fn new(visit: Visit) -> Result<impl IntoResponse> {
    visit.anyone(|db, session| {
        let page = <SignIn accounts={&db::everyone(db)?} />;
        Ok((session.cookie(), Secured(page)))
    })
}

pub async fn create(Extension(form): Extension<Fields>, visit: Visit) -> Result<impl IntoResponse> {
    visit.anyone(|db, session| {
        let id = form.get("user").parse();
        let user = db::find(db, id.map_err(|_| Error::NotFound)?)?;
        // A token that was known before signing in must be worth nothing after.
        session.end(db)?;
        let session = Session::start(db, Some(user.id))?;
        Ok((session.cookie(), Redirect::to("/users")))
    })
}

pub async fn delete(visit: Visit) -> Result<Redirect> {
    visit.anyone(|db, session| session.end(db))?;
    Ok(Redirect::to("/sign-in"))
}
