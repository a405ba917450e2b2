//! The same five pages in each engine.

mod askama;
mod hypertext;
mod maud;
mod rsx;
mod sailfish;

use crate::data::{Comment, Dashboard, Data, League, SETS, Shop};

pub use self::{rsx::ENGINE as RSX, sailfish::ENGINE as SAILFISH};

/// Every engine, ours first.
pub const ENGINES: [Engine; 5] = [RSX, SAILFISH, askama::ENGINE, maud::ENGINE, hypertext::ENGINE];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Table,
    Teams,
    Comments,
    Shop,
    Dashboard,
}

impl Page {
    pub const ALL: [Self; 5] = [Self::Table, Self::Teams, Self::Comments, Self::Shop, Self::Dashboard];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// Each function renders into a fresh `String`.
#[derive(Clone, Copy)]
pub struct Engine {
    pub name: &'static str,
    table: fn(&[Vec<u32>]) -> String,
    teams: fn(&League) -> String,
    comments: fn(&[Comment]) -> String,
    shop: fn(&Shop) -> String,
    dashboard: fn(&Dashboard) -> String,
}

impl Engine {
    /// Renders `page` from the data set whose turn it is.
    #[inline]
    pub fn render(&self, page: Page, data: &Data, turn: usize) -> String {
        match page {
            Page::Table => (self.table)(&data.table),
            Page::Teams => (self.teams)(&data.league),
            Page::Comments => (self.comments)(&data.comments[turn % SETS]),
            Page::Shop => (self.shop)(&data.shops[turn % SETS]),
            Page::Dashboard => (self.dashboard)(&data.dashboards[turn % SETS]),
        }
    }
}
