//! What every request for a page goes through: one transaction, the session, the CSRF check, and the views' context.

use std::convert::Infallible;
use std::sync::{Arc, Mutex};

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, Request, State};
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::Response;
use rusqlite::Connection;
use tokio::task::block_in_place;

use crate::db::{self, Database, Transaction};
use crate::error::{Error, Result};
use crate::form::Fields;
use crate::policy::Viewer;
use crate::session::Session;

/// The middleware. Components get the `CsrfToken` and an `Arc<Viewer>` by context. The handler gets the
/// [`Visit`], and as `Extension<Fields>` the query of a GET or the form of a POST.
pub async fn middleware(
    State(database): State<Database>,
    request: Request,
    next: Next,
) -> Result<Response> {
    // The body is read first, so that a slow client keeps nobody from the database.
    let (parts, body) = request.into_parts();
    let fields = if parts.method.is_safe() {
        Fields::parse(parts.uri.query().unwrap_or_default().as_bytes())
    } else {
        Fields::parse(&Bytes::from_request(Request::new(body), &()).await?)
    };

    let transaction = database.begin().await?;
    let visit = block_in_place(|| Visit::start(transaction, &parts, &fields))?;
    let csrf = visit.session.csrf.clone();
    let viewer = visit.viewer.clone();

    let mut request = Request::from_parts(parts, Default::default());
    request.extensions_mut().insert(fields);
    // An extension must be `Clone` and `Sync`, and a transaction is neither.
    request.extensions_mut().insert(Arc::new(Mutex::new(visit)));

    let response = rsx::provide_async(csrf, next.run(request));
    Ok(match viewer {
        Some(viewer) => rsx::provide_async(viewer, response).await,
        None => response.await,
    })
}

/// A request's transaction, with the session and the viewer that were read in it.
pub struct Visit {
    transaction: Transaction,
    session: Session,
    viewer: Option<Arc<Viewer>>,
}

impl Visit {
    fn start(transaction: Transaction, request: &Parts, fields: &Fields) -> Result<Self> {
        let session = match Session::find(&transaction, &request.headers)? {
            Some(session) => session,
            None => Session::start(&transaction, None)?,
        };
        if !request.method.is_safe() && !session.csrf.matches(fields.get("csrf")) {
            return Err(Error::BadCsrfToken);
        }
        // The viewer's roles are read afresh for each request.
        let viewer = match session.user_id {
            Some(id) => Some(Arc::new(Viewer {
                user: db::find(&transaction, id)?,
                last_admin: db::last_admin(&transaction)?,
            })),
            None => None,
        };
        Ok(Self {
            transaction,
            session,
            viewer,
        })
    }

    /// Runs `handle` in the transaction, and commits if it succeeds.
    pub fn anyone<T>(self, handle: impl FnOnce(&Connection, Session) -> Result<T>) -> Result<T> {
        block_in_place(|| {
            let response = handle(&self.transaction, self.session)?;
            self.transaction.commit()?;
            Ok(response)
        })
    }

    /// The same, for pages that need a viewer.
    pub fn signed_in<T>(self, handle: impl FnOnce(&Connection, &Viewer) -> Result<T>) -> Result<T> {
        let viewer = self.viewer.clone().ok_or(Error::SignedOut)?;
        self.anyone(|db, _| handle(db, &viewer))
    }
}

impl<S: Sync> FromRequestParts<S> for Visit {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> std::result::Result<Self, Infallible> {
        let shared = parts.extensions.remove::<Arc<Mutex<Self>>>();
        let visit = shared.and_then(|shared| Arc::into_inner(shared)?.into_inner().ok());
        Ok(visit.expect("the route is behind `visit::middleware`"))
    }
}
