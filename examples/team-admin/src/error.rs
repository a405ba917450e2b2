//! What can go wrong, and the response to each.

use std::fmt;

use axum::extract::rejection::BytesRejection;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};

use crate::secured::Secured;
use crate::views::problem::Problem;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub enum Error {
    SignedOut,
    /// The request's body is too large, or breaks off.
    BadBody(BytesRejection),
    BadCsrfToken,
    Forbidden,
    NotFound,
    /// Allowed, but not possible now, for this reason.
    NotNow(&'static str),
    /// The database holds something that this program cannot read.
    Data(String),
    Sqlite(rusqlite::Error),
}

impl From<BytesRejection> for Error {
    fn from(error: BytesRejection) -> Self {
        Self::BadBody(error)
    }
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        Self::Sqlite(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SignedOut => "Sign in first.",
            Self::BadBody(error) => return error.fmt(f),
            Self::BadCsrfToken => "This form has expired. Reload its page and try again.",
            Self::Forbidden => "Your roles do not allow this.",
            Self::NotFound => "There is no such page.",
            Self::NotNow(reason) => reason,
            Self::Data(problem) => problem,
            Self::Sqlite(error) => return error.fmt(f),
        })
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = match &self {
            Self::SignedOut => return Redirect::to("/sign-in").into_response(),
            Self::BadBody(error) => error.status(),
            Self::BadCsrfToken | Self::Forbidden => StatusCode::FORBIDDEN,
            Self::NotFound => StatusCode::NOT_FOUND,
            Self::NotNow(_) => StatusCode::CONFLICT,
            Self::Data(_) | Self::Sqlite(_) => {
                eprintln!("error: {self}");
                StatusCode::INTERNAL_SERVER_ERROR
            }
        };
        (status, Secured(Problem(status, &self.to_string()))).into_response()
    }
}
