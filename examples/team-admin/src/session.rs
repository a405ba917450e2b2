//! Sessions: a random token in a cookie, and another that each form must send back.

use axum::http::HeaderMap;
use axum::http::header::COOKIE;
use rusqlite::{Connection, OptionalExtension, params};

use crate::error::Result;

const COOKIE_PREFIX: &str = "team_admin_session=";

pub struct Session {
    token: String,
    pub csrf: CsrfToken,
    pub user_id: Option<i64>,
}

#[derive(Clone)]
pub struct CsrfToken(pub String);

impl CsrfToken {
    /// Takes the same time wherever the two differ.
    pub fn matches(&self, sent: &str) -> bool {
        let pairs = self.0.bytes().zip(sent.bytes());
        self.0.len() == sent.len() && pairs.fold(0, |bits, (a, b)| bits | (a ^ b)) == 0
    }
}

impl Session {
    pub fn start(db: &Connection, user_id: Option<i64>) -> Result<Self> {
        let (token, csrf) = (random_token(), CsrfToken(random_token()));
        db.execute("DELETE FROM sessions WHERE expires <= unixepoch()", [])?;
        db.execute(
            "INSERT INTO sessions VALUES (?, ?, ?, unixepoch('now', '+1 day'))",
            params![token, csrf.0, user_id],
        )?;
        Ok(Self {
            token,
            csrf,
            user_id,
        })
    }

    pub fn find(db: &Connection, headers: &HeaderMap) -> Result<Option<Self>> {
        let lines = headers.get_all(COOKIE).iter();
        let cookies = lines.flat_map(|line| line.as_bytes().split(|&byte| byte == b';'));
        let token = cookies
            .filter_map(|cookie| str::from_utf8(cookie).ok())
            .find_map(|cookie| cookie.trim().strip_prefix(COOKIE_PREFIX));
        let session = db.query_row(
            "SELECT token, csrf, user_id FROM sessions WHERE token = ? AND expires > unixepoch()",
            [token],
            |row| {
                let (token, csrf, user_id) = row.try_into()?;
                Ok(Self {
                    token,
                    csrf: CsrfToken(csrf),
                    user_id,
                })
            },
        );
        Ok(session.optional()?)
    }

    pub fn end(&self, db: &Connection) -> Result<()> {
        db.execute("DELETE FROM sessions WHERE token = ?", [&self.token])?;
        Ok(())
    }

    /// The header that gives the browser this session. Behind HTTPS, add `Secure`.
    pub fn cookie(&self) -> [(&'static str, String); 1] {
        let cookie = format!(
            "{COOKIE_PREFIX}{}; Path=/; HttpOnly; SameSite=Lax",
            self.token
        );
        [("set-cookie", cookie)]
    }
}

/// 128 bits that nobody can guess.
pub fn random_token() -> String {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).expect("the operating system has no randomness");
    format!("{:032x}", u128::from_ne_bytes(bytes))
}
