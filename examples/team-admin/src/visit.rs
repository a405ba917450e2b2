//! What every request goes through: one transaction, the session, the CSRF check, and the views' context.

use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::extract::{FromRequest, Request};
use axum::http::HeaderMap;
use rusqlite::{Connection, TransactionBehavior};

use crate::db;
use crate::error::{Error, Result};
use crate::form::Fields;
use crate::policy::Viewer;
use crate::session::Session;

pub type Database = Arc<Mutex<Connection>>;

pub struct Visit {
    database: Database,
    headers: HeaderMap,
    is_safe: bool,
    /// The query of a GET, or the form of a POST.
    pub fields: Fields,
}

impl FromRequest<Database> for Visit {
    type Rejection = BytesRejection;

    async fn from_request(
        request: Request,
        database: &Database,
    ) -> std::result::Result<Self, BytesRejection> {
        let (headers, is_safe) = (request.headers().clone(), request.method().is_safe());
        let fields = if is_safe {
            Fields::parse(request.uri().query().unwrap_or_default().as_bytes())
        } else {
            Fields::parse(&Bytes::from_request(request, database).await?)
        };
        Ok(Self {
            database: database.clone(),
            headers,
            is_safe,
            fields,
        })
    }
}

impl Visit {
    /// Runs `handle` in a transaction that no other overlaps, so what it checks still holds when it writes.
    pub fn anyone<T>(&self, handle: impl FnOnce(&Connection, Session) -> Result<T>) -> Result<T> {
        tokio::task::block_in_place(|| {
            let mut db = self.database.lock().unwrap_or_else(PoisonError::into_inner);
            let db = db.transaction_with_behavior(TransactionBehavior::Immediate)?;
            let session = match Session::find(&db, &self.headers)? {
                Some(session) => session,
                None => Session::start(&db, None)?,
            };
            if !self.is_safe && !session.csrf.matches(self.fields.get("csrf")) {
                return Err(Error::BadCsrfToken);
            }
            let response = rsx::provide(session.csrf.clone(), || handle(&db, session))?;
            db.commit()?;
            Ok(response)
        })
    }

    /// The same, for pages that need a viewer. Their roles are read afresh for each request.
    pub fn signed_in<T>(
        &self,
        handle: impl FnOnce(&Connection, &Viewer) -> Result<T>,
    ) -> Result<T> {
        self.anyone(|db, session| {
            let user = db::find(db, session.user_id.ok_or(Error::SignedOut)?)?;
            let last_admin = db::last_admin(db)?;
            let viewer = Rc::new(Viewer { user, last_admin });
            rsx::provide(viewer.clone(), || handle(db, &viewer))
        })
    }
}
