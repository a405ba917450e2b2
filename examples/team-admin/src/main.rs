//! User management on rsx, axum and SQLite. README.md is a guide to the code.

mod db;
mod error;
mod form;
mod policy;
mod role;
mod secured;
mod session;
mod user;
mod visit;

mod routes {
    rsx::include_modules!("src/routes");
}

mod views {
    rsx::include_modules!("src/views");
}

use std::env;
use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::process::ExitCode;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> ExitCode {
    let Err(message) = serve().await else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {message}");
    ExitCode::FAILURE
}

async fn serve() -> Result<(), String> {
    let port = env::var("PORT").unwrap_or_else(|_| "3000".into());
    let port: u16 = port
        .parse()
        .map_err(|_| format!("PORT is {port:?}, not a number from 0 to 65535"))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| format!("cannot listen on port {port} (set PORT for another): {error}"))?;

    let path =
        PathBuf::from(env::var_os("TEAM_ADMIN_DB").unwrap_or_else(|| "team-admin.db".into()));
    let db = db::open(&path).map_err(|error| format!("cannot use {}: {error}", path.display()))?;
    let app = routes::router(db::Database::new(db));

    let address = listener.local_addr().map_err(|error| error.to_string())?;
    println!("Team admin is at http://{address}");
    axum::serve(listener, app)
        .await
        .map_err(|error| error.to_string())
}
