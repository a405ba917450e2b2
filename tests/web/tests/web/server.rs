//! A server of a test's own, which answers with one view.

use std::net::SocketAddr;

use actix_web::dev::ServerHandle;
use actix_web::{App, HttpServer, web};
use axum::Router;
use axum::routing::get;
use rsx::Html;
use tokio::net::TcpListener;
use tokio::runtime::{Builder, Runtime};

use crate::client::Response;
use crate::db::{self, Db, Queries};

pub type View = fn(Db) -> Html;

pub struct Server {
    pub address: SocketAddr,
    pub queries: Queries,
    runtime: Runtime,
    /// Actix Web has threads of its own, which do not end with the runtime.
    actix_web: Option<ServerHandle>,
}

pub fn runtime(threads: usize) -> Runtime {
    Builder::new_multi_thread().worker_threads(threads).enable_all().build().unwrap()
}

impl Server {
    /// Its handler returns the `Html`.
    pub fn axum(view: View) -> Self {
        Self::axum_with(|db| Router::new().route("/", get(async move || view(db))))
    }

    pub fn axum_with(app: impl FnOnce(Db) -> Router) -> Self {
        let (db, queries) = db::connect();
        let runtime = runtime(1);
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let address = listener.local_addr().unwrap();
        runtime.spawn(axum::serve(listener, app(db)).into_future());
        Self { address, queries, runtime, actix_web: None }
    }

    /// Its handler returns the `Chunks`.
    pub fn actix_web(view: View) -> Self {
        Self::actix_web_with(view, true)
    }

    pub fn actix_web_with(view: View, allows_half_closed: bool) -> Self {
        let (db, queries) = db::connect();
        let server = HttpServer::new(move || {
            let db = db.clone();
            App::new().route("/", web::to(move || std::future::ready(view(db.clone()).into_stream())))
        });
        let server = server.workers(1).disable_signals().h1_allow_half_closed(allows_half_closed);
        let server = server.bind("127.0.0.1:0").unwrap();
        let address = server.addrs()[0];
        let server = server.run();
        let actix_web = Some(server.handle());
        let runtime = runtime(1);
        runtime.spawn(server);
        Self { address, queries, runtime, actix_web }
    }

    pub fn get(&self) -> Response {
        Response::get(&format!("http://{}/", self.address))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if let Some(server) = &self.actix_web {
            self.runtime.block_on(server.stop(false));
        }
    }
}
