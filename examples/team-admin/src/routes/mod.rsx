// Every address of the app.

use axum::Router;
use axum::response::Redirect;
use axum::routing::{get, post};

use crate::error::Error;
use crate::visit::Database;

const STYLE: &str = include_str!("../../assets/app.css");
const SCRIPT: &str = include_str!("../../assets/app.js");

pub fn router() -> Router<Database> {
    let asset = |kind, text: &'static str| get(async move || ([("content-type", kind)], text));
    Router::new()
        .route("/", get(async || Redirect::to("/users")))
        .route("/sign-in", get(sessions::new).post(sessions::create))
        .route("/sign-out", post(sessions::delete))
        .route("/users", get(users::list).post(users::create))
        .route("/users/results", get(users::results))
        .route("/users/new", get(users::new))
        .route("/users/{id}", get(users::show).post(users::update))
        .route("/users/{id}/edit", get(users::edit))
        .route("/users/{id}/delete", post(users::delete))
        .route("/app.css", asset("text/css", STYLE))
        .route("/app.js", asset("text/javascript", SCRIPT))
        .fallback(async || Error::NotFound)
}
