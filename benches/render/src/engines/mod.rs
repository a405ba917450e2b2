//! The same pages in each engine.

mod askama;
mod hypertext;
mod maud;
mod rsx;
mod sailfish;
mod vy;

use crate::data::{Board, Comment, Dashboard, Data, Form, League, List, SETS, Shop};

pub use self::{rsx::ENGINE as RSX, sailfish::ENGINE as SAILFISH};

/// Every engine, ours first.
pub const ENGINES: [Engine; 6] = [RSX, SAILFISH, vy::ENGINE, askama::ENGINE, maud::ENGINE, hypertext::ENGINE];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Table,
    Teams,
    Comments,
    Shop,
    Dashboard,
    List(Strings),
    Form(Strings),
    Board,
    LayeredForm,
}

/// How the rsx version of a page makes its strings. A peer has one version, which it renders for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strings {
    /// With `format!`.
    Format,
    /// With `f"…"`.
    Holes,
}

impl Page {
    pub const ALL: [Self; 11] = [
        Self::Table,
        Self::Teams,
        Self::Comments,
        Self::Shop,
        Self::Dashboard,
        Self::List(Strings::Format),
        Self::List(Strings::Holes),
        Self::Form(Strings::Format),
        Self::Form(Strings::Holes),
        Self::Board,
        Self::LayeredForm,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Teams => "teams",
            Self::Comments => "comments",
            Self::Shop => "shop",
            Self::Dashboard => "dashboard",
            Self::List(Strings::Format) => "list",
            Self::List(Strings::Holes) => "list-f",
            Self::Form(Strings::Format) => "form",
            Self::Form(Strings::Holes) => "form-f",
            Self::Board => "board",
            Self::LayeredForm => "form-layered",
        }
    }
}

/// A page's function for each of the [`Strings`], if the engine has the page.
type Versions<T> = Option<[fn(&T) -> String; 2]>;

/// Each function renders into a fresh `String`.
#[derive(Clone, Copy)]
pub struct Engine {
    pub name: &'static str,
    table: fn(&[Vec<u32>]) -> String,
    teams: fn(&League) -> String,
    comments: fn(&[Comment]) -> String,
    shop: fn(&Shop) -> String,
    dashboard: fn(&Dashboard) -> String,
    list: Versions<List>,
    form: Versions<Form>,
    board: Option<fn(&Board) -> String>,
    /// A peer renders its one version of the form.
    layered_form: Option<fn(&Form) -> String>,
}

impl Engine {
    pub fn has(&self, page: Page) -> bool {
        match page {
            Page::List(_) => self.list.is_some(),
            Page::Form(_) => self.form.is_some(),
            Page::Board => self.board.is_some(),
            Page::LayeredForm => self.layered_form.is_some(),
            _ => true,
        }
    }

    /// Renders `page` from the data set whose turn it is.
    ///
    /// # Panics
    ///
    /// If the engine does not [have](Self::has) the page.
    #[inline]
    pub fn render(&self, page: Page, data: &Data, turn: usize) -> String {
        match page {
            Page::Table => (self.table)(&data.table),
            Page::Teams => (self.teams)(&data.league),
            Page::Comments => (self.comments)(&data.comments[turn % SETS]),
            Page::Shop => (self.shop)(&data.shops[turn % SETS]),
            Page::Dashboard => (self.dashboard)(&data.dashboards[turn % SETS]),
            Page::List(strings) => self.list.expect("no list page")[strings as usize](&data.lists[turn % SETS]),
            Page::Form(strings) => self.form.expect("no form page")[strings as usize](&data.forms[turn % SETS]),
            Page::Board => self.board.expect("no board page")(&data.boards[turn % SETS]),
            Page::LayeredForm => self.layered_form.expect("no form page")(&data.forms[turn % SETS]),
        }
    }
}
