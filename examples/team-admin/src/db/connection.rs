//! The one connection, on which requests take turns.

use std::ops::Deref;
use std::sync::Arc;

use rusqlite::Connection;
use tokio::sync::{Mutex, OwnedMutexGuard};
use tokio::task::block_in_place;

use crate::error::Result;

#[derive(Clone)]
pub struct Database(Arc<Mutex<Connection>>);

impl Database {
    pub fn new(connection: Connection) -> Self {
        Self(Arc::new(Mutex::new(connection)))
    }

    /// Starts a transaction that no other overlaps, so what it checks still holds when it writes.
    pub async fn begin(&self) -> Result<Transaction> {
        let connection = self.0.clone().lock_owned().await;
        block_in_place(|| connection.execute_batch("BEGIN IMMEDIATE"))?;
        Ok(Transaction(connection))
    }

    /// Runs a query for a deferred part of a page, after the request's transaction has ended.
    ///
    /// The query gets a task of its own. A page's parts share one task, which stops while the client is
    /// slow to read, so a part must neither block nor hold a place in the connection's queue.
    pub async fn read<T: Send + 'static>(
        self,
        query: impl FnOnce(&Connection) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let task = tokio::spawn(async move {
            let connection = self.0.lock().await;
            block_in_place(|| query(&connection))
        });
        task.await.expect("the query panicked")
    }
}

/// Rolls back unless it is committed. Unlike rusqlite's, it can pass from a middleware to a handler.
pub struct Transaction(OwnedMutexGuard<Connection>);

impl Transaction {
    pub fn commit(self) -> Result<()> {
        Ok(self.execute_batch("COMMIT")?)
    }
}

impl Deref for Transaction {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        &self.0
    }
}

impl Drop for Transaction {
    fn drop(&mut self) {
        if !self.is_autocommit()
            && let Err(error) = self.execute_batch("ROLLBACK")
        {
            eprintln!("error: cannot roll back: {error}");
        }
    }
}
