//! The context of a tag, which its deferred part takes with it.

use std::any::TypeId;
use std::cell::RefCell;
use std::sync::Arc;

use crate::unchecked::scopes::{self, Shared};

/// The nearest value of each type. One that is not shared is known by its type alone.
#[derive(Clone, Default)]
pub(crate) struct Snapshot(Option<Arc<[Entry]>>);

type Entry = (TypeId, Option<Shared>);

thread_local! {
    /// That of the part which this thread is running. It lies under the scopes.
    static INHERITED: RefCell<Snapshot> = const { RefCell::new(Snapshot(None)) };
}

impl Snapshot {
    /// What is visible now.
    pub(crate) fn take() -> Self {
        let inherited = INHERITED.try_with(|inherited| inherited.borrow().clone()).unwrap_or_default();
        let mut values = Vec::new();
        scopes::each(|id, value| add_unless_hidden(&mut values, id, value));
        if values.is_empty() {
            return inherited;
        }
        for (id, value) in inherited.0.as_deref().unwrap_or_default() {
            add_unless_hidden(&mut values, *id, value.as_ref());
        }
        Self(Some(values.into()))
    }

    /// Runs `scope` with these values visible, and no others.
    pub(crate) fn enter<R>(&self, scope: impl FnOnce() -> R) -> R {
        let mut outer = Outer(self.clone());
        outer.swap();
        scopes::hide_all(scope)
    }
}

fn add_unless_hidden(values: &mut Vec<Entry>, id: TypeId, value: Option<&Shared>) {
    if values.iter().all(|(nearer, _)| *nearer != id) {
        values.push((id, value.cloned()));
    }
}

/// The snapshot that a part has set aside.
struct Outer(Snapshot);

impl Outer {
    fn swap(&mut self) {
        let _ = INHERITED.try_with(|inherited| std::mem::swap(&mut *inherited.borrow_mut(), &mut self.0));
    }
}

impl Drop for Outer {
    fn drop(&mut self) {
        self.swap();
    }
}

/// The value of the type `wanted` that the running part has taken with it.
#[cold]
pub(super) fn inherited(wanted: TypeId, type_name: &str) -> Option<Shared> {
    let found = INHERITED.try_with(|inherited| {
        let inherited = inherited.borrow();
        inherited.0.as_deref()?.iter().find(|(id, _)| *id == wanted).map(|(_, value)| value.clone())
    });
    match found.ok()?? {
        Some(value) => Some(value),
        None => panic!(
            "a deferred part read the context `{type_name}`, which was provided only while its `rsx::Defer` tag was \
             rendered: provide it with `rsx::provide_async`, or with `<rsx::Provide shared value={{…}}>`"
        ),
    }
}
