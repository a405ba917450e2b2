//! A database whose queries wait until the test answers them.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};

use tokio::sync::oneshot;

use crate::TIMEOUT;

/// The side that views use.
#[derive(Clone)]
pub struct Db(Sender<Query>);

/// The side that the test uses.
pub struct Queries(Receiver<Query>);

/// A query that has started.
pub struct Query {
    pub name: String,
    answer: oneshot::Sender<String>,
    /// It is disconnected when the query's future is dropped.
    future: Receiver<()>,
}

pub fn connect() -> (Db, Queries) {
    let (sender, receiver) = mpsc::channel();
    (Db(sender), Queries(receiver))
}

impl Db {
    pub async fn query(&self, name: impl Into<String>) -> String {
        let (answer, answered) = oneshot::channel();
        let (_alive, future) = mpsc::channel();
        let _ = self.0.send(Query { name: name.into(), answer, future });
        match answered.await {
            Ok(text) => text,
            Err(_) => std::future::pending().await,
        }
    }
}

impl Queries {
    /// Waits until one more query has started.
    #[track_caller]
    pub fn next(&self) -> Query {
        self.0.recv_timeout(TIMEOUT).expect("a query starts")
    }

    /// Waits until the queries with these names have started, in any order.
    #[track_caller]
    pub fn named<const N: usize>(&self, names: [&str; N]) -> [Query; N] {
        let mut queries = names.map(|_| self.next());
        queries.sort_by_key(|query| names.iter().position(|name| *name == query.name));
        assert_eq!(queries.each_ref().map(|query| &query.name), names);
        queries
    }

    #[track_caller]
    pub fn assert_none_started(&self) {
        assert_eq!(self.0.try_recv().ok().map(|query| query.name), None);
    }
}

impl Query {
    #[track_caller]
    pub fn answer(self, text: &str) {
        self.answer.send(text.to_owned()).expect("the query is not cancelled");
    }

    /// Waits until the query's future is dropped.
    #[track_caller]
    pub fn assert_cancelled(self) {
        assert_eq!(self.future.recv_timeout(TIMEOUT), Err(RecvTimeoutError::Disconnected), "{}", self.name);
    }
}
