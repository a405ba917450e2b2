//! Listing, showing, creating, editing and deleting users.

use axum::Extension;
use axum::extract::Path;
use axum::http::header::VARY;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Redirect, Response};
use rusqlite::Connection;

use crate::db::{self, Page};
use crate::error::{Error, Result};
use crate::form::Fields;
use crate::policy::{Action, Viewer};
use crate::role::Role;
use crate::secured::Secured;
use crate::user::User;
use crate::views::profile::Profile;
use crate::views::user_form::UserForm;
use crate::views::user_list::{Results, UserList};
use crate::visit::Visit;

const PAGE_SIZE: i64 = 8;

/// The whole list, or for live search the one element that the header `HX-Target` names.
pub async fn list(
    headers: HeaderMap,
    Extension(query): Extension<Fields>,
    visit: Visit,
) -> Result<impl IntoResponse> {
    let list = visit.signed_in(|db, viewer| {
        let page = search(db, viewer, &query)?;
        let draft = viewer.user.new_teammate();
        Ok(<UserList page={&page} query={query.get("q")} draft={&draft} />)
    })?;
    let target = headers.get("hx-target").and_then(|id| id.to_str().ok());
    let html = target.and_then(|id| list.fragment(id)).unwrap_or(list);
    // Without `Vary`, the Back button could show a fragment in place of the page.
    Ok(([(VARY, "hx-target")], Secured(html)))
}

/// For clients that set the `innerHTML` of `#results`. A fragment has that element too, and would repeat its id.
pub async fn results(Extension(query): Extension<Fields>, visit: Visit) -> Result<Secured> {
    visit.signed_in(|db, viewer| {
        let page = search(db, viewer, &query)?;
        Ok(Secured(<Results page={&page} query={query.get("q")} />))
    })
}

pub async fn show(Path(id): Path<String>, visit: Visit) -> Result<Secured> {
    visit.signed_in(|db, viewer| {
        let user = find(db, viewer, Action::View, &id)?;
        Ok(Secured(<Profile user={&user} />))
    })
}

pub async fn new(visit: Visit) -> Result<Secured> {
    visit.signed_in(|_, viewer| Ok(filled_form(&draft(viewer)?)))
}

pub async fn create(Extension(form): Extension<Fields>, visit: Visit) -> Result<Response> {
    visit.signed_in(|db, viewer| submit(db, viewer, &draft(viewer)?, &form))
}

pub async fn edit(Path(id): Path<String>, visit: Visit) -> Result<Secured> {
    visit.signed_in(|db, viewer| Ok(filled_form(&find(db, viewer, Action::Edit, &id)?)))
}

pub async fn update(
    Path(id): Path<String>,
    Extension(form): Extension<Fields>,
    visit: Visit,
) -> Result<Response> {
    visit.signed_in(|db, viewer| {
        let user = find(db, viewer, Action::Edit, &id)?;
        submit(db, viewer, &user, &form)
    })
}

pub async fn delete(Path(id): Path<String>, visit: Visit) -> Result<Redirect> {
    visit.signed_in(|db, viewer| db::delete(db, &find(db, viewer, Action::Delete, &id)?))?;
    Ok(Redirect::to("/users"))
}

fn search(db: &Connection, viewer: &Viewer, query: &Fields) -> Result<Page> {
    let page = query.get("page").parse().unwrap_or(1);
    let visible = viewer.user.filter(Action::View);
    db::search(db, visible, query.get("q"), page, PAGE_SIZE)
}

/// The user with this id, if the viewer may do `action` to them now.
fn find(db: &Connection, viewer: &Viewer, action: Action, id: &str) -> Result<User> {
    let user = db::find(db, id.parse().map_err(|_| Error::NotFound)?)?;
    viewer.authorize(action, &user)?;
    Ok(user)
}

/// A blank user, if the viewer may create one.
fn draft(viewer: &Viewer) -> Result<User> {
    let user = viewer.user.new_teammate();
    viewer.authorize(Action::Create, &user)?;
    Ok(user)
}

fn filled_form(user: &User) -> Secured {
    let texts = [
        ("name", &*user.name),
        ("email", &user.email),
        ("team", &user.team),
    ];
    let roles = user.roles.iter().map(|role| ("roles", role.key()));
    Secured(<UserForm {user} fields={Fields::new(texts.into_iter().chain(roles))} />)
}

/// Saves what the form makes of `before`, or sends the form back with its errors.
fn submit(db: &Connection, viewer: &Viewer, before: &User, form: &Fields) -> Result<Response> {
    let mut user = before.clone();
    user.name = form.get("name").into();
    user.email = form.get("email").into();
    let team = form.get("team");
    let roles = form.all("roles").filter_map(Role::from_key).collect();
    let has_roles = form.all("roles").next().is_some();
    if viewer.user.can(Action::Assign, before) {
        (user.team, user.roles) = (team.into(), roles);
    } else if (!team.is_empty() && team != before.team) || (has_roles && roles != before.roles) {
        // Their form has no such fields, so this request was made by hand.
        return Err(Error::Forbidden);
    }

    let mut errors = user.errors();
    if form.all("roles").any(|key| Role::from_key(key).is_none()) {
        errors.push(("roles", "Choose among these roles."));
    }
    if viewer.last_admin == Some(user.id) && !user.is_acting_admin() {
        let message = "The last admin must stay able to assign roles. Make another admin first.";
        errors.push(("roles", message));
    }
    if db::is_email_taken(db, &user)? {
        errors.push(("email", "Another user has this address."));
    }
    if !errors.is_empty() {
        let mut fields = form.clone();
        fields.errors = errors;
        let page = Secured(<UserForm user={before} {fields} />);
        return Ok((StatusCode::UNPROCESSABLE_ENTITY, page).into_response());
    }
    user.id = db::save(db, &user)?;
    Ok(Redirect::to(&user.url()).into_response())
}
