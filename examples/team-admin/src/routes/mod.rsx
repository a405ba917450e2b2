// Every address of the app.

use axum::Router;
use axum::http::StatusCode;
use axum::middleware::from_fn_with_state;
use axum::response::Redirect;
use axum::routing::{get, post};

use crate::db::Database;
use crate::error::Error;
use crate::visit;

const STYLE: &str = include_str!("../../assets/app.css");
const SCRIPT: &str = include_str!("../../assets/app.js");
const SEARCH_SCRIPT: &str = include_str!("../../assets/search.js");

pub fn router(database: Database) -> Router {
    let asset = |kind, text: &'static str| get(async move || ([("content-type", kind)], text));
    Router::new()
        .route("/sign-in", get(sessions::new).post(sessions::create))
        .route("/sign-out", post(sessions::delete))
        .route("/overview", get(overview::show))
        .route("/users", get(users::list).post(users::create))
        .route("/users/results", get(users::results))
        .route("/users/new", get(users::new))
        .route("/users/{id}", get(users::show).post(users::update))
        .route("/users/{id}/edit", get(users::edit))
        .route("/users/{id}/delete", post(users::delete))
        .route_layer(from_fn_with_state(database.clone(), visit::middleware))
        // What follows is outside the middleware, so it needs no session and never waits for the database.
        .route("/", get(async || Redirect::to("/users")))
        .route("/app.css", asset("text/css", STYLE))
        .route("/app.js", asset("text/javascript", SCRIPT))
        .route("/search.js", asset("text/javascript", SEARCH_SCRIPT))
        .method_not_allowed_fallback(async || StatusCode::METHOD_NOT_ALLOWED)
        .fallback(async || Error::NotFound)
        .with_state(database)
}
