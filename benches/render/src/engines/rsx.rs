//! rsx. The templates are in `src/views`.

use super::Engine;
use crate::views;

pub const ENGINE: Engine = Engine {
    name: "rsx",
    table: |rows| views::table::page(rows).into_string(),
    teams: |league| views::teams::page(league).into_string(),
    comments: |comments| views::comments::page(comments).into_string(),
    shop: |shop| views::shop::page(shop).into_string(),
    dashboard: |dashboard| views::dashboard::page(dashboard).into_string(),
    list: Some([|list| views::list::page(list).into_string(), |list| views::list_f::page(list).into_string()]),
    form: Some([|form| views::form::page(form).into_string(), |form| views::form_f::page(form).into_string()]),
    board: Some(|board| views::board::page(board).into_string()),
    layered_form: Some(|form| views::form_layered::page(form).into_string()),
};
