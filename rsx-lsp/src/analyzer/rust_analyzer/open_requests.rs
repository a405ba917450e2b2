//! rust-analyzer's own requests, while the editor has yet to answer them.

use std::collections::HashMap;

use lsp_server::{Request, RequestId, Response};
use lsp_types::LspRequestMethod;
use serde_json::Value;

use super::settings;

/// The editor gets ids of ours, since each new process starts its own from zero.
#[derive(Default)]
pub(super) struct OpenRequests {
    count: i32,
    /// rust-analyzer's id for each, and whether it asks for the settings.
    open: HashMap<RequestId, (RequestId, bool)>,
}

impl OpenRequests {
    /// The request as the editor is to get it.
    pub fn ask(&mut self, request: Request) -> Request {
        self.count = self.count.wrapping_add(1);
        let is_for_settings = request.method == LspRequestMethod::WorkspaceConfiguration.as_str();
        self.open.insert(self.count.into(), (request.id, is_for_settings));
        Request { id: self.count.into(), ..request }
    }

    /// The response as rust-analyzer is to get it, and the user's settings if it has any.
    pub fn answer(&mut self, mut response: Response) -> Option<(Response, Option<Value>)> {
        let is_for_settings;
        (response.id, is_for_settings) = self.open.remove(&response.id)?;
        let mut user_settings = None;
        if let Ok(Value::Array(sections)) = &mut response.response_result
            && let Some(section) = sections.first_mut().filter(|section| is_for_settings && section.is_object())
        {
            let passed_on = settings::without_check(section);
            user_settings = Some(std::mem::replace(section, passed_on));
        }
        Some((response, user_settings))
    }

    /// The process that asked has ended.
    pub fn forget(&mut self) {
        self.open.clear();
    }
}
